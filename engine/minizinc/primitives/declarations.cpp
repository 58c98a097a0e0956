// Makes variables from the description of a type-inst, and holds values to one.
#include <fmt/format.h>

#include "flat/domains.hpp"
#include "minizinc/primitives/description.hpp"
#include "minizinc/primitives/options.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Sort;

Form form_of(Term description) { return static_cast<Form>(description[0].as_integer()); }

struct Scalar {
  explicit Scalar(Term description)
      : sort(static_cast<Sort>(description[1].as_integer())),
        is_var(description[2].is_true()),
        is_optional(description[3].is_true()),
        domain(description[4]),
        cardinality(description[5]) {}

  Sort sort;
  bool is_var;
  bool is_optional;
  Term domain;
  Term cardinality;
};

Term element_description(Term array_description, size_t position) {
  const Term each = array_description[2];
  return each.is(Symbol::list) ? each.elements()[position] : each;
}

class Declaration {
 public:
  /// The variables of a local declaration are told apart by `key`. Those of a top-level one are numbered.
  Declaration(Machine& machine, Term name, Terms key = {})
      : machine_(machine), runtime_(Runtime::of(machine)), name_(name), key_(key) {}

  /// New variables for all of `description`.
  Term make(Term description) {
    switch (form_of(description)) {
      case Form::scalar:
        return make_scalar(Scalar(description));
      case Form::array:
        return make_array(description);
      default:
        return map_fields(description, [&](size_t i) { return make(description[i + 1]); });
    }
  }

  /// `value`, on condition that it lies in the described domains.
  Term conform(Term description, Term value) {
    if (value.is_absent()) return value;
    switch (form_of(description)) {
      case Form::scalar:
        return conform_scalar(Scalar(description), value);
      case Form::array:
        return conform_array(description, value);
      default:
        return map_fields(description, [&](size_t i) { return conform(description[i + 1], value[i]); });
    }
  }

  /// Records the numbered variables under the declaration's name.
  Term record(Term value) {
    if (count_ == 0 || value.is_undefined()) return value;
    const std::vector<Term>& variables = runtime_.problem.variables;
    const Terms own = Terms(variables).last(count_);
    const bool is_plain_array = value.is(Symbol::list) && std::ranges::equal(value.elements(), own);
    runtime_.declared.push_back(
        {std::string(name_.as_text()), is_plain_array ? machine_.share(value.shape()) : Term(),
         static_cast<std::uint32_t>(variables.size() - count_), count_, value == own[0]});
    return value;
  }

  bool made_variables() const { return count_ > 0; }

  /// A defined value may get variables of its own.
  bool is_definition = false;
  /// A value takes the declared index sets if it has their sizes.
  bool reshapes = false;

 private:
  template <typename Field>
  Term map_fields(Term description, Field field) {
    std::vector<Term> fields;
    for (size_t i = 0; i + 1 < description.size(); ++i) {
      if (fields.emplace_back(field(i)).is_undefined()) return fields.back();
    }
    return machine_.loose(Symbol::tuple, fields);
  }

  Term variable(Sort sort, Term domain) {
    const Symbol head = runtime_.variable[static_cast<size_t>(sort)]->symbol;
    ++count_;
    if (key_.empty()) {
      std::vector<Term>& variables = runtime_.problem.variables;
      return variables.emplace_back(
          machine_.numbered(head, static_cast<std::uint32_t>(variables.size()), {&domain, 1}));
    }
    if (!identity_) identity_ = machine_.intern(Symbol::tuple, key_);
    return machine_.intern(head, {domain, identity_, Term::integer(count_)});
  }

  /// The one value that a domain allows, or no term.
  Term only_value(Sort sort, Term domain) const {
    if (sort == Sort::set) return domain == flat::empty_set ? domain : Term();
    if (sort == Sort::real) return domain.size() == 2 && domain[0] == domain[1] ? domain[0] : Term();
    const auto [low, high] = flat::Ranges(domain).hull();
    if (low != high) return {};
    return sort == Sort::boolean ? Term::boolean(low != 0) : Term::integer(low);
  }

  Term make_scalar(const Scalar& scalar) {
    if (!scalar.is_var && scalar.is_optional) return Term::absent();
    if (!scalar.is_var) throw Error({}, fmt::format("a fixed part of `{}` has no value", name_.as_text()));
    const Term domain = scalar.domain.is_absent() ? flat::universe(machine_, scalar.sort) : scalar.domain;
    if (domain == flat::empty_set && scalar.sort != Sort::set) {
      return scalar.is_optional ? Term::absent() : machine_.undefined("the domain of {} is empty", name_);
    }
    Term value = only_value(scalar.sort, domain);
    if (!value) value = variable(scalar.sort, domain);
    if (!holds_cardinality(scalar, value)) return Term::undefined();
    return scalar.is_optional ? make_optional(scalar.sort, value, domain) : value;
  }

