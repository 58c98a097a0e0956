#pragma once

#include <mutex>

#include "workbench/prove/refutation.hpp"

namespace rewrite::prove {

struct Verdict {
  enum class Kind : std::uint8_t { proved, proved_up_to, refuted, unknown };

  Kind kind = Kind::unknown;
  /// Of `proved_up_to`: the length, and the things that were kept to it.
  size_t length = 0;
  std::set<std::string_view> limits{};
  /// The proof holds only for what these rules leave.
  std::set<std::string> rests_on{};
  /// In some cases, which the proof leaves out, the result stops the compiler with an error.
  bool can_stop = false;
  /// Why it is unknown.
  std::string reason{};
  std::optional<Refutation> refutation{};
};

struct Effort {
  size_t length = 5;
  /// For each rule.
  std::chrono::milliseconds time{10'000};
};

/// Proves the rules of one target.
class Prover {
 public:
  /// Throws an `Error` for a faulty rule file, or if the solver is missing.
  Prover(Sources& sources, Setting setting);

  const std::vector<RuleText>& rules() const { return setting_.rules.rules; }
  /// Safe to call from any thread.
  Verdict prove(size_t position, Effort effort);

 private:
  class Proof;

  Setting setting_;
  check::Probes probes_;
  std::mutex probes_mutex_;
  /// The target's rules, and then the meanings.
  check::TypedRules typed_;
  Vocabulary vocabulary_;
  Solver solver_;
};

}  // namespace rewrite::prove
