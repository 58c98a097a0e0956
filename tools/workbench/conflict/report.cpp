#include "workbench/conflict/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "flat/domains.hpp"
#include "flat/origin_text.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"
#include "workbench/conflict/mentions.hpp"
#include "workbench/conflict/quotation.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::conflict {
namespace {

using minizinc::Type;
using minizinc::Typed;
using Scopes = std::span<const Scope* const>;

constexpr size_t longest_value = 40;
constexpr size_t most_listed_variables = 12;

std::string verdict_text(const Conflict& conflict) {
  const size_t count = conflict.members.size();
  if (conflict.verdict == Verdict::satisfiable) return "The model has a solution, so nothing conflicts.\n";
  if (conflict.verdict != Verdict::conflicting)
    return fmt::format("It is not known whether the model has a solution: {}.\n", conflict.doubt);
  if (count == 0) return "The model has no solution even without its constraints.\n";
  const std::string text = count == 1 ? "This constraint cannot hold."
                                      : fmt::format("These {} constraints cannot hold together.", count);
  if (conflict.is_minimal())
    return text + (count == 1 ? "\n" : " Without any one of them, the others can.\n");
  return fmt::format("{}\nThose marked `?` may not be needed for that: {}.\n", text, conflict.doubt);
}

class Report {
 public:
  explicit Report(Submodels& submodels)
      : submodels_(submodels),
        parts_(submodels.parts()),
        checked_(submodels.compilation().checked()),
        runtime_(submodels.compilation().runtime()) {}

  std::string text(const Conflict& conflict) {
    const std::string members = members_text(conflict.members);
    const std::string declarations = declarations_text(conflict);
    return verdict_text(conflict) + (members.empty() ? "" : "\n" + members) +
           (declarations.empty() ? "" : "\nThese declarations take part:\n\n" + declarations);
  }

 private:
  /// The members that come from the same lines share one quotation.
  std::string members_text(const std::vector<Member>& members) {
    std::string text;
    std::string quoted;
    for (const Member& member : members) {
      Quotation quotation(lines_);
      const std::string heading = describe(member, quotation);
      const std::string own = quotation.text();
      text += (own == quoted ? "" : quoted) + heading;
      quoted = own;
    }
    return text + quoted;
  }

  std::string describe(const Member& member, Quotation& quotation) {
    const std::vector<const Scope*> chain = parts_.scopes_of(parts_.all[member.parts[0]]);
    const Scope* own = &parts_.scopes[parts_.all[member.parts[0]].constraint];
    const auto depth = static_cast<size_t>(std::ranges::find(chain, own) - chain.begin()) + 1;
    const Scopes around = Scopes(chain).first(depth);
    const Location at = place_of(around);
    quotation.add(at);
    const std::string notes = notes_of(around);
    const bool is_repeat = !headings_.insert(lines_.place(at) + notes).second;
    std::string text =
        heading(member.is_needed ? "" : "? ", is_repeat ? lines_.exact_place(at) : lines_.place(at), notes);
    for (const std::uint32_t index : member.parts) {
      const Part& part = parts_.all[index];
      const std::vector<const Scope*> scopes = parts_.scopes_of(part);
      quote(part, scopes, quotation);
      if (!member.is_whole) text += part_text(part, Scopes(scopes).subspan(depth), at);
      text += undefined_text(index);
    }
    return text;
  }

  static std::string heading(std::string_view prefix, const std::string& place, const std::string& notes) {
    return fmt::format("{}{}{}{}\n", prefix, place, notes.empty() ? "" : ": ", notes);
  }

  /// Where its name is, else its outermost loop, else its item.
  static Location place_of(Scopes scopes) {
    if (scopes.back()->kind == Scope::Kind::name) return start_of(*scopes.back()->typed);
    const auto loop = std::ranges::find(scopes, Scope::Kind::iteration, &Scope::kind);
    return start_of(*(loop == scopes.end() ? scopes[0] : *loop)->typed);
  }

  static void quote(const Part& part, Scopes scopes, Quotation& quotation) {
    for (const Scope* scope : scopes) {
      const bool is_variable = scope->kind == Scope::Kind::binding && scope->typed->parts[0].type.has_var();
      if (is_variable || scope->kind == Scope::Kind::call) quotation.add(scope->typed->at);
      if (scope->kind != Scope::Kind::iteration) continue;
      for (const minizinc::Loop& loop : scope->typed->loops) quotation.add(loop.at);
    }
    quotation.add(*part.formula);
  }

  std::string part_text(const Part& part, Scopes within, Location otherwise) {
    const Location start = start_of(*part.formula);
    return heading("  only the part at ", lines_.exact_place(is_users(start) ? start : otherwise),
                   notes_of(within));
  }

  std::string undefined_text(std::uint32_t part) const {
    if (part + 1 != parts_.all.size() || parts_.undefined_cause.empty()) return "";
    return fmt::format("  undefined: {}\n", parts_.undefined_cause);
  }

  /// The innermost name, and the values of all loops.
  std::string notes_of(Scopes scopes) const {
    flat::OriginNotes notes;
    std::vector<std::string> values;
    for (const Scope* scope : scopes) {
      if (scope->kind == Scope::Kind::name) notes.name = workbench::clip(scope->values[0].as_text(), 200);
      if (scope->kind == Scope::Kind::iteration) add_loop_values(*scope, values);
    }
    notes.loop_values = fmt::format("{}", fmt::join(values, ", "));
    return flat::origin_text(notes);
  }

