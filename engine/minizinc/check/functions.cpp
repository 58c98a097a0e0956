// Functions. A signature without a body is an operator, which annotations tie to the engine:
//   evaluate("p")   the primitive p gives its value on fixed arguments; otherwise rules rewrite it
//   primitive("p")  p gives its result where no rule does
//   role("r")       it is the operator that C++ knows as r
//   typed           its primitive is told the type of the last argument
//   commutative     its two operands are kept in order, and patterns match either way
//   flat            the target accepts it as a constraint; flat("n") writes it under the name n
//   spelt("text")   how --stop-after writes it, with {} for each operand
//   clause          with `flat`: its one argument is a disjunction of literals
// A function with a body is checked once for each list of parameter types that it is used with.
#include "flat/clause.hpp"
#include "flat/constraint.hpp"
#include "minizinc/check/checker.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

std::string_view annotation_text(const ast::Function& syntax, std::string_view name) {
  const ast::Expression* annotation = find_annotation(syntax.annotations, name);
  return annotation == nullptr || annotation->operands.empty() ? std::string_view()
                                                               : annotation->operands[0].text;
}

bool has(const ast::Function& syntax, std::string_view name) {
  return find_annotation(syntax.annotations, name) != nullptr;
}

bool is_generic(const ast::TypeInst& syntax) {
  return !syntax.name.empty() || is_inferred(syntax) || std::ranges::any_of(syntax.parts, is_generic) ||
         std::ranges::any_of(syntax.indices, is_generic);
}

flat::Accepted uses_of(const ast::Function& syntax) {
  flat::Accepted signature;
  for (const ast::Declaration& parameter : syntax.parameters) {
    flat::Use use = flat::Use::mixed;
    for (const auto& [name, meaning] : {std::pair{"monotone", flat::Use::monotone},
                                        {"antitone", flat::Use::antitone},
                                        {"weighted", flat::Use::weighted},
                                        {"result", flat::Use::result}}) {
      if (find_annotation(parameter.annotations, name) != nullptr) use = meaning;
    }
    signature.uses.push_back(use);
  }
  return signature;
}

/// Puts the operands of a commutative operator in the order of terms, with a value last.
class Commute final : public Code {
 public:
  explicit Commute(Symbol head) : head_(head) {}

  Term run(Machine& machine, Term* frame) const override {
    Term left = machine.share(frame[0]);
    Term right = machine.share(frame[1]);
    if (right.is_open() && (!left.is_open() || precedes(right, left))) std::swap(left, right);
    return machine.intern(head_, {left, right});
  }

 private:
  Symbol head_;
};

/// A global's call stays a term until presolve has narrowed its arguments, and so does a call of a
/// predicate that only the solver knows.
bool is_deferred(const Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  if (syntax.result.base != ast::Base::boolean || syntax.result.inst != ast::Inst::var) return false;
  if (!syntax.body) return overload.owner >= Owner::solver;
  if (overload.owner == Owner::solver) return false;
  return syntax.name.starts_with("fzn_") && !syntax.name.ends_with(reified_suffix) &&
         std::ranges::none_of(syntax.parameters,
                              [](const ast::Declaration& parameter) { return is_generic(parameter.type); });
}

}  // namespace

Checker::Function& Checker::function_for(Overload& overload) {
  const auto [entry, is_new] = functions_.try_emplace(&overload);
  Function& function = entry->second;
  const ast::Function& syntax = *overload.syntax;
  if (!is_new && function.head == nullptr)
    throw Error(syntax.at, fmt::format("the result type of `{}` depends on itself", syntax.name));
  if (!is_new) return function;
  try {
    Type result;
    if (!syntax.result.domain || !syntax.body) {
      result =
          scopes_.in_new_frame(frame_for(overload, {}), [&] { return constant({}, type_of(syntax.result)); })
              .value.type;
    }
    declare_operator(overload, function, result);
  } catch (const Error&) {
    // Checking goes on after an error, and must not find a function that is half declared.
    functions_.erase(entry);
    throw;
  }
  functions_by_head_[function.head] = &function;
  return function;
}

