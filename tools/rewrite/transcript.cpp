#include "tools/rewrite/transcript.hpp"

#include "tools/rewrite/actions.hpp"

namespace rewrite::command {
namespace {

using targets::Outcome;

/// The names in a line of JSON.
const Markers statuses{.complete = "ALL_SOLUTIONS",
                       .unsatisfiable = "UNSATISFIABLE",
                       .unbounded = "UNBOUNDED",
                       .unsatisfiable_or_unbounded = "UNSAT_OR_UNBOUNDED",
                       .unknown = "UNKNOWN"};

std::string as_line(const std::string& marker) { return marker.empty() ? "" : marker + "\n"; }

}  // namespace

Transcript::Transcript(const Options& options, bool optimises)
    : options_(options),
      optimises_(optimises),
      lists_(options.all_solutions || options.most_solutions > 1 || options.driver.lists_optima ||
             (!optimises && options.driver.lists_if_satisfying) ||
             (optimises && (options.intermediate || options.most_solutions > 0))),
      file_(options.output, options.largest_output) {}

bool Transcript::is_new(const std::string& solution) {
  return !lists_ || options_.driver.keeps_repeats || seen_.insert(solution).second;
}

/// What `--output-time` adds: a line, or a last member for a JSON object.
std::string Transcript::elapsed() const {
  if (!options_.driver.shows_time) return "";
  const double seconds = std::chrono::duration<double>(Statistics::Clock::now() - options_.start).count();
  return options_.json_stream ? fmt::format(", \"time\": {:.0f}", 1000 * seconds)
                              : fmt::format("% time elapsed: {:.2f} s\n", seconds);
}

bool Transcript::add(std::string solution) {
  ++count_;
  if (options_.json_stream) {
    solution.insert(solution.rfind('}'), elapsed());
  } else {
    solution += elapsed() + as_line(options_.driver.markers.solution);
  }
  if (!lists_) held_back_.clear();
  lists_ && !options_.driver.sorts_solutions ? write(solution) : held_back_.push_back(std::move(solution));
  return lists_ ? count_ != options_.most_solutions : optimises_;
}

void Transcript::write(const std::string& solution) {
  const bool is_later = std::exchange(has_written_, true) && !options_.json_stream;
  file_.write(is_later ? as_line(options_.driver.markers.comma) + solution : solution);
}

void Transcript::write_held_back() {
  std::ranges::sort(held_back_);
  for (const std::string& solution : std::exchange(held_back_, {})) write(solution);
}

std::string Transcript::status_text(std::string_view status, const std::string& line) const {
  if (status.empty()) return "";
  return options_.json_stream
             ? fmt::format("{{\"type\": \"status\", \"status\": \"{}\"{}}}\n", status, elapsed())
             : line + elapsed();
}

void Transcript::take_comment(std::string_view line) {
  constexpr std::string_view prefix = "%%%mzn-stat: ";
  if (options_.driver.shows_comments && !line.starts_with("%%%mzn-")) {
    const std::string text = fmt::format("{}\n", line);
    file_.write(options_.json_stream
                    ? fmt::format("{{\"type\": \"comment\", \"comment\": {}}}\n", json_string(text))
                    : text);
  }
  const size_t sign = line.find('=');
  if (!line.starts_with(prefix) || sign == std::string_view::npos) return;
  const std::string_view name = line.substr(prefix.size(), sign - prefix.size());
  std::erase_if(figures_, [&](const auto& figure) { return figure.first == name; });
  figures_.emplace_back(name, line.substr(sign + 1));
}

void Transcript::begin(const Figures& figures) {
  if (start_) return;
  if (!figures.empty() && !options_.driver.omits_compiler_statistics)
    file_.write(statistics_text(figures, options_.json_stream));
  start_ = Statistics::Clock::now();
}

void Transcript::finish(Outcome outcome) {
  write_held_back();
  std::string status = closing_line(outcome, count_ > 0, lists_ || optimises_, statuses);
  if (!status.empty()) status.pop_back();
  if (status == statuses.complete && optimises_) status = "OPTIMAL_SOLUTION";
  file_.write(
      status_text(status, closing_line(outcome, count_ > 0, lists_ || optimises_, options_.driver.markers)));
  if (options_.statistics && !options_.driver.omits_solver_statistics) {
    const Statistics::Clock::time_point now = Statistics::Clock::now();
    const std::chrono::duration<double> time = now - start_.value_or(now);
    if (std::ranges::count(figures_, "solveTime", &Figures::value_type::first) == 0)
      figures_.emplace_back("solveTime", fmt::format("{:.3f}", time.count()));
    figures_.emplace_back("nSolutions", std::to_string(count_));
    file_.write(statistics_text(figures_, options_.json_stream));
  }
  file_.commit();
  if (status == statuses.unsatisfiable && !options_.driver.is_on && !options_.json_stream)
    fmt::print(stderr, "rewrite: note: `rewrite explain --unsat` shows which constraints conflict\n");
}

void Transcript::fail() {
  if (!options_.driver.is_on || !options_.output.empty()) return;
  write_held_back();
  if (!options_.json_stream) file_.write(as_line(options_.driver.markers.error));
}

std::string closing_line(Outcome outcome, bool has_solution, bool sought_more, const Markers& markers) {
  if (outcome == Outcome::unbounded) return as_line(markers.unbounded);
  if (outcome == Outcome::unsatisfiable_or_unbounded) return as_line(markers.unsatisfiable_or_unbounded);
  if (!has_solution) return as_line(outcome == Outcome::stopped ? markers.unknown : markers.unsatisfiable);
  return outcome != Outcome::stopped && sought_more ? as_line(markers.complete) : "";
}

}  // namespace rewrite::command
