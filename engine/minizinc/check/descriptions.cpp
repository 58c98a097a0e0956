#include "minizinc/check/descriptions.hpp"

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/type_insts.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {

using ast::TypeInst;

Typed Descriptions::describe(const TypeInst& syntax, const Type& type) {
  if (const ast::Alias* alias = types_.alias_in(syntax)) {
    // The alias sees the globals only, but shares this frame's slots.
    return scopes_.seeing_only(0, [&] { return describe(alias->type, type); });
  }
  if (syntax.base == ast::Base::array || syntax.base == ast::Base::list) return describe_array(syntax, type);
  if (type.is_structure() && (!syntax.parts.empty() || is_concatenation(syntax))) {
    std::vector<Typed> fields;
    for (auto& [label, part] : describe_fields(syntax, type)) fields.push_back(std::move(part));
    return description(Form::structure, std::move(fields), syntax.at);
  }
  if (!syntax.domain && !syntax.cardinality) return erasure_.describe_unconstrained(type);
  Typed domain = syntax.domain ? types_.check_fixed(*syntax.domain) : unconstrained();
  if (syntax.domain && type.base == Base::real)
    domain = coercions_.coerce(std::move(domain), par_float.set());
  Typed cardinality = unconstrained();
  if (syntax.cardinality) {
    cardinality = checker_.check(*syntax.cardinality);
    const Type wanted = cardinality.type.is_set ? int_set : par_int.var();
    cardinality = coercions_.coerce_checked(std::move(cardinality), wanted, "the cardinality of a set");
  }
  return scalar_description(type, std::move(domain), std::move(cardinality), syntax.at);
}

/// In the order of `type`'s fields, which may be more than those of `syntax`.
std::vector<std::pair<std::string, Typed>> Descriptions::describe_fields(const TypeInst& syntax,
                                                                         const Type& type) {
  std::vector<std::pair<std::string, TypeInst>> leaves;
  const std::function<void(const TypeInst&)> gather = [&](const TypeInst& part) {
    if (const ast::Alias* alias = types_.alias_in(part)) return gather(alias->type);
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

Typed Descriptions::describe_array(const TypeInst& syntax, const Type& type) {
  std::vector<Typed> sets;
  if (syntax.base == ast::Base::list) sets.push_back(literals_.range(1, flat::infinity));
  for (const TypeInst& index : syntax.indices) {
    sets.push_back(index.domain                       ? checker_.check(*index.domain)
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

Typed Descriptions::conform(const TypeInst& syntax, Typed value, const std::string& name, Location at) {
  if (!types_.is_constrained(syntax)) return value;
  const Type type = value.type;
  const Type declared =
      is_inferred(syntax) ? complete(syntax, types_.type_of(syntax), type) : types_.type_of(syntax);
  return primitive("conform", type, at,
                   parts_of(describe(syntax, declared), literals_.text(name), std::move(value)));
}

}  // namespace rewrite::minizinc
