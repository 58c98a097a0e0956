#include "minizinc/flatten.hpp"

#include <fmt/format.h>

#include "flat/annotations.hpp"
#include "flat/census.hpp"
#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "flat/narrowed.hpp"
#include "flat/reformulation.hpp"
#include "flat/rounds.hpp"
#include "minizinc/order.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {
namespace {

Location place_of_undefined(const Machine& machine, Location otherwise) {
  return machine.last_undefined.at ? machine.last_undefined.at : otherwise;
}

void warn_undefined(Machine& machine, Location at) {
  warn(machine, place_of_undefined(machine, at),
       "undefined, which makes the constraint false: " + explain_undefined(machine));
}

/// Applies the `reported` rules to each set within a value.
Term as_reported(Machine& machine, Term term) {
  const Runtime& runtime = Runtime::of(machine);
  if (!term.is_open() || runtime.reported->matcher.empty()) return term;
  if (runtime.sort(term) == flat::Sort::set) return machine.apply(*runtime.reported, {term});
  if (runtime.sort(term) != flat::Sort::other) return term;
  std::vector<Term> parts;
  for (const Term part : term.arguments()) parts.push_back(as_reported(machine, part));
  return machine.loose(term.symbol(), parts);
}

void collect_scalars(const Runtime& runtime, Term term, std::array<std::vector<Term>, 4>& by_sort) {
  if (!term.is_open()) return;
  const flat::Sort sort = runtime.sort(term);
  if (sort != flat::Sort::other) return by_sort[static_cast<size_t>(sort)].push_back(term);
  for (const Term part : term.arguments()) collect_scalars(runtime, part, by_sort);
}

/// What a solver must be able to tell of a search that is only a hint. Any other term would add constraints.
Term hinted_variables(Machine& machine, Term search) {
  const Runtime& runtime = Runtime::of(machine);
  std::array<std::vector<Term>, 4> by_sort;
  collect_scalars(runtime, search, by_sort);
  std::vector<Term>& integers = by_sort[static_cast<size_t>(flat::Sort::integer)];
  std::erase_if(integers, [&](Term integer) {
    const flat::Linear<flat::Integer> view(runtime, integer);
    return view.size() != 1 || !runtime.is_variable(view.summand(0)) ||
           flat::cardinality(flat::domain(machine, integer)) == flat::infinity;
  });
  return machine.share(machine.list(integers));
}

/// `observed(x, is_objective)` is what a target must post so that its solver can report a scalar. It goes
/// before the constraints, so that a fault in a variable is found at its declaration.
void post_observations(Machine& machine, std::optional<size_t> objective, std::optional<size_t> search) {
  Runtime& runtime = Runtime::of(machine);
  flat::Problem& problem = runtime.problem;
  const auto constraints = std::ssize(problem.roots);
  for (size_t sort = 0; sort < flat::sort_names.size(); ++sort) {
    const Operator& hook = *runtime.role(std::string(flat::sort_names[sort]) + "_observed");
    for (size_t place = 0; place < problem.held.size() && !hook.matcher.empty(); ++place) {
      const flat::Root held = problem.held[place];
      std::array<std::vector<Term>, 4> by_sort;
      if (place != search) collect_scalars(runtime, held.term, by_sort);
      machine.split(by_sort[sort].size(), [&](Machine& worker, size_t begin, size_t end) {
        for (const Term scalar : std::span(by_sort[sort]).subspan(begin, end - begin)) {
          const auto observe = [&] {
            return worker.apply(hook, {scalar, Term::boolean(place == objective)});
          };
          flat::state(worker, held.origin,
                      [&] { return located(worker, problem.origins[held.origin], observe); });
        }
        return true;
      });
    }
  }
  problem.absorb(machine);
  std::rotate(problem.roots.begin(), problem.roots.begin() + constraints, problem.roots.end());
}

}  // namespace

Flattener::Flattener(Runtime& runtime, const Checked& checked, Compiler& compiler,
                     std::set<std::uint32_t> reported)
    : runtime_(runtime),
      checked_(checked),
      compiler_(compiler),
      problem_(runtime.problem),
      machine_(runtime.lease()),
      order_(evaluation_order(checked)),
      reported_(std::move(reported)) {
  add_origin(checked.solve_at);
}

