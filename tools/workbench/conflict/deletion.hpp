#pragma once

#include <cstdint>
#include <functional>
#include <vector>

/// Makes a conflicting set smaller by leaving things out and asking a judge.
namespace rewrite::conflict {

/// Indices in increasing order.
using Subset = std::vector<std::uint32_t>;

Subset united(const Subset& first, const Subset& second);

enum class Verdict : std::uint8_t {
  satisfiable,
  conflicting,
  unknown,
  stopped,  ///< Unknown, and so will every later answer be.
};

struct Answer {
  Verdict verdict = Verdict::unknown;
  /// If it is conflicting: a subset that is so too, which may be all of it.
  Subset core{};
};

using Judge = std::function<Answer(const Subset&)>;

/// Indices that stay or go together.
struct Unit {
  Subset indices;
  /// The others have been found satisfiable without it.
  bool is_needed = false;
};

/// Each index as a unit of its own.
std::vector<Unit> units_of(const Subset& indices);
Subset indices_of(const std::vector<Unit>& units);

/// `units` and `fixed` conflict, and so do the result and `fixed`. Each unit that stays is needed, unless the
/// judge could not say.
///
/// It tries to leave out runs of `longest_run` units, then runs half as long, and so on down to one. With
/// long runs, k needed units among n take about 2k log n questions, on sets that shrink geometrically.
std::vector<Unit> shrink(std::vector<Unit> units, const Subset& fixed, const Judge& judge,
                         size_t longest_run);

}  // namespace rewrite::conflict
