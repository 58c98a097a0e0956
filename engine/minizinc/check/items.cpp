// The items of a model: its names, its data, and the order in which they are checked.
#include "minizinc/check/checker.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::minizinc {
namespace {

std::span<Typed> literal_elements(Typed& array) {
  if (array.builtin == "reshape" || array.builtin == "flatten") return literal_elements(array.parts.back());
  return array.kind == Typed::Kind::list ? array.parts : std::span<Typed>();
}

bool lacks_data(const Type& type) {
  if (type.is_optional) return false;
  return type.parts ? std::ranges::any_of(type.fields(), lacks_data)
                    : !type.is_var && type.base != Base::annotation;
}

/// An array literal takes the enum indices of its declaration, and another declared array does not.
void check_index_types(const Typed& value, const Type& type, const std::string& name) {
  if (value.kind != Typed::Kind::global || !value.type.is_array() || !type.is_array()) return;
  for (size_t i = 0; i < std::min(type.indices().size(), value.type.indices().size()); ++i) {
    if (type.indices()[i] == nullptr || value.type.indices()[i] != nullptr) continue;
    Error error(value.at, fmt::format("the value of `{}` must be `{}`, not `{}`", name, to_string(type),
                                      to_string(value.type)));
    error.hints.push_back(fmt::format("give it those index sets with `array{}d`", type.indices().size()));
    throw error;
  }
}

}  // namespace

const ast::Expression* find_annotation(const std::vector<ast::Expression>& annotations,
                                       std::string_view name) {
  const auto found = std::ranges::find_if(annotations, [&](const ast::Expression& annotation) {
    return annotation.kind != ast::Kind::string && annotation.text == name;
  });
  return found == annotations.end() ? nullptr : &*found;
}

Checked check(Sources& sources, Library& library, const std::vector<RuleText>& rules, Runtime& runtime,
              const CheckOptions& options) {
  return Checker(sources, library, runtime, options).run(rules);
}

Checker::Checker(Sources& sources, Library& library, Runtime& runtime, const CheckOptions& options)
    : sources_(sources),
      library_(library),
      runtime_(runtime),
      options_(options),
      literals_(runtime),
      agenda_(library, runtime) {}

Checked Checker::run(const std::vector<RuleText>& rules) {
  // Compiled code and presolve apply the operators that have a role, whatever the model calls.
  for (Overload* overload : library_.with_role()) {
    function_for(*overload);
    agenda_.wake(overload->syntax->name);
  }
  agenda_.add(rules, options_.check_everything, diagnostics_);
  library_.freeze_items();
  collect_names();
  diagnostics_.raise();
  for (std::uint32_t i = 0; i < enums_.size(); ++i) diagnostics_.attempt([&] { check_enum(i); });
  for (std::uint32_t i = 0; i < declared_.size(); ++i) diagnostics_.attempt([&] { check_global(i); });
  for (const ast::Alias& alias : library_.items.aliases) {
    diagnostics_.attempt([&] {
      check_form(alias);
      type_of(alias.type);
    });
  }
  for (Overload* function : library_.model_functions)
    diagnostics_.attempt([&] { check_function(*function); });
  for (const ast::Statement& item : library_.items.constraints)
    diagnostics_.attempt([&] { check_constraint(item); });
  choose_outputs();
  for (const ast::Statement& item : library_.items.outputs) diagnostics_.attempt([&] { check_output(item); });
  diagnostics_.attempt([&] { check_solve(); });
  if (options_.check_everything) {
    library_.reveal_globals();
    for (const std::string_view name : library_.function_names()) {
      for (Overload* function : library_.overloads(std::string(name)))
        diagnostics_.attempt([&] { check_function(*function); });
    }
  }
  check_due_rules();
  diagnostics_.raise();
  find_missing_data();
  return std::move(checked_);
}

void Checker::check_due_rules() {
  for (bool is_done = false; !is_done;) {
    agenda_.drain([&](const Agenda::Entry& rule) {
      diagnostics_.attempt([&] { check_rule(*rule.text, rule.rank, rule.match); });
    });
    is_done = due_takeovers_.empty();
    for (const auto& [overload, instance] : std::exchange(due_takeovers_, {}))
      take_over(*overload, *instance);
  }
}

void Checker::introduce(const std::string& text, Name name) {
  if (const auto [known, is_new] = names_.emplace(text, name); !is_new) {
    throw Error(name.at, fmt::format("`{}` is already declared at {}", text, to_string(known->second.at)));
  }
}