  /// A long value is given by its position.
  void add_loop_values(const Scope& scope, std::vector<std::string>& values) const {
    for (size_t i = 0; i < scope.typed->loops.size(); ++i) {
      const minizinc::Loop& loop = scope.typed->loops[i];
      if (loop.name.empty() || loop.kind == minizinc::Loop::Kind::assignment) continue;
      const Type& source = loop.source.type;
      const Term value = scope.values[2 * i];
      std::string text = value.is_open()
                             ? minizinc::show(runtime_, value)
                             : shown(value, source.is_array() ? source.element() : source.set(false));
      if (text.size() > longest_value) text = fmt::format("#{}", scope.values[2 * i + 1].as_integer() + 1);
      values.push_back(fmt::format("{} = {}", loop.name, text));
    }
  }

  std::string shown(Term value, const Type& type) const {
    return minizinc::show(runtime_, value, type, minizinc::Notation::plain);
  }

  std::string declarations_text(const Conflict& conflict) {
    Subset all = conflict.definitions;
    for (const Member& member : conflict.members)
      all.insert(all.end(), member.parts.begin(), member.parts.end());
    Mentions mentions = find_mentions(submodels_, all);
    if (all.empty() && conflict.verdict == Verdict::conflicting) {
      for (const std::uint32_t index : parts_.waiting_globals) mentions[index];
    }
    std::vector<std::tuple<Location, std::string, std::uint32_t>> entries;
    for (const auto& [index, variables] : mentions) {
      const minizinc::Global& global = checked_.globals[index];
      const std::string notes = variables_text(global, variables);
      if (!notes.empty() && is_users(global.at)) entries.emplace_back(global.at, notes, index);
    }
    const auto is_objective = [&](std::uint32_t index) { return parts_.all[index].global == Part::none; };
    if (std::ranges::any_of(conflict.definitions, is_objective))
      entries.emplace_back(checked_.solve_at, "the objective must be defined", Part::none);
    std::string text;
    std::string quoted;
    for (const auto& [at, notes, index] : entries) {
      Quotation quotation(lines_);
      quotation.add(at);
      if (index != Part::none) quotation.add(checked_.globals[index].body.value);
      const std::string own = quotation.text();
      text += (own == quoted ? "" : quoted) + heading("", lines_.place(at), notes);
      if (!conflict.definitions.empty() && parts_.all[conflict.definitions.back()].global == index)
        text += undefined_text(conflict.definitions.back());
      quoted = own;
    }
    return text + quoted;
  }

  /// As in `x[1], x[4] in 0..9`. Empty for variables that are declared with neither a domain nor a value.
  std::string variables_text(const minizinc::Global& global, const std::vector<Term>& variables) const {
    const Type& leaf = global.type.is_array() ? global.type.element() : global.type;
    if (variables.empty() || leaf.parts || leaf.is_optional) return global.name;
    const Term domain = variables[0][0];
    if (equal(domain, flat::universe(*runtime_.lease(), leaf.sort())))
      return is_defined(global) ? global.name : "";
    std::vector<std::string> names;
    for (size_t i = 0; i < std::min(variables.size(), most_listed_variables); ++i)
      names.push_back(name_of(global, variables[i]));
    const size_t others = variables.size() - names.size();
    const bool is_shared =
        std::ranges::all_of(variables, [&](Term variable) { return variable[0] == domain; });
    const std::string values = workbench::clip(shown(domain, leaf.par().set()), 2 * longest_value);
    return fmt::format("{}{}{}", fmt::join(names, ", "),
                       others == 0 ? "" : fmt::format(" and {} more", others),
                       !is_shared ? "" : (leaf.is_set ? " subset " : " in ") + values);
  }

  /// With the names of enums for indices.
  std::string name_of(const minizinc::Global& global, Term variable) const {
    const auto [declared, position] = flat::declaration_of(runtime_.declared, variable);
    const Term array = runtime_.globals[declared->origin - 1];
    if (!global.type.is_array() || !array) return global.name;
    const Terms elements = array.elements();
    flat::Integer rest =
        declared->shape ? position : std::ranges::find(elements, variable) - elements.begin();
    std::vector<std::string> indices(global.type.indices().size());
    for (size_t i = indices.size(); i-- > 0;) {
      const auto [low, high] = flat::Ranges(minizinc::index_set_of(array, i)).hull();
      Type type = minizinc::par_int;
      type.enumeration = global.type.indices()[i];
      indices[i] = shown(Term::integer(low + rest % (high - low + 1)), type);
      rest /= high - low + 1;
    }
    return fmt::format("{}[{}]", global.name, fmt::join(indices, ","));
  }

  Submodels& submodels_;
  const Parts& parts_;
  const minizinc::Checked& checked_;
  minizinc::Runtime& runtime_;
  Lines lines_;
  /// A member that would look like an earlier one is told apart by its column.
  std::set<std::string> headings_;
};

}  // namespace

std::string report(Submodels& submodels, const Conflict& conflict) {
  return Report(submodels).text(conflict);
}

}  // namespace rewrite::conflict
