#pragma once

#include "workbench/tune/run.hpp"

namespace rewrite::tune {

/// What a row says beside its run.
struct RowHeading {
  /// A hash of all that the run depends on, but for the limits.
  std::string key;
  std::string model;
  std::string data;
  std::string candidate;
  std::uint64_t seed = 0;
};

/// The runs that have been made, as a file with one line of JSON for each. Such files join by concatenation.
class Journal {
 public:
  /// Reads the file, if there is one. `-` is standard output, which is only written. Throws a usage `Error`
  /// if the file holds anything but runs.
  explicit Journal(const std::filesystem::path& path);

  /// The first run under this key that serves.
  std::optional<Run> find(const std::string& key, const Cutoff& cutoff, double time_limit) const;
  /// It is in the file when this returns.
  void add(const RowHeading& heading, const Run& run);

 private:
  void read();

  std::filesystem::path path_;
  std::multimap<std::string, Run> runs_;
  bool lacks_line_end_ = false;
  std::optional<targets::OutputFile> file_;
};

}  // namespace rewrite::tune
