#include "targets/text/value_scanner.hpp"

#include <utility>

namespace rewrite::targets::text {
namespace {

constexpr int deepest_value = 4;
constexpr size_t longest_assignment = size_t{1} << 16;

void skip_spaces(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
}

/// Digits with an optional sign, point and exponent.
std::optional<long double> match_digits(std::string_view& rest) {
  const std::string digits(rest.substr(0, rest.find_first_not_of("+-0123456789.eE")));
  char* end = nullptr;
  const long double value = std::strtold(digits.c_str(), &end);
  if (end == digits.c_str()) return {};
  rest.remove_prefix(static_cast<size_t>(end - digits.c_str()));
  return value;
}

}  // namespace

ValueScanner::ValueScanner(const Layout& layout, const Reading& reading)
    : writing_(layout.writing()), reading_(reading) {
  for (int c = 0; c <= '~'; ++c) name_characters_[static_cast<size_t>(c)] = std::isalnum(c) != 0 || c == '_';
  for (const std::uint32_t variable : layout.named()) {
    variables_.emplace(layout.name(variable), variable);
    for (const char c : layout.name(variable)) name_characters_.set(static_cast<unsigned char>(c));
  }
}

std::string_view ValueScanner::word_at(std::string_view rest) const {
  return {rest.begin(), std::ranges::find_if(rest, [&](unsigned char c) { return !name_characters_[c]; })};
}

std::vector<Assignment> ValueScanner::scan(std::string_view line) {
  const std::string text = std::exchange(pending_, {}).append(line) + "\n";
  std::vector<Assignment> found;
  std::string_view rest = text;
  for (skip_spaces(rest); !rest.empty(); skip_spaces(rest)) {
    wants_more_ = false;
    if (const std::optional<Assignment> assignment = match_assignment(rest)) {
      found.push_back(*assignment);
    } else if (wants_more_ && rest.size() < longest_assignment) {
      pending_ = rest;
      break;
    } else {
      rest.remove_prefix(std::max<size_t>(1, word_at(rest).size()));
    }
  }
  return found;
}

std::optional<Assignment> ValueScanner::match_assignment(std::string_view& rest) {
  if (const std::optional<Holes> holes = match(reading_.value, rest, 0))
    return Assignment{holes->variable, holes->values[0]};
  if (const std::optional<Holes> holes = match(reading_.is_false, rest, 0))
    return Assignment{holes->variable, 0};
  if (const std::optional<Holes> holes = match(reading_.is_true, rest, 0))
    return Assignment{holes->variable, 1};
  return {};
}

/// Moves past the match, if there is one.
std::optional<ValueScanner::Holes> ValueScanner::match(const std::optional<Pattern>& pattern,
                                                       std::string_view& rest, int depth) {
  if (!pattern) return {};
  Holes holes;
  std::string_view ahead = rest;
  for (const auto& step : pattern->steps) {
    const char* literal = std::get_if<char>(&step);
    if (literal != nullptr && *literal == ' ') {
      skip_spaces(ahead);
    } else if (ahead.empty()) {
      wants_more_ = true;
      return {};
    } else if (literal != nullptr) {
      if (ahead[0] != *literal) return {};
      ahead.remove_prefix(1);
    } else if (!match_hole(std::get<Pattern::Hole>(step), ahead, depth, holes)) {
      return {};
    }
  }
  rest = ahead;
  return holes;
}

bool ValueScanner::match_hole(Pattern::Hole hole, std::string_view& rest, int depth, Holes& holes) {
  if (hole == Pattern::Hole::name) {
    const auto found = variables_.find(word_at(rest));
    if (found == variables_.end()) return false;
    holes.variable = found->second;
    rest.remove_prefix(found->first.size());
    return true;
  }
  const std::optional<long double> value =
      hole == Pattern::Hole::digits ? match_digits(rest) : match_value(rest, depth + 1);
  if (value) holes.values.push_back(*value);
  return value.has_value();
}

std::optional<long double> ValueScanner::match_value(std::string_view& rest, int depth) {
  if (depth <= deepest_value) {
    if (const std::optional<Holes> holes = match(reading_.quotient, rest, depth))
      return holes->values[0] / holes->values[1];
    if (const std::optional<Holes> holes = match(reading_.negative, rest, depth)) return -holes->values[0];
  }
  if (const std::optional<Holes> holes = match(reading_.rounded, rest, depth)) return holes->values[0];
  if (const std::optional<long double> number = match_digits(rest)) return number;
  for (const bool truth : {false, true}) {
    const std::optional<std::string>& word = truth ? writing_.true_text : writing_.false_text;
    if (!word || word->empty() || !rest.starts_with(*word)) continue;
    rest.remove_prefix(word->size());
    return truth ? 1 : 0;
  }
  return {};
}

}  // namespace rewrite::targets::text
