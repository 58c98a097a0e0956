#include "targets/cp/layout.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

namespace rewrite::targets::cp {
namespace {

using flat::Sort;

/// A shorter array is cheaper to repeat than to name.
constexpr size_t shortest_shared = 4;
constexpr double rounding_margin = 1e-12;

bool is_shared(const flat::SharedArray& array) {
  return array.uses > 1 && array.list.elements().size() >= shortest_shared;
}

void put_number(std::string& text, size_t number) {
  const fmt::format_int digits(number);
  text.append(digits.data(), digits.size());
}

}  // namespace

Layout::Layout(const flat::Model& flat_model, const Manifest& manifest)
    : model(flat_model),
      identifiers_(model),
      array_stem_(identifiers_.fresh_stem("a")),
      largest_integer_(static_cast<flat::Integer>(manifest.number("largest_integer"))),
      longest_listed_(static_cast<flat::Integer>(manifest.number("longest_listed_domain"))),
      roles_(model.variables.size(), Role::hidden) {
  const auto limited = manifest.settings.find("integers_are_limited");
  if (limited != manifest.settings.end() && limited->second == "true") {
    largest_constant = largest_integer_;
    clipping = find_clipping(model, largest_integer_);
  }
  std::unordered_map<std::uint32_t, std::string> renamed;
  // An output may have taken over the name of a variable that presolve merged with another.
  std::unordered_set<std::string_view> output_names;
  for (size_t i = 0; i < model.outputs.size(); ++i) {
    add_output(identifiers_.output(i), model.outputs[i].sort, model.outputs[i].value, renamed);
    output_names.insert(model.outputs[i].name);
  }
  for (const flat::Declared& declared : model.declared)
    keeps_name_.push_back(declared.is_scalar && is_legal(declared.name) &&
                          !output_names.contains(declared.name));
  if (model.objective) add_objective(renamed);
  names_.resize(model.variables.size() / names_per_chunk + 1);
  name_ends_.resize(model.variables.size());
  std::atomic<bool> is_empty = false;
  tbb::parallel_for(size_t{0}, names_.size(), [&](size_t chunk) {
    if (!name_variables(chunk, renamed)) is_empty = true;
  });
  has_empty_domain = is_empty;
  for (const flat::SharedArray& array : model.arrays) {
    if (is_shared(array)) shared.push_back(array.list);
  }
}

Layout Layout::of_linear_file(const flat::Model& flat_model) {
  Manifest manifest;
  manifest.settings = {{"largest_integer", "0"}, {"longest_listed_domain", "0"}};
  Layout layout(flat_model, manifest);
  layout.outputs.resize(flat_model.outputs.size());
  return layout;
}

void Layout::add_output(std::string name, Sort sort, Term value,
                        std::unordered_map<std::uint32_t, std::string>& renamed) {
  Output& output = outputs.emplace_back(Output{std::move(name), sort, value});
  for (const Term element : value.is(Symbol::list) ? value.elements() : Terms(&value, 1)) {
    const auto [constant, variable] = model.resolve(element);
    if (constant || roles_[variable] == Role::output) continue;
    roles_[variable] = Role::reported;
    if (value.is(Symbol::list)) continue;
    const flat::Variable& own = model.variables[variable];
    output.is_variable = own.is_introduced || flat::declaration_of(model.declared, own.term).first->name ==
                                                  model.outputs[outputs.size() - 1].name;
    if (!output.is_variable) continue;
    roles_[variable] = Role::output;
    renamed[variable] = output.name;
  }
}

void Layout::report(Machine& machine, std::span<const std::uint32_t> variables) {
  for (const Sort sort : {Sort::integer, Sort::boolean}) {
    std::vector<Term> hidden;
    for (const std::uint32_t variable : variables) {
      if (model.variables[variable].sort != sort || roles_[variable] != Role::hidden) continue;
      hidden.push_back(model.variables[variable].term);
      roles_[variable] = Role::reported;
    }
    if (!hidden.empty())
      outputs.push_back({identifiers_.fresh_name("searched"), sort, machine.share(machine.list(hidden))});
  }
}

/// The objective's own variable is reported, and no alias of it.
void Layout::add_objective(std::unordered_map<std::uint32_t, std::string>& renamed) {
  const auto [constant, variable] = model.resolve(model.objective);
  if (!constant && roles_[variable] == Role::output) {
    objective = renamed.at(variable);
    return;
  }
  if (constant || model.variables[variable].is_introduced) {
    objective = identifiers_.fresh_name("objective");
  } else {
    put_own_name(objective, model.variables[variable]);
  }
  outputs.push_back({objective, model.theory->sort(model.objective), model.objective, !constant});
  if (constant) return;
  roles_[variable] = Role::output;
  renamed[variable] = objective;
}

void Layout::put_own_name(std::string& text, const flat::Variable& variable) const {
  const auto [declared, position] = flat::declaration_of(model.declared, variable.term);
  if (keeps_name_[static_cast<size_t>(declared - model.declared.data())]) {
    text += declared->name;
  } else {
    text += identifiers_.stem(*declared);
    put_number(text, position + 1);
  }
}

bool Layout::name_variables(size_t chunk, const std::unordered_map<std::uint32_t, std::string>& renamed) {
  std::string names;
  bool has_values = true;
  const size_t end = std::min(model.variables.size(), (chunk + 1) * names_per_chunk);
  for (auto i = static_cast<std::uint32_t>(chunk * names_per_chunk); i < end; ++i) {
    const flat::Variable& variable = model.variables[i];
    has_values &= variable.domain != flat::empty_set || variable.sort == Sort::set;
    if (roles_[i] == Role::output) {
      names += renamed.at(i);
    } else if (variable.is_introduced) {
      names += identifiers_.introduced_stem();
      put_number(names, i);
    } else {
      put_own_name(names, variable);
    }
    name_ends_[i] = static_cast<std::uint32_t>(names.size());
  }
  names_[chunk] = std::move(names);
  return has_values;
}

Layout::Domain Layout::domain(std::uint32_t variable) const {
  const flat::Variable& own = model.variables[variable];
  if (own.sort == Sort::boolean || (own.sort != Sort::set && own.domain == flat::empty_set))
    return {Domain::Form::none, {}};
  if (own.sort == Sort::real) {
    const auto [low, high] = real_range(variable);
    return {flat::is_finite(low) && flat::is_finite(high) ? Domain::Form::range : Domain::Form::none,
            own.domain};
  }
  const flat::Ranges ranges(own.domain);
  if (ranges.hull().low < -largest_integer_ || ranges.hull().high > largest_integer_)
    return {Domain::Form::none, own.domain};
  const bool is_listed =
      ranges.size() != 1 && (own.sort == Sort::set || flat::cardinality(own.domain) <= longest_listed_);
  return {is_listed ? Domain::Form::members : Domain::Form::range, own.domain};
}

flat::Interval<double> Layout::real_range(std::uint32_t variable) const {
  const flat::Variable& own = model.variables[variable];
  const auto [low, high] = flat::Ranges<double>(own.domain).hull();
  if (model.theory->is_variable(own.term)) return {low, high};
  return {low - std::abs(low) * rounding_margin, high + std::abs(high) * rounding_margin};
}

std::optional<flat::Interval<flat::Integer>> Layout::alias_range(const Output& output) const {
  if (output.sort != Sort::integer) return {};
  const auto [constant, variable] = model.resolve(output.value);
  if (constant) return {{constant.as_integer(), constant.as_integer()}};
  const auto [form, set] = domain(variable);
  if (form == Domain::Form::none) return {};
  return flat::Ranges(set).hull();
}

std::string Layout::shared_name(Term array) const {
  if (!model.has(array)) return "";
  const size_t index = model.array_index(array);
  return is_shared(model.arrays[index]) ? array_stem_ + std::to_string(index + 1) : "";
}

}  // namespace rewrite::targets::cp
