// What the grammar lets through and the language forbids, where no types are needed to see it.
#include "minizinc/check/form.hpp"

#include <fmt/format.h>

#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

using ast::TypeInst;

template <typename Visit>
void for_each_part(const TypeInst& type, const Visit& visit) {
  visit(type);
  for (const TypeInst& index : type.indices) for_each_part(index, visit);
  for (const TypeInst& part : type.parts) for_each_part(part, visit);
}

bool is_endless(const ast::Expression& range) {
  if (range.kind != ast::Kind::call || range.text != ".." || range.operands.size() != 2) return false;
  const ast::Expression& low = range.operands[0];
  return range.operands[1].kind == ast::Kind::infinity && low.kind == ast::Kind::integer && low.integer != 1;
}

void check_index_sets(const TypeInst& type) {
  for (const TypeInst& index : type.indices) {
    if (index.inst == ast::Inst::var || index.is_optional || index.is_set)
      throw Error(index.at,
                  "an index set is `int`, an enum or a fixed set, without `var`, `opt` or `set of`");
    if (index.domain && is_endless(*index.domain))
      throw Error(index.at, "an index set without an end must start at 1");
  }
}

void require_bound(const TypeInst& type, const Bindings& bindings) {
  if (!type.name.empty() && !bindings.contains(type.name))
    throw Error(type.at, "only a function whose parameters have this type variable can use it");
}

/// For the type of a parameter, a result or an alias.
void check_outside_declaration(const TypeInst& type) {
  check_index_sets(type);
  if (type.cardinality) throw Error(type.at, "only a variable's declaration can give a set's cardinality");
  if (type.base == ast::Base::array &&
      std::ranges::any_of(type.labels, [](const std::string& name) { return !name.empty(); })) {
    throw Error(type.at, "only a variable's declaration can name its indices");
  }
}

/// The names of one scope.
class Distinct {
 public:
  void add(const std::string& name, Location at) {
    if (name.empty()) return;
    if (const auto [first, is_new] = places_.emplace(name, at); !is_new)
      throw Error(at, fmt::format("`{}` is already declared at {}", name, to_string(first->second)));
  }

 private:
  std::map<std::string_view, Location> places_;
};

/// `seen` holds whether each type variable stands for index sets.
void check_type_variables(const TypeInst& syntax, bool is_index, std::map<std::string, bool>& seen) {
  if (syntax.base == ast::Base::variable && seen.emplace(syntax.name, is_index).first->second != is_index) {
    throw Error(syntax.at, fmt::format("`{}` stands both for index sets and for a type", syntax.name));
  }
  for (const TypeInst& index : syntax.indices) check_type_variables(index, true, seen);
  for (const TypeInst& part : syntax.parts) check_type_variables(part, false, seen);
}

}  // namespace

void check_form(const ast::Declaration& declaration, const Bindings& bindings) {
  if (declaration.type.base == ast::Base::inferred && !declaration.value) {
    throw Error(declaration.at,
                fmt::format("cannot infer the type of `{}`: `any` needs a value in the declaration",
                            declaration.name));
  }
  for_each_part(declaration.type, [&](const TypeInst& part) {
    check_index_sets(part);
    require_bound(part, bindings);
    if (!declaration.value && part.inst == ast::Inst::var && part.is_set && part.base == ast::Base::boolean)
      throw Error(part.at, "a set variable holds integers or the members of an enum, not Booleans");
  });
}

void check_form(const ast::Alias& alias) {
  for_each_part(alias.type, [](const TypeInst& part) {
    check_outside_declaration(part);
    require_bound(part, {});
  });
}

void check_form(const ast::Function& function) {
  std::map<std::string, bool> variables;
  check_type_variables(function.result, false, variables);
  for_each_part(function.result, check_outside_declaration);
  Distinct names;
  bool has_default = false;
  for (const ast::Declaration& parameter : function.parameters) {
    check_type_variables(parameter.type, false, variables);
    for_each_part(parameter.type, check_outside_declaration);
    if (function.body) names.add(parameter.name, parameter.at);
    if (has_default && !parameter.value)
      throw Error(parameter.at, "a parameter without a default follows one that has one");
    has_default = parameter.value.has_value();
  }
}

void check_names_differ(const ast::Expression& expression) {
  Distinct names;
  for (const ast::Declaration& local : expression.locals) names.add(local.name, local.at);
  for (const ast::Generator& generator : expression.generators) {
    for (const std::string& name : generator.names) names.add(name, generator.at);
  }
}

}  // namespace rewrite::minizinc
