#include "targets/linear/matrix.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

namespace rewrite::targets::linear {
namespace {

using flat::Sort;

enum class Kind : std::uint8_t { unseen, at_most, equal, same_column, depends_on, large_constant };

/// Rounding in the rules' arithmetic may break a row of floats, or cross two bounds, by this share.
constexpr double rounding = 1e-9;

bool exceeds(double value, double limit) { return value > limit + rounding * std::max(1.0, std::abs(limit)); }

Column declared_column(const flat::Variable& variable) {
  if (variable.domain == flat::empty_set) return {1, 0};
  if (variable.sort == Sort::real) {
    const auto [low, high] = flat::Ranges<double>(variable.domain).hull();
    return {low, high, false};
  }
  const auto [low, high] = flat::Ranges(variable.domain).hull();
  Column column{static_cast<double>(low), static_cast<double>(high)};
  if (column.low > largest_exact || column.high < -largest_exact)
    throw Error({}, "a variable's values lie beyond 2^53, where a MIP solver is not exact", Fault::limit);
  if (column.low < -largest_exact) column.low = -unbounded;
  if (column.high > largest_exact) column.high = unbounded;
  return column;
}

/// Until `renumber`, there is a column for each variable, and rows mention the leader of each group.
class Builder {
 public:
  explicit Builder(Matrix& matrix) : matrix_(matrix), model_(matrix.model), mip_(matrix.mip) {}

  void run() {
    mip_.columns.reserve(model_.variables.size());
    for (const flat::Variable& variable : model_.variables) mip_.columns.push_back(declared_column(variable));
    leaders_.resize(mip_.columns.size());
    std::iota(leaders_.begin(), leaders_.end(), 0);
    for (const flat::Row& row : model_.rows) {
      if (kind_of(row) == Kind::same_column) join(row.constraint[0].term, row.constraint[1].term);
    }
    for (const flat::Row& row : model_.rows) {
      const Kind kind = kind_of(row);
      if (kind == Kind::at_most) add_row(row, Relation::at_most);
      if (kind == Kind::equal) add_row(row, Relation::equal);
      if (kind == Kind::large_constant) note_large_constant(row);
    }
    drop_implied_rows();
    renumber();
    complete();
  }

 private:
  Kind kind_of(const flat::Row& row) {
    const size_t index = Store::index(row.constraint.head());
    if (index >= kinds_.size()) kinds_.resize(index + 1, Kind::unseen);
    if (kinds_[index] != Kind::unseen) return kinds_[index];
    const std::map<std::string_view, Kind> known{{"row_at_most", Kind::at_most},
                                                 {"row_equal", Kind::equal},
                                                 {"same_column", Kind::same_column},
                                                 {"depends_on", Kind::depends_on},
                                                 {"large_constant", Kind::large_constant}};
    const std::string& name = model_.theory->store.name(row.constraint.head());
    if (const auto found = known.find(name); found != known.end()) return kinds_[index] = found->second;
    Error error(model_.origins[row.origin], fmt::format("this target cannot express `{}`", name),
                Fault::limit);
    error.hints.emplace_back("give the predicate a body, or a rule with --rules");
    throw error;
  }

  std::uint32_t leader(std::uint32_t variable) {
    while (leaders_[variable] != variable) variable = leaders_[variable] = leaders_[leaders_[variable]];
    return variable;
  }

  Column range_of(flat::Model::Operand operand) {
    if (operand.value) return {number_of(operand.value), number_of(operand.value), false};
    return mip_.columns[leader(operand.variable)];
  }

  /// One of the model's own variables leads if there is one, and else the first operand.
  void join(Term first_term, Term second_term) {
    const flat::Model::Operand first = model_.resolve(first_term);
    const flat::Model::Operand second = model_.resolve(second_term);
    const Column a = range_of(first);
    const Column b = range_of(second);
    const Column common{std::max(a.low, b.low), std::min(a.high, b.high), a.is_integer || b.is_integer};
    if (first.value && second.value) {
      is_infeasible_ |= exceeds(common.low, common.high);
      return;
    }
    std::uint32_t kept = leader((first.value ? second : first).variable);
    std::uint32_t other = leader((second.value ? first : second).variable);
    if (model_.variables[kept].is_introduced && !model_.variables[other].is_introduced)
      std::swap(kept, other);
    leaders_[other] = kept;
    mip_.columns[kept] = common;
  }

