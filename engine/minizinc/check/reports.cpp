// What constraints and declarations add to the output, and the output functions that list declarations.
#include "minizinc/check/checker.hpp"
#include "minizinc/report.hpp"

namespace rewrite::minizinc {

Typed Checker::report(ReportSite site, Typed name, Typed identity, std::vector<Typed> values, Location at) {
  checked_.report_sites.push_back(std::move(site));
  return primitive("report", par_bool, at,
                   parts_of(integer_constant(std::ssize(checked_.report_sites) - 1), std::move(name),
                            std::move(identity), primitive("tuple", {}, at, std::move(values))));
}

Typed Checker::report_local(const ast::Declaration& item, std::uint32_t slot, const Type& type) {
  return report({ReportSite::Kind::variable, type}, literals_.text(local_step(item.name, item.type.at)),
                primitive("tuple", {}, item.at, scopes_.key()), parts_of(slot_reference(slot, type)),
                item.at);
}

/// The text of `output_to_section` is evaluated on each solution, as an output item is, with the values that
/// the locals in it have there.
std::optional<Typed> Checker::section_report(const Expression& call) {
  const bool is_json = call.text == "output_to_json_section";
  if ((!is_json && call.text != "output_to_section") || call.operands.size() != 2 || !call.labels.empty() ||
      std::ranges::count(library_.overloads(call.text), Owner::model, &Overload::owner) > 0)
    return {};
  Frame later{Owner::model, true, true, scopes_.frame().bindings};
  std::vector<Typed> values;
  for_each_mention(call.operands[1], [&](const Expression& mention) {
    const Frame::Local* local = scopes_.find(mention.text);
    if (mention.kind != ast::Kind::identifier || local == nullptr) return;
    later.locals.push_back({local->name, local->type.par(), later.size++});
    values.push_back(slot_reference(local->slot, local->type));
  });
  Body text = scopes_.in_new_frame(std::move(later), [&] {
    return is_json ? expand(R"(showJSON(a) ++ "\n")", parts_of(check(call.operands[1])), call.at)
                   : check_as(call.operands[1], par_string, "the text of a section");
  });
  return report({is_json ? ReportSite::Kind::json_section : ReportSite::Kind::section, {}, std::move(text)},
                check_as(call.operands[0], par_string, "an output section"), constant(Term::absent(), {}),
                std::move(values), call.at);
}

/// `outputJSON()`, or `outputJSON(with_objective)`.
Typed Checker::json_output(std::vector<Typed> arguments, Location at) {
  scopes_.frame().uses.globals.insert(checked_.printed.begin(), checked_.printed.end());
  if (arguments.empty()) arguments.push_back(constant(Term::boolean(false), par_bool));
  arguments[0] = coerce_checked(std::move(arguments[0]), par_bool, "the argument of `outputJSON`");
  return list_of(parts_of(primitive("solution_as_json", par_string, at, std::move(arguments))), {}, at);
}

/// `outputJSONParameters()`: the declarations that got their values from assignments, in the order written.
Typed Checker::json_parameters(Location at) {
  std::vector<std::uint32_t> assigned;
  for (std::uint32_t i = 0; i < enums_.size(); ++i) {
    if (!enums_[i].item->value && enums_[i].value != nullptr)
      assigned.push_back(runtime_.enumerations[i].members);
  }
  for (std::uint32_t i = 0; i < declared_.size(); ++i) {
    if (declared_[i].value != nullptr && !declared_[i].syntax->value) assigned.push_back(i);
  }
  std::ranges::stable_sort(assigned, {}, [&](std::uint32_t index) {
    const Location place = checked_.globals[index].at;
    return std::pair(std::string_view(place.file->name), place.offset);
  });
  std::vector<Typed> parts = parts_of(literals_.text("{\n"));
  for (const std::uint32_t index : assigned) {
    parts.push_back(literals_.text(
        fmt::format("{}  \"{}\" : ", parts.size() > 1 ? ",\n" : "", checked_.globals[index].name)));
    parts.push_back(expand("showJSON(a)", parts_of(global_reference(index, at)), at));
  }
  parts.push_back(literals_.text("\n}\n"));
  return list_of(std::move(parts), {}, at);
}

}  // namespace rewrite::minizinc
