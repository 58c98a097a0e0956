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
using Json = nlohmann::ordered_json;

targets::SolveOptions options_for_solver(const Options& options, bool lists) {
  return {.wants_more = lists && !options.driver.lists_optima,
          .time_limit = {},
          .random_seed = options.random_seed,
          .free_search = options.free_search,
          .wants_statistics = options.statistics && !options.driver.omits_solver_statistics,
          .threads = options.solver_threads,
          .solver_flags = options.solver_flags,
          .largest_input = options.largest_output,
          .most_solutions = options.most_solutions};
}

/// With `dzn` and `json` output, the sections before the last are there only for `--output-output-item`.
std::string text_of(const std::vector<Section>& sections, const Options& options) {
  return minizinc::joined(
      options.request.output.mode == minizinc::OutputMode::item ? sections : std::vector{sections.back()});
}

Json json_message(const char* type, std::vector<Section> sections, const Options& options) {
  Json output = Json::object();
  const auto add = [&](const Section& section) {
    const bool is_json = (section.is_json || section.name == "json" || section.name.ends_with("_json")) &&
                         Json::accept(section.text);
    output[section.name.empty() ? "default" : section.name] =
        is_json ? Json::parse(section.text) : Json(section.text);
  };
  std::optional<Section> assignments;
  const bool is_plain = sections.size() == 1 && sections[0].name == "dzn";
  if (!sections.empty() &&
      (sections.back().name == "json" || options.request.output.shows_items ||
       (is_plain && options.driver.is_on)) &&
      (sections.back().name == "json" || sections.back().name == "dzn")) {
    assignments = std::move(sections.back());
    sections.pop_back();
  }
  std::ranges::for_each(sections, add);
  if (!sections.empty() || !assignments) output["raw"] = minizinc::joined(sections);
  if (assignments) add(*assignments);
  std::vector<std::string> names;
  for (const auto& entry : output.items()) names.push_back(entry.key());
  return {{"type", type}, {"output", output}, {"sections", names}};
}

std::string line_of(const Json& message) {
  return message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string checker_text(const std::string& report, const Options& options) {
  if (options.json_stream) {
    Json message = json_message("checker", {{"", report}}, options);
    if (options.driver.is_on)
      message["messages"] = Json::array({json_message("solution", {{"", report}}, options)});
    return line_of(message);
  }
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
      transcript_(options, optimises),
      chosen_(options_for_solver(options, transcript_.lists())),
      messages_(options) {
  if (options.statistics || options.driver.shows_comments)
    chosen_.comment = [this](std::string_view line) { take_comment(line); };
  if (!options.driver.raw_copy.empty() && !is_member()) {
    raw_copy_.emplace(options.driver.raw_copy);
    chosen_.raw_line = [&file = *raw_copy_](std::string_view line) { file.write(fmt::format("{}\n", line)); };
  }
  if (is_member()) chosen_.best_elsewhere = [this] { return read_board(options_.board); };
}

Outcome SolutionStream::search(minizinc::Compilation& compilation, const flat::Model& model) {
  minizinc::Runtime& runtime = compilation.runtime();
  transcript_.begin(options_.statistics && !is_member() ? statistics_.figures(runtime, model) : Figures());
  if (options_.driver.times_solver_only && !solver_start_) solver_start_ = Statistics::Clock::now();
  if (options_.time_limit)
    chosen_.time_limit = std::max(milliseconds(1), milliseconds(*options_.time_limit) - time_spent());
  try {
    return backend_.solve(*runtime.lease(), model, chosen_, [&](const flat::Solution& solution) {
      const Term objective = model.objective ? model.value_of(model.objective, solution) : Term();
      if (objective && objective.is_integer()) best_objective_ = objective.as_integer();
      has_enough_ = !take(compilation, model, solution);
      return !has_enough_;
    });
  } catch (const Error&) {
    if (!is_member()) transcript_.fail();
    throw;
  }
}

void SolutionStream::take_comment(std::string_view line) {
  is_member() ? send(Comment{std::string(line)}) : transcript_.take_comment(line);
}

void SolutionStream::finish(Outcome outcome) {
  if (raw_copy_) raw_copy_->commit();
  is_member() ? send(outcome) : transcript_.finish(outcome);
}

milliseconds SolutionStream::time_spent() const {
  return std::chrono::duration_cast<milliseconds>(Statistics::Clock::now() -
                                                  solver_start_.value_or(statistics_.start()));
}

bool SolutionStream::is_out_of_time() const {
  return options_.time_limit && time_spent() >= milliseconds(*options_.time_limit);
}

bool SolutionStream::take(minizinc::Compilation& compilation, const flat::Model& model,
                          const flat::Solution& solution) {
  const std::vector<Section> sections = compilation.print_sections(solution);
  messages_.print(compilation.take_messages());
  const std::string own = options_.json_stream ? line_of(json_message("solution", sections, options_))
                                               : text_of(sections, options_);
  if (!is_member() && !transcript_.is_new(own)) return true;
  std::string text;
  for (const std::string& report : checkers_.reports(compilation)) text += checker_text(report, options_);
  if (is_member()) {
    send(report_of(text + own, model, solution));
    return chosen_.wants_more;
  }
  // The solver prints its statistics after its solution.
  return transcript_.add(text + own) ||
         (!transcript_.lists() && chosen_.wants_statistics && backend_.follows_search());
}

}  // namespace rewrite::command