  void add_row(const flat::Row& given, Relation relation) {
    const Terms coefficients = given.constraint[0].elements;
    const Terms summands = given.constraint[1].elements;
    const Term limit = given.constraint[2].term;
    Row row{mip_.entries.size(), 0, 0, given.origin, relation, limit.is_integer()};
    long double room = row.is_integer ? static_cast<long double>(limit.as_integer()) : limit.as_real();
    for (size_t i = 0; i < summands.size(); ++i) {
      const auto [value, variable] = model_.resolve(summands[i]);
      if (value) {
        room -= static_cast<long double>(number_of(coefficients[i])) * number_of(value);
      } else {
        mip_.entries.push_back({leader(variable), number_of(coefficients[i])});
      }
    }
    row.limit = static_cast<double>(room);
    row.last = collect_from(row.first);
    check_numbers(row);
    if (row.last - row.first > 1) {
      matrix_.row_of.push_back(static_cast<std::uint32_t>(&given - model_.rows.data()));
      return mip_.rows.push_back(row);
    }
    absorb(row);
    mip_.entries.resize(row.first);
  }

  /// Sorts the entries from `first` on and adds up those of one column. Returns the new end.
  size_t collect_from(size_t first) {
    std::vector<Entry>& entries = mip_.entries;
    const std::span<Entry> own = std::span(entries).subspan(first);
    if (!std::ranges::is_sorted(own, {}, &Entry::column)) std::ranges::sort(own, {}, &Entry::column);
    size_t end = first;
    for (size_t i = first; i < entries.size();) {
      Entry sum = entries[i];
      for (++i; i < entries.size() && entries[i].column == sum.column; ++i)
        sum.coefficient += entries[i].coefficient;
      if (sum.coefficient != 0) entries[end++] = sum;
    }
    entries.resize(end);
    return end;
  }

  void check_numbers(const Row& row) const {
    double largest = std::abs(row.limit);
    for (const Entry entry : mip_.entries_of(row)) largest = std::max(largest, std::abs(entry.coefficient));
    if (row.is_integer ? largest < largest_exact : std::isfinite(largest)) return;
    throw Error(model_.origins[row.origin],
                fmt::format("this needs the number {}, which a MIP solver cannot hold exactly", largest),
                Fault::limit);
  }

  /// A row with no entry is decided, and one with a single entry is a bound.
  void absorb(const Row& row) {
    const bool is_equality = row.relation == Relation::equal;
    if (row.first == row.last) {
      is_infeasible_ |= exceeds(0, row.limit) || (is_equality && exceeds(row.limit, 0));
      return;
    }
    const Entry entry = mip_.entries[row.first];
    Column& column = mip_.columns[entry.column];
    const double end = row.limit / entry.coefficient;
    if (is_equality || entry.coefficient > 0)
      column.high = std::min(column.high, row.is_integer ? std::floor(end) : end);
    if (is_equality || entry.coefficient < 0)
      column.low = std::max(column.low, row.is_integer ? std::ceil(end) : end);
  }

  bool is_implied(const Row& row) const {
    long double least = 0;
    long double most = 0;
    for (const auto [index, coefficient] : mip_.entries_of(row)) {
      const Column column = mip_.columns[index];
      least += static_cast<long double>(coefficient) * (coefficient > 0 ? column.low : column.high);
      most += static_cast<long double>(coefficient) * (coefficient > 0 ? column.high : column.low);
    }
    return most <= row.limit && (row.relation == Relation::at_most || least >= row.limit);
  }

  /// The rows that became bounds may have made others idle.
  void drop_implied_rows() {
    size_t kept = 0;
    for (size_t i = 0; i < mip_.rows.size(); ++i) {
      if (is_implied(mip_.rows[i])) continue;
      matrix_.row_of[kept] = matrix_.row_of[i];
      mip_.rows[kept++] = mip_.rows[i];
    }
    mip_.rows.resize(kept);
    matrix_.row_of.resize(kept);
    size_t end = 0;
    for (Row& row : mip_.rows) {
      const size_t first = end;
      for (const Entry entry : mip_.entries_of(row)) mip_.entries[end++] = entry;
      row.first = first;
      row.last = end;
    }
    mip_.entries.resize(end);
  }

