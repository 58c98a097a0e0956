// From an item down to its flat constraints.
#include <fmt/format.h>

#include <map>
#include <set>

#include "flat/origin_text.hpp"
#include "rewrite/threads.hpp"
#include "workbench/explain/explanation.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::workbench {
namespace {

using Index = Trace::Index;
using Phase = Trace::Phase;

constexpr std::array<std::string_view, 5> phase_names{"normalise", "presolve", "lower", "emit", "define"};
constexpr size_t deepest_indent = 40;

struct Detail {
  /// Of one term.
  size_t width;
  size_t depth;
  /// How many of one step's flat constraints, of the steps in one list, and of remarks of one kind.
  size_t constraints;
  size_t steps;
  size_t remarks;
};
constexpr size_t all = ~size_t{0};
constexpr Detail summary{90, 8, 3, 12, 3};
constexpr Detail everything{2000, all, all, all, all};

class Derivation {
 public:
  Derivation(const Explanation& explanation, size_t item, bool in_full)
      : explanation_(explanation),
        trace_(explanation.trace()),
        item_(item),
        work_(explanation.work(item)),
        in_full_(in_full),
        detail_(in_full ? everything : summary) {}

  std::string run() {
    const Cost cost = explanation_.charges().costs[item_];
    line(0, fmt::format("{} and {} on {}", counted(cost.constraints, "flat constraint"),
                        counted(cost.variables, "variable"), explanation_.flattening().variant().name));
    for (size_t phase = 0; phase < phase_names.size(); ++phase) {
      std::vector<Index> steps;
      for (const Index task : work_.tasks) {
        if (trace_.tasks[task].phase == static_cast<Phase>(phase) && has_news(trace_.tasks[task]))
          steps.push_back(trace_.tasks[task].step);
      }
      if (steps.empty()) continue;
      heading(phase_names[phase]);
      list(steps, 1);
    }
    list_loose_ends();
    list_authors();
    return std::move(text_);
  }

 private:
  void line(size_t depth, std::string_view text) {
    text_.append(2 * std::min(depth, deepest_indent), ' ').append(text).push_back('\n');
  }
  void heading(std::string_view text) { text_.append("\n").append(text).push_back('\n'); }

  bool has_news(const Trace::Task& task) const {
    if (task.phase == Phase::define &&
        explanation_.flattening().runtime().is_variable(trace_.steps[task.step].subject))
      return constraints_below(task.step) > 0;
    return trace_.steps[task.step].result_count > 0 || !explanation_.children(task.step).empty() ||
           !explanation_.written_by(task.step).empty();
  }

  template <typename Visit>
  void for_each_below(Index step, Visit visit) const {
    for (std::vector<Index> pending{step}; !pending.empty();) {
      const Index next = pending.back();
      pending.pop_back();
      visit(next);
      std::ranges::copy(explanation_.children(next), std::back_inserter(pending));
    }
  }

  size_t constraints_below(Index step) const {
    size_t count = 0;
    for_each_below(step, [&](Index inner) { count += explanation_.written_by(inner).size(); });
    return count;
  }

  /// Steps are alike if they have one author and the same authors directly inside, however often.
  std::set<std::pair<int, Index>> shape_of(Index step) const {
    const Trace::Step& own = trace_.steps[step];
    std::set<std::pair<int, Index>> shape{{0, own.author}};
    if (own.subject) shape.emplace(-1, Store::index(own.subject.symbol()));
    for (const Index child : explanation_.children(step)) shape.emplace(1, trace_.steps[child].author);
    return shape;
  }

  std::vector<std::vector<Index>> group(const std::vector<Index>& steps) const {
    std::vector<std::vector<Index>> groups;
    std::map<std::set<std::pair<int, Index>>, size_t> places;
    for (const Index step : steps) {
      const size_t place =
          in_full_ ? groups.size() : places.emplace(shape_of(step), groups.size()).first->second;
      if (place == groups.size()) groups.emplace_back();
      groups[place].push_back(step);
    }
    return groups;
  }

  void omit(std::span<const Index> steps, std::string_view what, size_t depth) {
    if (steps.empty()) return;
    size_t constraints = 0;
    for (const Index step : steps) constraints += constraints_below(step);
    line(depth, fmt::format("… {} {}{}", steps.size(), what,
                            constraints == 0 ? "" : ", with " + counted(constraints, "flat constraint")));
  }

  void list(const std::vector<Index>& steps, size_t depth) {
    check_stack();
    std::vector<Index> others;
    size_t shown = 0;
    for (const std::vector<Index>& alike : group(steps)) {
      if (depth > detail_.depth || ++shown > detail_.steps) {
        others.insert(others.end(), alike.begin(), alike.end());
        continue;
      }
      trace_.steps[alike[0]].author == Trace::none ? task(alike[0], depth) : step(alike[0], depth);
      omit(std::span(alike).subspan(1), "more like it", depth);
    }
    omit(others, "more", depth);
  }