  /// What the rules for `pinned` say of a new variable's content holds in every context.
  Term make_optional(Sort sort, Term content, Term domain) {
    const Term occurs = variable(Sort::boolean, Term::small_range(0, 1));
    const RootScope inner(machine_, false);
    if (const Operator* hook = runtime_.pinned[static_cast<size_t>(sort)]) {
      const Term pinned = machine_.apply(*hook, {occurs, content, domain});
      if (!pinned.is_true()) machine_.facts.push_back(machine_.share(pinned));
    }
    return machine_.apply(*runtime_.optional, {occurs, content});
  }

  Term make_array(Term description) {
    __int128_t size = 1;
    for (const Term set : description[1].arguments()) {
      if (set.is_absent() || flat::cardinality(set) == flat::infinity) {
        throw Error({}, fmt::format("`{}` has no value, so it needs finite index sets", name_.as_text()));
      }
      check_contiguous(set);
      size = flat::saturate(size * flat::cardinality(set));
    }
    check_array_size(machine_, static_cast<Integer>(size));
    const Term shape = make_shape(machine_, description[1].arguments());
    const std::span<Term> room = machine_.start(Symbol::list, static_cast<size_t>(size) + 1);
    room[0] = shape;
    for (size_t i = 1; i < room.size(); ++i) {
      room[i] = make(element_description(description, i - 1));
      if (room[i].is_undefined()) return room[i];
    }
    return machine_.finish(room);
  }

  void check_contiguous(Term index_set) const {
    if (flat::Ranges(index_set).size() <= 1) return;
    throw Error({}, fmt::format("the index set {} of `{}` is not a range", show(runtime_, index_set),
                                name_.as_text()));
  }

  bool holds_cardinality(const Scalar& scalar, Term set) {
    if (scalar.cardinality.is_absent()) return true;
    const Term size = machine_.apply(*runtime_.cardinality, {set});
    const Operator* test = scalar.cardinality.is(Symbol::set) ? runtime_.member : runtime_.integers.equal;
    if (machine_.require(machine_.apply(*test, {size, scalar.cardinality}))) return true;
    machine_.undefined("the cardinality of {} is outside {}", name_, scalar.cardinality);
    return false;
  }

  Term membership(Sort sort, Term value, Term domain) {
    if (sort == Sort::boolean) value = machine_.apply(*runtime_.to_integer, {value});
    const Operator* test = sort == Sort::set    ? runtime_.subset
                           : sort == Sort::real ? runtime_.real_member
                                                : runtime_.member;
    return machine_.apply(*test, {value, domain});
  }

  Term conform_scalar(const Scalar& scalar, Term value) {
    if (is_definition && value.is_open() && !is_undecided_option(runtime_, value)) {
      if (const Term own = own_variable(scalar, value)) return own;
    }
    if (!holds_cardinality(scalar, value)) return Term::undefined();
    if (scalar.domain.is_absent()) return value;
    Term inside;
    if (is_undecided_option(runtime_, value)) {
      const RootScope inner(machine_, false);
      inside =
          machine_.apply(*runtime_.implication, {value[0], membership(scalar.sort, value[1], scalar.domain)});
    } else {
      inside = membership(scalar.sort, value, scalar.domain);
    }
    return machine_.require(inside)
               ? value
               : machine_.undefined("{} is outside the declared domain {}", value, scalar.domain);
  }

  /// A new variable equal to `value`, if the rules ask for one.
  Term own_variable(const Scalar& scalar, Term value) {
    if (scalar.sort != Sort::integer && scalar.sort != Sort::real) return {};
    const bool is_real = scalar.sort == Sort::real;
    const Term declared = scalar.domain.is_absent() ? flat::universe(machine_, scalar.sort) : scalar.domain;
    if (!machine_.apply(*runtime_.needs_variable[static_cast<size_t>(scalar.sort)], {value, declared})
             .is_true())
      return {};
    // Rounding could put a float's derived bounds inside its true ones, so only an integer gains them.
    const Term domain =
        is_real ? declared : flat::intersect(machine_, declared, flat::domain(machine_, value));
    if (domain == flat::empty_set) return {};
    // The term keeps what was declared, so that a derived bound can be told from one that the model wrote.
    const Term own = variable(scalar.sort, declared);
    if (!equal(domain, declared)) Runtime::of(machine_).problem.domains.narrow(own, machine_.share(domain));
    const Operator& equality = is_real ? *runtime_.reals.equal : *runtime_.integers.equal;
    return machine_.require(machine_.apply(equality, {own, value}))
               ? own
               : machine_.undefined("{} has no value", name_);
  }