std::uint32_t Flattener::add_origin(Location at) {
  problem_.origins.push_back(at);
  return static_cast<std::uint32_t>(problem_.origins.size() - 1);
}

void Flattener::normalise() {
  runtime_.may_wait = true;
  evaluate_globals(order_);
  runtime_.may_wait = false;
  if (problem_.failed) return;
  for (const Body& constraint : checked_.constraints) {
    items_.push_back({compiler_.executable(constraint, Context::conjunct), add_origin(constraint.value.at)});
  }
  if (checked_.objective) {
    items_.push_back({compiler_.executable(*checked_.objective), 0, &problem_.objective_place});
    problem_.objective_sign = checked_.goal == ast::Goal::minimize ? 1 : -1;
  }
  items_.push_back({compiler_.executable(checked_.search), 0, &search_place_});
  runtime_.may_wait = true;
  evaluate_items();
  runtime_.may_wait = false;
}

/// One that asks for a bound which is not known yet is put off, and so is whatever needs its value.
void Flattener::evaluate_globals(const std::vector<std::uint32_t>& indices) {
  Machine& machine = *machine_;
  for (const std::uint32_t index : indices) {
    if (checked_.globals[index].is_output_only || problem_.failed) continue;
    const size_t variables = problem_.variables.size();
    const size_t declared = runtime_.declared.size();
    try {
      evaluate_global(index);
    } catch (const Unbounded&) {
      if (!runtime_.may_wait) throw;
      static_cast<Yield&>(machine) = {};
      problem_.variables.resize(variables);
      runtime_.declared.resize(declared);
      waiting_globals_.push_back(index);
    }
  }
}

void Flattener::evaluate_global(std::uint32_t index) {
  const Global& global = checked_.globals[index];
  const Executable code = compiler_.executable(global.body);
  const std::uint32_t origin = add_origin(global.at);
  Machine& machine = *machine_;
  const size_t first_declared = runtime_.declared.size();
  runtime_.gathers_reports = true;
  flat::state(machine, origin, [&] {
    const Term value = located(machine, global.at, [&] { return code.run(machine); });
    if (value.is_undefined() && !global.type.has_var()) {
      throw Error(place_of_undefined(machine, global.at),
                  fmt::format("`{}` is undefined: {}", global.name, explain_undefined(machine)))
          .about(Topic::undefined);
    }
    if (value.is_undefined()) {
      warn_undefined(machine, global.at);
      return value;
    }
    runtime_.globals[index] = machine.share(value);
    return Term::boolean(true);
  });
  for (flat::Declared& declared : std::span(runtime_.declared).subspan(first_declared))
    declared.origin = origin;
  problem_.absorb(machine);
  if (!machine.emitted.empty()) extend_paths(machine, 0, global.name + place_step(global.at));
  // The locals of a parameter are no part of a solution.
  if (!global.type.has_var())
    std::erase_if(machine.emitted, [](Term term) { return Report(term).is_variable(); });
  hold_reports(origin);
  if (problem_.failed || !reported_.contains(index) || !global.type.has_var()) return;
  places_[index] = problem_.held.size();
  try {
    problem_.held.push_back({machine.share(as_reported(machine, runtime_.globals[index])), origin});
  } catch (Error& error) {
    error.passed(global.at, "");
    throw;
  }
}

