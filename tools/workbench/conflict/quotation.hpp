#pragma once

#include <map>
#include <set>

#include "minizinc/typed.hpp"

namespace rewrite::conflict {

/// The first place of an expression in its own file.
Location start_of(const minizinc::Typed& typed);

/// Finds lines in source files without reading a file from its start each time.
class Lines {
 public:
  /// From 1.
  size_t number(Location at);
  std::string_view text(const SourceFile& file, size_t number);
  /// `file:line`.
  std::string place(Location at);
  /// `file:line:column`.
  std::string exact_place(Location at);

 private:
  const std::vector<size_t>& starts(const SourceFile& file);

  std::map<const SourceFile*, std::vector<size_t>> starts_;
};

/// Some lines of the user's text, with their numbers.
class Quotation {
 public:
  explicit Quotation(Lines& lines) : lines_(lines) {}

  void add(Location at);
  /// The lines of an expression, or the first few of a long one.
  void add(const minizinc::Typed& typed);
  std::string text() const;

 private:
  std::set<size_t>& numbers_in(const SourceFile* file);

  Lines& lines_;
  /// In the order in which the files were first quoted.
  std::vector<std::pair<const SourceFile*, std::set<size_t>>> files_;
};

}  // namespace rewrite::conflict
