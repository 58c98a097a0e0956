#include "targets/text/layout.hpp"

#include <unordered_set>
#include <utility>

#include "flat/origin_text.hpp"
#include "targets/text/values.hpp"

namespace rewrite::targets::text {
namespace {

using flat::Integer;
using flat::Row;

/// The flat constraint by which rules say that an integer is a sum of the file's variables.
constexpr std::string_view spelling_name = "text spelled";
/// An expression that would nest deeper gets a name, which bounds the recursion of the writer and the solver.
constexpr std::uint8_t deepest_expression = 24;

template <typename Number>
Number number_of(Term value) {
  if (value.is_boolean()) return value.is_true() ? 1 : 0;
  if (value.is_integer()) return static_cast<Number>(value.as_integer());
  if (std::is_integral_v<Number> || !value.is(Symbol::real))
    throw Error({}, "a weighted sum needs fixed weights, and operands of their type");
  return static_cast<Number>(value.as_real());
}

const MaybeTemplate& for_sort(const BySort& templates, flat::Sort sort) {
  static const MaybeTemplate none;
  return sort <= flat::Sort::real ? templates[static_cast<size_t>(sort)] : none;
}

size_t argument_count(flat::Constraint constraint) {
  size_t count = 0;
  for ([[maybe_unused]] const flat::Argument argument : constraint) ++count;
  return count;
}

/// The variable that a term stands for, if it does.
std::optional<std::uint32_t> variable_of(const flat::Model& model, Term term) {
  if (!term.is_open() || model.theory->sort(term) == flat::Sort::other) return {};
  const flat::Model::Operand operand = model.resolve(term);
  return operand.value ? std::nullopt : std::optional(operand.variable);
}

std::string rendered(const Template& text, const Writing& writing, Item item) {
  Buffer name;
  text.render(name, std::array{Field{std::move(item)}}, [&](Buffer& into, const Item& each, bool shows_sign) {
    write_value(writing, into, each, shows_sign);
  });
  return fmt::to_string(name);
}

}  // namespace

template <typename Number>
Sum<Number> collect(const flat::Model& model, Terms weights, Terms operands) {
  if (weights.size() != operands.size()) throw Error({}, "a weighted sum needs as many weights as operands");
  Sum<Number> sum;
  for (size_t i = 0; i < weights.size(); ++i) {
    const auto weight = number_of<Number>(weights[i]);
    if (const std::optional<std::uint32_t> variable = variable_of(model, operands[i])) {
      sum.terms.emplace_back(weight, *variable);
    } else {
      const Term value = model.theory->sort(operands[i]) == flat::Sort::other
                             ? operands[i]
                             : model.resolve(operands[i]).value;
      sum.base = flat::add(sum.base, flat::multiply(weight, number_of<Number>(value)));
    }
  }
  std::ranges::stable_sort(sum.terms, {}, &std::pair<Number, std::uint32_t>::second);
  for (size_t i = 1; i < sum.terms.size(); ++i) {
    if (sum.terms[i].second == sum.terms[i - 1].second)
      sum.terms[i].first = flat::add(sum.terms[i].first, std::exchange(sum.terms[i - 1].first, 0));
  }
  std::erase_if(sum.terms, [](const auto& term) { return term.first == 0; });
  return sum;
}

template Sum<Integer> collect(const flat::Model&, Terms, Terms);
template Sum<double> collect(const flat::Model&, Terms, Terms);

Terms scalars_of(const flat::Output& output) {
  return output.value.is(Symbol::list) ? output.value.elements() : Terms(&output.value, 1);
}

Layout::Layout(const flat::Model& model, const Writing& writing)
    : model_(model), writing_(writing), variables_(model.variables.size()) {
  find_forms();
  for (std::uint32_t row = 0; row < forms_.size(); ++row) {
    if (forms_[row] != nullptr) count_uses(row);
  }
  find_observed();
  choose_roles();
  choose_names();
  for (const std::uint32_t variable : reported_) {
    if (role(variable) != Role::absent) continue;
    const flat::Variable& lost = model.variables[variable];
    throw Error(
        model.origin_of(lost.term),
        fmt::format("this target has no `{}` variables", flat::sort_names[static_cast<size_t>(lost.sort)]),
        Fault::limit);
  }
}

void Layout::find_forms() {
  std::unordered_map<Symbol, const Form*> by_head;
  forms_.reserve(model_.rows.size());
  for (const Row& row : model_.rows) {
    const auto [known, is_new] = by_head.try_emplace(row.constraint.head());
    if (is_new && model_.theory->store.name(row.constraint.head()) != spelling_name)
      known->second = &form_for(row);
    forms_.push_back(known->second);
    if (known->second == nullptr) read_spelling(row);
  }
}

const Form& Layout::form_for(const Row& row) const {
  const std::string& name = model_.theory->store.name(row.constraint.head());
  const auto found = writing_.forms.find(name);
  if (found == writing_.forms.end()) {
    Error error =
        flat::error_at(model_, row.origin, fmt::format("this target cannot write `{}`", name), Fault::limit);
    error.hints.emplace_back(
        "give it a body, a rule with --rules, or a template under `constraints` in the manifest");
    throw error;
  }
  const Form& form = found->second;
  const size_t expected = form.parameter_count + (form.is_expression ? 1 : 0);
  if (const size_t count = argument_count(row.constraint); count != expected) {
    throw Error(form.text.at(),
                fmt::format("`{}` has {} parameters, and this template is for {}{}", name, count, expected,
                            form.is_expression ? ", of which the last is the result" : ""));
  }
  if (form.is_expression && row.constraint[form.parameter_count].is_array)
    throw Error(form.text.at(),
                fmt::format("the last parameter of `{}` is an array, so it is no result", name));
  return form;
}

void Layout::read_spelling(const Row& row) {
  const flat::Constraint spelled = row.constraint;
  if (argument_count(spelled) != 4 || spelled[0].is_array || spelled[1].is_array ||
      !spelled[1].term.is_integer()) {
    throw flat::error_at(
        model_, row.origin,
        fmt::format("`{}` takes an integer, a fixed base, weights and operands", spelling_name),
        Fault::input);
  }
  const std::optional<std::uint32_t> variable = variable_of(model_, spelled[0].term);
  if (!variable) return;
  Sum<Integer> sum = collect<Integer>(model_, spelled[2].elements, spelled[3].elements);
  sum.base = flat::add(sum.base, spelled[1].term.as_integer());
  spellings_.try_emplace(*variable, std::move(sum));
}

void Layout::mention(Term term, int times) {
  const std::optional<std::uint32_t> variable = variable_of(model_, term);
  if (!variable) return;
  Placement& placement = variables_[*variable];
  placement.uses = static_cast<std::uint8_t>(std::min(2, placement.uses + times));
  placement.is_pinned |= placement.definition == Row::nothing || model_.variables[*variable].term != term;
}

void Layout::count_uses(std::uint32_t row) {
  const Form& own = form(row);
  const flat::Constraint constraint = model_.rows[row].constraint;
  size_t place = 0;
  for (const flat::Argument argument : constraint) {
    if (place == own.parameter_count) break;
    const int times = own.text.mentions(place++);
    for (const Term element : times == 0 ? Terms() : argument.elements) mention(element, times);
  }
  if (!own.is_expression) return;
  const Term result = constraint[own.parameter_count].term;
  const std::optional<std::uint32_t> variable = variable_of(model_, result);
  if (variable && variables_[*variable].definition == Row::nothing &&
      model_.variables[*variable].term == result && !model_.theory->is_variable(result)) {
    variables_[*variable].definition = row;
  } else {
    mention(result, 2);
  }
}

void Layout::find_observed() {
  std::vector<bool> is_observed(variables_.size());
  std::vector<bool> is_reported(variables_.size());
  const auto observe = [&](Term scalar) {
    const std::optional<std::uint32_t> variable = variable_of(model_, scalar);
    if (!variable) return;
    mention(scalar, 2);
    if (is_observed[*variable]) return;
    is_observed[*variable] = true;
    observed_.push_back(*variable);
    for (const auto& [weight, part] : spelling(*variable).terms) {
      variables_[part].uses = 2;
      if (!is_reported[part]) reported_.push_back(part);
      is_reported[part] = true;
    }
  };
  for (const flat::Output& output : model_.outputs) std::ranges::for_each(scalars_of(output), observe);
  if (model_.objective) observe(model_.objective);
}

std::uint8_t Layout::depth_of(std::uint32_t row) const {
  std::uint8_t deepest = 0;
  for (const flat::Argument argument : model_.rows[row].constraint) {
    for (const Term element : argument.elements) {
      if (const auto variable = variable_of(model_, element))
        deepest = std::max(deepest, variables_[*variable].depth);
    }
  }
  return deepest + 1;
}

void Layout::choose_roles() {
  for (size_t i = 0; i < variables_.size(); ++i) {
    if (for_sort(writing_.declarations, model_.variables[i].sort)) variables_[i].role = Role::declared;
  }
  for (std::uint32_t row = 0; row < forms_.size(); ++row) {
    if (forms_[row] == nullptr || form(row).text.empty()) continue;
    const std::optional<std::uint32_t> result =
        form(row).is_expression
            ? variable_of(model_, model_.rows[row].constraint[form(row).parameter_count].term)
            : std::nullopt;
    if (result && variables_[*result].definition == row && !variables_[*result].is_pinned) {
      Placement& placement = variables_[*result];
      if (const std::uint8_t depth = depth_of(row); placement.uses == 1 && depth <= deepest_expression) {
        placement.role = Role::inlined;
        placement.depth = depth;
      } else if (for_sort(writing_.definitions, model_.variables[*result].sort)) {
        placement.role = Role::defined;
      }
    }
    check_operands(row);
    const std::optional<std::uint32_t> defined = defined_by(row);
    if (!defined || role(*defined) == Role::defined) lines_.push_back(row);
  }
}

void Layout::check_operands(std::uint32_t row) const {
  const Form& own = form(row);
  size_t place = 0;
  for (const flat::Argument argument : model_.rows[row].constraint) {
    const bool is_written = place == own.parameter_count || own.text.mentions(place) > 0;
    ++place;
    for (const Term element : is_written ? argument.elements : Terms()) {
      const std::optional<std::uint32_t> variable = variable_of(model_, element);
      if (!variable || role(*variable) != Role::absent) continue;
      const auto sort = static_cast<size_t>(model_.variables[*variable].sort);
      throw flat::error_at(model_, model_.rows[row].origin,
                           fmt::format("this target has no `{}` variables", flat::sort_names[sort]),
                           Fault::limit);
    }
  }
}

// Numbered names are given out first, so that a user's name can never take the place of one.
void Layout::choose_names() {
  for (std::uint32_t i = 0; i < variables_.size(); ++i) {
    if (role(i) != Role::declared && role(i) != Role::defined) continue;
    named_.push_back(i);
    const std::int64_t number = std::ssize(named_);
    variables_[i].name = writing_.numbered_name ? rendered(*writing_.numbered_name, writing_, number)
                                                : fmt::format("v{}", number);
  }
  if (!writing_.own_name) return;
  std::unordered_set<std::string> taken;
  for (const std::uint32_t i : named_) taken.insert(name(i));
  for (const std::uint32_t i : named_) {
    if (model_.variables[i].is_introduced) continue;
    const auto [declared, position] = flat::declaration_of(model_.declared, model_.variables[i].term);
    if (declared == nullptr) continue;
    std::string own = flat::element_name(*declared, position);
    if (own.ends_with(']')) own.pop_back();
    own = rendered(*writing_.own_name, writing_, cleaned(own));
    if (taken.insert(own).second) variables_[i].name = std::move(own);
  }
}

std::optional<std::uint32_t> Layout::defined_by(std::uint32_t row) const {
  if (!form(row).is_expression) return {};
  const auto variable = variable_of(model_, model_.rows[row].constraint[form(row).parameter_count].term);
  const bool is_expression =
      variable && (role(*variable) == Role::defined || role(*variable) == Role::inlined);
  return is_expression && definition(*variable) == row ? variable : std::nullopt;
}

Sum<Integer> Layout::spelling(std::uint32_t variable) const {
  const auto found = spellings_.find(variable);
  return found == spellings_.end() ? Sum<Integer>{0, {{1, variable}}} : found->second;
}

std::optional<std::uint32_t> Layout::objective() const {
  const auto variable = model_.objective ? variable_of(model_, model_.objective) : std::nullopt;
  return variable && !spelling(*variable).terms.empty() ? variable : std::nullopt;
}

}  // namespace rewrite::targets::text
