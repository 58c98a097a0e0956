// The solution files of MIP solvers, told apart by their first lines.
#include <fmt/format.h>

#include <charconv>
#include <numeric>
#include <unordered_set>

#include "targets/linear/cbc.hpp"
#include "targets/linear/doubts.hpp"
#include "targets/linear/names.hpp"
#include "targets/linear/search.hpp"
#include "targets/warning.hpp"
#include "workbench/decode/decode.hpp"
#include "workbench/decode/lost_digits.hpp"

namespace rewrite::workbench {
namespace {

namespace linear = targets::linear;
using targets::Outcome;
using Lines = std::span<const ResultLine>;

/// Some solvers print only six digits.
constexpr double tolerance = 1e-5;
/// A row that is broken by less is taken to hold exactly.
constexpr double rounding = 1e-9;

enum class Status : std::uint8_t { unknown, feasible, optimal, infeasible, unbounded };

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

template <typename T>
std::optional<T> as_number(std::string_view word) {
  T value{};
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  return error == std::errc() && end == word.end() && std::isfinite(value) ? std::optional(value)
                                                                           : std::nullopt;
}

/// Columns that a file leaves out are zero.
class Reader {
 public:
  Reader(const linear::Mip& mip, const linear::Names& names, std::string_view format)
      : printed{linear::Point(mip.columns.size()), 15, {}},
        mip_(mip),
        rows_(names.rows.begin(), names.rows.end()),
        is_mps_(format == "mps") {
    for (size_t i = 0; i < names.columns.size(); ++i) columns_.emplace(names.columns[i], i);
  }

  Status read(const SourceFile& file) {
    const std::vector<ResultLine> lines = lines_of(file);
    if (!lines.empty()) {
      const ResultLine& first = lines[0];
      if (mentions(first.text, " - objective value")) return read_cbc(lines);
      if (first.words[0] == "Problem:") return read_glpk_report(lines);
      if (first.text.starts_with("c Problem:") || first.text.starts_with("s mip") ||
          first.text.starts_with("s bas"))
        return read_glpk(lines);
      if (first.text.starts_with("Model status")) return read_highs(lines);
      if (first.text.starts_with("solution status:") || first.text.starts_with("objective value:"))
        return read_scip(lines);
      if (first.text.starts_with('#') || (first.words.size() == 2 && as_number<double>(first.words[1])))
        return read_gurobi(lines);
    }
    Error error({&file, 0}, "this is no solution file of CBC, GLPK, HiGHS, SCIP or Gurobi", Fault::usage);
    error.hints.emplace_back(
        "give the file that the solver writes, as with `cbc model.lp solve solution FILE`, not its log");
    throw error;
  }

  PrintedPoint printed;

 private:
  static double number_at(const ResultLine& line, size_t word) {
    const std::optional<double> value =
        word < line.words.size() ? as_number<double>(line.words[word]) : std::nullopt;
    if (!value) throw Error(line.at, "this line lacks a value", Fault::usage);
    return *value;
  }

  void assign(const ResultLine& line, std::string_view name, double value) {
    if (const auto found = columns_.find(name); found != columns_.end()) {
      printed.values[found->second] = value;
    } else if (!rows_.contains(name)) {
      throw misfit(line.at, fmt::format("the flat model has no column `{}`", name));
    }
  }

  /// A status line, then `number name value cost`, after `**` where a bound is broken.
  Status read_cbc(Lines lines) {
    const std::string_view status = lines[0].text;
    if (mentions(status, "nfeasible")) return Status::infeasible;
    if (mentions(status, "nbounded")) return Status::unbounded;
    if (mentions(status, "no integer solution") || mentions(status, "unknown")) return Status::unknown;
    printed.digits = 8;
    printed.objective = as_number<double>(lines[0].words.back());
    for (const ResultLine& line : lines.subspan(1)) {
      const size_t name = line.words[0] == "**" ? 2 : 1;
      const double value = number_at(line, name + 1);
      assign(line, line.words[name], value);
    }
    return status.starts_with("Optimal") ? Status::optimal : Status::feasible;
  }

  static Status glpk_status(std::string_view text) {
    if (mentions(text, "EMPTY") || mentions(text, "INFEASIBLE (FINAL)")) return Status::infeasible;
    if (mentions(text, "UNBOUNDED")) return Status::unbounded;
    if (mentions(text, "NON-OPTIMAL") || mentions(text, " FEASIBLE")) return Status::feasible;
    return mentions(text, "OPTIMAL") ? Status::optimal : Status::unknown;
  }

