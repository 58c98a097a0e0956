#pragma once

#include "targets/backend.hpp"
#include "workbench/check/trial.hpp"

namespace rewrite::check {

/// A target under one choice of settings.
struct Variant {
  /// How the settings differ from those that the user has.
  Settings changes;
  targets::Manifest manifest;
  minizinc::RuleSet rules;
};

/// What came of a trial.
struct Result {
  enum class Kind : std::uint8_t {
    agrees,
    differs,
    loops,
    fails,      ///< The compiler or the solver stops with an error.
    undecided,  ///< The target cannot express it, or the solver runs out of time.
  };

  Kind kind = Kind::undecided;
  /// Positions in the variant's rules.
  std::set<size_t> fired;
  std::set<Assignment> found;
  /// Solutions, counting those that differ only in local variables. Only `Batch::count_repeats` sets it.
  size_t with_repeats = 0;
  std::string error;
};

/// Trials of one subject. They are read and type-checked as one model, which is most of the cost of a small
/// compilation, and then each is flattened and solved by itself.
class Batch {
 public:
  /// Keeps references to the variant and the trials.
  Batch(const std::filesystem::path& home, const Variant& variant, const Subject& subject,
        std::span<const Trial> trials);

  using Filter = std::function<bool(const std::set<size_t>& fired)>;
  /// Compiles a trial, and solves it if the rules that fired are `wanted`. Run each trial only once.
  Result run(size_t index, const Filter& wanted);
  /// Like `run`, with local variables among the outputs.
  Result count_repeats(size_t index);

  /// Solve by the target's own solver, even where there is a faster way.
  bool uses_real_solver = false;

  const Program& program() const { return runtime_; }

 private:
  minizinc::Checked read(const std::string& model);
  std::set<std::uint32_t> select(size_t index);
  Result attempt(size_t index, const Filter& wanted, bool reports_locals);
  std::vector<Term> hold_locals();
  void solve(const minizinc::Flattener& flattener, const flat::Model& model, Terms locals, Result& result);
  std::set<size_t> newly_fired();

  const Variant& variant_;
  std::span<const Trial> trials_;
  std::unique_ptr<targets::Backend> backend_;
  Sources sources_;
  minizinc::Runtime runtime_;
  minizinc::Library library_;
  minizinc::Checked checked_;
  minizinc::Compiler compiler_;
  std::vector<minizinc::Body> constraints_;
  std::vector<std::uint64_t> fired_;
};

}  // namespace rewrite::check
