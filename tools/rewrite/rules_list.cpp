#include <fmt/format.h>

#include <sstream>

#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/rules.hpp"

namespace rewrite::command {
namespace {

std::string on_one_line(const std::string& text) {
  std::istringstream stream(text);
  const std::vector<std::string> words{std::istream_iterator<std::string>(stream), {}};
  return fmt::to_string(fmt::join(words, " "));
}

std::string alternative_of(const RuleText& rule) {
  if (rule.job.empty()) return "";
  const char* use = rule.is_passed_over ? "off" : rule.automatic != nullptr ? "auto" : "chosen";
  return fmt::format("{}={} ({})", rule.job, rule.alternative, use);
}

}  // namespace

std::string place_of(const RuleText& rule, const std::filesystem::path& home) {
  const Position position = position_of(rule.at);
  const std::filesystem::path file(position.file);
  return fmt::format("{}:{}", (rule.match->built_in ? file.lexically_relative(home) : file).string(),
                     position.line);
}

void list_rules(const Options& options, Sources& sources) {
  const std::filesystem::path home = targets::find_home();
  targets::Manifest manifest = targets::load_manifest(sources, home, options.target, options.solver);
  change_settings(options, manifest);
  const minizinc::RuleSet rules =
      targets::load_rules(sources, home, manifest, options.rule_files, options.disabled_rules);
  std::vector<std::array<std::string, 5>> rows{{"name", "place", "stage", "alternative", "pattern"}};
  for (const RuleText& rule : rules.rules) {
    const std::string stage = rule.stage == nullptr ? "normalise" : rule.stage->text;
    rows.push_back({rule.name, place_of(rule, home),
                    stage + (rule.implies     ? ", implies"
                             : rule.root_only ? ", root"
                                              : ""),
                    alternative_of(rule), on_one_line(rule.match->text)});
  }
  std::array<size_t, 5> widths{};
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& [name, place, stage, alternative, pattern] : rows)
    text += fmt::format("{:{}}  {:{}}  {:{}}  {:{}}  {}\n", name, widths[0], place, widths[1], stage,
                        widths[2], alternative, widths[3], pattern);
  targets::OutputFile(std::filesystem::path()).write(text);
}

}  // namespace rewrite::command
