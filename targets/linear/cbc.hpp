#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

using Clock = std::chrono::steady_clock;

enum class Method : std::uint8_t {
  plain,     ///< No cuts or heuristics, and few nodes. On small combinatorial programs it is the fastest.
  full,      ///< CBC's defaults.
  cautious,  ///< No preprocessing, cuts or heuristics, and a tighter tolerance for rows.
  unscaled,  ///< As `plain`, on the matrix as it is, so that it rounds otherwise than the others do.
};

struct CbcOptions {
  Method method = Method::full;
  bool stops_at_first = false;
  /// Report each better point as it is found. CBC cannot do that for a program that it has preprocessed.
  bool reports_progress = false;

  std::optional<Clock::time_point> deadline{};
  std::optional<std::uint64_t> random_seed{};
};

enum class Verdict : std::uint8_t {
  stopped,   ///< By the deadline or an interrupt.
  feasible,  ///< At the first point, as asked.
  optimal,   ///< The last point is the best.
  infeasible,
  unbounded,  ///< The linear relaxation is.
  failed,     ///< CBC crashed or gave up, or the plain method ran out of nodes.
};

/// Whether this build has CBC.
bool has_cbc();

/// Runs CBC in a process of its own, which keeps the deadline and survives CBC's failed assertions. A point
/// is feasible only within CBC's tolerances. The run is `stopped` once `found` returns false. Throws a usage
/// `Error` in a build without CBC.
Verdict run_cbc(const Mip& mip, const CbcOptions& options, const std::function<bool(Point)>& found);

/// Plain branch and bound for any point, in this process and for a few nodes; `failed` if those are too few.
/// For a small program, that takes far less time than starting `run_cbc` does.
Verdict run_briefly(const Mip& mip, const std::function<bool(Point)>& found);

}  // namespace rewrite::targets::linear
