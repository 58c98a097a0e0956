#include "tools/rewrite/growing_bounds.hpp"

#include <fmt/format.h>

#include "targets/sat/assumed_bounds.hpp"

namespace rewrite::command {
namespace {

using flat::Integer;
using targets::Outcome;

/// The first two are small enough for unary encodings, and products of two fit up to 2^30.
std::vector<Integer> growing_bounds() {
  std::vector<Integer> bounds;
  for (const int bits : {4, 8, 15, 20, 30, 40, 50, 60}) bounds.push_back((Integer{1} << bits) - 1);
  return bounds;
}

class BoundedSearch {
 public:
  BoundedSearch(SolutionStream& stream, const Recipe& recipe) : stream_(stream), recipe_(recipe) {}

  Outcome run(const std::vector<Integer>& bounds) {
    for (size_t i = 0; i < bounds.size() && !stream_.is_out_of_time(); ++i) {
      const std::optional<Integer> best = stream_.best_objective();
      std::optional<Outcome> outcome = search(bounds[i]);
      // With a better objective to beat, presolve may be able to do without the bound.
      if (!outcome && i + 1 == bounds.size() && stream_.best_objective() != best) outcome = search(bounds[i]);
      if (outcome && *outcome != Outcome::stopped) return *outcome;
      if (outcome) break;
    }
    if (doubt_ && !stream_.has_enough()) stream_.warn(*doubt_);
    return Outcome::stopped;
  }

 private:
  /// Nothing if a wider bound may give more.
  std::optional<Outcome> search(Integer bound) {
    minizinc::Compilation compilation(recipe_.sources, recipe_.request, recipe_.rules);
    targets::sat::AssumedBounds assumed(bound, stream_.best_objective());
    const flat::Model* model = nullptr;
    try {
      model = &compilation.flatten([&](std::string_view stage) { assumed.after(stage, compilation); });
    } catch (const Error& error) {
      if (!has_been_encoded_ || !doubt_) throw;
      doubt_->text += fmt::format("; within wider bounds, {}", error.message);
      return Outcome::stopped;
    }
    // The model's own messages have been given, and the others are about the assumptions.
    compilation.take_messages();
    has_been_encoded_ |= !compilation.runtime().problem.failed;
    doubt_ = assumed.first_use();
    if (doubt_) {
      doubt_->text +=
          fmt::format(", so the search kept within -{0}..{0} and proves nothing; declare a domain", bound);
    }
    const Outcome outcome = stream_.search(compilation, *model);
    return doubt_ && outcome != Outcome::stopped ? std::nullopt : std::optional(outcome);
  }

  SolutionStream& stream_;
  const Recipe& recipe_;
  bool has_been_encoded_ = false;
  std::optional<Note> doubt_;
};

}  // namespace

Outcome search_within_bounds(SolutionStream& stream, const Recipe& recipe,
                             std::optional<Integer> only_bound) {
  return BoundedSearch(stream, recipe).run(only_bound ? std::vector{*only_bound} : growing_bounds());
}

}  // namespace rewrite::command
