#include "minizinc/model_text.hpp"

#include <fmt/format.h>

#include "flat/annotations.hpp"
#include "flat/domains.hpp"
#include "minizinc/primitives/options.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/term_writer.hpp"

namespace rewrite::minizinc {
namespace {

/// Gives terms back the enums and labels that checking erased.
class TypedWriter {
 public:
  TypedWriter(const Runtime& runtime, TermWriter& writer) : runtime_(runtime), writer_(writer) {}

  std::string text(Term term, const Type& type) {
    // By itself, `<>` would not tell its type.
    if (term.is_absent() && type.is_optional && type.base != Base::bottom && !type.parts)
      return fmt::format("(let {{ {}: none = <> }} in none)", to_string(type.par()));
    if (term.is_absent()) return "<>";
    if (is_undecided_option(runtime_, term)) {
      const std::string occurs = writer_.text(term[0]);
      return fmt::format("if {} then {} else <> endif", occurs, text(term[1], type));
    }
    if (type.is_array()) return array(term, type);
    if (!type.is_structure()) {
      if (type.enumeration == nullptr) return writer_.text(term);
      return fmt::format("to_enum({}, {})", identifier_text(type.enumeration->name), writer_.text(term));
    }
    std::string fields;
    for (size_t i = 0; i < term.size(); ++i) {
      if (type.base == Base::record) fields += identifier_text(type.parts->labels[i]) + ": ";
      fields += text(term[i], type.fields()[i]) + (i + 1 < term.size() ? ", " : ",");
    }
    return "(" + fields + ")";
  }

  std::string enum_item(const Enumeration& enumeration) {
    std::vector<std::string> segments;
    for (const Term segment : runtime_.globals[enumeration.description].arguments()) {
      if (segment[0].is(Symbol::list)) {
        std::vector<std::string> names;
        for (const Term name : segment[0].elements())
          names.push_back(identifier_text(std::string(name.as_text())));
        segments.push_back(fmt::format("{{{}}}", fmt::join(names, ", ")));
      } else {
        const Type source = runtime_.types[static_cast<size_t>(segment[2].as_integer())].set();
        segments.push_back(fmt::format("{}({})", identifier_text(std::string(segment[0].as_text())),
                                       text(segment[1], source)));
      }
    }
    if (segments.empty()) segments.emplace_back("{}");
    return fmt::format("enum {} = {};\n", identifier_text(enumeration.name), fmt::join(segments, " ++ "));
  }

 private:
  std::string array(Term list, const Type& type) {
    std::string result = fmt::format("array{}d(", type.indices().size());
    for (size_t i = 0; i < type.indices().size(); ++i) {
      Type index_set = int_set;
      index_set.enumeration = type.indices()[i];
      result += text(index_set_of(list, i), index_set) + ", ";
    }
    std::vector<std::string> elements;
    for (const Term element : list.elements()) elements.push_back(text(element, type.element()));
    return result + fmt::format("[{}])", fmt::join(elements, ", "));
  }

  const Runtime& runtime_;
  TermWriter& writer_;
};

std::string output_items(const Runtime& runtime, const Checked& checked, const Flattener& flattener,
                         TermWriter& writer) {
  // Scalars take their names first, since an array or a formula may mention them.
  std::map<std::uint32_t, std::string> items;
  for (const std::uint32_t index : checked.printed) {
    const Global& global = checked.globals[index];
    const Term value = flattener.held_value(index);
    if (value && global.type.enumeration == nullptr)
      items[index] = writer.output_variable(value, identifier_text(global.name));
  }
  TypedWriter typed(runtime, writer);
  std::string text;
  for (const Enumeration& enumeration : runtime.enumerations) {
    if (!checked.globals[enumeration.members].at.file->built_in) text += typed.enum_item(enumeration);
  }
  for (const std::uint32_t index : checked.printed) {
    const Global& global = checked.globals[index];
    if (global.is_output_only) continue;
    const Term value = global.type.has_var() ? flattener.held_value(index) : runtime.globals[index];
    text += items[index].empty() ? fmt::format("any: {} :: output = {};\n", identifier_text(global.name),
                                               typed.text(value, global.type))
                                 : items[index];
  }
  return text;
}

std::string solve_item(const Checked& checked, const Flattener& flattener, TermWriter& writer) {
  std::string text = "solve";
  for (const Term annotation : flattener.search() ? flattener.search().elements() : Terms())
    text += " :: " + writer.text(annotation);
  if (!flattener.objective()) return text + " satisfy;\n";
  return fmt::format("{} {} {};\n", text, checked.goal == ast::Goal::minimize ? "minimize" : "maximize",
                     writer.text(flattener.objective()));
}

}  // namespace

std::string model_text(Runtime& runtime, Library& library, const Checked& checked,
                       const Flattener& flattener) {
  const flat::Problem& problem = runtime.problem;
  if (problem.failed) return "constraint false;\nsolve satisfy;\n";
  const Program::Lease machine = runtime.lease();
  TermWriter writer(*machine, library);
  for (const auto* roots : {&problem.roots, &problem.narrowed, &problem.held}) {
    for (const flat::Root root : *roots) {
      if (!flat::is_annotation_fact(runtime, root.term)) writer.expect(root.term);
    }
  }
  const std::string outputs = output_items(runtime, checked, flattener, writer);
  std::string constraints;
  for (const flat::Root root : problem.roots) {
    if (!flat::is_annotation_fact(runtime, root.term))
      constraints += fmt::format("constraint {};\n", writer.text(root.term));
  }
  for (const flat::Root root : problem.narrowed) {
    constraints += fmt::format("constraint {} in {};\n", writer.text(root.term, true),
                               writer.text(flat::domain(*machine, root.term)));
  }
  const std::string solve = solve_item(checked, flattener, writer);
  return writer.preamble() + outputs + writer.declarations() + constraints + solve;
}

}  // namespace rewrite::minizinc