  void note_large_constant(const flat::Row& row) {
    double& largest = large_constants_[row.origin];
    largest = std::max(largest, number_of(row.constraint[0].term));
  }

  /// The leaders of the variables that the outputs mention.
  std::vector<bool> find_reported() {
    std::vector<bool> reported(leaders_.size());
    for (const flat::Output& output : model_.outputs) {
      for (const Term element :
           output.value.is(Symbol::list) ? output.value.elements() : Terms(&output.value, 1)) {
        if (const auto [value, variable] = model_.resolve(element); !value) reported[leader(variable)] = true;
      }
    }
    return reported;
  }

  /// Leaves bounds that are in order, and whole for an integer.
  Column settled(Column column) {
    if (column.is_integer) {
      column.low = std::ceil(column.low - rounding);
      column.high = std::floor(column.high + rounding);
    }
    is_infeasible_ |= column.is_integer ? column.low > column.high : exceeds(column.low, column.high);
    return {std::min(column.low, column.high) + 0.0, column.high + 0.0, column.is_integer};
  }

  void renumber() {
    const std::vector<bool> reported = find_reported();
    std::vector<bool> used = reported;
    for (const Entry entry : mip_.entries) used[entry.column] = true;
    if (model_.objective && !model_.resolve(model_.objective).value)
      used[leader(model_.resolve(model_.objective).variable)] = true;
    const std::vector<Column> all = std::exchange(mip_.columns, {});
    matrix_.column_of.assign(all.size(), Matrix::none);
    for (std::uint32_t i = 0; i < all.size(); ++i) {
      if (leaders_[i] != i) continue;
      const Column column = settled(all[i]);
      if (!used[i] && model_.variables[i].is_introduced) continue;
      matrix_.column_of[i] = mip_.add_column(column);
      matrix_.variable_of.push_back(i);
      if (reported[i]) matrix_.reported.push_back(matrix_.column_of[i]);
    }
    for (std::uint32_t i = 0; i < all.size(); ++i) matrix_.column_of[i] = matrix_.column_of[leader(i)];
    for (Entry& entry : mip_.entries) entry.column = matrix_.column_of[entry.column];
  }

  std::uint32_t add_constant(double value, bool is_integer) {
    matrix_.variable_of.push_back(Matrix::none);
    return mip_.add_column({value, value, is_integer});
  }

  /// No format has an empty row or a constant objective that all readers agree on, so each gets a column.
  void complete() {
    mip_.goal = model_.goal;
    if (model_.objective) {
      const auto [value, variable] = model_.resolve(model_.objective);
      mip_.objective =
          value ? add_constant(number_of(value), value.is_integer()) : matrix_.column_of[variable];
    }
    if (is_infeasible_ || mip_.rows.empty())
      mip_.add_row({{add_constant(0, true), 1}}, is_infeasible_ ? -1 : 0);
    for (const auto& [origin, size] : large_constants_) {
      matrix_.warnings.push_back(
          {model_.origins[origin], fmt::format("this needs a big-M of {}, so a solver's tolerance may let a "
                                               "false solution through, or lose one; "
                                               "tighten the bounds of its variables",
                                               size)});
    }
  }

  Matrix& matrix_;
  const flat::Model& model_;
  Mip& mip_;
  std::vector<Kind> kinds_;
  std::vector<std::uint32_t> leaders_;
  /// The largest for each origin.
  std::map<std::uint32_t, double> large_constants_;
  bool is_infeasible_ = false;
};

}  // namespace

Matrix::Matrix(const flat::Model& flat_model) : model(flat_model) { Builder(*this).run(); }

double number_of(Term value) {
  if (value.is_boolean()) return value.is_true() ? 1 : 0;
  return value.is_integer() ? static_cast<double>(value.as_integer()) : value.as_real();
}

}  // namespace rewrite::targets::linear
