#include "workbench/conflict/quotation.hpp"

#include <fmt/format.h>

#include "rewrite/threads.hpp"
#include "workbench/conflict/parts.hpp"
#include "workbench/flattening/table.hpp"

namespace rewrite::conflict {
namespace {

using minizinc::Typed;

constexpr size_t most_lines = 6;
constexpr size_t widest_line = 160;

/// Widens `first..last` to the places in `typed` that are in their file.
void widen(const Typed& typed, Location& first, Location& last) {
  check_stack();
  if (!first && is_users(typed.at)) first = last = typed.at;
  if (first && typed.at.file == first.file) {
    first.offset = std::min(first.offset, typed.at.offset);
    last.offset = std::max(last.offset, typed.at.offset);
  }
  for (const Typed& part : typed.parts) widen(part, first, last);
  for (const minizinc::Loop& loop : typed.loops) {
    widen(loop.source, first, last);
    for (const Typed& condition : loop.conditions) widen(condition, first, last);
  }
}

std::pair<Location, Location> extent_of(const Typed& typed) {
  std::pair<Location, Location> extent;
  widen(typed, extent.first, extent.second);
  return extent;
}

}  // namespace

Location start_of(const Typed& typed) {
  const Location first = extent_of(typed).first;
  return first ? first : typed.at;
}

const std::vector<size_t>& Lines::starts(const SourceFile& file) {
  std::vector<size_t>& offsets = starts_[&file];
  if (!offsets.empty()) return offsets;
  offsets.push_back(0);
  for (size_t end = file.text.find('\n'); end != std::string::npos; end = file.text.find('\n', end + 1))
    offsets.push_back(end + 1);
  return offsets;
}

size_t Lines::number(Location at) {
  const std::vector<size_t>& offsets = starts(*at.file);
  return static_cast<size_t>(std::ranges::upper_bound(offsets, at.offset) - offsets.begin());
}

std::string_view Lines::text(const SourceFile& file, size_t number) {
  const std::string_view rest = std::string_view(file.text).substr(starts(file)[number - 1]);
  return rest.substr(0, rest.find('\n'));
}

std::string Lines::place(Location at) {
  return at ? fmt::format("{}:{}", at.file->name, number(at)) : "(no line)";
}

std::string Lines::exact_place(Location at) {
  if (!at) return place(at);
  const size_t start = starts(*at.file)[number(at) - 1];
  const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; };
  const std::string_view before = std::string_view(at.file->text).substr(start, at.offset - start);
  return fmt::format("{}:{}", place(at), 1 + std::ranges::count_if(before, starts_character));
}

std::set<size_t>& Quotation::numbers_in(const SourceFile* file) {
  const auto found = std::ranges::find(files_, file, &decltype(files_)::value_type::first);
  return (found != files_.end() ? *found : files_.emplace_back(file, std::set<size_t>())).second;
}

void Quotation::add(Location at) {
  if (is_users(at)) numbers_in(at.file).insert(lines_.number(at));
}

void Quotation::add(const Typed& typed) {
  const auto [first, last] = extent_of(typed);
  if (!first) return;
  const size_t top = lines_.number(first);
  for (size_t number = top; number <= lines_.number(last) && number < top + most_lines; ++number)
    numbers_in(first.file).insert(number);
}

std::string Quotation::text() const {
  std::string text;
  for (const auto& [file, numbers] : files_) {
    if (!text.empty()) text += fmt::format("  in {}:\n", file->name);
    for (const size_t number : numbers) {
      const std::string_view line = lines_.text(*file, number);
      const size_t indent = line.find_first_not_of(" \t");
      if (indent == std::string_view::npos) continue;
      text += fmt::format("{:>6} | {:{}}{}\n", number, "", std::min(indent, widest_line / 4),
                          workbench::clip(line.substr(indent), widest_line));
    }
  }
  return text;
}

}  // namespace rewrite::conflict