  void step(Index index, size_t depth) {
    line(depth, explanation_.step_text(index, detail_.width));
    contents(index, depth + 1);
  }

  void task(Index index, size_t depth) {
    const Trace::Step& own = trace_.steps[index];
    const Phase phase = trace_.tasks[own.task].phase;
    const std::vector<Index> children = explanation_.children(index);
    const bool is_one_step = children.size() == 1 && trace_.steps[children[0]].subject == own.subject;
    if (phase == Phase::define) {
      const std::string name = explanation_.name_of(own.subject);
      line(depth,
           (name.empty() ? "" : "variable " + name + " is ") + explanation_.text(own.subject, detail_.width));
    } else if (phase == Phase::post || is_one_step) {
      return contents(index, depth);
    } else if (own.subject) {
      const bool is_formula = explanation_.flattening().runtime().sort(own.subject) == flat::Sort::boolean;
      line(depth, fmt::format("{}{}  ~>  {}", is_formula ? "" : "the domain of ",
                              explanation_.text(own.subject, detail_.width),
                              explanation_.results_text(own, detail_.width)));
    } else {
      contents(index, depth);
      if (own.result_count > 0) line(depth, "gives " + explanation_.results_text(own, detail_.width));
      return;
    }
    contents(index, depth + 1);
  }

  void contents(Index index, size_t depth) {
    list(explanation_.children(index), depth);
    const Listing& listing = explanation_.listing();
    const std::vector<size_t> written = explanation_.written_by(index);
    const size_t shown = std::min(written.size(), detail_.constraints);
    for (const size_t constraint : std::span(written).first(shown)) {
      const flat::Model& model = explanation_.flattening().model();
      const std::string from =
          flat::origin_text(model.notes[model.rows[listing.constraints[constraint].source].origin]);
      line(depth, fmt::format("[{}] {}{}", listing.constraint_name(constraint),
                              clip(listing.constraint_text(constraint), 2 * detail_.width),
                              from.empty() ? "" : "  % " + from));
    }
    if (shown < written.size()) line(depth, "… " + counted(written.size() - shown, "more flat constraint"));
  }

  /// Each is a term, with the item that has dealt with it if there is one.
  void remark(std::string_view title, const std::vector<std::pair<Term, size_t>>& terms) {
    if (terms.empty()) return;
    heading(title);
    const size_t shown = std::min(terms.size(), detail_.remarks);
    for (const auto& [term, item] : std::span(terms).first(shown)) {
      const std::string place =
          item == Items::nowhere ? "" : "  (" + explanation_.charges().items[item].place() + ")";
      line(1, explanation_.text(term, detail_.width) + place);
    }
    if (shown < terms.size()) line(1, fmt::format("… {} more", terms.size() - shown));
  }

  /// What the item states but has no flat constraint of its own for.
  void list_loose_ends() {
    std::vector<std::pair<Term, size_t>> absorbed;
    std::vector<std::pair<Term, size_t>> shared;
    for (const Index task : work_.tasks) {
      for (const Term fact : trace_.results(trace_.steps[trace_.tasks[task].step])) {
        if (!fact.is_open() || fact.is(explanation_.flattening().runtime().bundle->symbol)) continue;
        const Index next = explanation_.successor(fact);
        if (next == Trace::none) {
          absorbed.emplace_back(fact, Items::nowhere);
        } else if (explanation_.item_of_task(next) != item_) {
          shared.emplace_back(fact, explanation_.item_of_task(next));
        }
      }
    }
    for (const Index task : work_.borrowed)
      shared.emplace_back(trace_.steps[trace_.tasks[task].step].subject, explanation_.item_of_task(task));
    remark("absorbed by presolve, into domains and aliases", absorbed);
    remark("shared with another line, which pays for it", shared);
  }

  void list_authors() {
    std::map<Index, size_t> uses;
    for (const Index task : work_.tasks)
      for_each_below(trace_.tasks[task].step, [&](Index step) { ++uses[trace_.steps[step].author]; });
    uses.erase(Trace::none);
    if (uses.empty()) return;
    Table table;
    for (const auto& [index, count] : uses) {
      const Trace::Author& author = trace_.authors[index];
      table.push_back({"", fmt::format("{}×", count), author.name + (author.is_rule ? "" : "()"),
                       short_place(author.at)});
    }
    heading("rules and bodies");
    text_ += align(table, 1, 1);
  }

  const Explanation& explanation_;
  const Trace& trace_;
  size_t item_;
  const Explanation::Work& work_;
  bool in_full_;
  Detail detail_;
  std::string text_;
};

}  // namespace

std::string derivation(const Explanation& explanation, size_t item, bool in_full) {
  return Derivation(explanation, item, in_full).run();
}

}  // namespace rewrite::workbench
