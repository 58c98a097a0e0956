#include "minizinc/evaluate/sketch.hpp"

#include "flat/domains.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

using Kind = Typed::Kind;

/// The pattern has no sketch.
struct Obstacle {};

constexpr int deepest_call = 16;

/// Primitives that read no more of their operands than a stand-in has.
bool takes_stand_ins(std::string_view builtin) {
  static const std::set<std::string_view> names{"and",
                                                "or",
                                                "forall",
                                                "exists",
                                                "add",
                                                "subtract",
                                                "negate",
                                                "sum",
                                                "real_add",
                                                "real_sum",
                                                "length",
                                                "real_negate",
                                                "real_subtract",
                                                "flatten",
                                                "multiply",
                                                "to_integer",
                                                "to_real",
                                                "index_set_1",
                                                "as_vector",
                                                "real_multiply",
                                                "array_concatenate"};
  return names.contains(builtin);
}

class Sketcher {
 public:
  Sketcher(Machine& machine, const CheckedRule& rule, const IsKept& is_kept)
      : machine_(machine), runtime_(Runtime::of(machine)), rule_(rule), is_kept_(is_kept) {
    sketch_.frame_size = rule.rule.frame_size;
  }

  Sketch run() {
    std::vector<Term> frame(rule_.rule.frame_size);
    find_roles(*rule_.match);
    for (const PatternVariable& variable : rule_.variables) frame[variable.slot] = stand_in_for(variable);
    sketch_.form = machine_.share(value(*rule_.match, frame));
    if (!machine_.conditions.empty() || !machine_.facts.empty() || !sketch_.form.is_open()) throw Obstacle{};
    return std::move(sketch_);
  }

 private:
  using Frame = std::vector<Term>;

  /// Where an index or a divisor might be undefined, the normal form would be full of the guards against
  /// that.
  void find_roles(const Typed& typed) {
    if (typed.parts.size() == 2 && typed.parts[1].kind == Kind::local) {
      if (typed.kind == Kind::access)
        domains_[typed.parts[1].slot] = machine_.range(1, flat::stand_in_length);
      if (typed.builtin == "div" || typed.builtin == "mod")
        domains_.emplace(typed.parts[1].slot, machine_.range(1, flat::infinity));
    }
    for (const Typed& part : typed.parts) find_roles(part);
  }

  Term stand_in(const std::string& name, const Type& type, flat::Hole hole) {
    const flat::Sort sort =
        type.is_optional || type.sort() == flat::Sort::other ? flat::Sort::boolean : type.sort();
    const auto role = domains_.find(hole.slot);
    sketch_.is_general &= role == domains_.end();
    const Term domain =
        role != domains_.end() && sort == flat::Sort::integer ? role->second : flat::universe(machine_, sort);
    const Term key =
        machine_.loose(Symbol::tuple, {machine_.text(name), Term::absent(), Term::integer(hole.slot)});
    const Term term = machine_.intern(runtime_.variable[static_cast<size_t>(sort)]->symbol, {domain, key});
    hole.is_fixed = !type.has_var();
    sketch_.holes.emplace(term, hole);
    return term;
  }

  Term stand_in_for(const PatternVariable& variable) {
    const Type& type = variable.type;
    if (!type.is_array() || type.indices().size() != 1 || type.element().parts || type.element().is_optional)
      return stand_in(variable.name, type, {variable.slot});
    const std::uint32_t slot = sketch_.frame_size++;
    std::vector<Term> elements;
    for (std::uint32_t i = 0; i < flat::stand_in_length; ++i) {
      elements.push_back(stand_in(variable.name + "[" + std::to_string(i + 1) + "]", type.element(),
                                  {slot, false, variable.slot, i}));
    }
    return machine_.share(machine_.list(elements));
  }

  Term value(const Typed& typed, Frame& frame) {
    const Term result = attempt(typed, frame);
    if (!result || result.is_undefined()) throw Obstacle{};
    return result;
  }

  std::vector<Term> values(const Typed& typed, Frame& frame) {
    std::vector<Term> all;
    for (const Typed& part : typed.parts) all.push_back(value(part, frame));
    return all;
  }

  Term attempt(const Typed& typed, Frame& frame) {
    if (typed.builtin == "declare_local" && depth_ == 0)
      return stand_in("_", typed.type, {sketch_.frame_size++});
    switch (typed.kind) {
      case Kind::constant:
        return typed.value;
      case Kind::local:
        // Used as an index, a loop's variable does not come this way.
        sketch_.is_general &= depth_ == 0 && !positions_.contains(typed.slot);
        return frame[typed.slot];
      case Kind::invariant:
        return value(typed.parts[0], frame);
      case Kind::list:
        return machine_.list(typed.value, values(typed, frame));
      case Kind::bind:
        frame[typed.slot] = value(typed.parts[0], frame);
        return value(typed.parts[1], frame);
      case Kind::access:
        return access(typed, frame);
      case Kind::conditional:
        return conditional(typed, frame);
      case Kind::comprehension: {
        std::vector<Term> elements;
        gather(typed, 0, frame, elements);
        return machine_.list(elements);
      }
      case Kind::call:
        return call(*typed.instance, values(typed, frame));
      case Kind::apply:
      case Kind::primitive:
        return application(typed, values(typed, frame));
      default:
        return {};
    }
  }

