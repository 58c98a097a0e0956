#include "minizinc/compilation.hpp"

#include "minizinc/model_text.hpp"

namespace rewrite::minizinc {
namespace {

/// Puts the `added` rules ahead of the built-in ones. A rank stays a position in `rules`, so the added ones
/// share that of the rule that follows them, and win by coming first.
Checked check_with(const RuleFile& added, Sources& sources, const Request& request,
                   std::vector<RuleText> rules, Library& library, Runtime& runtime) {
  if (added.declarations != nullptr) library.add_rule_declarations(*added.declarations);
  const auto place = std::ranges::find_if(rules, [](const RuleText& rule) { return rule.match->built_in; });
  const auto first = static_cast<size_t>(place - rules.begin());
  const size_t last = rules.size() - 1;
  rules.insert(place, added.rules.begin(), added.rules.end());
  Checked checked = check(sources, library, rules, runtime, request.checks);
  std::ranges::stable_sort(checked.rules, {}, [](const CheckedRule& each) { return each.rule.rank; });
  for (CheckedRule& each : checked.rules) {
    size_t& rank = each.rule.rank;
    if (rank > first) rank -= std::min(rank - first, added.rules.size());
    rank = std::min(rank, last);
  }
  return checked;
}

Checked read(Sources& sources, const Request& request, const RuleSet& rules, Library& library,
             Runtime& runtime) {
  runtime.limits = request.limits;
  runtime.random.seed(request.random_seed);
  for (const SourceFile* declarations : rules.declarations) library.add_rule_declarations(*declarations);
  for (const std::filesystem::path& path : request.files) {
    const SourceFile& file = sources.read(path);
    extension_of(path) == ".json" ? library.add_json(file) : library.add_model(file);
  }
  for (const std::string& text : request.data) library.add_model(sources.add({"-D", text, false, {}}));
  library.add_solver_library();
  if (!library.wants_no_sets || rules.no_sets.empty())
    return check(sources, library, rules.rules, runtime, request.checks);
  return check_with(read_rule_file(sources, sources.read(rules.no_sets, true)), sources, request, rules.rules,
                    library, runtime);
}

}  // namespace

void RuleSet::add(RuleFile file) {
  if (file.declarations != nullptr) declarations.push_back(file.declarations);
  std::ranges::move(file.rules, std::back_inserter(rules));
}

Compilation::Compilation(Sources& sources, const Request& request, const RuleSet& rules)
    : library_(sources, request.standard_library, request.include_folders, rules.solver_library),
      output_(request.output),
      checked_(read(sources, request, rules, library_, runtime_)),
      compiler_(runtime_, checked_),
      flattener_(runtime_, checked_, compiler_, reported_globals(checked_, output_)) {}

const flat::Model& Compilation::flatten(const std::function<void(std::string_view)>& finished) {
  flattener_.normalise();
  finished("normalise");
  flattener_.presolve();
  finished("presolve");
  flattener_.lower();
  finished("lower");
  model_ = flattener_.write();
  finished("emit");
  return model_;
}

std::string Compilation::stop_after(std::string_view stage) {
  // Partial operations are made total as they are evaluated, so `totalise` ends with `normalise`.
  flattener_.normalise();
  if (stage == "presolve" || stage == "lower" || flattener_.has_waiting_items()) flattener_.presolve();
  if (stage == "lower") flattener_.lower();
  return model_text(runtime_, library_, checked_, flattener_);
}

std::string Compilation::print(const flat::Solution& solution) { return joined(print_sections(solution)); }

std::vector<Section> Compilation::print_sections(const flat::Solution& solution) {
  if (!printer_) printer_.emplace(runtime_, checked_, compiler_, flattener_, model_, output_);
  return printer_->print(solution, output_messages_);
}

std::vector<Message> Compilation::take_messages() {
  const std::vector<Message>& all = runtime_.problem.messages;
  std::vector<Message> fresh(
      all.begin() + static_cast<std::ptrdiff_t>(std::exchange(messages_taken_, all.size())), all.end());
  std::ranges::move(std::exchange(output_messages_, {}), std::back_inserter(fresh));
  std::erase_if(fresh, [&](const Message& message) {
    if (!message.has_section()) return false;
    const bool is_shown = message.section() == "default" || output_.shows(message.section());
    return message.kind == Message::Kind::output || !output_.keeps_traces_apart || !is_shown;
  });
  return fresh;
}

}  // namespace rewrite::minizinc
