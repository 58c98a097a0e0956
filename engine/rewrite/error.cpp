#include "rewrite/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rewrite {
namespace {

constexpr size_t longest_trail = 16;
constexpr size_t widest_excerpt = 160;

bool is_users(Location location) { return location && !location.file->built_in; }

}  // namespace

std::string excerpt(const Position& position) {
  std::string line;
  std::string indent;
  const int first = std::max(1, position.column - static_cast<int>(widest_excerpt) / 2);
  const int from = position.line_text.size() > widest_excerpt ? first : 1;
  int column = 0;
  for (const char c : position.line_text) {
    const bool starts_character = (static_cast<unsigned char>(c) & 0xC0) != 0x80;
    column += starts_character ? 1 : 0;
    if (column < from) continue;
    if (column >= from + static_cast<int>(widest_excerpt)) break;
    line += c;
    if (starts_character && column < position.column) indent += c == '\t' ? '\t' : ' ';
  }
  return fmt::format("  {}\n  {}^\n", line, indent);
}

std::string describe(const Note& note, std::string_view severity) {
  if (!note.at) return fmt::format("rewrite: {}: {}\n", severity, note.text);
  return fmt::format("{}: {}: {}\n{}", to_string(note.at), severity, note.text,
                     excerpt(position_of(note.at)));
}

Error past_limit(Location at, std::string text, std::string_view flag) {
  Error error(at, std::move(text), Fault::limit);
  error.hints.push_back(fmt::format("if that is meant, raise the limit with {}", flag));
  return error;
}

Error Error::about(Topic subject) const {
  Error error = *this;
  error.topic = subject;
  return error;
}

void Error::passed(Location place, std::string text) {
  if (!at || (!is_users(at) && is_users(place))) at = place;
  if (text.empty() || !is_users(place)) return;
  if (trail.size() == longest_trail) trail.erase(trail.begin() + longest_trail / 2);
  trail.push_back({place, std::move(text)});
}

std::string Error::report() const {
  std::string text = describe({at, message}, "error");
  for (const Note& step : trail) text += fmt::format("  {} ({})\n", step.text, to_string(step.at));
  for (const std::string& hint : hints) text += fmt::format("  {}\n", hint);
  for (const Error& other : others) text += other.report();
  return text;
}

}  // namespace rewrite
