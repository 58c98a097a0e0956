#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// What the folder `targets/` of a home holds.
namespace rewrite::targets {

/// The folders that have a manifest. Those that are named after a backend come first, and each group is in
/// alphabetical order.
std::vector<std::string> built_in_targets(const std::filesystem::path& home);

/// The names of a target's solver profiles, in alphabetical order.
std::vector<std::string> built_in_profiles(const std::filesystem::path& home, const std::string& target);

}  // namespace rewrite::targets
