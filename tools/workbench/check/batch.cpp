#include "workbench/check/batch.hpp"

#include <sstream>
#include <unordered_set>

#include "workbench/check/lattice.hpp"

namespace rewrite::check {
namespace {

constexpr std::chrono::seconds solver_limit{10};
constexpr size_t most_solutions = 4000;
constexpr size_t lattice_work = 2'000'000;

std::string model_text(const Subject& subject, std::span<const Trial> trials) {
  std::string text = subject.preamble;
  for (size_t i = 0; i < trials.size(); ++i) text += trials[i].items(subject, suffix_of(i));
  return text;
}

/// The values in lines of the form `name = value;`.
Assignment values_in(const std::string& text) {
  Assignment values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const size_t start = line.find(" = ") + 3;
    values.push_back(line.substr(start, line.size() - start - 1));
  }
  return values;
}

/// Each node that the terms reach, once.
std::vector<Term> nodes_below(std::vector<Term> pending) {
  std::unordered_set<Term, TermHash> seen;
  std::vector<Term> nodes;
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (!term || !term.is_node() || term.has(trait::raw) || !seen.insert(term).second) continue;
    nodes.push_back(term);
    pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
  }
  return nodes;
}

std::vector<Term> terms_of(const flat::Problem& problem) {
  std::vector<Term> terms;
  for (const auto* roots : {&problem.roots, &problem.narrowed, &problem.held}) {
    for (const flat::Root root : *roots) terms.push_back(root.term);
  }
  return terms;
}

/// Whether each integer is within the range that the instance allows a solver.
bool fits_solver(const flat::Model& model, const Instance& instance) {
  return !instance.is_large || std::ranges::all_of(model.variables, [&](const flat::Variable& variable) {
    if (variable.sort != flat::Sort::integer || !variable.domain) return variable.sort != flat::Sort::real;
    const auto [low, high] = flat::Ranges(variable.domain).hull();
    return static_cast<double>(std::max(-low, high)) <= instance.largest_value;
  });
}

}  // namespace

Batch::Batch(const std::filesystem::path& home, const Variant& variant, const Subject& subject,
             std::span<const Trial> trials)
    : variant_(variant),
      trials_(trials),
      backend_(targets::make_backend(variant.manifest)),
      library_(sources_, home / "stdlib", {}),
      checked_(read(model_text(subject, trials))),
      compiler_(runtime_, checked_),
      constraints_(std::move(checked_.constraints)) {
  runtime_.may_split = false;
}

minizinc::Checked Batch::read(const std::string& model) {
  try {
    for (const SourceFile* text : variant_.rules.declarations) library_.add_rule_declarations(*text);
    library_.add_model(sources_.add({"<trials>", model, false, {}}));
    return minizinc::check(sources_, library_, variant_.rules.rules, runtime_, {});
  } catch (const Error& error) {
    throw Error({}, error.message);  // Its place would outlive the text.
  }
}

/// Leaves a model of just this trial, and returns the globals to report.
std::set<std::uint32_t> Batch::select(size_t index) {
  const std::string suffix = suffix_of(index);
  for (minizinc::Global& global : checked_.globals) {
    if (global.at.file->name == "<trials>") global.is_output_only = !global.name.ends_with(suffix);
  }
  checked_.printed.clear();
  for (const std::string& name : trials_[index].names()) {
    const auto global = std::ranges::find(checked_.globals, name + suffix, &minizinc::Global::name);
    checked_.printed.push_back(static_cast<std::uint32_t>(global - checked_.globals.begin()));
  }
  checked_.constraints = {constraints_[index]};
  runtime_.limits = limits_for(trials_[index].instance);
  runtime_.problem = {};
  runtime_.declared.clear();
  runtime_.stage = flat::Stage::normalise;
  runtime_.may_memoise = true;
  ++runtime_.round;
  return {checked_.printed.begin(), checked_.printed.end()};
}

