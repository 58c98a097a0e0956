// Runs the outer layers of each constraint item, where the evaluator would lose track of what came from
// where: conjunctions, `forall`, names, `let`, fixed conditions, and calls of the model's own predicates.
// What lies below those layers is a part, and is left to the evaluator.
#include <unordered_map>

#include "minizinc/check/nodes.hpp"
#include "rewrite/threads.hpp"
#include "workbench/conflict/parts.hpp"

namespace rewrite::conflict {
namespace {

using minizinc::Context;
using minizinc::Typed;
using Kind = Typed::Kind;

bool is_conjunction(const Typed& typed) {
  return typed.kind == Kind::apply && typed.builtin == "and" && is_users(typed.at);
}

/// With a `where` on variables the elements are optional, and `forall` is a function of the library.
bool is_forall_of(const Typed& typed, Kind operand) {
  const bool is_forall = typed.kind == Kind::call
                             ? typed.instance->is_built_in && typed.instance->name == "forall"
                             : typed.kind == Kind::apply && typed.builtin == "forall";
  return is_forall && typed.parts.size() == 1 && typed.parts[0].kind == operand && is_users(typed.at);
}

bool is_list_of_formulas(const Typed& typed) {
  return typed.kind == Kind::apply && is_forall_of(typed, Kind::list);
}

/// Null unless it is an implication.
const Typed* premise_of(const Typed& typed) {
  if (typed.kind != Kind::apply || (typed.builtin != "implies" && typed.builtin != "implied_by"))
    return nullptr;
  return &typed.parts[typed.builtin == "implies" ? 0 : 1];
}

const Typed& conclusion_of(const Typed& implication) {
  return implication.parts[implication.builtin == "implies" ? 1 : 0];
}

bool is_plain_predicate(const minizinc::Instance& instance) {
  return instance.body && !instance.is_built_in && !instance.is_deferred && !instance.is_recursive &&
         !instance.promises_total && (instance.head == nullptr || instance.head->rules.empty());
}

/// Whether there may be several parts, a name or a choice of parts below the top of a formula.
bool is_divisible(const Typed& typed) {
  check_stack();
  if (!typed.type.is_formula()) return false;
  if (is_conjunction(typed) || is_forall_of(typed, Kind::comprehension) || is_list_of_formulas(typed) ||
      typed.builtin == "annotated")
    return true;
  if (const Typed* premise = premise_of(typed))
    return !premise->type.is_var && is_divisible(conclusion_of(typed));
  switch (typed.kind) {
    case Kind::require:
      return is_users(typed.at);
    case Kind::bind:
      return is_divisible(typed.parts[1]);
    case Kind::conditional:
      return !typed.parts[0].type.is_var && is_users(typed.at);
    case Kind::call:
      return is_plain_predicate(*typed.instance) && is_divisible(typed.instance->body->value);
    default:
      return false;
  }
}

/// The loops of a comprehension, with the tuple of their values and positions for an element.
Typed iterations_of(const Typed& comprehension) {
  std::vector<Typed> slots;
  for (const minizinc::Loop& loop : comprehension.loops) {
    for (const std::uint32_t slot : {loop.slot, loop.slot + 1})
      slots.push_back(minizinc::slot_reference(slot, minizinc::par_int));
  }
  const minizinc::Type tuple = minizinc::Type::structure(std::vector(slots.size(), minizinc::par_int));
  Typed list{Kind::comprehension, minizinc::Type::array_of(tuple), comprehension.at,
             minizinc::parts_of(minizinc::primitive("tuple", tuple, comprehension.at, std::move(slots)))};
  list.loops = comprehension.loops;
  return list;
}

/// `forall([element])`, for a `forall` over optional elements.
Typed one_iteration_of(const Typed& forall) {
  const Typed& comprehension = forall.parts[0];
  Typed call = forall;
  call.parts[0] = {Kind::list, comprehension.type, comprehension.at, comprehension.parts,
                   Term::small_range(1, 1)};
  return call;
}

class Splitter {
 public:
  Splitter(minizinc::Compilation& compilation, Standing standing, Parts& parts)
      : compiler_(compilation.compiler()),
        runtime_(compilation.runtime()),
        machine_(runtime_.lease()),
        standing_(standing),
        parts_(parts) {}

  void add_item(const minizinc::Body& item) {
    std::vector<Term> frame(item.frame_size);
    split(item.value, within({.frame = frame}, {Scope::Kind::item, 0, &item.value}));
    code_.clear();
  }

