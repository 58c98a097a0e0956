#include "minizinc/report.hpp"

#include <fmt/format.h>

#include <cctype>

namespace rewrite::minizinc {
namespace {

constexpr std::string_view blanks = " \t\n";

/// The first of `stops` from `from` on that is outside brackets, strings and line comments.
size_t find_outside(std::string_view text, size_t from, std::string_view stops) {
  int depth = 0;
  for (size_t i = from; i < text.size(); ++i) {
    const char next = text[i];
    if (depth == 0 && stops.find(next) != std::string_view::npos) return i;
    if (next == '"') {
      for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
    }
    if (next == '%') i = std::min(text.find('\n', i), text.size());
    depth += static_cast<int>(next == '(' || next == '[' || next == '{');
    depth -= static_cast<int>(next == ')' || next == ']' || next == '}');
  }
  return text.size() - 1;
}

std::string extent_step(std::string_view name, Location start, size_t last) {
  const Position first = position_of(start);
  const Position end = position_of({start.file, static_cast<std::uint32_t>(last)});
  return fmt::format("{}{}-{}{}", name, place_step(start),
                     end.line == first.line ? "" : fmt::format("{}.", end.line), end.column);
}

}  // namespace

Report Report::without_identity(Machine& machine) const {
  return {machine, term_[0], term_[1], is_variable() ? Term::boolean(true) : Term::absent(), term_[3]};
}

void extend_paths(Machine& machine, size_t first, std::string_view step) {
  for (Term& term : std::span(machine.emitted).subspan(first)) {
    const Report report(term);
    if (!report.is_variable()) continue;
    const Term name = machine.text(fmt::format("{}|{}", report.name(), step));
    term = Report(machine, term[0], name, report.identity(), term[3]).term();
  }
}

std::string local_step(const std::string& name, Location start) {
  const std::string_view text = start.file->text;
  return extent_step(name, start, text.find_last_not_of(blanks, find_outside(text, start.offset, ";,}") - 1));
}

std::string call_step(Location at) {
  if (!at || at.file->built_in) return "";
  const std::string_view text = at.file->text;
  size_t end = at.offset;
  while (end < text.size() && (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_'))
    ++end;
  const std::string_view name = text.substr(at.offset, end - at.offset);
  size_t last = 0;
  // A generator call has two pairs of brackets.
  for (size_t open = text.find_first_not_of(blanks, end); open < text.size() && text[open] == '(';
       open = text.find_first_not_of(blanks, last + 1)) {
    last = find_outside(text, open + 1, ")");
  }
  return name.empty() || last == 0 ? "" : extent_step(name, at, last);
}

std::string place_step(Location at) {
  const Position position = position_of(at);
  return fmt::format("@{}.{}", position.line, position.column);
}

}  // namespace rewrite::minizinc