/// False if the item is false. An error is kept with the item, and leaves no other trace.
bool Flattener::evaluate_item(Machine& machine, Item& item) {
  const size_t facts = machine.facts.size();
  const size_t messages = machine.messages.size();
  const size_t reports = machine.emitted.size();
  const Location at = problem_.origins[item.origin];
  if (item.place == &search_place_ && !runtime_.writes_annotations) {
    evaluate_hint(machine, item);
    return true;
  }
  try {
    flat::state(machine, item.origin, [&] {
      const Term value = located(machine, at, [&] { return item.code.run(machine); });
      if (value.is_undefined() && item.place == &search_place_) {
        throw Error(place_of_undefined(machine, at),
                    "this annotation is undefined: " + explain_undefined(machine));
      }
      if (value.is_undefined()) warn_undefined(machine, at);
      if (value.is_undefined() || value.is_false()) reopen_failed_origins(machine);
      if (value.is_undefined() || item.place == nullptr) return value;
      *item.place = problem_.held.size();
      problem_.held.push_back({machine.share(value), item.origin});
      return Term::boolean(true);
    });
    item.error.reset();
  } catch (const Error& error) {
    item.error = error;
    machine.facts.resize(facts);
    machine.messages.resize(messages);
    machine.emitted.resize(reports);
    machine.values.clear();
    machine.conditions.clear();
    return true;
  }
  return !machine.facts.back().is_false();
}

/// A hint has no effect on the model, and one that cannot be evaluated is no hint.
void Flattener::evaluate_hint(Machine& machine, Item& item) {
  Yield earlier = std::exchange(static_cast<Yield&>(machine), {});
  Term hint;
  try {
    const RootScope inner(machine, false);
    hint = item.code.run(machine);
  } catch (const Error&) {
    hint = Term::undefined();
  }
  static_cast<Yield&>(machine) = std::move(earlier);
  item.error.reset();
  *item.place = problem_.held.size();
  problem_.held.push_back({machine.share(hint.is_undefined() ? machine.list({}) : hint), item.origin});
}

/// Leaves only the items that failed with an error.
void Flattener::evaluate_items() {
  Machine& machine = *machine_;
  const auto evaluate = [&](Machine& worker, size_t begin, size_t end) {
    return std::all_of(items_.begin() + static_cast<std::ptrdiff_t>(begin),
                       items_.begin() + static_cast<std::ptrdiff_t>(end),
                       [&](Item& item) { return evaluate_item(worker, item); });
  };
  const auto constraints = static_cast<size_t>(std::ranges::count(items_, nullptr, &Item::place));
  runtime_.gathers_reports = true;
  const bool holds = machine.split(constraints, evaluate);
  if (holds) evaluate(machine, constraints, items_.size());
  // The last origin among the facts is that of the false item; other threads may have run on past it.
  const auto last = std::ranges::find_if(machine.facts.rbegin(), machine.facts.rend(), &Term::is_integer);
  const auto is_reached = [&](const Item& item) {
    return holds || (item.place == nullptr && item.origin < last->as_integer());
  };
  std::erase_if(items_, [&](const Item& item) { return !item.error || !is_reached(item); });
  problem_.absorb(machine);
  hold_reports(0);
}

/// Ends the gathering of reports. Calls that share a local variable report it once.
void Flattener::hold_reports(std::uint32_t origin) {
  Machine& machine = *machine_;
  runtime_.gathers_reports = false;
  std::vector<Term> kept;
  for (const Term term : std::exchange(machine.emitted, {})) {
    const Report report(term);
    if (!report.is_variable() || reported_locals_.emplace(report.site(), report.identity().bits()).second)
      kept.push_back(report.without_identity(machine).term());
  }
  if (kept.empty() || problem_.failed) return;
  report_places_.push_back(problem_.held.size());
  problem_.held.push_back({machine.share(as_reported(machine, machine.list(kept))), origin});
}

std::vector<Report> Flattener::reports() const {
  std::vector<Report> all;
  for (const size_t place : report_places_) {
    for (const Term term : held_at(place).elements()) all.emplace_back(term);
  }
  return all;
}

void Flattener::presolve() {
  flat::Reformulation reformulation(*machine_, problem_, compiler_.store_rules());
  if (waiting_globals_.empty()) reformulation.run_before_presolve();
  flat::settle(*machine_, problem_);
  // What waits may give the bound that something else waits for, so an infinite one is the last resort.
  for (bool may_wait = !waiting_globals_.empty(); has_waiting_items() && !problem_.failed;) {
    const size_t waiting = items_.size() + waiting_globals_.size();
    runtime_.next_round();
    runtime_.may_wait = may_wait;
    evaluate_globals(std::exchange(waiting_globals_, {}));
    if (!problem_.failed) evaluate_items();
    runtime_.may_wait = false;
    if (items_.size() + waiting_globals_.size() < waiting || problem_.failed) {
      flat::refresh(*machine_, problem_);
    } else if (!std::exchange(may_wait, false)) {
      throw Error(*items_.front().error);
    }
  }
  reformulation.run_after_presolve();
}

