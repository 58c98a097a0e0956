#include "workbench/tune/estimate.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <numeric>

namespace rewrite::tune {

Estimate::Estimate(std::span<const double> logarithms) : high(std::numeric_limits<double>::infinity()) {
  if (logarithms.empty()) return;
  const auto count = static_cast<double>(logarithms.size());
  const double centre = std::accumulate(logarithms.begin(), logarithms.end(), 0.0) / count;
  mean = std::exp(centre);
  if (logarithms.size() < 2) return;
  double squares = 0;
  for (const double value : logarithms) squares += (value - centre) * (value - centre);
  // Boost prepares each type at start-up, and that throws for `long double` under Valgrind.
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, InDoubles> distribution(count - 1);
  const double margin = boost::math::quantile(distribution, 0.95) * std::sqrt(squares / (count - 1) / count);
  low = std::exp(centre - margin);
  high = std::exp(centre + margin);
}

}  // namespace rewrite::tune
