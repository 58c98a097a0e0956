#include "targets/linear/writers.hpp"

namespace rewrite::targets::linear {
namespace {

/// A line is broken once it is this long, which keeps it within the 255 characters of older readers.
constexpr size_t line_width = 100;

/// A row whose coefficients are all negative reads better as `>=`.
void put_row(Buffer& buffer, const Mip& mip, const Names& names, size_t index) {
  const Row& row = mip.rows[index];
  const std::span<const Entry> entries = mip.entries_of(row);
  const double sign =
      std::ranges::all_of(entries, [](Entry entry) { return entry.coefficient < 0; }) ? -1 : 1;
  size_t line_start = buffer.size();
  fmt::format_to(std::back_inserter(buffer), " {}:", names.rows[index]);
  for (const Entry entry : entries) {
    if (buffer.size() - line_start > line_width) {
      put(buffer, "\n  ");
      line_start = buffer.size();
    }
    put(buffer, sign * entry.coefficient < 0 ? " - " : " + ");
    if (std::abs(entry.coefficient) != 1) {
      put_number(buffer, std::abs(entry.coefficient));
      put(buffer, " ");
    }
    put(buffer, names.columns[entry.column]);
  }
  put(buffer, row.relation == Relation::equal ? " = " : sign < 0 ? " >= " : " <= ");
  put_number(buffer, sign * row.limit);
  put(buffer, "\n");
}

void put_bounds(Buffer& buffer, Column column, std::string_view name) {
  put(buffer, " ");
  if (column.low == -unbounded && column.high == unbounded) {
    put(buffer, name);
    return put(buffer, " free\n");
  }
  if (column.low != column.high && column.high != unbounded) {
    column.low == -unbounded ? put(buffer, "-inf") : put_number(buffer, column.low);
    put(buffer, " <= ");
  }
  put(buffer, name);
  put(buffer, column.low == column.high ? " = " : column.high == unbounded ? " >= " : " <= ");
  put_number(buffer, column.high == unbounded ? column.low : column.high);
  put(buffer, "\n");
}

/// CBC ignores the bounds of a column that it has not met by then, so each that is in no row is here.
void write_objective(const Mip& mip, const Names& names, OutputFile& file) {
  std::vector<bool> is_met(mip.columns.size());
  for (const Entry entry : mip.entries) is_met[entry.column] = true;
  Buffer head;
  put(head, mip.goal == flat::Goal::maximize ? "Maximize\n obj:" : "Minimize\n obj:");
  if (mip.objective_sum.empty())
    put(head,
        fmt::format(" {}{}\n", mip.goal == flat::Goal::satisfy ? "0 " : "", names.columns[mip.objective]));
  for (const Entry entry : mip.objective_sum) {
    put(head, entry.coefficient < 0 ? " - " : " + ");
    put_number(head, std::abs(entry.coefficient));
    put(head, fmt::format(" {}\n", names.columns[entry.column]));
    is_met[entry.column] = true;
  }
  file.write({head.data(), head.size()});
  file.write_each(mip.columns.size(), [&](Buffer& buffer, size_t i) {
    if (!is_met[i] && i != mip.objective) put(buffer, fmt::format("  + 0 {}\n", names.columns[i]));
  });
}

}  // namespace

void write_lp(const Mip& mip, const Names& names, OutputFile& file) {
  for (const std::string& line : names.legend) file.write(fmt::format("\\ {}\n", line));
  write_objective(mip, names, file);
  file.write("Subject To\n");
  file.write_each(mip.rows.size(), [&](Buffer& buffer, size_t i) { put_row(buffer, mip, names, i); });
  file.write("Bounds\n");
  file.write_each(mip.columns.size(),
                  [&](Buffer& buffer, size_t i) { put_bounds(buffer, mip.columns[i], names.columns[i]); });
  if (std::ranges::any_of(mip.columns, &Column::is_integer)) file.write("Generals\n");
  file.write_each(mip.columns.size(), [&](Buffer& buffer, size_t i) {
    if (mip.columns[i].is_integer) fmt::format_to(std::back_inserter(buffer), " {}\n", names.columns[i]);
  });
  file.write("End\n");
}

}  // namespace rewrite::targets::linear
