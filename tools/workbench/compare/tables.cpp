#include <fmt/format.h>

#include "workbench/compare/formats.hpp"

namespace rewrite::workbench {
namespace {

using Cell = std::function<std::string(const Measurement&)>;
using Kinds = std::map<std::string, size_t> Measurement::*;

constexpr size_t most_lines = 40;
constexpr size_t all_columns = ~size_t{0};

std::string seconds_text(double seconds) { return fmt::format("{:.3f}", seconds); }

Table heading(const Comparison& comparison, const std::string& corner) {
  Table table{{corner}};
  for (const Measurement& measurement : comparison.measurements)
    table[0].push_back(measurement.variant->name);
  return table;
}

/// A row that is empty in every column is left out.
void add_row(Table& table, const Comparison& comparison, const std::string& name, const Cell& cell) {
  std::vector<std::string> row{name};
  for (const Measurement& measurement : comparison.measurements)
    row.push_back(measurement.is_compiled ? cell(measurement) : "");
  if (!std::all_of(row.begin() + 1, row.end(), std::mem_fn(&std::string::empty)))
    table.push_back(std::move(row));
}

void add_kinds(Table& table, const Comparison& comparison, Kinds kinds, const std::string& prefix) {
  std::vector<std::string> names;
  for (const Measurement& measurement : comparison.measurements) {
    for (const auto& [name, count] : measurement.*kinds) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  for (const std::string& name : names) {
    add_row(table, comparison, prefix + name, [&](const Measurement& measurement) {
      const auto found = (measurement.*kinds).find(name);
      return found == (measurement.*kinds).end() ? "" : std::to_string(found->second);
    });
  }
}

void add_answers(Table& table, const Comparison& comparison) {
  const auto add = [&](const std::string& name, const std::function<std::string(const Answer&)>& cell) {
    add_row(table, comparison, name, [&](const Measurement& m) { return m.answer ? cell(*m.answer) : ""; });
  };
  add("result", [](const Answer& a) { return std::string(result_names[static_cast<size_t>(a.result)]); });
  add("objective", objective_text);
  add("solutions", [](const Answer& a) { return a.solutions ? std::to_string(*a.solutions) : ""; });
  add("LP bound", [](const Answer& a) { return a.lp_bound ? fmt::format("{:.8g}", *a.lp_bound) : ""; });
  add("solve seconds",
      [](const Answer& a) { return a.result == Result::failed ? "" : seconds_text(a.seconds); });
}

/// The costliest lines, in the order of the source.
std::string lines_text(const Comparison& comparison) {
  std::map<Line, const LineCost*> largest;
  for (const Measurement& measurement : comparison.measurements) {
    for (const auto& [line, own] : measurement.lines) {
      const LineCost*& known = largest[line];
      if (known == nullptr || known->cost.constraints < own.cost.constraints) known = &own;
    }
  }
  if (largest.empty()) return "";
  std::vector<std::pair<Line, const LineCost*>> lines(largest.begin(), largest.end());
  std::ranges::stable_sort(lines, std::greater(),
                           [](const auto& entry) { return entry.second->cost.constraints; });
  lines.resize(std::min(lines.size(), most_lines));
  std::ranges::sort(lines, {},
                    [](const auto& entry) { return std::pair(entry.first.first.empty(), entry.first); });
  Table table = heading(comparison, "constraints / variables");
  for (const auto& entry : lines) {
    const Line& line = entry.first;
    add_row(table, comparison,
            line.first.empty() ? "(no line)" : fmt::format("{}:{}", line.first, line.second),
            [&](const Measurement& measurement) {
              const auto found = measurement.lines.find(line);
              const Cost cost = found == measurement.lines.end() ? Cost() : found->second.cost;
              return fmt::format("{} / {}", cost.constraints, cost.variables);
            });
    table.back().push_back(entry.second->excerpt);
  }
  const size_t omitted = largest.size() - lines.size();
  return "\n" + align(table, 1, comparison.measurements.size()) +
         (omitted == 0 ? "" : "… and " + counted(omitted, "cheaper line") + ", which --format json lists\n");
}

std::string remarks(const Comparison& comparison, const std::string& prefix) {
  std::string text;
  for (const Measurement& measurement : comparison.measurements) {
    if (measurement.fault)
      text += fmt::format("{}{}: {}\n", prefix, measurement.variant->name, measurement.reason);
  }
  for (const std::string& mismatch : mismatches(comparison))
    text += fmt::format("MISMATCH {}{}\n", prefix, mismatch);
  return text;
}

}  // namespace

std::string objective_text(const Answer& answer) {
  if (!answer.objective) return "";
  return answer.is_integer ? std::to_string(static_cast<std::int64_t>(*answer.objective))
                           : fmt::format("{:.10g}", static_cast<double>(*answer.objective));
}

std::string answer_text(const Answer& answer) {
  if (answer.solutions.value_or(0) > 0) return counted(answer.solutions.value_or(0), "solution");
  const std::string result(result_names[static_cast<size_t>(answer.result)]);
  return answer.objective ? result + " " + objective_text(answer) : result;
}

std::string_view status_of(const Measurement& measurement) {
  return measurement.is_compiled ? "compiled" : measurement.fault == Fault::limit ? "refused" : "error";
}

std::set<std::string> mismatches(const Comparison& comparison) {
  std::set<std::string> all;
  for (const Measurement& measurement : comparison.measurements) all.insert(measurement.mismatch);
  all.erase("");
  return all;
}

Table summary_table(const Comparison& comparison) {
  Table table = heading(comparison, "");
  const auto add = [&](const std::string& name, const Cell& cell) { add_row(table, comparison, name, cell); };
  if (!std::ranges::all_of(comparison.measurements, &Measurement::is_compiled)) {
    table.push_back({"status"});
    for (const Measurement& measurement : comparison.measurements)
      table.back().emplace_back(status_of(measurement));
  }
  add("variables", [](const Measurement& m) { return std::to_string(m.total.variables); });
  add_kinds(table, comparison, &Measurement::variable_kinds, "  ");
  add("constraints", [](const Measurement& m) { return std::to_string(m.total.constraints); });
  add("non-zeros or literals", [](const Measurement& m) { return std::to_string(m.total.entries); });
  add("terms", [](const Measurement& m) { return std::to_string(m.terms); });
  add("terms shared", [](const Measurement& m) { return std::to_string(m.terms_shared); });
  add("rules fired", [](const Measurement& m) { return std::to_string(m.rules_fired); });
  add("  your own", [](const Measurement& m) {
    return m.own_rules_fired == 0 && m.variant->rule_files.empty() ? "" : std::to_string(m.own_rules_fired);
  });
  add("compile seconds", [](const Measurement& m) { return seconds_text(m.compile_seconds); });
  add_answers(table, comparison);
  return table;
}

Table kinds_table(const Comparison& comparison) {
  Table table = heading(comparison, "constraints by kind");
  add_kinds(table, comparison, &Measurement::constraint_kinds, "");
  return table;
}

Table sweep_table(std::span<const Comparison> comparisons) {
  Table table = heading(comparisons[0], "constraints / variables, compile time");
  for (const Comparison& comparison : comparisons) {
    std::vector<std::string>& row = table.emplace_back(1, comparison.data);
    for (const Measurement& m : comparison.measurements) {
      row.push_back(!m.is_compiled ? std::string(status_of(m))
                                   : fmt::format("{} / {}, {:.3f} s", m.total.constraints, m.total.variables,
                                                 m.compile_seconds));
      if (m.answer) row.back() += fmt::format("; {}, {:.3f} s", answer_text(*m.answer), m.answer->seconds);
    }
  }
  return table;
}

std::string as_text(std::span<const Comparison> comparisons) {
  const bool is_sweep = comparisons.size() > 1;
  std::string text =
      align(is_sweep ? sweep_table(comparisons) : summary_table(comparisons[0]), 1, all_columns);
  if (!is_sweep) {
    if (const Table kinds = kinds_table(comparisons[0]); kinds.size() > 1)
      text += "\n" + align(kinds, 1, all_columns);
    text += lines_text(comparisons[0]);
  }
  std::string notes;
  for (const Comparison& comparison : comparisons)
    notes += remarks(comparison, is_sweep ? comparison.data + ", " : "");
  return notes.empty() ? text : text + "\n" + notes;
}

}  // namespace rewrite::workbench