void Checker::declare_operator(const Overload& overload, Function& function, const Type& result) {
  const ast::Function& syntax = *overload.syntax;
  const std::string role(annotation_text(syntax, "role"));
  const bool is_value = result.base == Base::annotation && !syntax.body;
  function.head = role.empty() ? &runtime_.declare_sorted(
                                     syntax.name, result.is_optional ? flat::Sort::other : result.sort(),
                                     is_value ? 0 : trait::open)
                               : runtime_.role(role);
  if (function.head == nullptr) throw Error(syntax.at, fmt::format("there is no role `{}`", role));
  if (!role.empty()) runtime_.store.rename(function.head->symbol, syntax.name);
  for (const auto& [key, slot] :
       {std::pair{"evaluate", &Operator::evaluate}, {"primitive", &Operator::construct}}) {
    const std::string_view name = annotation_text(syntax, key);
    if (name.empty()) continue;
    function.builtin = name;
    function.head->*slot = find_primitive(name, syntax.at);
    if (name.starts_with("random") || name == "trace_logstream")
      runtime_.may_split = runtime_.may_memoise = false;
    if (name.starts_with("trace") || name == "output_to_section") runtime_.may_memoise = false;
  }
  function.is_commutative = has(syntax, "commutative") && syntax.parameters.size() == 2;
  if (function.is_commutative && !syntax.body)
    function.head->definition = std::make_unique<Commute>(function.head->symbol);
  if (has(syntax, "flat")) flat::accept(runtime_, *function.head, uses_of(syntax));
  if (has(syntax, "clause")) flat::accept_clause(runtime_, *function.head);
  if (const std::string_view written = annotation_text(syntax, "flat"); !written.empty()) {
    runtime_.store.rename(function.head->symbol, std::string(written));
  }
  if (is_deferred(overload)) {
    runtime_.store.add_traits(function.head->symbol, trait::staged);
    if (!syntax.body) runtime_.accept(function.head->symbol, uses_of(syntax));
  }
}