std::set<size_t> Batch::newly_fired() {
  const std::vector<std::uint64_t> before = std::exchange(fired_, runtime_.fired());
  std::set<size_t> fresh;
  for (size_t i = 0; i < fired_.size(); ++i) {
    if (fired_[i] > (before.empty() ? 0 : before[i])) fresh.insert(runtime_.rules()[i].rank);
  }
  return fresh;
}

/// The variables that a `let` has declared, which the solver must now report.
std::vector<Term> Batch::hold_locals() {
  flat::Problem& problem = runtime_.problem;
  std::vector<Term> locals = nodes_below(terms_of(problem));
  std::erase_if(locals, [&](Term term) {
    return problem.failed || !runtime_.is_variable(term) || runtime_.sort(term) > flat::Sort::integer ||
           std::ranges::count(problem.variables, term) > 0;
  });
  for (const Term local : locals) problem.held.push_back({local, 0});
  return locals;
}

Result Batch::run(size_t index, const Filter& wanted) { return attempt(index, wanted, false); }

Result Batch::count_repeats(size_t index) {
  return attempt(
      index, [](const std::set<size_t>&) { return true; }, true);
}

Result Batch::attempt(size_t index, const Filter& wanted, bool reports_locals) {
  Result result;
  flat::Model model;
  try {
    minizinc::Flattener flattener(runtime_, checked_, compiler_, select(index));
    flattener.normalise();
    flattener.presolve();
    flattener.lower();
    const std::vector<Term> locals = reports_locals ? hold_locals() : std::vector<Term>();
    if (!reports_locals || !locals.empty()) {
      model = flattener.write();
      for (const Term local : locals)
        model.outputs.push_back(
            {"local#" + std::to_string(model.outputs.size()), runtime_.sort(local), local});
      result.fired = newly_fired();
      if (fits_solver(model, trials_[index].instance) && wanted(result.fired))
        solve(flattener, model, locals, result);
    }
    if (result.kind == Result::Kind::agrees && result.found != trials_[index].expected)
      result.kind = Result::Kind::differs;
  } catch (const Error& error) {
    result.error = error.message;
    // Large numbers meet limits of all kinds, and a recursion on them can be deep and still end.
    const bool is_limit = error.fault == Fault::limit || trials_[index].instance.is_large;
    const bool loops =
        error.message.starts_with("rewriting does not end") && !trials_[index].instance.is_large;
    result.kind = loops ? Result::Kind::loops : is_limit ? Result::Kind::undecided : Result::Kind::fails;
  }
  result.fired.merge(newly_fired());
  return result;
}

void Batch::solve(const minizinc::Flattener& flattener, const flat::Model& model, Terms locals,
                  Result& result) {
  minizinc::SolutionPrinter printer(runtime_, checked_, compiler_, flattener, model,
                                    {minizinc::OutputMode::dzn, false});
  std::set<Assignment> extended;
  const auto found = [&](const flat::Solution& solution) {
    std::vector<Message> messages;
    Assignment assignment = values_in(minizinc::joined(printer.print(solution, messages)));
    result.found.insert(assignment);
    for (const Term local : locals)
      assignment.push_back(std::to_string(model.value_of(local, solution).bits()));
    extended.insert(std::move(assignment));
    return extended.size() < most_solutions;
  };
  const Program::Lease machine = runtime_.lease();
  const bool has_lattice = !uses_real_solver && variant_.manifest.backend == "linear";
  const bool is_large = runtime_.limits.domain_size < Limits().domain_size;
  const bool is_enumerated =
      has_lattice && enumerate_lattice(model, found, is_large ? lattice_work / 50 : lattice_work);
  if (has_lattice && is_large && !is_enumerated) return;
  const targets::Outcome outcome =
      is_enumerated ? targets::Outcome::complete
                    : backend_->solve(*machine, model,
                                      {true, is_large ? solver_limit / 10 : solver_limit, {}, false}, found);
  if (outcome != targets::Outcome::stopped) result.kind = Result::Kind::agrees;
  result.with_repeats = extended.size();
}

}  // namespace rewrite::check