std::uint32_t Checker::add_global(const std::string& name, Location at) {
  checked_.globals.push_back({name, at, {}, {}});
  declared_.emplace_back();
  return static_cast<std::uint32_t>(declared_.size() - 1);
}

void Checker::collect_names() {
  const ast::Items& items = library_.items;
  for (const ast::Enum& item : items.enums) {
    Enumeration& enumeration = runtime_.enumerations.emplace_back();
    enumeration = {item.name, add_global(item.name, item.at), add_global(item.name, item.at)};
    enums_.push_back({&item, item.value ? &*item.value : nullptr});
    checked_.globals[enumeration.members].type = {Base::integer, false, false, true, &enumeration};
    declared_[enumeration.members].state = declared_[enumeration.description].state =
        Declared::State::checked;
    diagnostics_.attempt([&] { introduce(item.name, {Name::Kind::global, item.at, enumeration.members}); });
  }
  for (const ast::Declaration& item : items.declarations) {
    const std::uint32_t index = add_global(item.name, item.at);
    declared_[index] = {&item, item.value ? &*item.value : nullptr};
    diagnostics_.attempt([&] { introduce(item.name, {Name::Kind::global, item.at, index}); });
  }
  for (std::uint32_t i = 0; i < items.aliases.size(); ++i) {
    diagnostics_.attempt([&] {
      introduce(items.aliases[i].name, {Name::Kind::alias, items.aliases[i].at, i});
    });
  }
  for (const ast::Assignment& item : items.assignments) diagnostics_.attempt([&] { assign(item, false); });
  for (const ast::Assignment& item : library_.json_assignments)
    diagnostics_.attempt([&] { assign(item, true); });
  for (std::uint32_t i = 0; i < enums_.size(); ++i) diagnostics_.attempt([&] { declare_members(i); });
}

void Checker::assign(const ast::Assignment& assignment, bool is_json) {
  const auto found = names_.find(assignment.name);
  if (found == names_.end() || found->second.kind != Name::Kind::global) {
    // An annotation that is declared with no parameters and no body can be given one, and so can an option.
    for (Overload* overload : library_.overloads(assignment.name)) {
      ast::Function& syntax = *overload->syntax;
      const bool is_option = overload->owner == Owner::library && assignment.name.starts_with("mzn_ignore_");
      if (!is_option && (overload->owner != Owner::model || syntax.has_parameter_list || syntax.body))
        continue;
      syntax.body = assignment.value;
      return;
    }
    // The other options of MiniZinc's own library tune its decompositions, and mean nothing to ours.
    if (is_json || options_.ignores_extra_data || assignment.name.starts_with("mzn_")) return;
    Error error(assignment.at,
                fmt::format("`{}` is given a value, but the model does not declare it", assignment.name));
    std::vector<std::string_view> known;
    for (const Global& global : checked_.globals) known.emplace_back(global.name);
    suggest(error, assignment.name, known);
    throw error;
  }
  const std::uint32_t index = found->second.index;
  const bool is_enum = declared_[index].syntax == nullptr;
  const Expression*& value = is_enum ? enums_[index / 2].value : declared_[index].value;
  if (value != nullptr) {
    if (options_.ignores_extra_data) return;
    throw Error(assignment.at,
                fmt::format("`{}` already has a value, at {}", assignment.name, to_string(value->at)));
  }
  value = &assignment.value;
  if (is_enum && is_json)
    value = (enums_[index / 2].from_json = std::make_unique<Expression>(enum_from_json(*value))).get();
  declared_[index].is_json = is_json;
}

Typed Checker::global_reference(std::uint32_t index, Location at) {
  const Type& type = global_type(index);
  if (checked_.globals[index].is_output_only && !scopes_.frame().is_output && open_instances_.empty()) {
    throw Error(at, fmt::format("`{}` is marked `output_only`, so only output can use it",
                                checked_.globals[index].name));
  }
  return scopes_.global(index, type, at);
}

