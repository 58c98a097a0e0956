// The head of the HTML report for many instances.
#include <fmt/format.h>

#include "workbench/compare/formats.hpp"
#include "workbench/page/html.hpp"
#include "workbench/page/plot.hpp"

namespace rewrite::workbench {
namespace {

using Comparisons = std::span<const Comparison>;

/// To compile and, if that was asked, to solve. Nothing unless both were done to the end.
std::optional<double> seconds_of(const Measurement& m) {
  if (!m.is_compiled || (m.answer && !m.answer->is_final())) return {};
  return m.compile_seconds + (m.answer ? m.answer->seconds : 0);
}

std::string time_cell(const Measurement& m) {
  if (const std::optional<double> seconds = seconds_of(m)) return fmt::format("{:.3f}", *seconds);
  if (!m.answer) return std::string(status_of(m));
  return m.answer->objective                  ? "cut off at " + objective_text(*m.answer)
         : m.answer->result == Result::failed ? "failed"
                                              : "cut off";
}

std::string size_cell(const Measurement& m) {
  return m.is_compiled ? std::to_string(m.total.constraints) : std::string(status_of(m));
}

std::string answer_cell(const Comparison& comparison) {
  if (!mismatches(comparison).empty()) return "MISMATCH";
  for (const Measurement& m : comparison.measurements) {
    if (m.answer && m.answer->is_final()) return answer_text(*m.answer);
  }
  return "";
}

Table instance_table(Comparisons comparisons, std::string (*cell)(const Measurement&)) {
  Table table{{"instance"}};
  for (const Measurement& m : comparisons[0].measurements) table[0].push_back(m.variant->name);
  for (const Comparison& comparison : comparisons) {
    std::vector<std::string>& row = table.emplace_back(1, comparison.data);
    std::ranges::transform(comparison.measurements, std::back_inserter(row), cell);
  }
  return table;
}

std::vector<Times> times_of(Comparisons comparisons) {
  std::vector<Times> all;
  for (size_t i = 0; i < comparisons[0].measurements.size(); ++i) {
    Times& times = all.emplace_back(Times{comparisons[0].measurements[i].variant->name});
    for (const Comparison& comparison : comparisons) {
      if (const std::optional<double> seconds = seconds_of(comparison.measurements[i]))
        times.seconds.emplace_back(*seconds, comparison.data);
    }
  }
  return all;
}

Table variant_table(Comparisons comparisons, const std::vector<Times>& times, const std::string& done) {
  const auto time = [](const Measurement& m) {
    return seconds_of(m).value_or(std::numeric_limits<double>::infinity());
  };
  std::vector<size_t> wins(times.size());
  for (const Comparison& comparison : comparisons) {
    const auto fastest = std::ranges::min_element(comparison.measurements, {}, time);
    if (seconds_of(*fastest)) ++wins[static_cast<size_t>(fastest - comparison.measurements.begin())];
  }
  Table table{{"variant", done, "fastest on", "seconds for those " + done}};
  for (size_t i = 0; i < times.size(); ++i) {
    double total = 0;
    for (const auto& [seconds, instance] : times[i].seconds) total += seconds;
    table.push_back({times[i].name, std::to_string(times[i].seconds.size()), std::to_string(wins[i]),
                     fmt::format("{:.3f}", total)});
  }
  return table;
}

}  // namespace

std::string overview_html(Comparisons comparisons) {
  const bool is_solved = std::ranges::any_of(comparisons, [](const Comparison& comparison) {
    return std::ranges::any_of(comparison.measurements,
                               [](const Measurement& m) { return m.answer.has_value(); });
  });
  const std::string done = is_solved ? "solved" : "compiled";
  const std::string work = is_solved ? "compile and solve" : "compile";
  const std::vector<Times> times = times_of(comparisons);
  Table by_time = instance_table(comparisons, time_cell);
  for (size_t i = 0; is_solved && i < by_time.size(); ++i)
    by_time[i].push_back(i == 0 ? "answer" : answer_cell(comparisons[i - 1]));
  return fmt::format(
      "<div class=\"plots\">{}{}</div>\n<div class=\"plots\"><div class=\"wide\"><h3>Seconds to "
      "{}</h3>{}</div>"
      "<div class=\"wide\"><h3>Constraints</h3>{}</div></div>\n",
      cactus_html(fmt::format("Time to {}, on {}", work, counted(comparisons.size(), "instance")),
                  "instances " + done, times),
      sortable_table_html(variant_table(comparisons, times, done)), work, sortable_table_html(by_time),
      sortable_table_html(instance_table(comparisons, size_cell)));
}

}  // namespace rewrite::workbench
