// FlatZinc's JSON form, version 1.0: one variable, array or constraint a line.
#include <nlohmann/json.hpp>

#include "targets/cp/flatzinc.hpp"
#include "targets/cp/predicates.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Sort;
using Json = nlohmann::ordered_json;

constexpr std::array<std::string_view, 4> type_names{"bool", "int", "float", "set of int"};

template <typename T>
Json ranges_of(Term set) {
  Json ranges = Json::array();
  for (const auto [low, high] : flat::Ranges<T>(set)) ranges.push_back({low, high});
  return ranges;
}

Json to_json(const Layout& layout, Term term);

Json to_json(const Layout& layout, Terms terms) {
  Json all = Json::array();
  for (const Term term : terms) all.push_back(to_json(layout, term));
  return all;
}

Json to_json(const Layout& layout, Term term) {
  const flat::Model& model = layout.model;
  if (term.is_open() && model.theory->sort(term) != Sort::other) {
    const auto [value, variable] = model.resolve(term);
    return value ? to_json(layout, value) : Json(layout.name(variable));
  }
  switch (term.symbol()) {
    case Symbol::integer:
      if (!flat::is_finite(term.as_integer())) throw Error({}, "FlatZinc has no infinity", Fault::limit);
      return term.as_integer();
    case Symbol::boolean:
      return term.is_true();
    case Symbol::real:
      if (!flat::is_finite(term.as_real())) throw Error({}, "FlatZinc has no infinity", Fault::limit);
      return term.as_real();
    case Symbol::set:
      return {{"set", flat::is_real_set(term) ? ranges_of<double>(term) : ranges_of<flat::Integer>(term)}};
    case Symbol::text:
      return {{"string", term.as_text()}};
    case Symbol::list:
      return to_json(layout, term.elements());
    case Symbol::absent:
    case Symbol::tuple:
      throw Error({}, "FlatZinc has no tuples, records or absent values", Fault::limit);
    default:
      const std::string name = legal_spelling(model.theory->store.name(term.symbol()));
      return term.size() == 0 ? Json(name) : Json{{"id", name}, {"args", to_json(layout, term.arguments())}};
  }
}

void add_annotation(Json annotation, Json& json) {
  Json& all = json["ann"];
  if (std::find(all.begin(), all.end(), annotation) == all.end()) all.push_back(std::move(annotation));
}

void add_annotations(const Layout& layout, Terms annotations, Json& json) {
  for (const Term annotation : annotations) add_annotation(to_json(layout, annotation), json);
}

Json variable(const Layout& layout, std::uint32_t index) {
  const Sort sort = layout.model.variables[index].sort;
  Json json{{"type", type_names[static_cast<size_t>(sort)]}};
  if (const auto [form, set] = layout.domain(index);
      form != Layout::Domain::Form::none && sort == Sort::real) {
    json["domain"] =
        Json::array({Json::array({layout.real_range(index).low, layout.real_range(index).high})});
  } else if (form != Layout::Domain::Form::none) {
    json["domain"] = ranges_of<flat::Integer>(set);
  }
  if (layout.is_introduced(index)) json["introduced"] = true;
  if (layout.is_defined(index)) json["defined"] = true;
  add_annotations(layout, layout.model.annotations.of_variable(index), json);
  return json;
}

Json alias(const Layout& layout, const Layout::Output& output) {
  Json json{{"type", type_names[static_cast<size_t>(output.sort)]}};
  const Json value = to_json(layout, output.value);
  if (const auto ends = layout.alias_range(output)) {
    json["domain"] = Json::array({Json::array({ends->low, ends->high})});
  } else if (value.is_number()) {
    json["domain"] = Json::array({Json::array({value, value})});
  }
  if (output.name != layout.objective || !value.is_number()) json["rhs"] = value;
  return json;
}

Json constraint(const Layout& layout, size_t index) {
  const flat::Row& row = layout.model.rows[index];
  const auto [name, annotation] = split_annotation(layout.model.theory->store.name(row.constraint.head()));
  check_predicate_name(name, layout.model.origins[row.origin]);
  Json json{{"id", name}, {"args", Json::array()}};
  for (const flat::Argument argument : row.constraint) {
    const std::string shared = argument.is_array && argument.term ? layout.shared_name(argument.term) : "";
    json["args"].push_back(!shared.empty()     ? Json(shared)
                           : argument.is_array ? to_json(layout, argument.elements)
                                               : to_json(layout, argument.term));
  }
  if (row.defines != flat::Row::nothing && layout.is_defined(row.defines))
    json["defines"] = layout.name(row.defines);
  if (!annotation.empty()) add_annotation(annotation, json);
  add_annotations(layout, layout.model.annotations.of_row(index), json);
  if (const std::string& own = layout.model.notes[row.origin].name; !own.empty())
    add_annotation({{"id", "mzn_constraint_name"}, {"args", Json::array({Json{{"string", own}}})}}, json);
  return json;
}

Json solve_item(const Layout& layout) {
  const flat::Model& model = layout.model;
  constexpr std::array methods{"satisfy", "minimize", "maximize"};
  Json json{{"method", methods[static_cast<size_t>(model.goal)]}};
  if (model.objective) json["objective"] = layout.objective;
  if (model.search && !model.search.elements().empty()) json["ann"] = to_json(layout, model.search);
  return json;
}

void write_lines(OutputFile& file, std::string_view opening, size_t count,
                 const std::function<std::string(size_t)>& line) {
  file.write(opening);
  file.write_each(count, [&](Buffer& buffer, size_t i) {
    put(buffer, i == 0 ? "\n    " : ",\n    ");
    put(buffer, line(i));
  });
}

std::string member(std::string_view name, const Json& value) {
  return fmt::format("\"{}\": {}", name, value.dump());
}

}  // namespace

void write_flatzinc_json(const Layout& layout, OutputFile& file) {
  const flat::Model& model = layout.model;
  std::vector<std::string> aliases;
  std::vector<std::string> arrays;
  Json names = Json::array();
  for (const Layout::Output& output : layout.outputs) {
    names.push_back(output.name);
    if (output.value.is(Symbol::list)) {
      Json array{{"a", to_json(layout, output.value)}};
      add_annotations(layout, model.annotations.of_array(output.value), array);
      arrays.push_back(member(output.name, array));
    } else if (!output.is_variable) {
      aliases.push_back(member(output.name, alias(layout, output)));
    }
  }
  const size_t variables = model.variables.size();
  write_lines(file, "{\n  \"variables\": {", variables + aliases.size(), [&](size_t i) {
    const auto index = static_cast<std::uint32_t>(i);
    return i < variables ? member(layout.name(index), variable(layout, index)) : aliases[i - variables];
  });
  write_lines(file, "\n  },\n  \"arrays\": {", arrays.size() + layout.shared.size(), [&](size_t i) {
    if (i < arrays.size()) return arrays[i];
    const Term array = layout.shared[i - arrays.size()];
    return member(layout.shared_name(array), {{"a", to_json(layout, array)}});
  });
  write_lines(file, "\n  },\n  \"constraints\": [", model.rows.size() + (layout.has_empty_domain ? 1 : 0),
              [&](size_t i) {
                return (i < model.rows.size() ? constraint(layout, i)
                                              : Json{{"id", "bool_eq"}, {"args", {false, true}}})
                    .dump();
              });
  file.write(fmt::format("\n  ],\n  {},\n  {},\n  \"version\": \"1.0\"\n}}\n", member("output", names),
                         member("solve", solve_item(layout))));
}

}  // namespace rewrite::targets::cp