const Type& Checker::global_type(std::uint32_t index) {
  Declared& declared = declared_[index];
  Global& global = checked_.globals[index];
  if (declared.state == Declared::State::typing) {
    throw Error(global.at,
                fmt::format("circular definition: the type of `{}` depends on itself", global.name));
  }
  if (declared.state != Declared::State::untouched) return global.type;
  declared.state = Declared::State::typing;
  global.is_output_only = find_annotation(declared.syntax->annotations, "output_only") != nullptr;
  try {
    scopes_.in_new_frame({.is_output = global.is_output_only}, [&] {
      const ast::TypeInst& syntax = declared.syntax->type;
      check_form(*declared.syntax, {});
      global.type = type_of(syntax);
      // JSON says nothing of index types, and cannot be checked without the type of its elements.
      const bool is_json_array =
          declared.is_json && syntax.base == ast::Base::array && !is_inferred(syntax.parts[0]);
      if (is_inferred(syntax) && declared.value != nullptr && !is_json_array) {
        global.type = complete(syntax, global.type, check_value(*declared.value, syntax, global.type).type);
      }
      return Typed();
    });
  } catch (const Error&) {
    declared.state = Declared::State::untouched;
    throw;
  }
  declared.state = Declared::State::typed;
  return global.type;
}

void Checker::check_global(std::uint32_t index) {
  const Declared& declared = declared_[index];
  if (declared.syntax == nullptr) return;
  const Type& type = global_type(index);
  Global& global = checked_.globals[index];
  const ast::Declaration& syntax = *declared.syntax;
  agenda_.wake(type);
  global.has_late_shape =
      global.is_output_only && !syntax.type.indices.empty() && !syntax.type.indices[0].domain;
  if (declared.value == nullptr && global.is_output_only) {
    throw Error(global.at, fmt::format("`{}` is marked `output_only`, so it needs a value", global.name));
  }
  if (const Type& leaf = type.is_array() ? type.element() : type;
      leaf.base == Base::bottom && (leaf.is_optional || declared.value == nullptr)) {
    throw Error(global.at, fmt::format("cannot infer the type of `{}`", global.name));
  }
  global.body = scopes_.in_new_frame({.is_output = global.is_output_only}, [&] {
    if (declared.value == nullptr && type == annotation_type) {
      return literals_.atom(global.name, global.at);
    }
    Typed description = describe(syntax.type, type);
    if (declared.value == nullptr)
      return primitive("declare", type, global.at,
                       parts_of(std::move(description), literals_.text(global.name)));
    Typed value = declared.is_json ? check(from_json(*declared.value, type))
                                   : check_for(*declared.value, !type.has_var());
    const Location at = value.at ? value.at : global.at;
    check_index_types(value, type, global.name);
    value = coerce_checked(std::move(value), type, fmt::format("the value of `{}`", global.name));
    // Each `_` of an array literal takes the declared domain, which some targets need from the start.
    if (const auto each = description.parts.size() == 3 && type.is_array() ? &description.parts[2] : nullptr;
        each != nullptr && each->type.base != Base::array) {
      for (Typed& element : literal_elements(value)) {
        if (element.builtin == "declare_local") element.parts[0] = *each;
      }
    }
    return primitive(declared.is_json ? "define_reshaped" : "define", type, at,
                     parts_of(std::move(description), literals_.text(global.name), std::move(value)));
  });
  const Body annotations = scopes_.in_new_frame({}, [&] {
    check_annotations(syntax.annotations);
    return Typed();
  });
  for (const Expression& annotation : syntax.annotations) {
    if (const std::optional<Expression> call = annotation_call(annotation, global.name)) {
      checked_.constraints.push_back(
          scopes_.in_new_frame({}, [&] { return expand("true", parts_of(check(*call)), annotation.at); }));
    }
  }
  if (annotations.uses.globals.contains(index)) {
    throw Error(global.at,
                fmt::format("circular definition: an annotation of `{}` mentions it", global.name));
  }
}

/// An annotation with a body and an `annotated_expression` parameter runs, for the constraints in its `let`s.
std::optional<ast::Expression> Checker::annotation_call(const Expression& annotation,
                                                        const std::string& subject) {
  if (annotation.kind != ast::Kind::call && annotation.kind != ast::Kind::identifier) return {};
  for (const Overload* overload : library_.overloads(annotation.text)) {
    const std::vector<ast::Declaration>& parameters = overload->syntax->parameters;
    const auto taker = std::ranges::find_if(parameters, [](const ast::Declaration& parameter) {
      return find_annotation(parameter.annotations, "annotated_expression") != nullptr;
    });
    if (taker == parameters.end() || !overload->syntax->body ||
        parameters.size() != annotation.operands.size() + 1)
      continue;
    Expression name;
    name.kind = ast::Kind::identifier;
    name.at = annotation.at;
    name.text = subject;
    Expression call = annotation;
    call.kind = ast::Kind::call;
    call.operands.insert(call.operands.begin() + (taker - parameters.begin()), name);
    return call;
  }
  return {};
}

