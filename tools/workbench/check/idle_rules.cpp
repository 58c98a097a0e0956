#include "workbench/check/idle_rules.hpp"

#include <fmt/format.h>

#include "flat/store_rule.hpp"
#include "workbench/check/nearest_term.hpp"

namespace rewrite::check {
namespace {

/// How far an application got. Each has a witness and, after it, a rule whose firings count its sightings.
enum Progress : std::uint8_t { matched, in_context, guard_holds, progress_count };

const Rule* rule_ranked(const Program& program, size_t rank) {
  const auto found = std::ranges::find(program.rules(), rank, &Rule::rank);
  return found == program.rules().end() ? nullptr : &*found;
}

std::string times(std::uint64_t count) { return count == 1 ? "once" : fmt::format("{} times", count); }

/// The rules for `head` that fired and pass the test, each with its place.
template <typename Test>
std::string takers(const Program& program, Symbol head, Test test) {
  const std::vector<std::uint64_t> fired = program.fired();
  std::vector<std::string> names;
  for (const Rule* rule : program[head].rules) {
    if (fired[rule->index] > 0 && test(*rule))
      names.push_back(fmt::format("`{}` ({})", rule->name, to_string(rule->at)));
  }
  return fmt::to_string(fmt::join(names, " or "));
}

/// A large model is not flattened again for a rule over its constraints. Empty for any other.
std::string reason_from_store(minizinc::Compilation& compilation, size_t rank) {
  constexpr size_t many_roots = 10'000;
  for (const flat::StoreRule* rule : compilation.store_rules()) {
    if (rule->rule->rank != rank || rule->root_shapes(compilation.runtime()).empty() ||
        compilation.runtime().problem.roots.size() < many_roots)
      continue;
    return rule->sightings > 0 ? "its pattern matched, but its guard was false"
                               : "nothing matched its pattern" + nearest_miss(compilation, rank);
  }
  return "";
}

void find_reasons(Sources& sources, const minizinc::Request& request, const minizinc::RuleSet& rules,
                  const std::vector<size_t>& idle, std::map<size_t, std::string>& reasons) {
  const NearMisses misses(sources, rules, idle);
  minizinc::Compilation again(sources, request, misses.rules());
  std::map<size_t, std::string> nearest;
  try {
    again.flatten([&](std::string_view stage) {
      if (stage != "normalise") return;
      for (const size_t position : idle) nearest[position] = nearest_miss(again, misses.rank_of(position));
    });
  } catch (const Error&) {
    // A witness tries a guard where an earlier rule would have spared it.
    return;
  }
  for (const size_t position : idle)
    reasons[position] = misses.explain(position, again.runtime(), nearest[position]);
}

}  // namespace

std::vector<size_t> idle_rules(const minizinc::RuleSet& rules, const Program& program) {
  std::vector<size_t> idle;
  const std::vector<std::uint64_t> fired = program.fired();
  for (const Rule& rule : program.rules()) {
    if (fired[rule.index] == 0 && !rules.rules[rule.rank].match->built_in) idle.push_back(rule.rank);
  }
  std::ranges::sort(idle);
  return idle;
}

NearMisses::NearMisses(Sources& sources, const minizinc::RuleSet& rules, std::vector<size_t> idle)
    : idle_(std::move(idle)), rules_{{}, rules.declarations} {
  const auto text = [&](std::string code) { return &sources.add({"<witness>", std::move(code), false, {}}); };
  rules_.declarations.push_back(text("test rule_witness(int: sighting);"));
  for (const size_t position : idle_) {
    const RuleText& rule = rules.rules[position];
    for (const Progress progress : {matched, in_context, guard_holds}) {
      const std::string sighting = fmt::format("rule_witness({})", rules_.rules.size());
      RuleText witness = rule;
      witness.root_only &= progress != matched;
      witness.stage = progress == guard_holds ? rule.stage : nullptr;
      std::string guard = sighting;
      for (const SourceFile* own : {rule.automatic, rule.when}) {
        if (progress == guard_holds && own != nullptr)
          guard = fmt::format("if {}\nthen {} else false endif", own->text, guard);
      }
      witness.when = text(guard);
      witness.automatic = nullptr;
      rules_.rules.push_back(std::move(witness));
      rules_.rules.push_back({"sighting", rule.at, {}, text(sighting), nullptr, text("false")});
    }
  }
  added_ = rules_.rules.size();
  rules_.rules.insert(rules_.rules.end(), rules.rules.begin(), rules.rules.end());
}

std::string NearMisses::explain(size_t position, const Program& program, const std::string& nearest) const {
  const auto first =
      2 * progress_count * static_cast<size_t>(std::ranges::find(idle_, position) - idle_.begin());
  const auto count = [&](Progress progress) {
    return program.fired()[rule_ranked(program, first + 2 * size_t{progress} + 1)->index];
  };
  const Rule& rule = *rule_ranked(program, added_ + position);
  if (count(matched) == 0) return "nothing matched its pattern" + nearest;
  if (count(in_context) == 0)
    return fmt::format("its pattern matched {}, but never at the root", times(count(matched)));
  const std::string rivals = takers(program, rule.pattern.head, [&](const Rule& other) {
    return other.rank < rule.rank || other.first_stage < rule.first_stage;
  });
  if (count(guard_holds) == 0 && rule.guard && (rule.first_stage == 0 || rivals.empty()))
    return fmt::format("its pattern matched {}, but its guard was false", times(count(in_context)));
  if (!rivals.empty()) return "it is shadowed by " + rivals;
  return "what it matched was gone before its stage";
}

std::vector<Message> warn_of_idle_rules(Sources& sources, const minizinc::Request& request,
                                        const minizinc::RuleSet& rules, minizinc::Compilation& compilation) {
  std::vector<size_t> idle = idle_rules(rules, compilation.runtime());
  std::map<size_t, std::string> reasons;
  for (const size_t position : idle) reasons[position] = reason_from_store(compilation, position);
  std::erase_if(idle, [&](size_t position) { return !reasons[position].empty(); });
  if (!idle.empty()) find_reasons(sources, request, rules, idle, reasons);
  std::vector<Message> warnings;
  for (const auto& [position, reason] : reasons) {
    const RuleText& rule = rules.rules[position];
    warnings.push_back({Message::Kind::warning,
                        {rule.at, fmt::format("the rule `{}` never fired{}{}", rule.name,
                                              reason.empty() ? "" : ": ", reason)}});
  }
  return warnings;
}

}  // namespace rewrite::check