  /// The length that makes the elements fit the other, declared, dimensions; 0 if that is not determined.
  static Integer implied_length(Term declared_sets, Term array) {
    Integer rest = std::ssize(array.elements());
    size_t open = 0;
    for (const Term set : declared_sets.arguments()) {
      const Integer length = set.is_absent() ? flat::infinity : flat::cardinality(set);
      open += length == flat::infinity ? 1 : 0;
      if (length != flat::infinity) rest = length == 0 ? 0 : rest / length;
    }
    return open == 1 ? rest : 0;
  }

  Term conform_shape(Term declared_sets, Term array) {
    const Integer implied = reshapes ? implied_length(declared_sets, array) : 0;
    std::vector<Term> sets;
    bool has_room = true;
    bool agrees = true;
    __int128_t size = 1;
    for (size_t i = 0; i < declared_sets.size(); ++i) {
      const Term found = index_set_of(array, i);
      const Term fitting = implied > 0 ? machine_.range(1, implied) : found;
      Term set = declared_sets[i].is_absent() ? fitting : declared_sets[i];
      if (flat::cardinality(set) == flat::infinity) {
        const Integer first =
            flat::is_finite(flat::Ranges(set).hull().low) ? flat::Ranges(set).hull().low : 1;
        set = machine_.range(first, first + flat::cardinality(fitting) - 1);
      }
      check_contiguous(set);
      has_room &= set != flat::empty_set;
      agrees &= equal(set, found);
      size = flat::saturate(size * flat::cardinality(set));
      sets.push_back(set);
    }
    const Term shape = make_shape(machine_, sets);
    if (agrees || (!has_room && array.size() == 1) || (reshapes && size + 1 == array.size())) return shape;
    Error error({}, fmt::format("`{}` is declared with the index sets {}, but its value has {}",
                                name_.as_text(), show(runtime_, shape), show(runtime_, array.shape())));
    if (size + 1 == array.size())
      error.hints.push_back(fmt::format("give it those with `array{}d`", sets.size()));
    throw error;
  }

  Term conform_array(Term description, Term array) {
    const Term shape = conform_shape(description[1], array);
    const Terms elements = array.elements();
    std::vector<Term> changed;
    for (size_t i = 0; i < elements.size(); ++i) {
      const Term element = conform(element_description(description, i), elements[i]);
      if (element.is_undefined()) return element;
      if (element == elements[i]) continue;
      if (changed.empty()) changed.assign(elements.begin(), elements.end());
      changed[i] = element;
    }
    if (changed.empty() && equal(shape, array.shape())) return array;
    return machine_.list(shape, changed.empty() ? elements : changed);
  }

  Machine& machine_;
  Runtime& runtime_;
  Term name_;
  Terms key_;
  Term identity_;
  std::uint32_t count_ = 0;
};

template <bool reshapes>
Term define(Machine& machine, Terms operands) {
  Declaration declaration(machine, operands[1]);
  declaration.is_definition = true;
  declaration.reshapes = reshapes;
  return declaration.record(declaration.conform(operands[0], operands[2]));
}

Term declare(Machine& machine, Terms operands) {
  Declaration declaration(machine, operands[1]);
  return declaration.record(declaration.make(operands[0]));
}

Term declare_local(Machine& machine, Terms operands) {
  Declaration declaration(machine, operands[1], operands.subspan(1));
  const Term value = declaration.make(operands[0]);
  if (!machine.root && declaration.made_variables() && operands[1].as_text() != "_") {
    machine.require(machine.intern(Runtime::of(machine).free_local->symbol, {operands[1]}));
  }
  return value;
}

constexpr NamedPrimitive declarations_table[] = {
    {"declare", declare},
    {"declare_local", declare_local},
    {"define", define<false>},
    {"define_reshaped", define<true>},
    {"conform", [](Machine& m, Terms x) { return Declaration(m, x[1]).conform(x[0], x[2]); }},
};

}  // namespace

PrimitiveTable declaration_primitives() { return declarations_table; }

}  // namespace rewrite::minizinc
