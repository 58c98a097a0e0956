#include "workbench/flattening/items.hpp"

#include <algorithm>
#include <cctype>
#include <map>

namespace rewrite::workbench {
namespace {

struct Extent {
  size_t begin;
  size_t end;
  int first_line;
  int last_line;
};

/// Finds the semicolons that end items in text that is known to parse.
class Splitter {
 public:
  explicit Splitter(std::string_view text) : text_(text) {}

  std::vector<Extent> run() {
    std::vector<Extent> extents;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      const size_t begin = at_;
      const int first_line = line();
      skip_until(';');
      extents.push_back({begin, std::min(at_, text_.size()), first_line, line()});
    }
    return extents;
  }

 private:
  int line() {
    for (; counted_ < std::min(at_, text_.size()); ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  void skip_past(std::string_view end) {
    const size_t found = text_.find(end, at_);
    at_ = found == std::string_view::npos ? text_.size() : found + end.size();
  }

  void skip_blanks() {
    while (at_ < text_.size()) {
      const bool is_block = text_.substr(at_).starts_with("/*");
      if (is_block || text_[at_] == '%') {
        skip_past(is_block ? "*/" : "\n");
      } else if (std::isspace(static_cast<unsigned char>(text_[at_])) != 0) {
        ++at_;
      } else {
        return;
      }
    }
  }

  void skip_string() {
    while (at_ < text_.size()) {
      const char c = text_[at_++];
      if (c == '"') return;
      if (c == '\\' && at_ < text_.size() && text_[at_++] == '(') skip_until(')');
    }
  }

  /// Stops after the first `end` outside brackets, strings and comments.
  void skip_until(char end) {
    int depth = 0;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      const char c = text_[at_++];
      if (c == end && depth == 0) return;
      if (c == '"') skip_string();
      if (c == '\'') skip_past("'");
      if (c == '(' || c == '[' || c == '{') ++depth;
      if (c == ')' || c == ']' || c == '}') --depth;
    }
  }

  std::string_view text_;
  size_t at_ = 0;
  size_t counted_ = 0;
  int line_ = 1;
};

std::string_view whole_lines(std::string_view text, const Extent& extent) {
  const size_t begin = text.substr(0, extent.begin).rfind('\n') + 1;
  return text.substr(begin, text.find('\n', extent.end - 1) - begin);
}

}  // namespace

std::string Item::place() const {
  return file == nullptr ? "(no line)" : file->name + ":" + std::to_string(first_line);
}

Items::Items(const std::vector<Location>& origins) : by_origin_(origins.size(), nowhere) {
  std::map<const SourceFile*, std::vector<Extent>> extents;
  std::map<std::pair<const SourceFile*, int>, size_t> known;
  for (size_t i = 0; i < origins.size(); ++i) {
    const auto [file, offset] = origins[i];
    if (file == nullptr) continue;
    if (!extents.contains(file)) extents[file] = Splitter(file->text).run();
    const auto extent = std::ranges::upper_bound(extents[file], size_t{offset}, {}, &Extent::end);
    if (extent == extents[file].end()) continue;
    const auto [entry, is_new] = known.emplace(std::pair(file, extent->first_line), items_.size());
    if (is_new) items_.emplace_back();
    if (items_[entry->second].last_line < extent->last_line)
      items_[entry->second] = {file, extent->first_line, extent->last_line, whole_lines(file->text, *extent)};
    by_origin_[i] = entry->second;
  }
}

}  // namespace rewrite::workbench
