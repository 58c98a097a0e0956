#include "targets/text/descent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace rewrite::targets::text {
namespace {

/// The number above `low` and at most `high` that has the fewest decimal digits.
long double roundest(long double low, long double high) {
  if (low < 0 && high >= 0) return 0;
  const auto highest = static_cast<int>(std::ceil(std::log10(std::max(-low, high))));
  for (int power = highest; power > highest - std::numeric_limits<double>::max_digits10; --power) {
    const long double unit = std::pow(10.0L, power);
    if (const long double multiple = std::floor(high / unit) * unit; multiple > low)
      return std::min(multiple, high);
  }
  return high;
}

}  // namespace

Descent::Descent(bool is_integer, long double least, bool may_leap)
    : is_integer_(is_integer),
      may_leap_(may_leap),
      refuted_(least - (is_integer ? 1 : 2 * tolerance * std::max(least_size, std::abs(least)))) {}

long double Descent::least_step() const {
  return is_integer_ ? 1 : tolerance * std::max(least_size, std::abs(best_));
}

void Descent::found(long double cost) {
  const long double gain = solution_count_++ == 0 ? 0 : best_ - cost;
  best_ = cost;
  if (is_integer_) {
    step_ = gain == 0 ? 0 : std::max(2.0L, 2 * step_);
  } else {
    step_ = std::max({1.0L, 2 * gain, std::abs(cost)});
  }
}

void Descent::refuted() {
  refuted_ = limit();
  step_ = 0;
}

// The optimum of floats is often round, and is met exactly only if that very number is asked for. So every
// second leap goes to the roundest number that is left, and the others halve the range.
long double Descent::limit() const {
  const long double nearest = best_ - least_step();
  if (!may_leap_ || step_ == 0 || is_over()) return nearest;
  if (!is_integer_ && best_ - step_ <= refuted_ && solution_count_ % 2 == 0)
    return roundest(refuted_, nearest);
  const long double leap = std::min(step_, (best_ - refuted_) / 2);
  return std::min(nearest, best_ - (is_integer_ ? std::floor(leap) : leap));
}

}  // namespace rewrite::targets::text
