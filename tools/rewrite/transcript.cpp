#include "tools/rewrite/transcript.hpp"

#include "tools/rewrite/actions.hpp"

namespace rewrite::command {
namespace {

using targets::Outcome;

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

Transcript::Transcript(const Options& options, bool optimises)
    : options_(options),
      optimises_(optimises),
      lists_(options.all_solutions || options.most_solutions > 1 ||
             (optimises && (options.intermediate || options.most_solutions > 0))),
      file_(options.output, options.largest_output) {}

bool Transcript::add(const std::string& solution) {
  ++count_;
  if (!lists_) {
    held_back_ = solution;
    return optimises_;
  }
  file_.write(solution);
  return count_ != options_.most_solutions;
}

void Transcript::take_comment(std::string_view line) {
  constexpr std::string_view prefix = "%%%mzn-stat: ";
  const size_t sign = line.find('=');
  if (!line.starts_with(prefix) || sign == std::string_view::npos) return;
  const std::string_view name = line.substr(prefix.size(), sign - prefix.size());
  std::erase_if(figures_, [&](const auto& figure) { return figure.first == name; });
  figures_.emplace_back(name, line.substr(sign + 1));
}

void Transcript::begin(const Figures& figures) {
  if (start_) return;
  if (!figures.empty()) file_.write(statistics_text(figures, options_.json_stream));
  start_ = Statistics::Clock::now();
}

void Transcript::finish(Outcome outcome) {
  file_.write(held_back_);
  const std::string_view line = closing_line(outcome, count_ > 0, lists_ || optimises_);
  file_.write(options_.json_stream ? json_status(line, optimises_) : std::string(line));
  if (options_.statistics) {
    const Statistics::Clock::time_point now = Statistics::Clock::now();
    const std::chrono::duration<double> time = now - start_.value_or(now);
    if (std::ranges::count(figures_, "solveTime", &Figures::value_type::first) == 0)
      figures_.emplace_back("solveTime", fmt::format("{:.3f}", time.count()));
    figures_.emplace_back("nSolutions", std::to_string(count_));
    file_.write(statistics_text(figures_, options_.json_stream));
  }
  file_.commit();
}

std::string_view closing_line(Outcome outcome, bool has_solution, bool sought_more) {
  if (outcome == Outcome::unbounded) return "=====UNBOUNDED=====\n";
  if (!has_solution) return outcome == Outcome::stopped ? "=====UNKNOWN=====\n" : "=====UNSATISFIABLE=====\n";
  return outcome != Outcome::stopped && sought_more ? "==========\n" : "";
}

}  // namespace rewrite::command
