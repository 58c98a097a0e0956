#pragma once

#include "workbench/flattening/table.hpp"

/// The parts that the HTML reports share.
namespace rewrite::workbench {

std::string escaped(std::string_view text);

/// The class that gives the `index`th variant its `--colour`.
std::string colour_class(size_t index);

/// A row whose name starts with a blank is shown as a part of the one above.
std::string table_html(const Table& table);
/// A click on a heading sorts the rows. Cells that are numbers come before the others, in either direction.
std::string sortable_table_html(const Table& table);

/// A page that needs no other file. `style` adds to the common one. It has a script only if it has a
/// sortable table.
std::string page_html(std::string_view title, std::string_view style, std::string_view body);

}  // namespace rewrite::workbench
