#include <fmt/format.h>

#include <numeric>

#include "workbench/explain/explanation.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::workbench {
namespace {

using Index = Trace::Index;

constexpr size_t source_width = 60;
/// A line that leaves nothing in the flat model is listed if it takes this long.
constexpr double noticeable_seconds = 1e-3;

std::string milliseconds(double seconds) { return fmt::format("{:.2f}", 1000 * seconds); }

template <typename Key>
std::vector<size_t> largest_first(size_t count, Key key) {
  std::vector<size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), key);
  return order;
}

std::string by_line(const Explanation& explanation) {
  const Charges& charges = explanation.charges();
  Table table{{"line", "constraints", "variables", "ms", ""}};
  double total_seconds = 0;
  const auto size = [&](size_t i) {
    return std::pair(charges.costs[i].constraints, charges.costs[i].variables);
  };
  for (const size_t i : largest_first(charges.items.size(), size)) {
    const Cost cost = charges.costs[i];
    const double seconds = explanation.work(i).seconds;
    total_seconds += seconds;
    if (cost.constraints + cost.variables == 0 && seconds < noticeable_seconds) continue;
    table.push_back({charges.items[i].place(), std::to_string(cost.constraints),
                     std::to_string(cost.variables), milliseconds(seconds),
                     clip(charges.items[i].text, source_width)});
  }
  table.push_back({"total", std::to_string(charges.total.constraints),
                   std::to_string(charges.total.variables), milliseconds(total_seconds)});
  return align(table, 1, 3);
}

/// By author: what descends from its steps, each thing counted once however often the author is on its chain.
std::vector<Cost> descendants(const Explanation& explanation) {
  const Trace& trace = explanation.trace();
  const auto top = static_cast<Index>(trace.steps.size());
  const auto or_top = [&](Index step) { return step == Trace::none ? top : step; };
  std::vector<Cost> below(top + 1);
  for (const auto& constraint : explanation.listing().constraints)
    ++below[or_top(explanation.source_of(constraint))].constraints;
  for (const auto& variable : explanation.listing().variables)
    ++below[or_top(explanation.source_of(variable))].variables;
  std::vector<Index> first_effect(top + 1, Trace::none);
  std::vector<Index> next_effect(top + 1, Trace::none);
  for (Index step = top; step-- > 0;) {
    const Index cause = or_top(trace.cause(step));
    below[cause].constraints += below[step].constraints;
    below[cause].variables += below[step].variables;
    next_effect[step] = std::exchange(first_effect[cause], step);
  }
  std::vector<Cost> costs(trace.authors.size());
  std::vector<size_t> on_path(trace.authors.size());
  for (std::vector<Index> path{top}; !path.empty();) {
    const Index step = first_effect[path.back()];
    if (step == Trace::none) {
      if (path.back() != top && trace.steps[path.back()].author != Trace::none)
        --on_path[trace.steps[path.back()].author];
      path.pop_back();
      continue;
    }
    first_effect[path.back()] = next_effect[step];
    path.push_back(step);
    if (const Index author = trace.steps[step].author; author != Trace::none && on_path[author]++ == 0) {
      costs[author].constraints += below[step].constraints;
      costs[author].variables += below[step].variables;
    }
  }
  return costs;
}

std::string by_rule(const Explanation& explanation) {
  const Trace& trace = explanation.trace();
  const std::vector<Cost> costs = descendants(explanation);
  std::vector<size_t> written(trace.authors.size());
  for (const Listing::Constraint& constraint : explanation.listing().constraints) {
    const Index step = explanation.source_of(constraint);
    if (step != Trace::none && trace.steps[step].author != Trace::none) ++written[trace.steps[step].author];
  }
  Table table{{"rule or body", "fired", "wrote", "constraints", "variables", "ms", ""}};
  const auto size = [&](size_t i) { return std::pair(costs[i].constraints, trace.authors[i].uses); };
  for (const size_t i : largest_first(costs.size(), size)) {
    const Trace::Author& author = trace.authors[i];
    table.push_back({author.name + (author.is_rule ? "" : "()"), std::to_string(author.uses),
                     std::to_string(written[i]), std::to_string(costs[i].constraints),
                     std::to_string(costs[i].variables), milliseconds(author.seconds),
                     short_place(author.at)});
  }
  return align(table, 1, 5);
}

}  // namespace

std::string profile(const Explanation& explanation) {
  return by_line(explanation) + "\n" + by_rule(explanation);
}

}  // namespace rewrite::workbench
