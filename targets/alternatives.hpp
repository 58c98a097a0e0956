#pragma once

#include "targets/manifest.hpp"

/// A rule with `alternative: job=name` is one way to do a job. Each job is a setting, whose value is `auto`,
/// `none` or the name of an alternative.
namespace rewrite::targets {

/// For each job, the names of its alternatives in the order of the rules.
std::map<std::string, std::vector<std::string>> jobs_of(const std::vector<RuleText>& rules);

/// Passes over the rules that the manifest's settings do not choose. Gives the settings that rules can read,
/// which include a job only if its name ends in `_encoding`. Throws a usage `Error` for an unknown setting or
/// alternative.
std::map<std::string, std::string> choose_alternatives(const Manifest& manifest, minizinc::RuleSet& rules);

}  // namespace rewrite::targets
