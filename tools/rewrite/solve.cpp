#include "tools/rewrite/solve.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>

#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/portfolio/member.hpp"

namespace rewrite::command {
namespace {

using minizinc::Section;
using std::chrono::milliseconds;
using targets::Outcome;

targets::SolveOptions solve_options(const Options& options, bool lists) {
  return {lists,
          {},
          options.random_seed,
          options.free_search,
          options.statistics,
          options.solver_threads,
          options.solver_flags,
          options.largest_output};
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

}  // namespace

SolutionStream::SolutionStream(const Options& options, const targets::Backend& backend,
                               const SolutionCheckers& checkers, const Statistics& statistics, bool optimises)
    : options_(options),
      backend_(backend),
      checkers_(checkers),
      statistics_(statistics),
      optimises_(optimises),
      transcript_(options, optimises),
      chosen_(solve_options(options, transcript_.lists())),
      messages_(options.json_stream) {
  if (options.statistics) {
    chosen_.comment = [this](std::string_view line) {
      is_member() ? send(Comment{std::string(line)}) : transcript_.take_comment(line);
    };
  }
  if (is_member()) chosen_.best_elsewhere = [this] { return read_board(options_.board); };
}

Outcome SolutionStream::search(minizinc::Compilation& compilation, const flat::Model& model) {
  minizinc::Runtime& runtime = compilation.runtime();
  transcript_.begin(options_.statistics && !is_member() ? statistics_.figures(runtime, model) : Figures());
  if (options_.time_limit)
    chosen_.time_limit = std::max(milliseconds(1), milliseconds(*options_.time_limit) - time_spent());
  return backend_.solve(*runtime.lease(), model, chosen_, [&](const flat::Solution& solution) {
    const Term objective = model.objective ? model.value_of(model.objective, solution) : Term();
    if (objective && objective.is_integer()) best_objective_ = objective.as_integer();
    has_enough_ = !take(compilation, model, solution);
    return !has_enough_;
  });
}

void SolutionStream::finish(Outcome outcome) { is_member() ? send(outcome) : transcript_.finish(outcome); }

milliseconds SolutionStream::time_spent() const {
  return std::chrono::duration_cast<milliseconds>(Statistics::Clock::now() - statistics_.start());
}

bool SolutionStream::is_out_of_time() const {
  return options_.time_limit && time_spent() >= milliseconds(*options_.time_limit);
}

bool SolutionStream::take(minizinc::Compilation& compilation, const flat::Model& model,
                          const flat::Solution& solution) {
  const std::vector<Section> sections = compilation.print_sections(solution);
  messages_.print(compilation.take_messages());
  const std::string own =
      options_.json_stream ? json_message("solution", sections) : minizinc::joined(sections) + "----------\n";
  if (!is_member() && !transcript_.is_new(own)) return true;
  std::string text;
  for (const std::string& report : checkers_.reports(compilation))
    text += checker_text(report, options_.json_stream);
  if (is_member()) {
    send(report_of(text + own, model, solution));
    return chosen_.wants_more;
  }
  // The solver prints its statistics after its solution.
  return transcript_.add(text + own) ||
         (!chosen_.wants_more && options_.statistics && backend_.follows_search());
}

}  // namespace rewrite::command
