// From a name in the written file back to its item.
#include <fmt/format.h>

#include "flat/origin_text.hpp"
#include "workbench/explain/explanation.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::workbench {
namespace {

using Index = Trace::Index;

constexpr size_t term_width = 120;
/// A longer chain keeps this many steps at each end.
constexpr size_t kept_at_end = 15;

template <typename Name>
size_t find_named(size_t count, Name name_of, const std::string& name, std::string_view what) {
  for (size_t i = 0; i < count; ++i) {
    if (name_of(i) == name) return i;
  }
  Error error({}, fmt::format("the flat model has no {} `{}`", what, name), Fault::usage);
  if (count > 0)
    error.hints.push_back(fmt::format("its {}s run from `{}` to `{}`", what, name_of(0), name_of(count - 1)));
  error.hints.emplace_back("give the same target, rules, settings and data as when the file was written");
  throw error;
}

std::string item_text(const Item& item) {
  return item.file == nullptr ? "no line of the model" : item.place() + ": " + clip(item.text, term_width);
}

/// Empty for a task that says nothing that its steps do not.
std::string link_text(const Explanation& explanation, Index index) {
  const Trace::Step& step = explanation.trace().steps[index];
  if (step.author != Trace::none) {
    return fmt::format("{}  ({})", explanation.step_text(index, term_width),
                       short_place(explanation.trace().authors[step.author].at));
  }
  if (!step.subject) return "";
  constexpr std::array<std::string_view, 5> verbs{"normalise", "presolve", "lower", "post", "define"};
  return fmt::format("{} {}", verbs[static_cast<size_t>(explanation.trace().tasks[step.task].phase)],
                     explanation.text(step.subject, term_width));
}

/// The name and the loop values of an origin, or of each that it stands for.
std::string origin_lines(const Explanation& explanation, std::uint32_t origin) {
  constexpr size_t most_parts = 8;
  const flat::Origins& notes = explanation.flattening().model().notes;
  const std::vector<std::uint32_t>& parts = notes[origin].parts;
  const Items& items = explanation.charges().items;
  std::string text;
  for (const std::uint32_t part : parts.empty()
                                      ? std::span<const std::uint32_t>(&origin, 1)
                                      : std::span(parts).first(std::min(parts.size(), most_parts))) {
    const std::string own = flat::origin_text(notes[part]);
    if (!own.empty() || !parts.empty())
      text += fmt::format("for {}{}{}\n", items[items.of(part)].place(), own.empty() ? "" : ", ", own);
  }
  return parts.size() > most_parts ? text + fmt::format("… and {} more\n", parts.size() - most_parts) : text;
}

std::string history(const Explanation& explanation, Index last, size_t payer) {
  const Trace& trace = explanation.trace();
  std::vector<Index> chain;
  for (Index step = last; step != Trace::none; step = trace.cause(step)) chain.push_back(step);
  std::ranges::reverse(chain);
  const size_t first_item = chain.empty() ? payer : explanation.item_of_task(trace.steps[chain[0]].task);
  std::string text = "\nfrom " + item_text(explanation.charges().items[first_item]) + "\n";
  for (size_t i = 0; i < chain.size(); ++i) {
    if (i == kept_at_end && chain.size() > 2 * kept_at_end + 1) {
      text += fmt::format("  … {} more steps\n", chain.size() - 2 * kept_at_end);
      i = chain.size() - kept_at_end;
    }
    if (const std::string link = link_text(explanation, chain[i]); !link.empty()) text += "  " + link + "\n";
  }
  if (first_item != payer) text += "charged to " + item_text(explanation.charges().items[payer]) + "\n";
  return text;
}

}  // namespace

std::string variable_history(const Explanation& explanation, const std::string& name) {
  const Listing& listing = explanation.listing();
  const auto name_of = [&](size_t i) { return listing.variable_name(i); };
  const Listing::Variable& variable =
      listing.variables[find_named(listing.variables.size(), name_of, name, "variable")];
  if (variable.source == Listing::none)
    return fmt::format("variable {} is a constant that the format needs\n", name);
  const Term term = explanation.flattening().model().variables[variable.source].term;
  return fmt::format("variable {} is {}\n", name, explanation.text(term, 4 * term_width)) +
         origin_lines(explanation, explanation.charges().origin_of(variable)) +
         history(explanation, explanation.source_of(variable), explanation.charges().item_of(variable));
}

std::string constraint_history(const Explanation& explanation, const std::string& name) {
  const Listing& listing = explanation.listing();
  const auto name_of = [&](size_t i) { return listing.constraint_name(i); };
  const size_t index = find_named(listing.constraints.size(), name_of, name, "constraint");
  const Listing::Constraint& constraint = listing.constraints[index];
  return fmt::format("constraint {} is {}\n", name, clip(listing.constraint_text(index), 4 * term_width)) +
         origin_lines(explanation, explanation.charges().origin_of(constraint)) +
         history(explanation, explanation.source_of(constraint), explanation.charges().item_of(constraint));
}

}  // namespace rewrite::workbench
