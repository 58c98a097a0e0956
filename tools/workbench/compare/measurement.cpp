#include "workbench/compare/measurement.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "workbench/compare/formats.hpp"
#include "workbench/explain/explanation.hpp"

namespace rewrite::workbench {
namespace {

using Clock = std::chrono::steady_clock;

constexpr size_t excerpt_width = 48;
/// A trace keeps every step, so a larger flattening gets no derivations.
constexpr size_t most_traced_steps = 5'000'000;
constexpr size_t most_derivations = 300;
/// Solvers treat a strict inequality between floats, and an optimum, only within a tolerance.
constexpr long double float_tolerance = 1e-4L;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Line line_of(const Item& item) { return {item.file == nullptr ? "" : item.file->name, item.first_line}; }

void count(const Flattening& flattening, const Listing& listing, const Charges& charges,
           Measurement& measurement) {
  const auto tally = [](const auto& all) {
    std::map<std::string_view, size_t> kinds;
    for (const auto& one : all) ++kinds[one.kind];
    return std::map<std::string, size_t>(kinds.begin(), kinds.end());
  };
  measurement.total = charges.total;
  measurement.variable_kinds = tally(listing.variables);
  measurement.constraint_kinds = tally(listing.constraints);
  const Program& program = flattening.runtime();
  const std::vector<std::uint64_t> fired = program.fired();
  for (const Rule& rule : program.rules()) {
    measurement.rules_fired += fired[rule.index];
    if (rule.at && !rule.at.file->built_in) measurement.own_rules_fired += fired[rule.index];
  }
  measurement.terms = program.store.size();
  measurement.terms_shared = program.shared_count();
  for (size_t i = 0; i < charges.items.size(); ++i) {
    const Item& item = charges.items[i];
    if (charges.costs[i].constraints + charges.costs[i].variables > 0)
      measurement.lines[line_of(item)] = {charges.costs[i], item.last_line, clip(item.text, excerpt_width),
                                          ""};
  }
}

Result result_of(targets::Outcome outcome, bool has_solution, bool optimises) {
  if (outcome == targets::Outcome::unbounded) return Result::unbounded;
  if (outcome == targets::Outcome::unsatisfiable_or_unbounded) return Result::unknown;
  if (!has_solution) return outcome == targets::Outcome::stopped ? Result::unknown : Result::unsatisfiable;
  return optimises && outcome != targets::Outcome::stopped ? Result::optimal : Result::satisfied;
}

Answer solve(const Flattening& flattening, const Listing& listing, targets::SolveOptions options) {
  const flat::Model& model = flattening.model();
  const bool optimises = model.goal != flat::Goal::satisfy;
  options.wants_more &= !optimises;
  Answer answer;
  answer.goal = model.goal;
  bool has_solution = false;
  std::unordered_set<size_t> outputs;
  const auto found = [&](const flat::Solution& solution) {
    has_solution = true;
    if (options.wants_more)
      outputs.insert(std::hash<std::string>()(flattening.compilation().print(solution)));
    if (!optimises) return options.wants_more;
    const Term value = model.value_of(model.objective, solution);
    answer.is_integer = !value.is(Symbol::real);
    answer.objective = value.is_integer()  ? static_cast<long double>(value.as_integer())
                       : answer.is_integer ? static_cast<long double>(value.is_true())
                                           : value.as_real();
    return true;
  };
  const Clock::time_point start = Clock::now();
  const targets::Outcome outcome =
      flattening.backend().solve(*flattening.runtime().lease(), model, options, found);
  answer.seconds = seconds_since(start);
  answer.result = result_of(outcome, has_solution, optimises);
  if (options.wants_more && outcome != targets::Outcome::stopped) answer.solutions = outputs.size();
  for (const size_t output : outputs) answer.digest += output;
  answer.lp_bound = listing.relaxation_bound(options);
  return answer;
}

void derive(const minizinc::Request& request, Measurement& measurement) {
  Sources sources;
  const Explanation explanation(sources, *measurement.variant, request);
  const Charges& charges = explanation.charges();
  std::vector<size_t> items;
  for (size_t i = 0; i < charges.items.size(); ++i) {
    const auto states_something = [&](Trace::Index task) {
      return explanation.trace().steps[explanation.trace().tasks[task].step].result_count > 0;
    };
    if (measurement.lines.contains(line_of(charges.items[i])) ||
        std::ranges::any_of(explanation.work(i).tasks, states_something))
      items.push_back(i);
  }
  std::ranges::stable_sort(items, std::greater(), [&](size_t i) { return charges.costs[i].constraints; });
  for (const size_t i : std::span(items).first(std::min(items.size(), most_derivations))) {
    const Item& item = charges.items[i];
    measurement.lines[line_of(item)] = {charges.costs[i], item.last_line, clip(item.text, excerpt_width),
                                        derivation(explanation, i, false)};
  }
}

bool has_solution(const Answer& answer) {
  return answer.result == Result::satisfied || answer.result == Result::optimal;
}

std::string disagreement(const Measurement& a, const Measurement& b) {
  if (!a.answer || !b.answer) return "";
  const bool sets_differ = a.answer->solutions && b.answer->solutions && a.answer->digest != b.answer->digest;
  if (!sets_differ && !refutes(*a.answer, *b.answer) && !refutes(*b.answer, *a.answer)) return "";
  return fmt::format(
      "{}: {}, but {}: {}{}", a.variant->name, answer_text(*a.answer), b.variant->name,
      answer_text(*b.answer),
      sets_differ && a.answer->solutions == b.answer->solutions ? " that are not the same" : "");
}

void flatten_and_solve(Sources& sources, const minizinc::Request& request, const Method& method,
                       Comparison& comparison) {
  Measurement& measurement = comparison.measurements.back();
  const Clock::time_point start = Clock::now();
  const Flattening flattening(sources, *measurement.variant, request);
  const targets::Backend& backend = flattening.backend();
  targets::OutputFile nowhere("/dev/null");
  backend.write(*flattening.runtime().lease(), flattening.model(), backend.formats()[0], nowhere);
  measurement.compile_seconds = seconds_since(start);
  for (const Message& message : flattening.compilation().take_messages()) {
    if (message.kind == Message::Kind::warning) comparison.warnings.insert(describe(message.note, "warning"));
  }
  const std::unique_ptr<Listing> listing = make_listing(flattening);
  const Charges charges(flattening.model(), *listing);
  count(flattening, *listing, charges, measurement);
  for (size_t i = 0; i < charges.items.size() && method.keeps_sources; ++i) {
    const SourceFile* file = charges.items[i].file;
    if (file != nullptr && !file->built_in) comparison.sources.try_emplace(file->name, file->text);
  }
  measurement.is_compiled = true;
  if (method.solving) measurement.answer = solve(flattening, *listing, *method.solving);
}

}  // namespace

bool Answer::is_final() const {
  if (result == Result::satisfied) return goal == flat::Goal::satisfy;
  return result != Result::unknown && result != Result::failed;
}

bool refutes(const Answer& found, const Answer& proved) {
  if (proved.result == Result::unsatisfiable) return has_solution(found);
  if (proved.result != Result::optimal) return false;
  if (found.result == Result::unbounded) return true;
  if (!found.objective || !proved.objective) return false;
  const long double gain =
      (*found.objective - *proved.objective) * (proved.goal == flat::Goal::maximize ? 1 : -1);
  return gain > (proved.is_integer ? 0 : float_tolerance * std::max(1.0L, std::abs(*proved.objective)));
}

void Comparison::measure(const Variant& variant, const minizinc::Request& request, const Method& method) {
  Measurement& measurement = measurements.emplace_back();
  measurement.variant = &variant;
  Sources texts;
  try {
    flatten_and_solve(texts, request, method, *this);
  } catch (const Error& error) {
    measurement.fault = error.fault;
    measurement.reason = (error.at ? to_string(error.at) + ": " : "") + error.message;
    measurement.report = error.report();
    if (measurement.is_compiled) measurement.answer.emplace().result = Result::failed;
  }
  if (measurement.is_compiled && method.derives && measurement.rules_fired <= most_traced_steps)
    derive(request, measurement);
  for (Measurement& earlier : std::span(measurements).first(measurements.size() - 1)) {
    const std::string difference = disagreement(earlier, measurement);
    if (earlier.mismatch.empty()) earlier.mismatch = difference;
    if (measurement.mismatch.empty()) measurement.mismatch = difference;
  }
}

}  // namespace rewrite::workbench