  /// From `glpsol -o`: `number name`, perhaps a line break, perhaps a mark, and the value.
  Status read_glpk_report(Lines lines) {
    Status status = Status::unknown;
    bool in_columns = false;
    printed.digits = 6;
    for (size_t i = 0; i < lines.size(); ++i) {
      const ResultLine& line = lines[i];
      if (line.words[0] == "Status:") status = glpk_status(line.text);
      if (line.words[0] == "No.") in_columns = mentions(line.text, "Column name");
      if (!in_columns || line.words.size() < 2 || !as_number<size_t>(line.words[0])) continue;
      const bool is_broken = line.words.size() == 2 && i + 1 < lines.size();
      const ResultLine& rest = is_broken ? lines[++i] : line;
      const size_t first = is_broken || line.words.size() == 2 ? 0 : 2;
      assign(line, line.words[1], number_at(rest, as_number<double>(rest.words[first]) ? first : first + 1));
    }
    return status;
  }

  /// A reader numbers the columns as it meets them in the file.
  std::vector<size_t> columns_in_file_order() const {
    std::vector<size_t> order(mip_.columns.size());
    std::iota(order.begin(), order.end(), 0);
    if (is_mps_) return order;
    // The objective comes first, and ends with the columns that are in no row.
    const std::vector<linear::Entry> objective = mip_.objective_entries();
    std::vector<size_t> first_use(order.size(), objective.size());
    for (size_t i = mip_.entries.size(); i-- > 0;)
      first_use[mip_.entries[i].column] = objective.size() + 1 + i;
    for (size_t i = 0; i < objective.size(); ++i) first_use[objective[i].column] = i;
    std::ranges::stable_sort(order, {}, [&](size_t column) { return first_use[column]; });
    return order;
  }

  /// From `glpsol -w`: `s kind rows columns status…`, then `j number value`, with a mark in a basic solution.
  Status read_glpk(Lines lines) {
    const std::vector<size_t> order = columns_in_file_order();
    Status status = Status::unknown;
    bool is_basic = false;
    for (const ResultLine& line : lines) {
      if (line.words[0] == "s" && line.words.size() > 5) {
        is_basic = line.words[1] == "bas";
        if (as_number<size_t>(line.words[3]) != order.size())
          throw misfit(line.at,
                       fmt::format("the flat model has {} columns, not {}", order.size(), line.words[3]));
        const std::string mark = std::string(line.words[4]) + std::string(is_basic ? line.words[5] : "");
        status = mark == "o" || mark == "ff" ? Status::optimal
                 : mark == "fn"              ? Status::unbounded
                 : mark[0] == 'f'            ? Status::feasible
                 : mark[0] == 'n'            ? Status::infeasible
                                             : Status::unknown;
      } else if (line.words[0] == "j") {
        const double value = number_at(line, is_basic ? 3 : 2);
        const size_t number = as_number<size_t>(line.words[1]).value_or(0);
        if (number == 0 || number > order.size()) throw misfit(line.at, "the flat model has no such column");
        printed.values[order[number - 1]] = value;
      }
    }
    return status;
  }

  /// The status, then sections that start with `#`; the first `# Columns` has `name value`.
  Status read_highs(Lines lines) {
    const std::string_view status = lines.size() > 1 ? lines[1].text : "";
    if (status == "Infeasible") return Status::infeasible;
    if (status == "Unbounded") return Status::unbounded;
    if (lines.size() < 6 || lines[3].text != "Feasible" || !lines[5].text.starts_with("# Columns"))
      return Status::unknown;
    for (const ResultLine& line : lines.subspan(6)) {
      if (line.text.starts_with('#')) break;
      assign(line, line.words[0], number_at(line, 1));
    }
    return status == "Optimal" ? Status::optimal : Status::feasible;
  }

