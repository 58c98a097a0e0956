#include "tools/rewrite/portfolio/protocol.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

namespace rewrite::targets {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SharedSolution, objective, values)
}  // namespace rewrite::targets

namespace rewrite::command {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Features, objective_sign, has_floats, has_search, linear_share, wide_share)

namespace {

using nlohmann::json;

/// No message starts with it.
constexpr std::string_view marker = "\x1e";

/// Text need not be UTF-8, as JSON must be. Each of its bytes becomes the character of that number.
std::string widened(std::string_view bytes) {
  std::string text;
  for (const char symbol : bytes) {
    const auto byte = static_cast<unsigned char>(symbol);
    if (byte >= 0x80) text += static_cast<char>(0xC0 | byte >> 6);
    text += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return text;
}

std::string narrowed(const json& value) {
  const auto& text = value.get_ref<const std::string&>();
  std::string bytes;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    bytes += static_cast<char>(byte < 0x80 ? byte : byte << 6 | (text[++i] & 0x3F));
  }
  return bytes;
}

json json_of(const FoundSolution& solution) {
  json all{{"text", widened(solution.text)}};
  if (solution.objective) all["objective"] = static_cast<double>(*solution.objective);
  if (solution.shared) all["shared"] = *solution.shared;
  return all;
}

FoundSolution solution_from(const json& all) {
  FoundSolution solution{narrowed(all.at("text"))};
  if (all.contains("objective")) solution.objective = all["objective"].get<double>();
  if (all.contains("shared"))
    solution.objective = solution.shared.emplace(all["shared"].get<targets::SharedSolution>()).objective;
  return solution;
}

}  // namespace

std::string text_of(const Brief& brief) {
  return json::array(
             {widened(brief.target), widened(brief.solver), widened(brief.board), widened(brief.input)})
      .dump();
}

Brief brief_from(const std::string& text) {
  const json words = json::parse(text);
  return {narrowed(words.at(0)), narrowed(words.at(1)), narrowed(words.at(2)), narrowed(words.at(3))};
}

std::string line_of(const Report& report) {
  json all;
  if (const auto* features = std::get_if<Features>(&report)) all["features"] = *features;
  if (const auto* solution = std::get_if<FoundSolution>(&report)) all["solution"] = json_of(*solution);
  if (const auto* comment = std::get_if<Comment>(&report)) all["comment"] = widened(comment->line);
  if (const auto* outcome = std::get_if<targets::Outcome>(&report)) all["outcome"] = *outcome;
  // A message before it may not have ended its line.
  return fmt::format("\n{}{}\n", marker, all.dump());
}

std::optional<Report> report_from(std::string_view line) {
  if (!line.starts_with(marker)) return {};
  const json all = json::parse(line.substr(marker.size()), nullptr, false);
  if (all.contains("features")) return all["features"].get<Features>();
  if (all.contains("solution")) return solution_from(all["solution"]);
  if (all.contains("comment")) return Comment{narrowed(all["comment"])};
  if (all.contains("outcome")) return all["outcome"].get<targets::Outcome>();
  return {};
}

void write_board(const std::string& path, const targets::SharedSolution& best) {
  targets::OutputFile file(path);
  file.write(json(best).dump());
  file.commit();
}

std::optional<targets::SharedSolution> read_board(const std::string& path) {
  const json best = json::parse(std::ifstream(path), nullptr, false);
  return best.is_object() ? std::optional(best.get<targets::SharedSolution>()) : std::nullopt;
}

}  // namespace rewrite::command
