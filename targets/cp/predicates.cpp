#include "targets/cp/predicates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "targets/cp/flatzinc.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Sort;

/// The names that the format itself declares. They decide only which `predicate` items are written; the rules
/// decide the constraints.
bool is_standard(std::string_view name) {
  constexpr std::string_view reifiable =
      " bool_clause bool_eq bool_le bool_lt float_eq float_in float_le float_lin_eq float_lin_le"
      " float_lin_lt float_lin_ne float_lt float_ne int_eq int_le int_lin_eq int_lin_le int_lin_ne int_lt"
      " int_ne set_eq set_in set_le set_lt set_ne set_subset set_superset ";
  constexpr std::string_view others =
      " array_bool_and array_bool_element array_bool_or array_bool_xor array_float_element"
      " array_float_maximum array_float_minimum array_int_element array_int_maximum array_int_minimum"
      " array_set_element array_var_bool_element array_var_float_element array_var_int_element"
      " array_var_set_element bool2int bool_and bool_lin_eq bool_lin_le bool_not bool_or bool_xor"
      " float_abs float_acos float_acosh float_asin float_asinh float_atan float_atanh float_cos float_cosh"
      " float_div float_exp float_ln float_log10 float_log2 float_max float_min float_plus float_pow"
      " float_sin float_sinh float_sqrt float_tan float_tanh float_times int2float int_abs int_div int_max"
      " int_min int_mod int_plus int_pow int_times set_card set_diff set_intersect set_symdiff set_union ";
  const std::string_view stem = name.ends_with("_reif") ? name.substr(0, name.rfind('_')) : name;
  return reifiable.find(fmt::format(" {} ", stem)) != std::string_view::npos ||
         others.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

struct Parameter {
  bool is_array = false;
  bool is_var = false;
  /// Unknown while every array there has been empty.
  std::optional<Sort> sort;
};

struct Signature {
  std::string_view name;
  bool is_wanted = false;
  std::vector<Parameter> parameters;
};

void widen(std::vector<Parameter>& parameters, flat::Constraint constraint, const flat::Theory& theory) {
  size_t place = 0;
  for (const flat::Argument argument : constraint) {
    if (place == parameters.size()) parameters.push_back({argument.is_array, false, {}});
    Parameter& parameter = parameters[place++];
    if (parameter.is_var || argument.elements.empty()) continue;
    if (!parameter.sort) parameter.sort = theory.sort(argument.elements[0]);
    parameter.is_var = argument.term
                           ? argument.term.is_open()
                           : std::ranges::any_of(argument.elements, [](Term t) { return t.is_open(); });
  }
}

/// Empty if FlatZinc has no type for one of the parameters.
std::string declaration(const Signature& signature) {
  std::vector<std::string> parameters;
  for (const Parameter& parameter : signature.parameters) {
    const Sort sort = parameter.sort.value_or(Sort::integer);
    if (sort == Sort::other) return "";
    parameters.push_back(fmt::format("{}{}{}: a{}", parameter.is_array ? "array [int] of " : "",
                                     parameter.is_var ? "var " : "", type_name(sort), parameters.size() + 1));
  }
  return fmt::format("predicate {}({});\n", signature.name, fmt::join(parameters, ", "));
}

}  // namespace

void check_predicate_name(std::string_view name, Location use) {
  if (is_legal(name)) return;
  Error error(use, fmt::format("`{}` has no body, and FlatZinc cannot name a predicate so", name),
              Fault::limit);
  error.hints.emplace_back("start its name with a letter, and go on with letters, digits and underscores");
  throw error;
}

std::string predicate_declarations(const flat::Model& model) {
  std::vector<Signature> by_head;
  for (const flat::Row& row : model.rows) {
    const Symbol head = row.constraint.head();
    if (Store::index(head) >= by_head.size()) by_head.resize(Store::index(head) + 1);
    Signature& signature = by_head[Store::index(head)];
    if (signature.name.empty()) {
      signature.name = split_annotation(model.theory->store.name(head)).first;
      check_predicate_name(signature.name, model.origins[row.origin]);
      signature.is_wanted = !is_standard(signature.name);
    }
    if (signature.is_wanted) widen(signature.parameters, row.constraint, *model.theory);
  }
  std::set<std::string> declarations;
  for (const Signature& signature : by_head) {
    if (signature.is_wanted) declarations.insert(declaration(signature));
  }
  return fmt::to_string(fmt::join(declarations, ""));
}

}  // namespace rewrite::targets::cp
