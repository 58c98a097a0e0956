#include "tools/rewrite/solve.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>

#include "tools/rewrite/actions.hpp"

namespace rewrite::command {
namespace {

using minizinc::Section;
using std::chrono::milliseconds;
using targets::Outcome;

targets::SolveOptions solve_options(const Options& options, bool optimises) {
  targets::SolveOptions chosen{options.all_solutions || options.most_solutions > 1,
                               {},
                               options.random_seed,
                               options.free_search,
                               options.statistics,
                               options.solver_threads,
                               options.solver_flags,
                               options.largest_output};
  if (optimises) chosen.wants_more |= options.intermediate || options.most_solutions > 0;
  return chosen;
}

std::string json_message(const char* type, const std::vector<Section>& sections) {
  nlohmann::ordered_json output;
  for (const auto& [name, text] : sections) {
    const bool is_json = name == "json" && nlohmann::ordered_json::accept(text);
    output[name.empty() ? "default" : name] =
        is_json ? nlohmann::ordered_json::parse(text) : nlohmann::ordered_json(text);
  }
  if (output.size() != 1 || !output.contains("json")) output["raw"] = minizinc::joined(sections);
  std::vector<std::string> names;
  for (const auto& entry : output.items()) names.push_back(entry.key());
  const nlohmann::ordered_json message{{"type", type}, {"output", output}, {"sections", names}};
  return message.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

std::string checker_text(const std::string& report, bool as_json) {
  if (as_json) return json_message("checker", {{"", report}});
  const std::string lines = boost::replace_all_copy("Solution checker report:\n" + report, "\n", "\n% ");
  return "% " + lines.substr(0, lines.size() - 2);
}

std::string json_status(std::string_view line, bool optimises) {
  if (line.empty()) return "";
  const size_t first = line.find_first_not_of("=\n");
  const std::string_view status = first != std::string_view::npos
                                      ? line.substr(first, line.find('=', first) - first)
                                  : optimises ? "OPTIMAL_SOLUTION"
                                              : "ALL_SOLUTIONS";
  return fmt::format("{{\"type\": \"status\", \"status\": \"{}\"}}\n", status);
}

}  // namespace

SolutionStream::SolutionStream(const Options& options, const targets::Backend& backend,
                               const SolutionCheckers& checkers, const Statistics& statistics, bool optimises)
    : options_(options),
      backend_(backend),
      checkers_(checkers),
      statistics_(statistics),
      optimises_(optimises),
      chosen_(solve_options(options, optimises)),
      file_(options.output, options.largest_output),
      messages_(options.json_stream) {
  if (options.statistics) chosen_.comment = [this](std::string_view line) { take_comment(line); };
}

Outcome SolutionStream::search(minizinc::Compilation& compilation, const flat::Model& model) {
  minizinc::Runtime& runtime = compilation.runtime();
  if (!search_start_) {
    if (options_.statistics)
      file_.write(statistics_text(statistics_.figures(runtime, model), options_.json_stream));
    search_start_ = Statistics::Clock::now();
  }
  if (options_.time_limit)
    chosen_.time_limit = std::max(milliseconds(1), milliseconds(*options_.time_limit) - time_spent());
  return backend_.solve(*runtime.lease(), model, chosen_, [&](const flat::Solution& solution) {
    const Term objective = model.objective ? model.value_of(model.objective, solution) : Term();
    if (objective && objective.is_integer()) best_objective_ = objective.as_integer();
    has_enough_ = !take(compilation, solution);
    return !has_enough_;
  });
}

void SolutionStream::finish(Outcome outcome) {
  file_.write(held_back_);
  const std::string_view line = closing_line(outcome, count_ > 0, chosen_.wants_more || optimises_);
  file_.write(options_.json_stream ? json_status(line, optimises_) : std::string(line));
  if (options_.statistics) {
    const Statistics::Clock::time_point now = Statistics::Clock::now();
    const std::chrono::duration<double> time = now - search_start_.value_or(now);
    if (std::ranges::count(figures_, "solveTime", &Figures::value_type::first) == 0)
      figures_.emplace_back("solveTime", fmt::format("{:.3f}", time.count()));
    figures_.emplace_back("nSolutions", std::to_string(count_));
    file_.write(statistics_text(figures_, options_.json_stream));
  }
  file_.commit();
}

milliseconds SolutionStream::time_spent() const {
  return std::chrono::duration_cast<milliseconds>(Statistics::Clock::now() - statistics_.start());
}

bool SolutionStream::is_out_of_time() const {
  return options_.time_limit && time_spent() >= milliseconds(*options_.time_limit);
}

bool SolutionStream::take(minizinc::Compilation& compilation, const flat::Solution& solution) {
  const std::vector<Section> sections = compilation.print_sections(solution);
  messages_.print(compilation.take_messages());
  const std::string own =
      options_.json_stream ? json_message("solution", sections) : minizinc::joined(sections) + "----------\n";
  if (chosen_.wants_more && !seen_.insert(own).second) return true;
  ++count_;
  std::string text;
  for (const std::string& report : checkers_.reports(compilation))
    text += checker_text(report, options_.json_stream);
  if (!chosen_.wants_more) {
    held_back_ = text + own;
    // The solver prints its statistics after its solution.
    return optimises_ || (options_.statistics && backend_.follows_search());
  }
  file_.write(text + own);
  return count_ != options_.most_solutions;
}

/// Keeps the last value of each of the solver's statistics.
void SolutionStream::take_comment(std::string_view line) {
  constexpr std::string_view prefix = "%%%mzn-stat: ";
  const size_t sign = line.find('=');
  if (!line.starts_with(prefix) || sign == std::string_view::npos) return;
  const std::string_view name = line.substr(prefix.size(), sign - prefix.size());
  std::erase_if(figures_, [&](const auto& figure) { return figure.first == name; });
  figures_.emplace_back(name, line.substr(sign + 1));
}

std::string_view closing_line(Outcome outcome, bool has_solution, bool sought_more) {
  if (outcome == Outcome::unbounded) return "=====UNBOUNDED=====\n";
  if (!has_solution) return outcome == Outcome::stopped ? "=====UNKNOWN=====\n" : "=====UNSATISFIABLE=====\n";
  return outcome != Outcome::stopped && sought_more ? "==========\n" : "";
}

}  // namespace rewrite::command
