#pragma once

#include "targets/backend.hpp"
#include "targets/text/value_scanner.hpp"

namespace rewrite::targets::text {

enum class Verdict : std::uint8_t {
  none,  ///< No line has said.
  unknown,
  satisfiable,
  unsatisfiable,
  optimal,
  unbounded,
  listed,     ///< Every solution has been printed.
  too_large,  ///< A solution has a number that a model cannot hold.
};

/// Reads what a solver says to one question, line by line. What makes no sense is a usage `Error`.
class AnswerReader {
 public:
  /// Values in a solution are interned through `machine`.
  AnswerReader(Machine& machine, const Layout& layout, const Reading& reading);

  /// Passes `found` each solution that this line completes, until it returns false. Then so does this.
  bool read(std::string_view line, const SolutionHandler& found);
  /// At the end of an output that was not cut short: passes on a last solution that leaves variables out.
  bool finish(const SolutionHandler& found);
  /// For the next question.
  void restart();

  Verdict verdict() const { return is_too_large_ ? Verdict::too_large : verdict_; }
  bool has_solution() const { return has_solution_; }
  /// Whether the last line was the one that separates solutions.
  bool is_at_separator() const { return is_at_separator_; }

 private:
  /// The rest of the line, if it begins with that mark.
  std::optional<std::string_view> after(Reading::Mark mark, std::string_view line) const;
  bool read_verdict(std::string_view line);
  bool assign(const Assignment& assignment, const SolutionHandler& found);
  Term term_of(const Assignment& assignment);
  bool conclude(const SolutionHandler& found);
  void check_comparisons() const;
  void check_domain(std::uint32_t variable) const;
  [[noreturn]] void fail_outside_domain(std::uint32_t variable, long double value) const;

  Machine& machine_;
  const Layout& layout_;
  const flat::Model& model_;
  const Reading& reading_;
  ValueScanner scanner_;
  /// The variables that the solver is expected to print.
  const std::vector<std::uint32_t>& expected_;
  std::vector<bool> is_expected_;
  flat::Solution values_;
  size_t value_count_ = 0;
  Verdict verdict_ = Verdict::none;
  bool has_solution_ = false;
  bool is_too_large_ = false;
  bool is_at_separator_ = false;
};

/// Passes `found` each solution in a solver's saved output, for a file that was written from this layout.
Outcome decode(Machine& machine, const Layout& layout, const Reading& reading, const SourceFile& result,
               const SolutionHandler& found);

}  // namespace rewrite::targets::text
