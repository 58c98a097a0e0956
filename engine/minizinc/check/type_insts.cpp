#include "minizinc/check/type_insts.hpp"

#include <fmt/format.h>

#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/totality.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

using ast::TypeInst;

bool is_concatenation(const ast::Expression& expression) {
  return expression.kind == ast::Kind::call && expression.text == "++";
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

}  // namespace

bool is_concatenation(const TypeInst& syntax) {
  return syntax.base == ast::Base::concatenation || (syntax.domain && is_concatenation(*syntax.domain));
}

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

bool has_named_index(const TypeInst& syntax) {
  return syntax.base == ast::Base::array &&
         std::ranges::any_of(syntax.labels, [](const std::string& name) { return !name.empty(); });
}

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

Type complete(const TypeInst& syntax, const Type& declared, const Type& found) {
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

Type TypeInsts::type_of(const TypeInst& syntax) {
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

Type TypeInsts::bare_type_of(const TypeInst& syntax) {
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
        if (!open_aliases_.insert(alias).second)
          throw Error(alias->at, fmt::format("circular definition of `{}`", alias->name));
        const std::shared_ptr<void> close(nullptr, [&](void*) { open_aliases_.erase(alias); });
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

Type TypeInsts::array_type_of(const TypeInst& syntax) {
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

Type TypeInsts::domain_type(const ast::Expression& domain) {
  Type type = check_fixed(domain).type;
  if (!type.is_set || type.is_var)
    throw Error(domain.at,
                fmt::format("a domain or index set must be a fixed set, not `{}`", to_string(type)));
  if (type.base == Base::bottom) type.base = Base::integer;
  return type.set(false).optional(false);
}

const ast::Alias* TypeInsts::alias_in(const TypeInst& syntax) const {
  if (!scopes_.frame().sees_model || !syntax.domain || syntax.domain->kind != ast::Kind::identifier)
    return nullptr;
  if (scopes_.find(syntax.domain->text) != nullptr) return nullptr;
  const Names::Name* name = names_.find(syntax.domain->text);
  return name != nullptr && name->kind == Names::Name::Kind::alias ? &names_.alias(*name) : nullptr;
}

bool TypeInsts::is_constrained(const TypeInst& syntax) {
  if (syntax.cardinality || syntax.base == ast::Base::list) return true;
  if (const ast::Alias* alias = alias_in(syntax)) return is_constrained(alias->type);
  const auto constrained = [&](const TypeInst& part) { return is_constrained(part); };
  return syntax.domain || std::ranges::any_of(syntax.parts, constrained) ||
         std::ranges::any_of(syntax.indices, constrained);
}

Typed TypeInsts::check_fixed(const ast::Expression& expression) {
  return totality_.as_fixed([&] { return checker_.check(expression); });
}

Typed TypeInsts::check_value(const ast::Expression& value, const ast::TypeInst& syntax, const Type& type) {
  if (type.has_var()) return checker_.check(value);
  if (!is_inferred(syntax)) return check_fixed(value);
  return totality_.fixed_if_possible(Conditions::handed_up, [&] { return checker_.check(value); });
}

}  // namespace rewrite::minizinc
