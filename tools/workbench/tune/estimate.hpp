#pragma once

#include <span>

namespace rewrite::tune {

/// A smaller factor is not worth a change of manifest.
inline constexpr double least_gain = 1.1;

/// A geometric mean of ratios, with its 90% confidence interval by Student's t.
struct Estimate {
  /// From the logarithms of the ratios. With fewer than two, the interval has no ends.
  explicit Estimate(std::span<const double> logarithms = {});

  /// Whether it is large enough, and would arise by chance less than one time in twenty.
  bool is_gain() const { return mean >= least_gain && low > 1; }

  double mean = 1;
  double low = 0;
  double high;
};

}  // namespace rewrite::tune