 private:
  struct Place {
    std::span<Term> frame;
    std::uint32_t scope = Part::none;
    std::uint32_t constraint = Part::none;
    bool is_in_call = false;
  };

  struct Value {
    Term term;
    Terms facts;
  };

  Place within(Place place, Scope scope) {
    scope.outer = std::exchange(place.scope, static_cast<std::uint32_t>(parts_.scopes.size()));
    parts_.scopes.push_back(scope);
    place.is_in_call |= scope.kind == Scope::Kind::call;
    if (!place.is_in_call && scope.kind != Scope::Kind::binding) place.constraint = place.scope;
    return place;
  }

  void split(const Typed& formula, const Place& place) {
    check_stack();
    if (!parts_.ends_in_falsehood && !(is_divisible(formula) && divide(formula, place)))
      add_part(formula, place);
  }

  /// False, with nothing added, if something on the way is undefined or cannot be evaluated yet.
  bool divide(const Typed& formula, const Place& place) {
    if (is_conjunction(formula)) return divide_conjunction(formula, place);
    if (is_forall_of(formula, Kind::comprehension)) return divide_loop(formula, place);
    if (formula.builtin == "annotated") return divide_named(formula, place);
    if (formula.kind == Kind::bind) return divide_binding(formula, place);
    if (formula.kind == Kind::call) return divide_call(formula, place);
    if (formula.kind == Kind::require || is_list_of_formulas(formula)) {
      for (const Typed& each : (formula.kind == Kind::require ? formula : formula.parts[0]).parts)
        split(each, place);
      return true;
    }
    const Typed* premise = premise_of(formula);
    const Term test = total_value(premise != nullptr ? *premise : formula.parts[0], place);
    if (!test || !test.is_boolean()) return false;
    if (premise == nullptr) split(formula.parts[test.is_true() ? 1 : 2], place);
    if (premise != nullptr && test.is_true()) split(conclusion_of(formula), place);
    return true;
  }

  bool divide_conjunction(const Typed& conjunction, const Place& place) {
    for (std::vector<const Typed*> pending{&conjunction}; !pending.empty();) {
      const Typed& next = *pending.back();
      pending.pop_back();
      if (is_conjunction(next)) {
        pending.insert(pending.end(), {&next.parts[1], next.parts.data()});
      } else {
        split(next, place);
      }
    }
    return true;
  }

  bool divide_named(const Typed& annotated, const Place& place) {
    const Term name = total_value(annotated.parts[1], place);
    const bool has_name = name && !name.as_text().empty();
    split(annotated.parts[0],
          has_name ? within(place, {Scope::Kind::name, 0, &annotated, machine_->keep({&name, 1})}) : place);
    return true;
  }

  bool divide_binding(const Typed& binding, const Place& place) {
    const std::optional<Value> value = evaluate(binding.parts[0], place);
    if (!value) return false;
    place.frame[binding.slot] = value->term;
    const Place inner =
        within(place, {Scope::Kind::binding, 0, &binding, machine_->keep({&value->term, 1}), value->facts});
    // These facts hold even if the body has no parts.
    if (!value->facts.empty()) parts_.all.push_back(part_at(binding.parts[0], inner));
    split(binding.parts[1], inner);
    return true;
  }

  bool divide_call(const Typed& call, Place place) {
    const minizinc::Body& body = *call.instance->body;
    std::vector<Term> frame;
    for (const Typed& argument : call.parts) {
      if (!frame.emplace_back(total_value(argument, place))) return false;
    }
    place = within(place, {Scope::Kind::call, 0, &call, frame.empty() ? Terms() : machine_->keep(frame)});
    frame.resize(body.frame_size);
    place.frame = frame;
    split(body.value, place);
    return true;
  }

  bool divide_loop(const Typed& forall, const Place& place) {
    const Typed& comprehension = forall.parts[0];
    const Term iterations = total_value(made(comprehension, iterations_of), place);
    if (!iterations) return false;
    const bool is_optional = forall.kind == Kind::call;
    const Typed& element = is_optional ? made(forall, one_iteration_of) : comprehension.parts[0];
    Terms before;
    for (const Term iteration : iterations.elements()) {
      if (parts_.ends_in_falsehood) break;
      enter(comprehension, iteration.arguments(), std::exchange(before, iteration.arguments()), place.frame);
      split(element, within(place, {Scope::Kind::iteration, 0, &comprehension, iteration.arguments()}));
    }
    return true;
  }

