#pragma once

#include "minizinc/flatten.hpp"

namespace rewrite::minizinc {

enum class OutputMode : std::uint8_t { item, dzn, json };

struct OutputOptions {
  OutputMode mode = OutputMode::item;
  bool shows_objective = false;
  /// Names whose values a solution checker needs. Those that the model lacks are ignored.
  std::set<std::string> exported{};
  /// In `dzn` and `json` mode, the text of the output items is given too, as `_output`.
  bool shows_items = false;
  /// If any are named, only those sections are printed. Text outside any is in `default`.
  std::set<std::string> only_sections{};
  std::set<std::string> hidden_sections{};
  /// Traces to sections are messages of their own, and no part of each solution.
  bool keeps_traces_apart = false;

  bool shows(std::string_view section) const;
};

struct Section {
  std::string name;
  std::string text;
  bool is_json = false;
};

/// The text of all sections, which is empty or ends a line.
std::string joined(const std::vector<Section>& sections);

/// The globals that a solution's text depends on.
std::set<std::uint32_t> reported_globals(const Checked& checked, const OutputOptions& options);

/// Gives each solution the text that the model asks for.
class SolutionPrinter {
 public:
  SolutionPrinter(Runtime& runtime, const Checked& checked, Compiler& compiler, const Flattener& flattener,
                  const flat::Model& model, const OutputOptions& options);

  /// Assignments are the section `dzn` or `json`. With `shows_items` that one is the last, and holds the text
  /// of the others. Traces and warnings go to `messages`.
  std::vector<Section> print(const flat::Solution& solution, std::vector<Message>& messages);
  std::string exported_data() const;

 private:
  Term substitute(Machine& machine, Term term, const flat::Solution& solution) const;
  std::vector<Section> items(Machine& machine) const;
  bool prints_assignments() const;
  std::string assignments(Term objective, bool is_json, Term item_text = {}) const;

  Runtime& runtime_;
  const Checked& checked_;
  const Flattener& flattener_;
  const flat::Model& model_;
  OutputOptions options_;
  Term objective_;
  /// In the order of evaluation, with code for those that are `output_only`.
  std::vector<std::pair<std::uint32_t, std::optional<Executable>>> globals_;
  std::vector<std::pair<Executable, std::optional<Executable>>> items_;
  /// By report site.
  std::vector<Executable> report_texts_;
  /// With their values in the solution at hand.
  std::vector<Report> reports_;
};

}  // namespace rewrite::minizinc