  Term access(const Typed& typed, Frame& frame) {
    const Term array = value(typed.parts[0], frame);
    if (typed.parts.size() != 2 || !array.is(Symbol::list) || typed.type.sort() == flat::Sort::other)
      return {};
    const bool is_position = typed.parts[1].kind == Kind::local && positions_.contains(typed.parts[1].slot);
    const Term index = is_position ? frame[typed.parts[1].slot] : value(typed.parts[1], frame);
    if (index.is_open())
      return machine_.apply(*runtime_.access[static_cast<size_t>(typed.type.sort())], {array, index});
    sketch_.is_general &= is_position;
    const flat::Ranges indices(array.shape());
    return indices.contains(index.as_integer()) ? array.elements()[index.as_integer() - indices.hull().low]
                                                : Term();
  }

  Term conditional(const Typed& typed, Frame& frame) {
    sketch_.is_general = false;
    const Term condition = value(typed.parts[0], frame);
    if (!condition.is_open()) return value(typed.parts[condition.is_true() ? 1 : 2], frame);
    if (!typed.parts[0].type.is_var || typed.type.sort() == flat::Sort::other) return {};
    return machine_.apply(*runtime_.choice[static_cast<size_t>(typed.type.sort())], values(typed, frame));
  }

  /// A `where` condition is left to the evaluation that confirms a match.
  void gather(const Typed& comprehension, size_t depth, Frame& frame, std::vector<Term>& elements) {
    if (depth == comprehension.loops.size()) return elements.push_back(value(comprehension.parts[0], frame));
    const Loop& loop = comprehension.loops[depth];
    sketch_.is_general &= depth == 0 && loop.conditions.empty() &&
                          (loop.source.kind == Kind::local || loop.source.builtin == "index_set_1");
    const Term source = value(loop.source, frame);
    std::vector<Term> members;
    if (loop.kind == Loop::Kind::array && source.is(Symbol::list)) {
      members.assign(source.elements().begin(), source.elements().end());
    } else if (loop.kind == Loop::Kind::set && source.is_small_range() && flat::cardinality(source) <= 64) {
      if (depth_ == 0) positions_.insert(loop.slot);
      for (flat::Integer i = source.range_low(); i <= source.range_high(); ++i)
        members.push_back(Term::integer(i));
    } else {
      throw Obstacle{};
    }
    for (const Term member : members) {
      frame[loop.slot] = member;
      gather(comprehension, depth + 1, frame, elements);
    }
  }

  Term call(const Instance& instance, std::vector<Term> arguments) {
    if (is_kept_(instance)) return machine_.intern(instance.head->symbol, arguments);
    if (!instance.body || depth_ == deepest_call) return {};
    sketch_.is_general = false;
    arguments.resize(instance.body->frame_size);
    ++depth_;
    const Term result = value(instance.body->value, arguments);
    --depth_;
    return result;
  }

  Term application(const Typed& typed, const std::vector<Term>& operands) {
    if (typed.builtin == "conditioned" || typed.builtin == "annotated") return operands[0];
    const bool is_operator = typed.kind == Kind::apply;
    const bool is_deferred = is_operator && typed.builtin.empty() &&
                             (runtime_.store.traits(typed.head->symbol) & trait::staged) != 0 &&
                             typed.head->matcher.empty();
    if (is_deferred) return machine_.intern(typed.head->symbol, operands);
    for (size_t i = 0; i < operands.size(); ++i) {
      const Type& type = typed.parts[i].type;
      const bool is_opaque = type.is_array() ? !operands[i].is(Symbol::list) : type.is_optional || type.parts;
      if (is_opaque && operands[i].is_open()) return {};
    }
    const bool is_safe = takes_stand_ins(typed.builtin) ||
                         (is_operator && typed.type.has_var() && typed.head->construct == nullptr) ||
                         (!typed.type.has_var() && std::ranges::none_of(operands, &Term::is_open));
    if (!is_safe) {
      if (typed.type.has_var() || typed.type.sort() == flat::Sort::other) return {};
      // A value that is computed from fixed variables matches any, and evaluating the pattern decides.
      sketch_.is_general = false;
      return stand_in("_", typed.type, {sketch_.frame_size++});
    }
    sketch_.is_general &= typed.builtin != "length";
    if (typed.builtin.ends_with("multiply")) sketch_.products.push_back(typed.head->symbol);
    return is_operator ? machine_.apply(*typed.head, operands)
                       : find_primitive(typed.builtin, typed.at)(machine_, operands);
  }

  Machine& machine_;
  const Runtime& runtime_;
  const CheckedRule& rule_;
  const IsKept& is_kept_;
  Sketch sketch_;
  /// By slot, for the variables that cannot take any value.
  std::map<std::uint32_t, Term> domains_;
  /// The slots of the pattern's loops over sets.
  std::set<std::uint32_t> positions_;
  int depth_ = 0;
};

}  // namespace

std::optional<Sketch> sketch(Machine& machine, const CheckedRule& rule, const IsKept& is_kept) {
  machine.quotes = true;
  try {
    return Sketcher(machine, rule, is_kept).run();
  } catch (const Obstacle&) {
    return {};
  } catch (const Error&) {
    return {};
  }
}

}  // namespace rewrite::minizinc
