#include "workbench/explain/explanation.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/task_arena.h>

#include "minizinc/primitives/show.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::workbench {
namespace {

constexpr size_t unassigned = ~size_t{0};

void add_operands(flat::Block block, std::vector<Term>& terms) {
  for (const flat::Constraint constraint : block) {
    for (const flat::Argument argument : constraint) {
      if (!argument.term || argument.term.is_open())
        terms.insert(terms.end(), argument.elements.begin(), argument.elements.end());
    }
  }
}

}  // namespace

Explanation::Explanation(Sources& sources, const Variant& variant, const minizinc::Request& request) {
  tbb::task_arena(1).execute(
      [&] { flattening_ = std::make_unique<Flattening>(sources, variant, request, &trace_); });
  listing_ = make_listing(*flattening_);
  charges_ = std::make_unique<Charges>(flattening_->model(), *listing_);
  index_steps();
  assign_tasks();
}

void Explanation::index_steps() {
  first_child_.assign(trace_.steps.size(), Trace::none);
  next_sibling_ = first_child_;
  for (auto step = static_cast<Index>(trace_.steps.size()); step-- > 0;) {
    if (const Index parent = trace_.steps[step].parent; parent != Trace::none)
      next_sibling_[step] = std::exchange(first_child_[parent], step);
  }
  for (size_t i = 0; i < listing_->constraints.size(); ++i)
    written_.emplace_back(source_of(listing_->constraints[i]), i);
  std::ranges::sort(written_);
  listed_.assign(flattening_->model().variables.size(), Listing::none);
  for (std::uint32_t i = 0; i < listing_->variables.size(); ++i) {
    if (listing_->variables[i].source != Listing::none) listed_[listing_->variables[i].source] = i;
  }
}

/// Definitions go to items in the order in which `flat::name_terms` reaches them.
void Explanation::assign_tasks() {
  const Items& items = charges_->items;
  work_.resize(items.size());
  task_items_.assign(trace_.tasks.size(), unassigned);
  for (Index i = 0; i < trace_.tasks.size(); ++i) {
    const Trace::Task& task = trace_.tasks[i];
    const Term subject = trace_.steps[task.step].subject;
    if (task.phase == Trace::Phase::define) {
      definitions_[subject] = i;
      continue;
    }
    Work& own = work_[task_items_[i] = items.of(task.origin)];
    own.seconds += task.seconds;
    if (task.is_idle) continue;
    own.tasks.push_back(i);
    if (subject) successors_[subject] = i;
    // A rule over several constraints starts from their conjunction.
    if (subject && subject.is(flattening_->runtime().conjunction->symbol)) {
      for (const Term part : subject.arguments()) successors_[part] = i;
    }
  }
  for (const Trace::Task& task : trace_.tasks) {
    if (task.phase == Trace::Phase::post)
      assign_definitions({trace_.steps[task.step].subject}, task.block, items.of(task.origin));
  }
  for (const flat::Root held : flattening_->runtime().problem.held)
    assign_definitions({held.term}, flat::Block(nullptr), items.of(held.origin));
  std::ranges::replace(task_items_, unassigned, Items::nowhere);
  for (Work& own : work_) {
    std::ranges::stable_sort(own.tasks, {}, [&](Index task) { return trace_.tasks[task].phase; });
    std::ranges::sort(own.borrowed);
    own.borrowed.erase(std::unique(own.borrowed.begin(), own.borrowed.end()), own.borrowed.end());
  }
}

void Explanation::assign_definitions(std::vector<Term> needed, flat::Block block, size_t item) {
  const flat::Theory& theory = flattening_->runtime();
  add_operands(block, needed);
  for (size_t i = 0; i < needed.size(); ++i) {
    const Term term = needed[i];
    if (!term.is_open()) continue;
    if (theory.sort(term) == flat::Sort::other)
      needed.insert(needed.end(), term.arguments().begin(), term.arguments().end());
    const auto found = definitions_.find(term);
    if (found == definitions_.end()) continue;
    const Index task = found->second;
    if (task_items_[task] == unassigned) {
      task_items_[task] = item;
      work_[item].tasks.push_back(task);
      work_[item].seconds += trace_.tasks[task].seconds;
      add_operands(trace_.tasks[task].block, needed);
    } else if (task_items_[task] != item && !theory.is_variable(term)) {
      work_[item].borrowed.push_back(task);
    }
  }
}

