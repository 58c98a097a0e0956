#pragma once

#include "workbench/compare/instances.hpp"
#include "workbench/tune/journal.hpp"

namespace rewrite::tune {

/// A hash of texts, which is the same on every machine.
std::string digest_of(const std::vector<std::string_view>& texts);

/// What the runs of one tuning share.
struct Setup {
  Base base;
  std::vector<workbench::Instance> instances{};
  /// For each, a hash of its data and of all that the runs share: the model, the rules and the flags.
  std::vector<std::string> digests{};
  /// More of the command line.
  std::vector<std::string> flags{};
  /// The settings that no rule reads. They can matter to the solver though the flat model is the same.
  std::set<std::string> solver_settings{};
  /// Seconds for each run.
  double time_limit = 0;
  bool is_survey = false;
};

/// A `Runner` that takes a run from the journal, or else makes it and enters it there.
class Launcher {
 public:
  Launcher(Sources& sources, const Setup& setup, Journal& journal)
      : sources_(sources), setup_(setup), journal_(journal) {}

  std::optional<Run> run(const Candidate& candidate, Case where, Cutoff cutoff);
  /// How many runs came from the journal.
  size_t recalled() const { return recalled_; }

 private:
  std::string key_of(const Candidate& candidate, Case where);
  std::optional<Run> launch(const Candidate& candidate, Case where, const Cutoff& cutoff) const;

  Sources& sources_;
  const Setup& setup_;
  Journal& journal_;
  std::map<std::filesystem::path, std::string> file_digests_;
  size_t recalled_ = 0;
};

}  // namespace rewrite::tune
