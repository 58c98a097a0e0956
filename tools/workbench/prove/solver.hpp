#pragma once

#include <chrono>
#include <filesystem>

#include "rewrite/source.hpp"
#include "workbench/prove/formula.hpp"

namespace rewrite::prove {

/// The processor time of this thread and of the solvers that it has run, so that a busy machine proves as
/// much as an idle one.
struct Clock {
  using duration = std::chrono::nanoseconds;
  using time_point = std::chrono::time_point<Clock, duration>;

  static time_point now();
};

/// Asks whether a formula can hold. The solver is that of the target whose folder has a
/// `proving/questions.yaml`, which says how a question is written.
class Solver {
 public:
  /// Throws a usage `Error` if there is no such target, or its solver is not installed.
  Solver(Sources& sources, const std::filesystem::path& home);

  struct Answer {
    enum class Kind : std::uint8_t { possible, impossible, undecided };
    Kind kind = Kind::undecided;
    /// Where it is possible.
    Valuation example{};

    bool is_possible() const { return kind == Kind::possible; }
    bool is_impossible() const { return kind == Kind::impossible; }
  };
  /// Safe to call from any thread. Throws a usage `Error` if the solver prints something else than an answer.
  Answer ask(Formula formula, Clock::time_point deadline) const;

  /// The question as the solver reads it, without the request for an answer.
  std::string text_of(Formula formula) const;

 private:
  template <typename... Fields>
  std::string fill(const std::string& key, const Fields&... fields) const;
  std::string operand(Formula formula) const;
  std::string expression(const Node& node) const;
  std::string quantifier(const Node& node) const;
  Answer run(const std::string& question, const std::vector<const Node*>& unknowns,
             Clock::duration time) const;

  std::map<std::string, std::string> templates_;
  /// The requests for an answer, which are tried in turn.
  std::vector<std::string> strategies_;
  std::vector<std::string> command_;
};

}  // namespace rewrite::prove