Explanation::Index Explanation::successor(Term constraint) const {
  const auto found = successors_.find(constraint);
  return found == successors_.end() ? Trace::none : found->second;
}

std::vector<Explanation::Index> Explanation::children(Index step) const {
  std::vector<Index> all;
  for (Index child = first_child_[step]; child != Trace::none; child = next_sibling_[child])
    all.push_back(child);
  return all;
}

std::vector<size_t> Explanation::written_by(Index step) const {
  std::vector<size_t> all;
  for (auto entry = std::ranges::lower_bound(written_, std::pair(step, size_t{0}));
       entry != written_.end() && entry->first == step; ++entry) {
    all.push_back(entry->second);
  }
  return all;
}

Explanation::Index Explanation::source_of(const Listing::Constraint& constraint) const {
  if (constraint.source == Listing::none) return Trace::none;
  return trace_.writer(flattening_->model().rows[constraint.source].constraint);
}

Explanation::Index Explanation::source_of(const Listing::Variable& variable) const {
  if (variable.source == Listing::none) return Trace::none;
  const flat::Variable& own = flattening_->model().variables[variable.source];
  return own.is_introduced ? trace_.builder(own.term) : Trace::none;
}

std::string Explanation::name_of(Term term) const {
  if (!flattening_->model().has(term)) return "";
  const auto [value, variable] = flattening_->model().resolve(term);
  return value || listed_[variable] == Listing::none ? "" : listing_->variable_name(listed_[variable]);
}

std::string Explanation::text(Term term, size_t width) const {
  return clip(minizinc::show(flattening_->runtime(), term), width);
}

std::string Explanation::results_text(const Trace::Step& step, size_t width) const {
  const Terms results = trace_.results(step);
  if (results.empty()) return "true";
  std::string all = text(results[0], width);
  size_t shown = 1;
  for (; shown < results.size() && all.size() < width / 2; ++shown)
    all += "; " + text(results[shown], width / 2);
  return shown == step.result_count ? all : fmt::format("{}; … ({} in all)", all, step.result_count);
}

std::string Explanation::step_text(Index step, size_t width) const {
  const Trace::Step& own = trace_.steps[step];
  const Trace::Author& author = trace_.authors[own.author];
  // A hook gets a term twice: as what is defined, and as the variable that names it.
  const bool is_hook = trace_.tasks[own.task].phase == Trace::Phase::define && own.subject.size() == 2 &&
                       own.subject[0] == own.subject[1] &&
                       own.subject[0] == trace_.steps[trace_.tasks[own.task].step].subject;
  const std::string subject =
      is_hook ? fmt::format("{}({}, it)", flattening_->runtime().store.name(own.subject.symbol()),
                            text(own.subject[0], width))
              : text(own.subject, width);
  const std::string start = fmt::format("{}: {}", author.is_rule ? author.name : "(body)", subject);
  // A rule that writes flat constraints leaves `true` behind.
  const bool only_writes = trace_.tasks[own.task].phase >= Trace::Phase::post && own.result_count == 1 &&
                           trace_.results(own)[0].is_true();
  return only_writes ? start : start + "  ~>  " + results_text(own, width);
}

std::string short_place(Location at) {
  const Position position = position_of(at);
  std::string file(position.file);
  if (at && at.file->built_in) {
    const std::string home = (targets::find_home() / "").string();
    if (file.starts_with(home)) file.erase(0, home.size());
  }
  return fmt::format("{}:{}", file, position.line);
}

}  // namespace rewrite::workbench
