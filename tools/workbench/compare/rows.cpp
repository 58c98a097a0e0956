// Rows for other programs. Within one schema, a field keeps its name, place and meaning; new ones go last.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "workbench/compare/formats.hpp"

namespace rewrite::workbench {
namespace {

using Json = nlohmann::ordered_json;

constexpr int schema = 1;

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

double rounded(double seconds) { return std::round(seconds * 1e6) / 1e6; }

void add_answer(Json& row, const std::optional<Answer>& answer) {
  for (const char* field : {"result", "objective", "solutions", "lp_bound", "solve_seconds"})
    row[field] = nullptr;
  if (!answer) return;
  row["result"] = result_names[static_cast<size_t>(answer->result)];
  if (const std::optional<long double> objective = answer->objective)
    row["objective"] = answer->is_integer ? Json(static_cast<std::int64_t>(*objective))
                                          : Json(static_cast<double>(*objective));
  if (const std::optional<size_t> solutions = answer->solutions) row["solutions"] = *solutions;
  if (const std::optional<double> bound = answer->lp_bound) row["lp_bound"] = *bound;
  if (answer->result != Result::failed) row["solve_seconds"] = rounded(answer->seconds);
}

Json row_of(const Comparison& comparison, const Measurement& measurement) {
  Json row;
  const auto add_measured = [&](const char* field, const Json& value) {
    row[field] = measurement.is_compiled ? value : Json();
  };
  row["schema"] = schema;
  row["model"] = comparison.model;
  row["data"] = text_or_null(comparison.data);
  row["variant"] = measurement.variant->name;
  row["target"] = measurement.variant->target;
  row["status"] = status_of(measurement);
  row["reason"] = text_or_null(measurement.reason);
  add_measured("variables", measurement.total.variables);
  add_measured("constraints", measurement.total.constraints);
  add_measured("entries", measurement.total.entries);
  add_measured("variable_kinds", measurement.variable_kinds);
  add_measured("constraint_kinds", measurement.constraint_kinds);
  add_measured("terms", measurement.terms);
  add_measured("terms_shared", measurement.terms_shared);
  add_measured("rules_fired", measurement.rules_fired);
  add_measured("own_rules_fired", measurement.own_rules_fired);
  add_measured("compile_seconds", rounded(measurement.compile_seconds));
  add_answer(row, measurement.answer);
  row["mismatch"] = text_or_null(measurement.mismatch);
  return row;
}

/// A spreadsheet takes text with one of these starts for a formula, unless an apostrophe comes first.
std::string csv_text(const std::string& text) {
  const size_t first = text.find_first_not_of(' ');
  const bool is_formula = first != std::string::npos &&
                          std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
  std::string cell = is_formula ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  return cell.find_first_of("\",;\t") == std::string::npos ? cell : '"' + cell + '"';
}

std::string csv_cell(const Json& value) {
  if (value.is_string()) return csv_text(value.get<std::string>());
  if (!value.is_object()) return value.is_null() ? "" : value.dump();
  std::vector<std::string> counts;
  for (const auto& entry : value.items()) counts.push_back(entry.key() + "=" + entry.value().dump());
  return csv_text(fmt::to_string(fmt::join(counts, "|")));
}

}  // namespace

std::string as_json_lines(const Comparison& comparison) {
  std::string text;
  for (const Measurement& measurement : comparison.measurements) {
    Json row = row_of(comparison, measurement);
    Json& lines = row["lines"] = Json::array();
    for (const auto& [line, own] : measurement.lines) {
      Json& entry = lines.emplace_back();
      entry["file"] = text_or_null(line.first);
      entry["line"] = line.first.empty() ? Json() : Json(line.second);
      entry["variables"] = own.cost.variables;
      entry["constraints"] = own.cost.constraints;
      entry["entries"] = own.cost.entries;
    }
    text += row.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
  }
  return text;
}

std::string as_csv(const Comparison& comparison) {
  std::string text;
  for (const Measurement& measurement : comparison.measurements) {
    for (const Json& value : row_of(comparison, measurement)) text += csv_cell(value) + ",";
    text.back() = '\n';
  }
  return text;
}

std::string csv_header() {
  const Variant variant;
  Measurement blank;
  blank.variant = &variant;
  const Json row = row_of({}, blank);
  std::string text;
  for (const auto& entry : row.items()) text += entry.key() + ",";
  text.back() = '\n';
  return text;
}

}  // namespace rewrite::workbench
