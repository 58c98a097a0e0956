#pragma once

#include "targets/text/answer.hpp"
#include "targets/text/command.hpp"
#include "targets/text/writer.hpp"

namespace rewrite::targets::text {

/// A program that is asked about one flat model, to which constraints are added between questions.
class Solver {
 public:
  enum class Question : std::uint8_t { any_solution, all_solutions, optimum };

  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  /// One constraint, as whole lines.
  virtual void add(std::string constraint) = 0;
  /// Like `add`, but only for the next question. It needs `can_suppose`.
  virtual void suppose(std::string constraint) = 0;
  virtual bool can_suppose() const = 0;
  /// It is `unknown` if `found` has asked to stop, and whenever the solver was interrupted.
  virtual Verdict ask(Question question, const SolutionHandler& found) = 0;
  /// The time is up, or the user has interrupted the search.
  virtual bool is_stopped() const = 0;
};

/// It refers to all its arguments. The time limit counts from now.
std::unique_ptr<Solver> make_solver(Machine& machine, const Writer& writer, const Description& description,
                                    const Command& command, const SolveOptions& options);

}  // namespace rewrite::targets::text