Typed Checker::invoke(const Resolution& resolution, std::vector<Typed> arguments, Location at) {
  Overload& overload = *resolution.overload;
  const ast::Function& syntax = *overload.syntax;
  if (!syntax.body &&
      (has(syntax, "minizinc_value_propagator") || has(syntax, "minizinc_bounds_propagator"))) {
    Error error(at, fmt::format("`{}` is a black-box propagator, which is not supported", syntax.name),
                Fault::limit);
    error.hints.emplace_back("give it a body that states the constraint");
    throw error;
  }
  const Function& function = function_for(overload);
  std::vector<Typed> parts;
  parts.reserve(resolution.sources.size());
  for (size_t i = 0; i < resolution.sources.size(); ++i) {
    const std::optional<size_t> source = resolution.sources[i];
    if (!source) {
      parts.push_back(scopes_.seeing_only(0, [&] {
        return check_as(*syntax.parameters[i].value, resolution.parameters[i], "the default value");
      }));
    } else {
      parts.push_back(coerce(std::move(arguments[*source]), resolution.parameters[i]));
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
    if (has(syntax, "no_cse")) parts.push_back(primitive("tuple", {}, at, scopes_.unique_key()));
    if (!syntax.captured_annotations.empty()) parts.push_back(list_of({}, {}, at));
    const bool is_conditional = conditional_instances_.contains(instance) && !instance->result.is_formula();
    Typed call{Typed::Kind::call,
               is_conditional ? totality_.conditional_type(instance->result) : instance->result, at,
               std::move(parts)};
    call.instance = instance;
    return call;
  }
  if (has(syntax, "typed"))
    parts.insert(parts.begin(), type_tag(parts.back().type.base == Base::bottom ? resolution.parameters.back()
                                                                                : parts.back().type));
  if (overload.owner >= Owner::solver && !syntax.body && !instance->is_deferred &&
      instance->result.base != Base::annotation && !agenda_.has_due_rule_on(syntax.name) &&
      scopes_.frame().owner != Owner::rules) {
    throw Error(at, fmt::format("the function `{}` is declared without a body", syntax.name));
  }
  const bool is_par = (is_fixed && !function.builtin.empty()) || has(syntax, "fixed_result");
  Typed application{Typed::Kind::apply, is_par ? instance->result.par() : instance->result, at,
                    std::move(parts)};
  application.head = function.head;
  application.builtin = function.builtin;
  return application;
}

/// The function on fixed arguments, if its result is then fixed too.
const Instance* Checker::instantiate_fixed(const Resolution& resolution) {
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

const Instance& Checker::instantiate(const Resolution& resolution, const std::vector<Type>& parameters,
                                     bool is_fixed_version) {
  Overload& overload = *resolution.overload;
  const ast::Function& syntax = *overload.syntax;
  Function& function = function_for(overload);
  for (Instance* known : function.instances) {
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
              has(syntax, "promise_total"),
              false,
              syntax.at.file->built_in,
              static_cast<std::uint32_t>(checked_.instances.size() - 1)};
  Frame frame = frame_for(overload, resolution.bindings);
  const Scopes::Enter enter(scopes_, frame);
  for (size_t i = 0; i < parameters.size(); ++i)
    frame.key.push_back(scopes_.declare(syntax.parameters[i].name, parameters[i]));
  if (has(syntax, "no_cse")) frame.key.push_back(frame.size++);
  instance.captures_annotations = !syntax.captured_annotations.empty() && !instance.is_deferred;
  if (instance.captures_annotations)
    scopes_.declare(syntax.captured_annotations, Type::array_of(annotation_type));
  instance.result = type_of(syntax.result);
  function.instances.push_back(&instance);
  if (syntax.body) {
    open_instances_.insert(&instance);
    const std::shared_ptr<void> close(nullptr, [&](void*) { open_instances_.erase(&instance); });
    try {
      Typed value = function_body(syntax, instance);
      if (is_inferred(syntax.result)) instance.result = complete(syntax.result, instance.result, value.type);
      if (is_fixed_version && !value.type.has_var()) instance.result = instance.result.par();
      instance.body = Body{std::move(value), frame.size, std::move(frame.uses)};
    } catch (const Error&) {
      std::erase(function.instances, &instance);
      throw;
    }
  }
  if (library_.has_solver_library() && (instance.is_deferred || !syntax.body) &&
      solver_declares(name_for_solver(overload)))
    due_takeovers_.emplace_back(&overload, &instance);
  if (instance.result == var_bool && (syntax.body || instance.is_deferred)) find_reified(overload, instance);
  if (is_fixed_version && instance.reified && !instance.reified->value.type.is_var) {
    // The reified form needs no variable of its own, so it can test fixed arguments.
    Body& test = *(instance.body = std::exchange(instance.reified, {}));
    test.value.parts.back() = constant(Term::boolean(true), par_bool);
    instance.result = par_bool;
  }
  return instance;
}

Typed Checker::function_body(const ast::Function& syntax, const Instance& instance) {
  std::vector<Typed> checks;
  for (std::uint32_t i = 0; i < instance.parameters.size(); ++i) {
    const ast::Declaration& parameter = syntax.parameters[i];
    if (!is_constrained(parameter.type)) continue;
    // A parameter's domain sees only the parameters before it.
    checks.push_back(scopes_.seeing_only(i, [&] {
      return conform(parameter.type, slot_reference(i, instance.parameters[i]), parameter.name, parameter.at);
    }));
  }

  const size_t conditional_before = totality_.conditional_values();
  const bool must_be_fixed = !instance.result.has_var() && !is_inferred(syntax.result);
  Typed value = check_for(*syntax.body, must_be_fixed);
  if (must_be_fixed && totality_.conditional_values() != conditional_before)
    conditional_instances_.insert(&instance);
  const Type result =
      is_inferred(syntax.result) ? complete(syntax.result, instance.result, value.type) : instance.result;
  value = coerce_checked(std::move(value), result, fmt::format("the result of `{}`", syntax.name));
  value = conform(syntax.result, std::move(value), syntax.name, syntax.at);
  const auto bind_first = [&](Typed first, std::uint32_t slot) {
    const Type type = value.type.is_formula() && first.type.has_var() ? var_bool : value.type;
    value = {Typed::Kind::bind, type, value.at, parts_of(std::move(first), std::move(value)), {}, slot};
  };

  for (Typed& check : checks) bind_first(std::move(check), scopes_.new_slot());
  return value;
}

void Checker::find_reified(const Overload& overload, Instance& instance) {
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
  const Resolution* resolution = labels.empty() ? nullptr : resolve(name, types, labels, instance.at);
  if (resolution == nullptr) resolution = resolve(name, types, {}, instance.at);
  if (resolution == nullptr) return;
  instance.reified = scopes_.in_new_frame(frame_for(overload, {}), [&] {
    std::vector<Typed> arguments;
    arguments.reserve(types.size());
    for (const Type& type : types) arguments.push_back(slot_reference(scopes_.new_slot(), type, instance.at));
    return invoke(*resolution, std::move(arguments), instance.at);
  });
}

/// Checks a function whether or not it is called. A generic one has to wait for its uses.
void Checker::check_function(Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  check_form(syntax);
  if (overload.owner == Owner::model) {
    for (const Expression& annotation : syntax.annotations) check_declared(annotation);
    for (const ast::Declaration& parameter : syntax.parameters) {
      for (const Expression& annotation : parameter.annotations) check_declared(annotation);
    }
  }
  if (std::ranges::any_of(syntax.parameters,
                          [](const ast::Declaration& parameter) { return is_generic(parameter.type); })) {
    if (overload.owner == Owner::model)
      for_each_mention(syntax, [&](const Expression& mention) { check_declared(mention); });
    return;
  }
  Resolution resolution{&overload, {}, {}, {}};
  scopes_.in_new_frame(frame_for(overload, {}), [&] {
    for (const ast::Declaration& parameter : syntax.parameters) {
      scopes_.declare(parameter.name, resolution.parameters.emplace_back(type_of(parameter.type)));
    }
    return Typed();
  });
  for (size_t i = 0; i < syntax.parameters.size(); ++i) {
    const std::optional<Expression>& value = syntax.parameters[i].value;
    if (!value) continue;
    scopes_.in_new_frame(frame_for(overload, {}),
                         [&] { return check_as(*value, resolution.parameters[i], "the default value"); });
  }
  if (overload.owner == Owner::model) check_distinct(overload, resolution.parameters);
  instantiate(resolution, resolution.parameters);
}

/// As much as can be said of an identifier or a call without its types: something has that name.
void Checker::check_declared(const Expression& mention) {
  static const std::set<std::string_view> special{
      "assert", "default", "enum_of", "file_path", "outputJSON", "outputJSONParameters", "unzip", "zip"};
  const std::string& name = mention.text;
  const bool is_call = mention.kind == ast::Kind::call;
  if ((!is_call && mention.kind != ast::Kind::identifier) || names_.contains(name)) return;
  if (!library_.overloads(name).empty() || special.contains(name) || constructors_.contains(name)) return;
  if (!is_call) identifier(mention);
  // Open ranges and inverse constructors have no declaration of their own.
  if (name.find("..") == std::string::npos && !name.ends_with("⁻¹")) no_overload(name, {}, {}, mention.at);
}

/// Two overloads clash if some call that names its arguments fits both equally well.
void Checker::check_distinct(const Overload& overload, const std::vector<Type>& parameters) {
  const ast::Function& syntax = *overload.syntax;
  std::vector<std::string> labels;
  std::vector<Type> types;
  for (size_t i = 0; i < parameters.size() && !syntax.parameters[i].value; ++i) {
    const bool is_positional =
        std::ranges::any_of(std::span(syntax.parameters).subspan(i),
                            [](const ast::Declaration& later) { return later.name.starts_with('_'); });
    labels.push_back(is_positional ? "" : syntax.parameters[i].name);
    types.push_back(parameters[i]);
  }
  for (Overload* other : library_.overloads(syntax.name)) {
    if (other == &overload || other->owner != Owner::model) continue;
    const std::optional<Resolution> rival = fit(*other, types, labels);
    if (!rival || rival->cost != 0) continue;
    const bool is_repeat = rival->parameters == parameters;
    if (is_repeat && !(syntax.body && other->syntax->body)) continue;
    throw Error(syntax.at, fmt::format("no call can tell this `{}` from the one at {}", syntax.name,
                                       to_string(other->syntax->at)));
  }
}

}  // namespace rewrite::minizinc