  /// A loop keeps its invariants for as long as the loops around it stand still.
  static void enter(const Typed& comprehension, Terms values, Terms before, std::span<Term> frame) {
    bool has_moved = before.empty();
    for (size_t i = 0; i < comprehension.loops.size(); ++i) {
      const minizinc::Loop& loop = comprehension.loops[i];
      for (size_t j = 0; has_moved && j < loop.invariants.size(); ++j)
        frame[loop.invariants[j]] = frame[loop.invariants[j] + 1] = Term();
      frame[loop.slot] = values[2 * i];
      frame[loop.slot + 1] = values[2 * i + 1];
      has_moved = has_moved || values[2 * i + 1] != before[2 * i + 1];
    }
  }

  const Typed& made(const Typed& source, Typed (*make)(const Typed&)) {
    const Typed*& known = made_[&source];
    if (known == nullptr) known = &parts_.made_formulas.emplace_back(make(source));
    return *known;
  }

  static Part part_at(const Typed& formula, const Place& place) {
    return {{}, &formula, static_cast<std::uint32_t>(place.frame.size()), place.scope, place.constraint};
  }

  void add_part(const Typed& formula, const Place& place) {
    Machine& machine = *machine_;
    Part part = part_at(formula, place);
    part.waits = !attempt([&] {
      const RootScope scope(machine, standing_ == Standing::at_root);
      machine.last_undefined = {};
      const Term value = code_of(formula, Context::conjunct, place)(machine, place.frame.data());
      if (value.is_undefined()) parts_.undefined_cause = minizinc::explain_undefined(machine);
      machine.facts.push_back(value.is_undefined() ? Term::boolean(false) : value);
      part.facts = take_facts(machine);
    });
    if (part.waits || !part.facts.empty()) parts_.all.push_back(part);
    parts_.ends_in_falsehood = std::ranges::any_of(part.facts, &Term::is_false);
  }

  /// The value is total, as it is evaluated below the root.
  std::optional<Value> evaluate(const Typed& typed, const Place& place) {
    Machine& machine = *machine_;
    Value value;
    const bool has_ended = attempt([&] {
      value.term = machine.share(code_of(typed, Context::nested, place)(machine, place.frame.data()));
      value.facts = take_facts(machine);
    });
    return has_ended && !value.term.is_undefined() ? std::optional(value) : std::nullopt;
  }

  /// No term unless it is defined everywhere.
  Term total_value(const Typed& typed, const Place& place) {
    const std::optional<Value> value = evaluate(typed, place);
    return value && value->facts.empty() ? value->term : Term();
  }

  /// An error may pass once presolve has found bounds. If it does not, the first subset that has the part
  /// raises it.
  template <typename Action>
  bool attempt(Action action) {
    const Workspace::Mark mark = machine_->mark();
    bool has_ended = true;
    try {
      action();
    } catch (const Error&) {
      has_ended = false;
      static_cast<Yield&>(*machine_) = {};
    }
    machine_->messages.clear();
    machine_->release(mark);
    return has_ended;
  }

  const minizinc::Operand& code_of(const Typed& typed, Context context, const Place& place) {
    const auto key = std::pair(&typed, context);
    if (const auto known = code_.find(key); known != code_.end()) return known->second;
    const minizinc::Body body{typed, static_cast<std::uint32_t>(place.frame.size()), {}};
    return code_.emplace(key, compiler_.executable(body, context).code).first->second;
  }

  minizinc::Compiler& compiler_;
  minizinc::Runtime& runtime_;
  Program::Lease machine_;
  Standing standing_;
  Parts& parts_;
  /// For the item at hand.
  std::map<std::pair<const Typed*, Context>, minizinc::Operand> code_;
  std::unordered_map<const Typed*, const Typed*> made_;
};

}  // namespace

void evaluate_constraints(minizinc::Compilation& compilation, Standing standing, Parts& parts) {
  compilation.runtime().may_wait = true;
  Splitter splitter(compilation, standing, parts);
  for (const minizinc::Body& item : compilation.checked().constraints) {
    if (!parts.ends_in_falsehood) splitter.add_item(item);
  }
  compilation.runtime().may_wait = false;
}

}  // namespace rewrite::conflict
