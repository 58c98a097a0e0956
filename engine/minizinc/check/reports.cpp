#include "minizinc/check/reports.hpp"

#include <fmt/format.h>

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/globals.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/mentions.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/library.hpp"
#include "minizinc/report.hpp"
#include "minizinc/runtime.hpp"

namespace rewrite::minizinc {

Typed Reports::report(ReportSite site, Typed name, Typed identity, std::vector<Typed> values, Location at) {
  checked_.report_sites.push_back(std::move(site));
  return primitive("report", par_bool, at,
                   parts_of(integer_constant(std::ssize(checked_.report_sites) - 1), std::move(name),
                            std::move(identity), primitive("tuple", {}, at, std::move(values))));
}

Typed Reports::local(const ast::Declaration& item, std::uint32_t slot, const Type& type) {
  return report({ReportSite::Kind::variable, type}, literals_.text(local_step(item.name, item.type.at)),
                primitive("tuple", {}, item.at, scopes_.key()), parts_of(slot_reference(slot, type)),
                item.at);
}

std::optional<Typed> Reports::section(const ast::Expression& call) {
  const bool is_json = call.text == "output_to_json_section";
  if ((!is_json && call.text != "output_to_section") || call.operands.size() != 2 || !call.labels.empty() ||
      std::ranges::count(library_.overloads(call.text), Owner::model, &Overload::owner) > 0)
    return {};
  Frame later{Owner::model, true, true, scopes_.frame().bindings};
  std::vector<Typed> values;
  for_each_mention(call.operands[1], [&](const ast::Expression& mention) {
    const Frame::Local* local = scopes_.find(mention.text);
    if (mention.kind != ast::Kind::identifier || local == nullptr) return;
    later.locals.push_back({local->name, local->type.par(), later.size++});
    values.push_back(slot_reference(local->slot, local->type));
  });
  Body text = scopes_.in_new_frame(std::move(later), [&] {
    return is_json ? expansions_.expand(R"(showJSON(a) ++ "\n")", parts_of(checker_.check(call.operands[1])),
                                        call.at)
                   : coercions_.check_as(call.operands[1], par_string, "the text of a section");
  });
  return report({is_json ? ReportSite::Kind::json_section : ReportSite::Kind::section, {}, std::move(text)},
                coercions_.check_as(call.operands[0], par_string, "an output section"),
                constant(Term::absent(), {}), std::move(values), call.at);
}

Typed Reports::json_output(std::vector<Typed> arguments, Location at) {
  scopes_.frame().uses.globals.insert(checked_.printed.begin(), checked_.printed.end());
  if (arguments.empty()) arguments.push_back(constant(Term::boolean(false), par_bool));
  arguments[0] = coercions_.coerce_checked(std::move(arguments[0]), par_bool, "the argument of `outputJSON`");
  return coercions_.list_of(parts_of(primitive("solution_as_json", par_string, at, std::move(arguments))), {},
                            at);
}

Typed Reports::json_parameters(Location at) {
  const auto& enums = names_.enums();
  const auto& declared = names_.declared();
  std::vector<std::uint32_t> assigned;
  for (std::uint32_t i = 0; i < enums.size(); ++i) {
    if (!enums[i].item->value && enums[i].value != nullptr)
      assigned.push_back(runtime_.enumerations[i].members);
  }
  for (std::uint32_t i = 0; i < declared.size(); ++i) {
    if (declared[i].value != nullptr && !declared[i].syntax->value) assigned.push_back(i);
  }
  std::ranges::stable_sort(assigned, {}, [&](std::uint32_t index) {
    const Location place = checked_.globals[index].at;
    return std::pair(std::string_view(place.file->name), place.offset);
  });
  std::vector<Typed> parts = parts_of(literals_.text("{\n"));
  for (const std::uint32_t index : assigned) {
    parts.push_back(literals_.text(
        fmt::format("{}  \"{}\" : ", parts.size() > 1 ? ",\n" : "", checked_.globals[index].name)));
    parts.push_back(expansions_.expand("showJSON(a)", parts_of(globals_.reference(index, at)), at));
  }
  parts.push_back(literals_.text("\n}\n"));
  return coercions_.list_of(std::move(parts), {}, at);
}

}  // namespace rewrite::minizinc
