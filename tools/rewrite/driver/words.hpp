#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rewrite/error.hpp"

namespace rewrite::command::driver {

/// A word of the command line, or of a parameter file.
struct Word {
  std::string text;
  /// What a path in it is relative to.
  std::filesystem::path folder{};
  /// For a flag to which a parameter file gives `true` or `false`.
  std::optional<bool> truth{};

  std::filesystem::path path() const { return text == "-" ? std::filesystem::path(text) : folder / text; }
};

/// Puts the words of each parameter file in its place, and follows the flags for the working directory.
std::vector<Word> expand(Sources& sources, const std::vector<std::string>& words);

/// For a fault in the command line.
Error wrong_arguments(std::string text);

}  // namespace rewrite::command::driver