void Checker::check_constraint(const ast::Statement& item) {
  checked_.constraints.push_back(scopes_.in_new_frame({}, [&] {
    check_annotations(item.annotations);
    Typed formula = check(item.value);
    // An operator on optional Booleans may give an optional one here, and a plain one in MiniZinc.
    if (formula.type.is_optional && item.value.kind == ast::Kind::call)
      formula = expand("a default true", parts_of(std::move(formula)), item.at);
    return coerce_checked(std::move(formula), var_bool, "a constraint");
  }));
  checked_.constraints.back().value.at = item.value.at;
}

void Checker::find_missing_data() {
  std::vector<const Global*> missing;
  for (std::uint32_t i = 0; i < declared_.size(); ++i) {
    const Declared& declared = declared_[i];
    const bool lacks = declared.syntax == nullptr
                           ? i % 2 == 0 && enums_[i / 2].value == nullptr
                           : declared.value == nullptr && lacks_data(checked_.globals[i].type);
    checked_.globals[i].awaits_data = lacks;
    if (lacks) missing.push_back(&checked_.globals[i]);
  }
  if (missing.empty() || options_.model_only) return;
  std::string names;
  for (const Global* global : missing) names += (names.empty() ? "`" : ", `") + global->name + "`";
  Error error(missing[0]->at, fmt::format("no value is given for {}", names));
  error.hints.push_back(fmt::format("name a data file, or pass -D '{}=…'", missing[0]->name));
  throw error;
}

void Checker::check_output(const ast::Statement& item) {
  OutputItem output;
  output.text = scopes_.in_new_frame({.is_output = true}, [&] {
    Typed text = check(item.value);
    if (const Typed* partial = options_.strict_totality ? find_partial(text) : nullptr) {
      Error error(partial->at, "this output expression may be undefined");
      error.hints.emplace_back("give it a value for that case with `default`");
      throw error;
    }
    if (!item.annotations.empty() && item.annotations[0].text == "json_section") {
      output.is_json = true;
      return expand("showJSON(a) ++ \"\\n\"", parts_of(std::move(text)), item.at);
    }
    if (text.type.is_array() && text.type.indices().size() > 1)
      text = call_named("array1d", parts_of(std::move(text)), item.at);
    if (text.type.is_plain(Base::string)) return text;
    return coerce_checked(std::move(text), Type::array_of(par_string.optional()), "an output item");
  });
  if (!item.annotations.empty()) {
    const Expression& section =
        item.annotations[0].text == "json_section" ? item.annotations[0].operands.at(0) : item.annotations[0];
    output.section =
        scopes_.in_new_frame({}, [&] { return check_as(section, par_string, "an output section"); });
  }
  checked_.outputs.push_back(std::move(output));
}

void Checker::check_solve() {
  const std::vector<ast::Solve>& solves = library_.items.solves;
  if (solves.size() > 1)
    throw Error(solves[1].at,
                fmt::format("the model already has a solve item, at {}", to_string(solves[0].at)));
  const ast::Solve item = solves.empty() ? ast::Solve() : solves[0];
  checked_.goal = item.goal;
  checked_.solve_at = item.at;
  checked_.search = scopes_.in_new_frame({}, [&] {
    std::vector<Typed> annotations;
    for (const Expression& annotation : item.annotations) {
      Typed typed = check(annotation);
      if (typed.type == par_string) continue;
      if (typed.type.is_array()) typed = call_named("seq_search", parts_of(std::move(typed)), annotation.at);
      annotations.push_back(coerce_checked(std::move(typed), annotation_type, "an annotation"));
    }
    if (options_.ignores_search) annotations.clear();
    return list_of(std::move(annotations), {}, item.at);
  });
  if (!item.objective) return;
  checked_.objective = scopes_.in_new_frame({}, [&] {
    Typed objective = check(*item.objective);
    if (objective.type.is_optional) {
      objective = expand(
          item.goal == ast::Goal::minimize ? "a default (ub(deopt(a)) + 1)" : "a default (lb(deopt(a)) - 1)",
          parts_of(std::move(objective)), item.at);
    }
    const Type type = (objective.type.base == Base::real ? par_float : par_int).var();
    return coerce_checked(std::move(objective), type, "the objective");
  });
}

}  // namespace rewrite::minizinc
