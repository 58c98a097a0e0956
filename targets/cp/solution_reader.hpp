#pragma once

#include "targets/backend.hpp"
#include "targets/cp/layout.hpp"

namespace rewrite::targets::cp {

/// Reads a FlatZinc solver's output.
class SolutionReader {
 public:
  SolutionReader(Machine& machine, const Layout& layout);

  /// True if this line completes a solution. Throws a usage `Error` for output that is not FlatZinc's.
  bool read(std::string_view line);
  const flat::Solution& solution() const { return solution_; }
  /// What the solver claims, unless its integers were too small to prove that.
  Outcome outcome() const;
  bool is_within_solution() const { return !text_.empty(); }

 private:
  void read_status(std::string_view status);
  void assign_all();
  Term value(flat::Sort sort);
  template <typename T>
  T number();
  bool accept(std::string_view token);
  [[noreturn]] void fail() const;

  Machine& machine_;
  const Layout& layout_;
  std::unordered_map<std::string_view, const Layout::Output*> outputs_;
  flat::Solution solution_;
  Outcome outcome_ = Outcome::stopped;
  /// The assignments of the solution under way, and what is left to read of them.
  std::string text_;
  std::string_view rest_;
};

}  // namespace rewrite::targets::cp
