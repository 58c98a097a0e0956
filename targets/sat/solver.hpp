#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "targets/sat/formula.hpp"

namespace rewrite::targets::sat {

using Literals = std::vector<Literal>;
using Count = std::int64_t;

enum class Answer : std::uint8_t { unknown, satisfiable, unsatisfiable };

/// A SAT solver that is asked many questions about one growing formula.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  virtual void add(std::span<const Literal> clause) = 0;
  void add(std::initializer_list<Literal> clause) { add(std::span(clause.begin(), clause.size())); }
  virtual Literal add_variable() = 0;

  /// `unknown` once it `is_stopped`, or after `most_conflicts` if it `is_incremental`.
  virtual Answer solve(std::span<const Literal> assumptions, std::optional<Count> most_conflicts) = 0;
  /// After `satisfiable`, and before the next change.
  virtual bool holds(Literal literal) = 0;
  /// By the time limit or an interrupt.
  virtual bool is_stopped() = 0;
  virtual Count conflicts() const = 0;
  /// Its work, in units of a few microseconds. Without a time limit that is estimated from its steps, so
  /// that a search can be repeated.
  virtual Count effort() const { return conflicts(); }
  /// From now on a call is `unknown` once the effort has passed this.
  virtual void limit_effort(Count /*most*/) {}
  /// About how many conflicts take this effort.
  Count conflicts_for(Count budget) const { return 20 + budget * (conflicts() + 100) / (effort() + 2000); }

  /// Whether it learns from one call to the next. If not, it ignores the hints below.
  virtual bool is_incremental() const { return false; }
  /// After `unsatisfiable`, and before the next change: whether the proof needed this assumption.
  virtual bool has_failed(Literal /*assumption*/) { return true; }
  /// Whether the clauses are known to imply it.
  virtual bool is_implied(Literal /*literal*/) const { return false; }
  /// Its variable will be in assumptions or in later clauses.
  virtual void keep(Literal /*literal*/) {}
  /// Decisions on its variable make it true, until `forget_preference`.
  virtual void prefer(Literal /*literal*/) {}
  virtual void forget_preference(Literal /*literal*/) {}
};

struct SolverOptions {
  Literal variable_count = 0;
  /// The first decisions, in order.
  Literals decisions{};
  std::optional<std::chrono::milliseconds> time_limit{};
  std::optional<std::uint64_t> random_seed{};
  /// It keeps to that order and to those values throughout, as a CP solver keeps to a search annotation.
  bool keeps_order = false;
};

/// CaDiCaL's library. Throws a usage `Error` in a build without it.
std::unique_ptr<Solver> make_cadical(const SolverOptions& options);

/// A program that is given a DIMACS file, and prints `s` and `v` lines. Each of its solutions is checked.
std::unique_ptr<Solver> make_program(std::vector<std::string> command, const SolverOptions& options);

}  // namespace rewrite::targets::sat
