#include "minizinc/check/functions.hpp"

#include <fmt/format.h>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/descriptions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/operators.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/takeover.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/check/type_insts.hpp"
#include "minizinc/library.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {

Typed Functions::invoke(const Resolution& resolution, std::vector<Typed> arguments, Location at) {
  Overload& overload = *resolution.overload;
  const ast::Function& syntax = *overload.syntax;
  if (!syntax.body && (has_annotation(syntax, "minizinc_value_propagator") ||
                       has_annotation(syntax, "minizinc_bounds_propagator"))) {
    Error error(at, fmt::format("`{}` is a black-box propagator, which is not supported", syntax.name),
                Fault::limit);
    error.hints.emplace_back("give it a body that states the constraint");
    throw error;
  }
  const Operators::Function& function = operators_.of(overload);
  std::vector<Typed> parts;
  parts.reserve(resolution.sources.size());
  for (size_t i = 0; i < resolution.sources.size(); ++i) {
    const std::optional<size_t> source = resolution.sources[i];
    if (!source) {
      parts.push_back(scopes_.seeing_only(0, [&] {
        return coercions_.check_as(*syntax.parameters[i].value, resolution.parameters[i],
                                   "the default value");
      }));
    } else {
      parts.push_back(coercions_.coerce(std::move(arguments[*source]), resolution.parameters[i]));
    }
  }
  const bool is_fixed = std::ranges::none_of(parts, [](const Typed& part) { return part.type.has_var(); });
  if (!is_fixed || function.head->evaluate == nullptr) agenda_.wake(syntax.name);
  const Instance* instance = is_fixed && syntax.body ? instantiate_fixed(resolution) : nullptr;
  try {
    if (instance == nullptr) instance = &instantiate(resolution, resolution.parameters);
  } catch (Error& error) {
    error.passed(at, fmt::format("in this use of `{}`", syntax.name));
    throw;
  }
  if (instance->body || instance->is_deferred || open_instances_.contains(instance))
    scopes_.frame().uses.instances.push_back(instance);
  if (syntax.body && !instance->is_deferred) {
    if (has_annotation(syntax, "no_cse")) parts.push_back(primitive("tuple", {}, at, scopes_.unique_key()));
    if (!syntax.captured_annotations.empty()) parts.push_back(coercions_.list_of({}, {}, at));
    const bool is_conditional = conditional_instances_.contains(instance) && !instance->result.is_formula();
    Typed call{Typed::Kind::call,
               is_conditional ? totality_.conditional_type(instance->result) : instance->result, at,
               std::move(parts)};
    call.instance = instance;
    return call;
  }
  if (has_annotation(syntax, "typed"))
    parts.insert(parts.begin(),
                 erasure_.type_tag(parts.back().type.base == Base::bottom ? resolution.parameters.back()
                                                                          : parts.back().type));
  if (overload.owner >= Owner::solver && !syntax.body && !instance->is_deferred &&
      instance->result.base != Base::annotation && !agenda_.has_due_rule_on(syntax.name) &&
      scopes_.frame().owner != Owner::rules) {
    throw Error(at, fmt::format("the function `{}` is declared without a body", syntax.name));
  }
  const bool is_par = (is_fixed && !function.builtin.empty()) || has_annotation(syntax, "fixed_result");
  Typed application{Typed::Kind::apply, is_par ? instance->result.par() : instance->result, at,
                    std::move(parts)};
  application.head = function.head;
  application.builtin = function.builtin;
  return application;
}

/// The function on fixed arguments, if its result is then fixed too.
const Instance* Functions::instantiate_fixed(const Resolution& resolution) {
  const bool is_generic_formula = !resolution.bindings.empty() &&
                                  resolution.overload->syntax->result.inst == ast::Inst::var &&
                                  resolution.overload->syntax->at.file->built_in;
  const bool is_as_declared =
      std::ranges::none_of(resolution.parameters, &Type::has_var) && !is_generic_formula;
  if (is_as_declared || resolution.overload->owner == Owner::rules) return nullptr;
  std::vector<Type> parameters;
  for (const Type& type : resolution.parameters) parameters.push_back(type.par());
  try {
    const Instance& instance = instantiate(resolution, parameters, true);
    return instance.body && !instance.result.has_var() ? &instance : nullptr;
  } catch (const Error&) {
    return nullptr;
  }
}

