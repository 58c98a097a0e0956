#include <numeric>
#include <optional>

#include "targets/linear/writers.hpp"

namespace rewrite::targets::linear {
namespace {

/// The matrix by columns.
class Transpose {
 public:
  struct Cell {
    size_t row = 0;
    double coefficient = 0;
  };

  explicit Transpose(const Mip& mip) : starts_(mip.columns.size() + 1), cells_(mip.entries.size()) {
    for (const Entry entry : mip.entries) ++starts_[entry.column + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<size_t> next = starts_;
    for (size_t row = 0; row < mip.rows.size(); ++row) {
      for (const Entry entry : mip.entries_of(mip.rows[row]))
        cells_[next[entry.column]++] = {row, entry.coefficient};
    }
  }

  std::span<const Cell> operator[](size_t column) const {
    return std::span(cells_).subspan(starts_[column], starts_[column + 1] - starts_[column]);
  }

 private:
  std::vector<size_t> starts_;
  std::vector<Cell> cells_;
};

void put_record(Buffer& buffer, std::string_view first, std::string_view second,
                std::optional<double> value = {}) {
  for (const std::string_view field : {first, second}) {
    put(buffer, " ");
    put(buffer, field);
  }
  if (value) {
    put(buffer, " ");
    put_number(buffer, *value);
  }
  put(buffer, "\n");
}

void write_columns(const Mip& mip, const Names& names, OutputFile& file) {
  const Transpose cells(mip);
  const auto is_integer = [&](size_t i) { return i < mip.columns.size() && mip.columns[i].is_integer; };
  std::vector<double> costs(mip.columns.size());
  for (const Entry entry : mip.objective_entries()) costs[entry.column] = mip.cost() * entry.coefficient;
  file.write_each(mip.columns.size(), [&](Buffer& buffer, size_t i) {
    if (is_integer(i) && (i == 0 || !is_integer(i - 1))) put(buffer, " MARKER 'MARKER' 'INTORG'\n");
    if (i == mip.objective || costs[i] != 0 || cells[i].empty())
      put_record(buffer, names.columns[i], "obj", costs[i]);
    for (const auto [row, coefficient] : cells[i])
      put_record(buffer, names.columns[i], names.rows[row], coefficient);
    if (is_integer(i) && !is_integer(i + 1)) put(buffer, " MARKER 'MARKER' 'INTEND'\n");
  });
}

/// Both ends are always given, since readers differ on those of an integer column that has none.
void put_bounds(Buffer& buffer, Column column, std::string_view name) {
  if (column.low == column.high) return put_record(buffer, "FX BND", name, column.low);
  if (column.low == -unbounded && column.high == unbounded) return put_record(buffer, "FR BND", name);
  column.low == -unbounded ? put_record(buffer, "MI BND", name)
                           : put_record(buffer, "LO BND", name, column.low);
  column.high == unbounded ? put_record(buffer, "PL BND", name)
                           : put_record(buffer, "UP BND", name, column.high);
}

}  // namespace

void write_mps(const Mip& mip, const Names& names, OutputFile& file) {
  if (mip.goal == flat::Goal::maximize)
    file.write(fmt::format("* The model maximises {}. This file minimises its negation.\n",
                           mip.objective_sum.empty() ? names.columns[mip.objective] : "a sum"));
  for (const std::string& line : names.legend) file.write(fmt::format("* {}\n", line));
  // Some releases of SCIP take short lines for the fixed format, until one has text in column 13.
  file.write("NAME model FREE\nROWS\n N          obj\n");
  file.write_each(mip.rows.size(), [&](Buffer& buffer, size_t i) {
    put_record(buffer, mip.rows[i].relation == Relation::equal ? "E" : "L", names.rows[i]);
  });
  file.write("COLUMNS\n");
  write_columns(mip, names, file);
  file.write("RHS\n");
  file.write_each(mip.rows.size(), [&](Buffer& buffer, size_t i) {
    if (mip.rows[i].limit != 0) put_record(buffer, "RHS", names.rows[i], mip.rows[i].limit);
  });
  file.write("BOUNDS\n");
  file.write_each(mip.columns.size(),
                  [&](Buffer& buffer, size_t i) { put_bounds(buffer, mip.columns[i], names.columns[i]); });
  file.write("ENDATA\n");
}

}  // namespace rewrite::targets::linear
