#pragma once

#include "targets/manifest.hpp"

namespace rewrite::tune {

/// Changes to a target. Without any, it is the *default*.
struct Candidate {
  std::map<std::string, std::string> settings{};
  /// Rule files: the user's, built-in ones that the target lacks, and built-in ones that are left out.
  std::set<std::filesystem::path> own_files{};
  std::set<std::filesystem::path> added_files{};
  std::set<std::filesystem::path> omitted_files{};

  bool operator==(const Candidate&) const = default;
  /// With the changes of `other` too. Its settings win.
  Candidate with(const Candidate& other) const;
  /// As in `int_encoding=direct +mine.yaml -reformulate/tables.yaml`, or `default`.
  std::string name() const;
};

/// What all candidates share.
struct Base {
  std::filesystem::path home;
  /// A built-in target's name, or a manifest's path.
  std::string target;
  std::string solver{};
  /// What the user has fixed, and which is therefore not tuned.
  std::map<std::string, std::string> settings{};
  std::vector<std::string> disabled_rules{};
};

/// The single changes that are worth trying: each of the user's files, each alternative of each job, each
/// reformulation left out, and what the manifest's `tuning` lists. `manifest` has the base's settings.
std::vector<Candidate> changes_to_try(Sources& sources, const Base& base, const targets::Manifest& manifest,
                                      const std::vector<std::filesystem::path>& own_files);

/// A manifest for `--target`, to be kept in `folder`. Without a folder, all its paths are absolute.
std::string manifest_text(const Base& base, const Candidate& candidate,
                          const std::optional<std::filesystem::path>& folder);

}  // namespace rewrite::tune
