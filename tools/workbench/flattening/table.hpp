#pragma once

#include <string>
#include <vector>

namespace rewrite::workbench {

/// Rows of cells; the first row is the heading.
using Table = std::vector<std::vector<std::string>>;

/// Columns `first_number..last_number` are aligned to the right.
std::string align(const Table& table, size_t first_number, size_t last_number);

/// One line of at most `width` characters, with runs of blanks and control characters as one space.
std::string clip(std::string_view text, size_t width);

/// As in `1 constraint` and `2 constraints`.
std::string counted(size_t count, std::string_view noun);

}  // namespace rewrite::workbench
