#pragma once

#include <vector>

#include "rewrite/source.hpp"

namespace rewrite::workbench {

/// The whole lines that an item of a model covers. Items that start on one line count as one.
struct Item {
  /// Null for what belongs to no line.
  const SourceFile* file = nullptr;
  int first_line = 0;
  int last_line = 0;
  std::string_view text;

  /// `file:line`.
  std::string place() const;
};

/// The items that a flat model's origins lie in.
class Items {
 public:
  /// The index of the item that has no file.
  static constexpr size_t nowhere = 0;

  explicit Items(const std::vector<Location>& origins);

  size_t size() const { return items_.size(); }
  const Item& operator[](size_t index) const { return items_[index]; }
  /// The index of an origin's item; `nowhere` for a number that is no origin.
  size_t of(std::uint32_t origin) const { return origin < by_origin_.size() ? by_origin_[origin] : nowhere; }

 private:
  std::vector<Item> items_{1};
  std::vector<size_t> by_origin_;
};

}  // namespace rewrite::workbench
