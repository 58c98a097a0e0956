#pragma once

#include <map>

#include "workbench/flattening/listing.hpp"

namespace rewrite::workbench {

enum class Result : std::uint8_t { unknown, satisfied, optimal, unsatisfiable, unbounded, failed };
inline constexpr std::array<std::string_view, 6> result_names{"unknown",       "satisfied", "optimal",
                                                              "unsatisfiable", "unbounded", "failed"};

/// What a solver made of a flattening.
struct Answer {
  Result result = Result::unknown;
  flat::Goal goal = flat::Goal::satisfy;
  /// The best that was found. It is wide enough for any integer.
  std::optional<long double> objective;
  bool is_integer = true;
  std::optional<double> lp_bound;
  /// If all solutions were sought and found: how many distinct outputs there are, and a hash of that set.
  std::optional<size_t> solutions;
  size_t digest = 0;
  double seconds = 0;

  /// Whether the solver did all that was asked: a proof, or a solution where there is no objective.
  bool is_final() const;
};

/// Whether `found` has what `proved` has proved impossible.
bool refutes(const Answer& found, const Answer& proved);

/// A file's name and a line of it; no name for what belongs to no line.
using Line = std::pair<std::string, int>;

struct LineCost {
  Cost cost;
  int last_line = 0;
  /// The start of the item.
  std::string excerpt;
  std::string derivation;
};

/// What one variant made of one model with its data. It outlives the flattening.
struct Measurement {
  const Variant* variant = nullptr;
  /// Why there is no flat model or, where the result is `failed`, no answer.
  std::optional<Fault> fault;
  std::string reason;
  /// The whole message, with its excerpt and hints.
  std::string report;

  bool is_compiled = false;
  Cost total;
  std::map<std::string, size_t> variable_kinds;
  std::map<std::string, size_t> constraint_kinds;
  size_t terms = 0;
  size_t terms_shared = 0;
  size_t rules_fired = 0;
  /// Of the rules that are not built in.
  size_t own_rules_fired = 0;
  double compile_seconds = 0;
  std::map<Line, LineCost> lines;
  std::optional<Answer> answer;
  /// With which other variant the answer disagrees, and how.
  std::string mismatch;
};

struct Method {
  /// Nothing to compile only.
  std::optional<targets::SolveOptions> solving;
  bool keeps_sources = false;
  bool derives = false;
};

/// One model with its data, in each variant.
struct Comparison {
  std::string model;
  std::string data;
  std::vector<Measurement> measurements;
  /// The text of each file of the model that has items, by name.
  std::map<std::string, std::string> sources;
  std::set<std::string> warnings;

  /// Adds a measurement, and notes where it disagrees with an earlier one. An `Error` goes into it.
  void measure(const Variant& variant, const minizinc::Request& request, const Method& method);
};

}  // namespace rewrite::workbench
