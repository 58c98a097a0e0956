// Type-insts. Each has a static part, its `Type`, and a run-time part, its description: the domains and
// index sets from which primitives/declarations.cpp makes variables and checks values.
#include "minizinc/check/checker.hpp"
#include "minizinc/primitives/description.hpp"

namespace rewrite::minizinc {
namespace {

using ast::TypeInst;

Typed unconstrained() { return constant(Term::absent(), {}); }

Typed description(Form form, std::vector<Typed> parts, Location at) {
  parts.insert(parts.begin(), integer_constant(static_cast<std::int64_t>(form)));
  return primitive("tuple", {}, at, std::move(parts));
}

Typed scalar_description(const Type& type, Typed domain, Typed cardinality, Location at) {
  return description(
      Form::scalar,
      parts_of(integer_constant(static_cast<std::int64_t>(type.sort())),
               constant(Term::boolean(type.is_var), {}), constant(Term::boolean(type.is_optional), {}),
               std::move(domain), std::move(cardinality)),
      at);
}

bool is_concatenation(const ast::Expression& expression) {
  return expression.kind == ast::Kind::call && expression.text == "++";
}

/// The two sides of `A ++ B`, which the parser cannot tell from a domain.
std::vector<TypeInst> sides_of(const TypeInst& syntax) {
  if (syntax.base == ast::Base::concatenation) return syntax.parts;
  std::vector<TypeInst> sides(2);
  for (size_t i = 0; i < 2; ++i) {
    sides[i].base = ast::Base::domain;
    sides[i].domain = syntax.domain->operands[i];
    sides[i].at = syntax.domain->operands[i].at;
  }
  return sides;
}

bool is_concatenation(const TypeInst& syntax) {
  return syntax.base == ast::Base::concatenation || (syntax.domain && is_concatenation(*syntax.domain));
}

Type sorted_structure(const std::vector<Type>& fields, const std::vector<std::string>& labels, Location at) {
  if (labels.empty()) return Type::structure(fields);
  std::map<std::string, Type> by_label;
  for (size_t i = 0; i < fields.size(); ++i) {
    if (!by_label.emplace(labels[i], fields[i]).second)
      throw Error(at, fmt::format("the record has two fields named `{}`", labels[i]));
  }
  Type::Parts parts;
  for (const auto& [label, field] : by_label) {
    parts.labels.push_back(label);
    parts.fields.push_back(field);
  }
  return Type::structure(std::move(parts.fields), std::move(parts.labels));
}

bool has_named_index(const TypeInst& syntax) {
  return syntax.base == ast::Base::array &&
         std::ranges::any_of(syntax.labels, [](const std::string& name) { return !name.empty(); });
}

}  // namespace

Type concatenate_structures(const Type& left, const Type& right, Location at) {
  if (!left.is_structure() || left.base != right.base) {
    throw Error(at, fmt::format("`++` joins two tuple or two record types, not `{}` and `{}`",
                                to_string(left), to_string(right)));
  }
  Type::Parts parts = *left.parts;
  parts.fields.insert(parts.fields.end(), right.fields().begin(), right.fields().end());
  parts.labels.insert(parts.labels.end(), right.parts->labels.begin(), right.parts->labels.end());
  return sorted_structure(parts.fields, parts.labels, at);
}

bool is_inferred(const TypeInst& syntax) {
  return syntax.base == ast::Base::inferred || std::ranges::any_of(syntax.parts, is_inferred) ||
         std::ranges::any_of(syntax.indices, is_inferred);
}

const ast::Alias* Checker::alias_in(const TypeInst& syntax) const {
  if (!scopes_.frame().sees_model || !syntax.domain || syntax.domain->kind != ast::Kind::identifier)
    return nullptr;
  if (scopes_.find(syntax.domain->text) != nullptr) return nullptr;
  const auto found = names_.find(syntax.domain->text);
  return found != names_.end() && found->second.kind == Name::Kind::alias
             ? &library_.items.aliases[found->second.index]
             : nullptr;
}

Type Checker::domain_type(const Expression& domain) {
  Type type = check_for(domain, true).type;
  if (!type.is_set || type.is_var)
    throw Error(domain.at,
                fmt::format("a domain or index set must be a fixed set, not `{}`", to_string(type)));
  if (type.base == Base::bottom) type.base = Base::integer;
  return type.set(false).optional(false);
}

Type Checker::type_of(const TypeInst& syntax) {
  Type type = bare_type_of(syntax);
  const bool is_variable = syntax.base == ast::Base::variable || syntax.base == ast::Base::enum_variable;
  if (is_variable && syntax.inst != ast::Inst::any) type = type.par().optional(false);
  if (syntax.is_set) {
    if (type.parts || type.is_set || (!is_variable && type.base > Base::real))
      throw Error(syntax.at, fmt::format("a set cannot hold `{}`", to_string(type)));
    type.is_set = true;
  }
  type.is_optional |= syntax.is_optional;
  if (syntax.inst == ast::Inst::par) type = type.par();
  if (syntax.inst == ast::Inst::var) {
    const std::function<bool(const Type&)> varies = [&](const Type& part) {
      return part.parts && !part.is_optional ? std::ranges::all_of(part.fields(), varies) : part.can_vary();
    };
    if (!is_variable && !varies(type) && !(type.is_set && type.base == Base::boolean)) {
      throw Error(syntax.at, fmt::format("a variable cannot have the type `{}`", to_string(type)));
    }
    type = type.var();
  }
  if (type.is_optional && type.parts && type.has_var() && !is_variable) {
    throw Error(syntax.at, fmt::format("`{}` is optional, so it cannot hold variables", to_string(type)));
  }
  return type;
}

Type Checker::bare_type_of(const TypeInst& syntax) {
  if (is_concatenation(syntax)) {
    const std::vector<TypeInst> sides = sides_of(syntax);
    return concatenate_structures(type_of(sides[0]), type_of(sides[1]), syntax.at);
  }
  switch (syntax.base) {
    case ast::Base::boolean:
      return par_bool;
    case ast::Base::integer:
      return par_int;
    case ast::Base::real:
      return par_float;
    case ast::Base::string:
      return par_string;
    case ast::Base::annotation:
      return annotation_type;
    case ast::Base::domain:
      if (const ast::Alias* alias = alias_in(syntax)) {
        if (!open_types_.insert(alias).second)
          throw Error(alias->at, fmt::format("circular definition of `{}`", alias->name));
        const std::shared_ptr<void> close(nullptr, [&](void*) { open_types_.erase(alias); });
        return scopes_.in_new_frame({}, [&] { return constant({}, type_of(alias->type)); }).value.type;
      }
      return domain_type(*syntax.domain);
    case ast::Base::variable:
    case ast::Base::enum_variable: {
      const auto bound = scopes_.frame().bindings.find(syntax.name);
      if (bound != scopes_.frame().bindings.end() &&
          (bound->second.base != Base::bottom || syntax.base == ast::Base::variable))
        return bound->second;
      return syntax.base == ast::Base::enum_variable ? par_int : Type();
    }
    case ast::Base::array:
    case ast::Base::list:
      return array_type_of(syntax);
    case ast::Base::tuple:
    case ast::Base::record: {
      std::vector<Type> fields;
      for (const TypeInst& part : syntax.parts) fields.push_back(type_of(part));
      return sorted_structure(fields, syntax.labels, syntax.at);
    }
    default:
      return {};
  }
}

Type Checker::array_type_of(const TypeInst& syntax) {
  const Scope scope(scopes_.frame());
  std::vector<const Enumeration*> indices(syntax.base == ast::Base::list ? 1 : 0);
  for (size_t i = 0; i < syntax.indices.size(); ++i) {
    const Type index = bare_type_of(syntax.indices[i]);
    if (index.is_array()) {
      indices.insert(indices.end(), index.indices().begin(), index.indices().end());
      continue;
    }
    if (index.base > Base::integer)
      throw Error(syntax.indices[i].at, fmt::format("an array cannot be indexed by `{}`", to_string(index)));
    indices.push_back(index.enumeration);
    if (has_named_index(syntax)) scopes_.declare(syntax.labels[i], index);
  }
  return Type::array_of(type_of(syntax.parts[0]), std::move(indices));
}

/// The declared type with its inferred parts taken from the type of the value.
Type Checker::complete(const TypeInst& syntax, const Type& declared, const Type& found) {
  if (syntax.base == ast::Base::inferred) return syntax.inst == ast::Inst::var ? found.var() : found;
  if (declared.is_array() && found.is_set)
    return complete(syntax, declared, Type::array_of(found.set(false)));
  if (!declared.parts || declared.base != found.base || syntax.parts.size() != found.fields().size())
    return declared;
  Type::Parts parts = *declared.parts;
  for (size_t i = 0; i < syntax.parts.size(); ++i) {
    const size_t place = declared.base == Base::record
                             ? std::ranges::find(parts.labels, syntax.labels[i]) - parts.labels.begin()
                             : i;
    parts.fields[place] = complete(syntax.parts[i], parts.fields[place], found.fields()[place]);
  }
  for (size_t i = 0; i < syntax.indices.size() && i < found.indices().size(); ++i) {
    if (syntax.indices[i].base == ast::Base::inferred) parts.indices[i] = found.indices()[i];
  }
  Type type = declared;
  type.parts = std::make_shared<Type::Parts>(std::move(parts));
  return type;
}

bool Checker::is_constrained(const TypeInst& syntax) {
  if (syntax.cardinality || syntax.base == ast::Base::list) return true;
  if (const ast::Alias* alias = alias_in(syntax)) return is_constrained(alias->type);
  const auto constrained = [&](const TypeInst& part) { return is_constrained(part); };
  return syntax.domain || std::ranges::any_of(syntax.parts, constrained) ||
         std::ranges::any_of(syntax.indices, constrained);
}

Typed Checker::describe_unconstrained(const Type& type) {
  if (type.is_array()) {
    return description(
        Form::array,
        parts_of(primitive("tuple", {}, {}, std::vector(type.indices().size(), unconstrained())),
                 describe_unconstrained(type.element())),
        {});
  }
  if (type.is_structure()) {
    std::vector<Typed> fields;
    for (const Type& part : type.fields()) fields.push_back(describe_unconstrained(part));
    return description(Form::structure, std::move(fields), {});
  }
  const bool has_members = type.enumeration != nullptr;
  return scalar_description(type,
                            has_members ? global_reference(type.enumeration->members, {}) : unconstrained(),
                            unconstrained(), {});
}

Typed Checker::describe(const TypeInst& syntax, const Type& type) {
  if (const ast::Alias* alias = alias_in(syntax)) {
    // The alias sees the globals only, but shares this frame's slots.
    return scopes_.seeing_only(0, [&] { return describe(alias->type, type); });
  }
  if (syntax.base == ast::Base::array || syntax.base == ast::Base::list) return describe_array(syntax, type);
  if (type.is_structure() && (!syntax.parts.empty() || is_concatenation(syntax))) {
    std::vector<Typed> fields;
    for (auto& [label, part] : describe_fields(syntax, type)) fields.push_back(std::move(part));
    return description(Form::structure, std::move(fields), syntax.at);
  }
  if (!syntax.domain && !syntax.cardinality) return describe_unconstrained(type);
  Typed domain = syntax.domain ? check_for(*syntax.domain, true) : unconstrained();
  if (syntax.domain && type.base == Base::real) domain = coerce(std::move(domain), par_float.set());
  Typed cardinality = unconstrained();
  if (syntax.cardinality) {
    cardinality = check(*syntax.cardinality);
    const Type wanted = cardinality.type.is_set ? int_set : par_int.var();
    cardinality = coerce_checked(std::move(cardinality), wanted, "the cardinality of a set");
  }
  return scalar_description(type, std::move(domain), std::move(cardinality), syntax.at);
}

/// In the order of `type`'s fields, which may be more than those of `syntax`.
std::vector<std::pair<std::string, Typed>> Checker::describe_fields(const TypeInst& syntax,
                                                                    const Type& type) {
  std::vector<std::pair<std::string, TypeInst>> leaves;
  const std::function<void(const TypeInst&)> gather = [&](const TypeInst& part) {
    if (const ast::Alias* alias = alias_in(part)) return gather(alias->type);
    if (is_concatenation(part)) {
      std::ranges::for_each(sides_of(part), gather);
      return;
    }
    for (size_t i = 0; i < part.parts.size(); ++i)
      leaves.emplace_back(part.labels.empty() ? "" : part.labels[i], part.parts[i]);
  };
  gather(syntax);
  std::ranges::stable_sort(leaves, {}, &std::pair<std::string, TypeInst>::first);
  std::vector<std::pair<std::string, Typed>> fields;
  for (size_t i = 0; i < leaves.size(); ++i)
    fields.emplace_back(leaves[i].first, describe(leaves[i].second, type.fields()[i]));
  return fields;
}

Typed Checker::describe_array(const TypeInst& syntax, const Type& type) {
  std::vector<Typed> sets;
  if (syntax.base == ast::Base::list) sets.push_back(literals_.range(1, flat::infinity));
  for (const TypeInst& index : syntax.indices) {
    sets.push_back(index.domain                       ? check(*index.domain)
                   : index.base == ast::Base::boolean ? constant(Term::small_range(0, 1), int_set)
                                                      : unconstrained());
  }
  sets.resize(type.indices().size(), unconstrained());
  if (!has_named_index(syntax)) {
    return description(Form::array,
                       parts_of(primitive("tuple", {}, syntax.at, std::move(sets)),
                                describe(syntax.parts[0], type.element())),
                       syntax.at);
  }
  const Scope scope(scopes_.frame());
  Typed each{Typed::Kind::comprehension, Type::array_of({}), syntax.at};
  for (size_t i = 0; i < sets.size(); ++i) {
    if (!syntax.indices[i].domain)
      throw Error(syntax.indices[i].at, "an array with a named index needs every index set");
    each.loops.push_back({Loop::Kind::set,
                          syntax.labels[i],
                          scopes_.declare(syntax.labels[i], sets[i].type.set(false)),
                          sets[i],
                          {}});
    ++scopes_.frame().size;
  }
  each.parts.push_back(describe(syntax.parts[0], type.element()));
  return description(
      Form::array, parts_of(primitive("tuple", {}, syntax.at, std::move(sets)), std::move(each)), syntax.at);
}

Typed Checker::fresh(Typed description, const Type& type, const std::string& name, Location at) {
  std::vector<Typed> parts = parts_of(std::move(description), literals_.text(name));
  std::ranges::move(scopes_.unique_key(), std::back_inserter(parts));
  return primitive("declare_local", type, at, std::move(parts));
}

Typed Checker::conform(const TypeInst& syntax, Typed value, const std::string& name, Location at) {
  if (!is_constrained(syntax)) return value;
  const Type type = value.type;
  const Type declared = is_inferred(syntax) ? complete(syntax, type_of(syntax), type) : type_of(syntax);
  return primitive("conform", type, at,
                   parts_of(describe(syntax, declared), literals_.text(name), std::move(value)));
}

}  // namespace rewrite::minizinc
