#include <charconv>

#include "tools/rewrite/variant.hpp"
#include "workbench/explain/explanation.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;

constexpr size_t excerpt_width = 200;

/// `N` is a line of the first model file.
std::pair<fs::path, int> parse_line(const Options& options, const std::string& text) {
  const size_t digits = text.rfind(':') + 1;
  int number = 0;
  const auto [end, error] = std::from_chars(text.data() + digits, text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < 1)
    throw Error({}, fmt::format("--line takes a line's number or FILE:NUMBER, not `{}`", text), Fault::usage);
  if (digits > 0) return {text.substr(0, digits - 1), number};
  const std::vector<fs::path>& files = options.request.files;
  const auto model = std::ranges::find(files, ".mzn", extension_of);
  return {model == files.end() ? files[0] : *model, number};
}

bool is_in(const workbench::Item& item, const fs::path& file) {
  std::error_code ignored;
  return item.file != nullptr && (item.file->name == file || fs::path(item.file->name).filename() == file ||
                                  fs::equivalent(item.file->name, file, ignored));
}

std::string explain_line(const workbench::Explanation& explanation, const fs::path& file, int line,
                         bool in_full) {
  const workbench::Items& items = explanation.charges().items;
  std::string text;
  std::optional<int> nearest;
  for (size_t i = 0; i < items.size(); ++i) {
    const workbench::Item& item = items[i];
    if (!is_in(item, file)) continue;
    if (!nearest || std::abs(item.first_line - line) < std::abs(*nearest - line)) nearest = item.first_line;
    if (line < item.first_line || line > item.last_line) continue;
    text += fmt::format("{}{}: {}\n{}", text.empty() ? "" : "\n", item.place(),
                        workbench::clip(item.text, excerpt_width),
                        workbench::derivation(explanation, i, in_full));
  }
  if (!text.empty()) return text;
  Error error({},
              fmt::format("line {} of `{}` has no constraint, declaration or solve item that was flattened",
                          line, file.string()),
              Fault::usage);
  if (nearest) error.hints.push_back(fmt::format("the nearest is on line {}", *nearest));
  error.hints.emplace_back("the body of a function is explained at the lines that call it");
  throw error;
}

}  // namespace

void explain(const Options& options, Sources& sources) {
  check_output_is_no_input(options);
  const StudyRequest& study = options.study;
  if (study.seeks_conflict) return explain_conflict(options, sources);
  std::vector<std::pair<fs::path, int>> lines;
  lines.reserve(study.lines.size());
  for (const std::string& line : study.lines) lines.push_back(parse_line(options, line));
  const workbench::Variant variant = variant_and_format(options, sources).first;
  const workbench::Explanation explanation(sources, variant, options.request);
  MessagePrinter().print(explanation.flattening().compilation().take_messages());

  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : "\n") + part; };
  for (const auto& [file, line] : lines) add(explain_line(explanation, file, line, study.in_full));
  for (const std::string& name : study.variables) add(workbench::variable_history(explanation, name));
  for (const std::string& name : study.constraints) add(workbench::constraint_history(explanation, name));
  targets::OutputFile file(options.output);
  file.write(text.empty() ? workbench::profile(explanation) : text);
  file.commit();
}

}  // namespace rewrite::command
