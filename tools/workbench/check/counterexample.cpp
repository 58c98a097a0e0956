#include "workbench/check/counterexample.hpp"

#include <fmt/format.h>

namespace rewrite::check {
namespace {

constexpr size_t rivals_drawn = 150;
constexpr size_t rivals_solved = 40;
constexpr int most_shrinking_steps = 24;
constexpr size_t most_listed = 4;

std::vector<Assignment> difference(const std::set<Assignment>& a, const std::set<Assignment>& b) {
  std::vector<Assignment> rest;
  std::ranges::set_difference(a, b, std::back_inserter(rest));
  return rest;
}

std::string listing(std::string_view heading, const Trial& trial,
                    const std::vector<Assignment>& assignments) {
  if (assignments.empty()) return "";
  std::string text = fmt::format("% {}:\n", heading);
  const std::vector<std::string> names = trial.names();
  for (const Assignment& assignment :
       std::span(assignments).first(std::min(most_listed, assignments.size()))) {
    text += names.empty() ? "%   the empty assignment" : "%  ";
    for (size_t i = 0; i < names.size(); ++i) text += fmt::format(" {} = {};", names[i], assignment[i]);
    text += '\n';
  }
  if (assignments.size() > most_listed)
    text += fmt::format("%   and {} more\n", assignments.size() - most_listed);
  return text;
}

/// Few variables and little text come before few values, since domains are shrunk afterwards.
auto size_of(const Subject& subject, const Trial& trial) {
  return std::pair(trial.items(subject, "").size() + 10 * trial.names().size(), trial.instance.choices());
}

/// Removes one position from every list that has it.
bool shorten(Instance& instance, std::ptrdiff_t position) {
  bool is_shorter = false;
  for (Binding& binding : instance.bindings) {
    if (binding.index_sets.size() != 1 || position >= std::ssize(binding.elements)) continue;
    binding.elements.erase(binding.elements.begin() + position);
    --binding.index_sets[0].high;
    is_shorter = true;
  }
  instance.prune();
  return is_shorter;
}

/// The trial at the root, with shorter lists, and with part of one domain gone; larger cuts come first.
std::vector<Trial> smaller_trials(const Trial& trial) {
  std::vector<Trial> smaller;
  if (trial.context != Context::root) smaller.emplace_back(trial).context = Context::root;
  for (std::ptrdiff_t position = 0;; ++position) {
    Trial shorter = trial;
    if (!shorten(shorter.instance, position)) break;
    smaller.push_back(std::move(shorter));
  }
  for (size_t i = 0; i < trial.instance.unknowns.size(); ++i) {
    const std::ptrdiff_t count = std::ssize(trial.instance.unknowns[i].values);
    if (trial.instance.unknowns[i].sort == flat::Sort::boolean) continue;
    // A variable with one value is a constant, to which few rules apply.
    for (std::ptrdiff_t cut = std::min(count / 2, count - 2); cut > 0; cut /= 2) {
      for (const std::ptrdiff_t start : {count - cut, std::ptrdiff_t{0}, (count - cut) / 2}) {
        Values& values = smaller.emplace_back(trial).instance.unknowns[i].values;
        values.erase(values.begin() + start, values.begin() + start + cut);
      }
    }
  }
  return smaller;
}

std::vector<Trial> with_expectations(const std::filesystem::path& home, const Subject& subject,
                                     std::vector<Trial> trials) {
  std::vector<Instance> instances;
  instances.reserve(trials.size());
  for (const Trial& trial : trials) instances.push_back(trial.instance);
  std::vector<Trial> kept;
  for (size_t i = 0; const std::optional<Meaning>& meaning : evaluate(home, subject, instances)) {
    if (meaning) kept.emplace_back(std::move(trials[i])).expect(*meaning);
    ++i;
  }
  return kept;
}

/// Replaces `found` by the first of the trials that goes wrong as it does.
bool improve(const std::filesystem::path& home, Counterexample& found, size_t position,
             const std::vector<Trial>& trials) {
  Batch batch(home, *found.variant, found.subject, trials);
  const bool is_error = found.result.kind == Result::Kind::fails;
  size_t solved = 0;
  for (size_t i = 0; i < trials.size() && solved < rivals_solved; ++i) {
    const auto wanted = [&](const std::set<size_t>& fired) {
      return fired.contains(position) && ++solved > 0;
    };
    const auto is_alike = [&](const Result& result) {
      return result.kind == found.result.kind && (is_error || result.fired.contains(position));
    };
    if (!is_alike(batch.run(i, wanted))) continue;
    Result confirmed = run_alone(home, *found.variant, found.subject, trials[i]);
    if (!is_alike(confirmed)) continue;
    found.trial = trials[i];
    found.result = std::move(confirmed);
    return true;
  }
  return false;
}

}  // namespace

std::string Counterexample::summary() const {
  if (result.kind == Result::Kind::loops) return "loops";
  if (result.kind == Result::Kind::fails) return "leads to an error";
  const bool loses = !difference(trial.expected, result.found).empty();
  const bool admits = !difference(result.found, trial.expected).empty();
  return loses && admits ? "loses solutions and admits false ones"
         : loses         ? "loses solutions"
                         : "admits false solutions";
}

std::string Counterexample::source() const {
  return subject.preamble + trial.items(subject, "") + "solve satisfy;\n";
}

std::string Counterexample::model() const {
  const std::string text = source();
  if (result.kind != Result::Kind::differs) return text + fmt::format("% Error: {}\n", result.error);
  return text +
         fmt::format("% Solutions: {} by evaluation, {} as compiled.\n", trial.expected.size(),
                     result.found.size()) +
         listing("Lost", trial, difference(trial.expected, result.found)) +
         listing("Admitted, but false", trial, difference(result.found, trial.expected));
}

Result run_alone(const std::filesystem::path& home, const Variant& variant, const Subject& subject,
                 const Trial& trial) {
  Batch batch(home, variant, subject, {&trial, 1});
  batch.uses_real_solver = true;
  return batch.run(0, [](const std::set<size_t>&) { return true; });
}

std::vector<Trial> draw_trials(const std::filesystem::path& home, const Subject& subject,
                               const std::set<std::int64_t>& constants, size_t count, Random& random) {
  std::vector<Instance> instances(count);
  for (Instance& instance : instances) instance = draw_instance(subject, constants, random);
  std::array<std::deque<Trial>, 2> by_variety;
  for (size_t i = 0; const std::optional<Meaning>& meaning : evaluate(home, subject, instances)) {
    if (meaning)
      by_variety[meaning->varies() ? 1 : 0].push_back(draw_trial(std::move(instances[i]), *meaning, random));
    ++i;
  }
  std::vector<Trial> trials;
  auto& [constant, varying] = by_variety;
  while (!constant.empty() || !varying.empty()) {
    std::deque<Trial>& next =
        varying.empty() || (trials.size() % 4 == 3 && !constant.empty()) ? constant : varying;
    trials.push_back(std::move(next.front()));
    next.pop_front();
  }
  return trials;
}

Counterexample shrink(const std::filesystem::path& home, Counterexample found, size_t position) {
  Random random(0);
  std::vector<Trial> rivals = draw_trials(home, found.subject, {}, rivals_drawn, random);
  const auto size = [&](const Trial& trial) { return size_of(found.subject, trial); };
  const auto limit = size(found.trial);
  std::erase_if(rivals, [&](const Trial& trial) { return size(trial) >= limit; });
  std::ranges::stable_sort(rivals, {}, size);
  improve(home, found, position, rivals);
  for (int step = 0; step < most_shrinking_steps; ++step) {
    if (!improve(home, found, position, with_expectations(home, found.subject, smaller_trials(found.trial))))
      break;
  }
  return found;
}

}  // namespace rewrite::check