void Flattener::lower() {
  flat::lower_problem(*machine_, problem_);
  flat::Reformulation(*machine_, problem_, {}).run_after_lowering();
}

Term Flattener::held_value(std::uint32_t global) const {
  const auto place = places_.find(global);
  return place == places_.end() ? Term() : held_at(place->second);
}

flat::Model Flattener::write() {
  if (!problem_.failed) flat::refresh_narrowed_domains(*machine_, problem_);
  if (problem_.failed) {
    problem_.held.clear();
    places_.clear();
    report_places_.clear();
    problem_.objective_place = search_place_ = std::nullopt;
  }
  const Term annotated_search = search();
  const bool is_hint = search_place_ && !runtime_.writes_annotations;
  if (is_hint) problem_.held[*search_place_].term = hinted_variables(*machine_, annotated_search);
  post_observations(*machine_, problem_.objective_place, is_hint ? std::nullopt : search_place_);
  const flat::AnnotationFacts annotations(runtime_);
  problem_.census = std::make_shared<flat::Census>(runtime_);
  const flat::Emission emission =
      flat::emit_problem(*machine_, problem_, [&](Term term, bool at_root) { return refuse(term, at_root); });
  flat::Model model;
  model.declared = runtime_.declared;
  flat::name_terms(*machine_, problem_, emission, model);
  for (const auto& [global, place] : places_) add_outputs(model, checked_.globals[global], held_at(place));
  for (size_t i = 0; i < report_places_.size(); ++i)
    add_scalars(model, fmt::format("local#{}", i + 1), held_at(report_places_[i]));
  model.objective = objective();
  if (model.objective)
    model.goal = checked_.goal == ast::Goal::minimize ? flat::Goal::minimize : flat::Goal::maximize;
  model.search = annotated_search;
  annotations.attach(*machine_, emission, model);
  return model;
}

void Flattener::add_outputs(flat::Model& model, const Global& global, Term value) {
  const Type& leaf = global.type.is_array() ? global.type.element() : global.type;
  const bool is_plain =
      !leaf.parts && !leaf.is_optional && (!leaf.is_set || runtime_.reported->matcher.empty());
  if (is_plain) return model.outputs.push_back({global.name, leaf.sort(), value});
  add_scalars(model, global.name, value);
}

void Flattener::add_scalars(flat::Model& model, const std::string& name, Term value) {
  std::array<std::vector<Term>, 4> by_sort;
  collect_scalars(runtime_, value, by_sort);
  for (size_t i = 0; i < by_sort.size(); ++i) {
    if (by_sort[i].empty()) continue;
    model.outputs.push_back({fmt::format("{}#{}", name, flat::sort_names[i]), static_cast<flat::Sort>(i),
                             machine_->share(machine_->list(by_sort[i]))});
  }
}

Error Flattener::refuse(Term term, bool at_root) const {
  if (term.is(runtime_.free_local->symbol)) {
    Error error(
        {},
        fmt::format(
            "the local variable `{}` has no definition, so it cannot stand in a negative or mixed context",
            term[0].as_text()));
    error.hints.emplace_back(
        "define it with `=`, or if its constraints always determine it, mark its function `:: "
        "promise_total`");
    return error;
  }
  const std::string& name = runtime_.store.name(term.symbol());
  if (!at_root && runtime_.accepted(term.symbol()) != nullptr) {
    Error error({}, fmt::format("`{}` has no body, so it can only be a constraint of its own", name));
    error.hints.push_back(
        fmt::format("give it a body, or declare its reified form, `{}` with `_reif` appended", name));
    return error;
  }
  return {{}, fmt::format("this target cannot express `{}`", show(runtime_, term)), Fault::limit};
}

}  // namespace rewrite::minizinc
