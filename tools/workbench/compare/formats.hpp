#pragma once

#include "workbench/compare/measurement.hpp"
#include "workbench/flattening/table.hpp"

/// The forms in which comparisons are shown. All comparisons of one call have the same variants.
namespace rewrite::workbench {

/// As in `optimal 12` or `92 solutions`.
std::string answer_text(const Answer& answer);
std::string objective_text(const Answer& answer);
/// `compiled`, `refused` if the target cannot express the model, or `error`.
std::string_view status_of(const Measurement& measurement);
/// Each distinct disagreement.
std::set<std::string> mismatches(const Comparison& comparison);

/// A column for each variant. The name of a row that is part of the one above starts with blanks.
Table summary_table(const Comparison& comparison);
Table kinds_table(const Comparison& comparison);
/// A row for each comparison.
Table sweep_table(std::span<const Comparison> comparisons);

/// For a terminal.
std::string as_text(std::span<const Comparison> comparisons);
/// For many instances: a cactus plot and sortable tables.
std::string overview_html(std::span<const Comparison> comparisons);
/// One page that needs no other file.
std::string as_html(std::span<const Comparison> comparisons);

/// A line for each variant, in the schema that docs/workbench.md describes.
std::string as_json_lines(const Comparison& comparison);
std::string as_csv(const Comparison& comparison);
std::string csv_header();

}  // namespace rewrite::workbench