const Instance& Functions::instantiate(const Resolution& resolution, const std::vector<Type>& parameters,
                                       bool is_fixed_version) {
  Overload& overload = *resolution.overload;
  const ast::Function& syntax = *overload.syntax;
  const Operators::Function& function = operators_.of(overload);
  std::vector<Instance*>& instances = instances_[&overload];
  for (Instance* known : instances) {
    if (known->parameters != parameters) continue;
    known->is_recursive |= open_instances_.contains(known);
    return *known;
  }
  Instance& instance = checked_.instances.emplace_back();
  instance = {syntax.name,
              syntax.at,
              function.head,
              parameters,
              {},
              {},
              {},
              is_deferred(overload) && !is_fixed_version,
              has_annotation(syntax, "promise_total"),
              false,
              syntax.at.file->built_in,
              static_cast<std::uint32_t>(checked_.instances.size() - 1)};
  Frame frame = frame_for(overload, resolution.bindings);
  const Scopes::Enter enter(scopes_, frame);
  for (size_t i = 0; i < parameters.size(); ++i)
    frame.key.push_back(scopes_.declare(syntax.parameters[i].name, parameters[i]));
  if (has_annotation(syntax, "no_cse")) frame.key.push_back(frame.size++);
  instance.captures_annotations = !syntax.captured_annotations.empty() && !instance.is_deferred;
  if (instance.captures_annotations)
    scopes_.declare(syntax.captured_annotations, Type::array_of(annotation_type));
  instance.result = types_.type_of(syntax.result);
  instances.push_back(&instance);
  if (syntax.body) {
    open_instances_.insert(&instance);
    const std::shared_ptr<void> close(nullptr, [&](void*) { open_instances_.erase(&instance); });
    try {
      Typed value = body(syntax, instance);
      if (is_inferred(syntax.result)) instance.result = complete(syntax.result, instance.result, value.type);
      if (is_fixed_version && !value.type.has_var()) instance.result = instance.result.par();
      instance.body = Body{std::move(value), frame.size, std::move(frame.uses)};
    } catch (const Error&) {
      std::erase(instances, &instance);
      throw;
    }
  }
  if (library_.has_solver_library() && (instance.is_deferred || !syntax.body) &&
      solver_has_some_form(library_, overload))
    known_to_solver_.emplace_back(&overload, &instance);
  if (instance.result == var_bool && (syntax.body || instance.is_deferred)) find_reified(overload, instance);
  if (is_fixed_version && instance.reified && !instance.reified->value.type.is_var) {
    // The reified form needs no variable of its own, so it can test fixed arguments.
    Body& test = *(instance.body = std::exchange(instance.reified, {}));
    test.value.parts.back() = constant(Term::boolean(true), par_bool);
    instance.result = par_bool;
  }
  return instance;
}

Typed Functions::body(const ast::Function& syntax, const Instance& instance) {
  std::vector<Typed> checks;
  for (std::uint32_t i = 0; i < instance.parameters.size(); ++i) {
    const ast::Declaration& parameter = syntax.parameters[i];
    if (!types_.is_constrained(parameter.type)) continue;
    // A parameter's domain sees only the parameters before it.
    checks.push_back(scopes_.seeing_only(i, [&] {
      return descriptions_.conform(parameter.type, slot_reference(i, instance.parameters[i]), parameter.name,
                                   parameter.at);
    }));
  }

  const size_t conditional_before = totality_.conditional_values();
  const bool must_be_fixed = !instance.result.has_var() && !is_inferred(syntax.result);
  Typed value = must_be_fixed ? types_.check_fixed(*syntax.body) : checker_.check(*syntax.body);
  if (must_be_fixed && totality_.conditional_values() != conditional_before)
    conditional_instances_.insert(&instance);
  const Type result =
      is_inferred(syntax.result) ? complete(syntax.result, instance.result, value.type) : instance.result;
  value = coercions_.coerce_checked(std::move(value), result, fmt::format("the result of `{}`", syntax.name));
  value = descriptions_.conform(syntax.result, std::move(value), syntax.name, syntax.at);
  const auto bind_first = [&](Typed first, std::uint32_t slot) {
    const Type type = value.type.is_formula() && first.type.has_var() ? var_bool : value.type;
    value = {Typed::Kind::bind, type, value.at, parts_of(std::move(first), std::move(value)), {}, slot};
  };

  for (Typed& check : checks) bind_first(std::move(check), scopes_.new_slot());
  return value;
}

void Functions::find_reified(const Overload& overload, Instance& instance) {
  const std::string name = instance.name + std::string(reified_suffix);
  if (library_.overloads(name).empty()) return;
  const bool is_fixed = std::ranges::none_of(instance.parameters, &Type::has_var) && !instance.is_deferred &&
                        instance.is_built_in;
  std::vector<Type> types = instance.parameters;
  types.push_back(is_fixed ? par_bool : var_bool);
  // Of overloads that differ only in the names of their parameters, the one with the same names.
  std::vector<std::string> labels;
  for (const Overload* candidate : library_.overloads(name)) {
    std::vector<std::string> names;
    for (const ast::Declaration& parameter : candidate->syntax->parameters) names.push_back(parameter.name);
    const bool are_usable = candidate->owner == Owner::model && names.size() == types.size() &&
                            std::ranges::none_of(names, [](const std::string& label) {
                              return label.empty() || label[0] == '_';
                            });
    if (are_usable &&
        std::ranges::equal(overload.syntax->parameters, std::span(names).first(names.size() - 1), {},
                           &ast::Declaration::name))
      labels = names;
  }
  const Resolution* resolution =
      labels.empty() ? nullptr : overloads_.resolve(name, types, labels, instance.at);
  if (resolution == nullptr) resolution = overloads_.resolve(name, types, {}, instance.at);
  if (resolution == nullptr) return;
  instance.reified = scopes_.in_new_frame(frame_for(overload, {}), [&] {
    std::vector<Typed> arguments;
    arguments.reserve(types.size());
    for (const Type& type : types) arguments.push_back(slot_reference(scopes_.new_slot(), type, instance.at));
    return invoke(*resolution, std::move(arguments), instance.at);
  });
}

}  // namespace rewrite::minizinc
