#pragma once

#include <random>

#include "workbench/check/subject.hpp"

namespace rewrite::check {

using Values = std::vector<std::int64_t>;

/// A variable of an instance's model.
struct Unknown {
  std::string name;
  flat::Sort sort = flat::Sort::integer;
  /// In order. For a set they are the possible members, and for a float they count halves.
  Values values;
  bool is_optional = false;

  size_t choices() const;
};

/// What a parameter stands for.
struct Binding {
  Parameter parameter;
  /// One expression, or those of an array. In them, each unknown's name is followed by `Instance::tag`.
  std::vector<std::string> elements;
  std::vector<flat::Interval<std::int64_t>> index_sets{};

  std::string text() const;
};

/// A subject with an operand for each of its parameters.
struct Instance {
  /// Stands where the names of one instance are told apart from those of others in the same model.
  static constexpr std::string_view tag = "\x01";

  std::vector<Unknown> unknowns;
  std::vector<Binding> bindings;
  /// Of the subject. Beyond this, a solver's own limits and rounding would be under test.
  double largest_value = 1e6;
  /// Some of its numbers are far from zero.
  bool is_large = false;

  /// The number of assignments to the unknowns.
  size_t choices() const;
  /// Removes the unknowns that no binding mentions.
  void prune();
  /// `body` within the scope of the bindings. If `is_fixed`, the unknowns are parameters.
  std::string around(const std::string& body, const std::string& suffix, bool is_fixed) const;
};

/// As in `array[int] of var int`, but never `var` if `is_fixed`.
std::string type_text(const Parameter& parameter, bool is_fixed);

/// `1..3` or `{1, 3}`.
std::string set_text(const Values& values);

/// The same draws on every platform, which the standard distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool chance(int percent) { return between(0, 99) < percent; }
  template <typename Range>
  auto pick(const Range& range) {
    return *std::next(std::begin(range), between(0, std::ssize(range) - 1));
  }
  std::int64_t one_of(const Values& values) { return pick(values); }

 private:
  std::mt19937_64 engine_;
};

/// An instance with few enough assignments to try them all. Some have values or lengths near `constants`.
Instance draw_instance(const Subject& subject, const std::set<std::int64_t>& constants, Random& random);

}  // namespace rewrite::check
