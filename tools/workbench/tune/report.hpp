#pragma once

#include "workbench/tune/launcher.hpp"
#include "workbench/tune/tuning.hpp"

namespace rewrite::tune {

/// A finished tuning, for people.
class Report {
 public:
  Report(const Setup& setup, const Referee& referee, const Tuning& tuning)
      : setup_(setup), referee_(referee), tuning_(tuning) {}

  /// What was chosen and on what evidence, a sentence a line.
  std::vector<std::string> conclusion() const;
  /// Contradictions, and candidates that failed.
  std::vector<std::string> warnings() const;
  /// The conclusion and the trials, for a terminal.
  std::string as_text() const;
  /// One page that needs no other file.
  std::string as_html(const std::string& manifest) const;

 private:
  std::string name_of(size_t instance) const;
  std::string evidence() const;
  std::vector<std::vector<std::string>> trial_table() const;
  std::string plots() const;

  const Setup& setup_;
  const Referee& referee_;
  const Tuning& tuning_;
};

}  // namespace rewrite::tune