  /// Perhaps the status, then the objective, then `name value (obj:cost)`. A stopped search may have a
  /// solution.
  Status read_scip(Lines lines) {
    constexpr std::string_view heading = "solution status: ";
    const bool has_status = lines[0].text.starts_with(heading);
    const std::string_view status = has_status ? lines[0].text.substr(heading.size()) : "";
    if (status == "infeasible") return Status::infeasible;
    if (status == "unbounded") return Status::unbounded;
    lines = lines.subspan(has_status ? 1 : 0);
    if (lines.empty() || !lines[0].text.starts_with("objective value:")) return Status::unknown;
    for (const ResultLine& line : lines.subspan(1)) assign(line, line.words[0], number_at(line, 1));
    return status.starts_with("optimal") ? Status::optimal : Status::feasible;
  }

  /// Comments, and `name value`. It does not say whether the solution is the best.
  Status read_gurobi(Lines lines) {
    Status status = Status::unknown;
    for (const ResultLine& line : lines) {
      if (line.text.starts_with('#')) continue;
      assign(line, line.words[0], number_at(line, 1));
      status = Status::feasible;
    }
    return status;
  }

  const linear::Mip& mip_;
  std::unordered_map<std::string_view, size_t> columns_;
  std::unordered_set<std::string_view> rows_;
  bool is_mps_;
};

/// Returns whether the objective is still the one that the solver found.
bool restore_digits(const Machine& machine, const linear::Mip& mip, const SourceFile& result,
                    PrintedPoint& printed) {
  const Recovery recovery = recover_digits(mip, printed);
  const std::string fact =
      fmt::format("this file gives only {} digits of its larger integers", printed.digits);
  if (recovery == Recovery::failed) {
    Error error = misfit({&result, 0}, fact + ", and no solution with those digits was found");
    error.hints.emplace_back("`glpsol -w`, HiGHS and SCIP write more digits");
    throw error;
  }
  if (recovery == Recovery::exact) return true;
  targets::warn(machine,
                {{&result, 0}, fact + "; this solution has those digits, but may not be the solver's"});
  return std::ranges::all_of(mip.objective_entries(), [&](linear::Entry entry) {
    const linear::Column column = mip.columns[entry.column];
    return column.low == column.high ||
           (column.is_integer && ((printed.objective && mip.objective_sum.empty()) ||
                                  std::abs(printed.values[entry.column]) < std::pow(10.0, printed.digits)));
  });
}

void round_columns(const linear::Mip& mip, const linear::Names& names, linear::Point& point) {
  for (size_t i = 0; i < point.size(); ++i) {
    const linear::Column column = mip.columns[i];
    const double given = point[i];
    if (column.is_integer) point[i] = std::round(given);
    const double slack = column.is_integer ? 0 : tolerance * std::max(1.0, std::abs(given));
    if (std::abs(point[i] - given) > 10 * tolerance || point[i] < column.low - slack ||
        point[i] > column.high + slack || (column.is_integer && std::abs(given) > linear::largest_exact)) {
      throw misfit({}, fmt::format("the result gives `{}` the value {}, which it cannot take",
                                   names.columns[i], given));
    }
    point[i] = std::clamp(point[i], column.low, column.high);
  }
}

/// By how much the point breaks a row; at most 0 if it holds.
long double excess_of(const linear::Mip& mip, const linear::Row& row, const linear::Point& point) {
  long double excess = -row.limit;
  for (const auto [column, coefficient] : mip.entries_of(row))
    excess += static_cast<long double>(coefficient) * point[column];
  return row.relation == linear::Relation::equal ? std::abs(excess) : excess;
}

/// Throws if a row is broken by more than a solver's tolerance and its printing explain.
void check_rows(const linear::Matrix& matrix, const linear::Names& names, const linear::Point& point) {
  const linear::Mip& mip = matrix.mip;
  for (size_t i = 0; i < mip.rows.size(); ++i) {
    const linear::Row& row = mip.rows[i];
    double size = 1;
    for (const auto [column, coefficient] : mip.entries_of(row))
      size += std::abs(coefficient * point[column]);
    if (excess_of(mip, row, point) > (row.is_integer ? 0 : tolerance * size))
      throw misfit(matrix.model.origins[row.origin],
                   fmt::format("the result breaks the row `{}`, which comes from here", names.rows[i]));
  }
}

/// The point with its floats moved, by little more than the tolerance, until the rows hold. It is empty if
/// they cannot. In a build without CBC it stays as it is.
linear::Point mended(linear::Mip mip, linear::Point point) {
  for (size_t i = 0; i < point.size(); ++i) {
    linear::Column& column = mip.columns[i];
    const double room = column.is_integer ? 0 : 10 * tolerance * std::max(1.0, std::abs(point[i]));
    column.low = std::max(column.low, point[i] - room);
    column.high = std::min(column.high, point[i] + room);
  }
  linear::Point result;
  try {
    linear::run_cbc(mip, {linear::Method::cautious}, [&](linear::Point other) {
      result = std::move(other);
      return true;
    });
  } catch (const Error&) {
    return point;
  }
  for (size_t i = 0; i < result.size(); ++i) {
    if (mip.columns[i].is_integer) result[i] = point[i];
  }
  return result;
}

bool uses_up_a_margin(const linear::Matrix& matrix, const linear::Point& point) {
  for (size_t i = 0; i < matrix.row_of.size(); ++i) {
    const auto margin = matrix.margins.find(matrix.row_of[i]);
    if (margin != matrix.margins.end() &&
        excess_of(matrix.mip, matrix.mip.rows[i], point) > 0.99 * margin->second)
      return true;
  }
  return false;
}

/// Whether the strict comparisons hold by more than the errors in the other rows. Mends the floats if the
/// solver has printed too few digits for that.
bool keeps_margins(const linear::Matrix& matrix, linear::Point& point) {
  const auto is_broken = [&](const linear::Row& row) { return excess_of(matrix.mip, row, point) > rounding; };
  if (!matrix.strict_at || std::ranges::none_of(matrix.mip.rows, is_broken)) return true;
  const linear::Point exact = mended(matrix.mip, point);
  if (exact.empty()) return false;
  // Other rows can multiply an error on its way to a strict comparison.
  double least_margin = linear::unbounded;
  for (const auto& [row, margin] : matrix.margins) least_margin = std::min(least_margin, margin);
  const auto matters = [&](const linear::Row& row) {
    return excess_of(matrix.mip, row, point) > least_margin / 100;
  };
  if (std::ranges::any_of(matrix.mip.rows, matters) || uses_up_a_margin(matrix, point)) point = exact;
  return !uses_up_a_margin(matrix, point);
}

/// The solver's proof is about the file. It is passed on only if it holds for the model too.
Outcome judged(const Machine& machine, const linear::Matrix& matrix, Outcome proof,
               const linear::Point& point = {}) {
  std::optional<Note> doubt = linear::doubt_about(matrix, false);
  if (!doubt && !point.empty()) doubt = linear::doubt_about(matrix, point);
  if (!doubt) doubt = linear::doubt_about_margins(matrix);
  if (!doubt && matrix.mip.has_carries && linear::is_refuted(matrix.mip, point))
    doubt = {{}, point.empty() ? "the model does have a solution" : "the model has a better solution"};
  if (!doubt) return proof;
  doubt->text += ", so the solver's verdict proves nothing";
  targets::warn(machine, *doubt);
  return Outcome::stopped;
}

}  // namespace

Outcome decode_mip(const Flattening& flattening, std::string_view format, const SourceFile& result,
                   const targets::SolutionHandler& found) {
  const flat::Model& model = flattening.model();
  const Program::Lease machine = flattening.runtime().lease();
  const linear::Matrix matrix(model);
  const linear::Names names(*machine, matrix);
  Reader reader(matrix.mip, names, format);
  const Status status = reader.read(result);
  if (status == Status::unknown) return Outcome::stopped;
  if (status == Status::infeasible) return judged(*machine, matrix, Outcome::unsatisfiable);
  if (status == Status::unbounded) return Outcome::unbounded;
  const bool keeps_objective = restore_digits(*machine, matrix.mip, result, reader.printed);
  linear::Point& point = reader.printed.values;
  round_columns(matrix.mip, names, point);
  check_rows(matrix, names, point);
  if (!keeps_margins(matrix, point)) {
    targets::warn(*machine,
                  {matrix.strict_at.value_or(Location{}),
                   "the result keeps to the strict comparisons of floats only by the solver's tolerance, "
                   "so it is no solution; pass a larger --float-epsilon"});
    return Outcome::stopped;
  }
  found(matrix.solution_at(*machine, point));
  if (status != Status::optimal || !keeps_objective || !model.objective) return Outcome::stopped;
  return judged(*machine, matrix, Outcome::complete, point);
}

}  // namespace rewrite::workbench
