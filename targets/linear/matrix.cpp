#include "targets/linear/matrix.hpp"

#include <fmt/format.h>

#include <map>

#include "flat/origin_text.hpp"
#include "flat/union_find.hpp"
#include "targets/linear/constraints.hpp"

namespace rewrite::targets::linear {
namespace {

using flat::Sort;

/// Rounding in the rules' arithmetic may break a row of floats, or cross two bounds, by this share.
constexpr double rounding = 1e-9;

/// A solver cannot tell a smaller cost from none.
constexpr double least_cost = 1e-4;

long double exact_number(Term value) {
  return value.is_integer() ? static_cast<long double>(value.as_integer()) : number_of(value);
}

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
  Builder(Matrix& matrix, Matrix::Reader reader)
      : matrix_(matrix), model_(matrix.model), mip_(matrix.mip), reader_(reader), kinds_(model_) {}

  void run() {
    choose_readings();
    mip_.columns.reserve(model_.variables.size());
    for (size_t i = 0; i < model_.variables.size(); ++i)
      mip_.columns.push_back(readings_[i] != nullptr ? Column{0, 0} : declared_column(model_.variables[i]));
    for (const flat::Row& row : model_.rows) {
      const Kind kind = kinds_.of(row);
      if (kind == Kind::same_column) join(row.constraint[0].term, row.constraint[1].term);
      if (kind == Kind::margin) fix_margin(row);
    }
    for (const flat::Row& row : model_.rows) add(row);
    renumber();
    complete();
  }

 private:
  void choose_readings() {
    readings_ = free_readings(model_, kinds_);
    if (reader_ == Matrix::Reader::flatzinc) std::ranges::fill(readings_, nullptr);
    if (reader_ != Matrix::Reader::search || !model_.objective || model_.resolve(model_.objective).value)
      return;
    // A sum that is read from its own summands has no digits to optimise in turn.
    const flat::Row*& own = readings_[model_.resolve(model_.objective).variable];
    if (own != nullptr && model_.theory->store.name(own->constraint[0].term.symbol()) == "sum_of_columns")
      own = nullptr;
  }

  void fix_margin(const flat::Row& row) {
    margin_ = model_.resolve(row.constraint[0].term).variable;
    mip_.columns[*margin_].low = 1;
    mip_.is_margin_chosen = row.constraint[1].term.is_true();
    matrix_.strict_at = model_.origins[row.origin];
  }

  void add(const flat::Row& row) {
    const flat::Constraint given = row.constraint;
    switch (const Kind kind = kinds_.of(row)) {
      case Kind::at_most:
      case Kind::equal:
        return add_row(row, kind == Kind::equal ? Relation::equal : Relation::at_most, given[0].elements,
                       given[1].elements, given[2].term);
      case Kind::upper_bound:
      case Kind::lower_bound:
        return add_bound(row, kind == Kind::upper_bound);
      case Kind::reading:
        if (const auto [value, variable] = model_.resolve(subject_of(row));
            value || readings_[variable] == nullptr)
          add_row(row, Relation::equal, given[1].elements, given[2].elements, given[3].term, subject_of(row));
        return;
      case Kind::large_constant:
        return note_large_constant(row);
      case Kind::carry:
        mip_.has_carries = true;
        return;
      case Kind::inexact:
        return matrix_.doubts.push_back(
            flat::note_at(model_, row.origin, std::string(given[0].term.as_text())));
      default:
        return;
    }
  }

  std::uint32_t leader(std::uint32_t variable) { return groups_.find(variable); }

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
    if (other != kept) groups_.attach(other, kept);
    mip_.columns[kept] = common;
  }

  /// The row `sum <= constant` or `sum = constant`; with a `subject`, `sum + constant = subject`.
  void add_row(const flat::Row& given, Relation relation, Terms coefficients, Terms summands, Term constant,
               Term subject = {}, bool may_be_integer = true) {
    Row row{mip_.entries.size(), 0, 0, given.origin, relation, may_be_integer && constant.is_integer()};
    long double room = subject ? -exact_number(constant) : exact_number(constant);
    const auto index = static_cast<std::uint32_t>(&given - model_.rows.data());
    const auto add_entry = [&](Term coefficient, Term summand) {
      const auto [value, variable] = model_.resolve(summand);
      if (value) {
        room -= exact_number(coefficient) * exact_number(value);
      } else if (variable == margin_ && reader_ != Matrix::Reader::search) {
        room -= matrix_.margins[index] = number_of(coefficient);
      } else {
        mip_.entries.push_back({leader(variable), number_of(coefficient)});
      }
    };
    for (size_t i = 0; i < summands.size(); ++i) add_entry(coefficients[i], summands[i]);
    if (subject) add_entry(Term::integer(-1), subject);
    row.limit = static_cast<double>(room);
    row.last = collect_from(row.first);
    check_numbers(row);
    // No format has a row without entries.
    if (row.first == row.last) {
      is_infeasible_ |= exceeds(0, row.limit) || (relation == Relation::equal && exceeds(row.limit, 0));
      return;
    }
    matrix_.row_of.push_back(index);
    mip_.rows.push_back(row);
  }

  /// The search changes the bounds of the margin's column, and a constant has no column, so those get a row.
  void add_bound(const flat::Row& given, bool is_upper) {
    const Term subject = given.constraint[0].term;
    const Term end = given.constraint[1].term;
    const auto [value, variable] = model_.resolve(subject);
    const Term sign = Term::integer(is_upper ? 1 : -1);
    if (value || variable == margin_) {
      const std::array<Term, 2> signs{sign, Term::integer(-sign.as_integer())};
      const std::array<Term, 2> sides{subject, end};
      return add_row(given, Relation::at_most, signs, sides, Term::integer(0), {}, end.is_integer());
    }
    check_numbers({.limit = number_of(end), .origin = given.origin, .is_integer = end.is_integer()});
    Column& column = mip_.columns[leader(variable)];
    if (is_upper) column.high = std::min(column.high, number_of(end));
    if (!is_upper) column.low = std::max(column.low, number_of(end));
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
    throw flat::error_at(
        model_, row.origin,
        fmt::format("this needs the number {}, which a MIP solver cannot hold exactly", largest),
        Fault::limit);
  }

  void note_large_constant(const flat::Row& row) {
    double& largest = large_constants_[row.origin];
    largest = std::max(largest, number_of(row.constraint[0].term));
  }

  /// Marks the leaders of the columns from which a term's value is read.
  void mark_columns(Term term, std::vector<bool>& marks) {
    const auto [value, variable] = model_.resolve(term);
    if (value) return;
    if (readings_[variable] == nullptr) {
      marks[leader(variable)] = true;
      return;
    }
    for (const Term part : readings_[variable]->constraint[2].elements) mark_columns(part, marks);
  }

  /// The leaders of the variables that the outputs mention.
  std::vector<bool> find_reported() {
    std::vector<bool> reported(model_.variables.size());
    for (const flat::Output& output : model_.outputs) {
      for (const Term element :
           output.value.is(Symbol::list) ? output.value.elements() : Terms(&output.value, 1))
        mark_columns(element, reported);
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
    if (model_.objective) mark_columns(model_.objective, used);
    const std::vector<Column> all = std::exchange(mip_.columns, {});
    matrix_.column_of.assign(all.size(), Matrix::none);
    for (std::uint32_t i = 0; i < all.size(); ++i) {
      if (leader(i) != i || readings_[i] != nullptr) continue;
      const Column column = settled(all[i]);
      if (!used[i] && model_.variables[i].is_introduced) continue;
      matrix_.column_of[i] = mip_.add_column(column);
      matrix_.variable_of.push_back(i);
      if (reported[i]) matrix_.reported.push_back(matrix_.column_of[i]);
    }
    for (std::uint32_t i = 0; i < all.size(); ++i) matrix_.column_of[i] = matrix_.column_of[leader(i)];
    for (Entry& entry : mip_.entries) entry.column = matrix_.column_of[entry.column];
    if (margin_ && matrix_.column_of[*margin_] != Matrix::none) mip_.margin = matrix_.column_of[*margin_];
    for (std::uint32_t i = 0; i < all.size(); ++i) {
      if (readings_[i] != nullptr) add_reading(i, readings_[i]->constraint);
    }
  }

  /// A variable that nothing asks for may have lost a column of its reading, and then has none.
  void add_reading(std::uint32_t subject, flat::Constraint given) {
    Reading reading{exact_number(given[3].term), {}};
    const Terms weights = given[1].elements;
    const Terms parts = given[2].elements;
    for (size_t i = 0; i < parts.size(); ++i) {
      const auto [value, variable] = model_.resolve(parts[i]);
      if (value) {
        reading.offset += exact_number(weights[i]) * exact_number(value);
        continue;
      }
      if (matrix_.column_of[variable] == Matrix::none) return;
      reading.parts.push_back({matrix_.column_of[variable], exact_number(weights[i])});
    }
    std::ranges::stable_sort(reading.parts, std::greater(),
                             [](const Reading::Part& part) { return std::abs(part.weight); });
    mip_.has_digits |=
        reading.parts.size() > 1 && model_.theory->store.name(given[0].term.symbol()) == "digits_of";
    matrix_.readings.emplace(subject, std::move(reading));
  }

  void set_objective(const Reading& reading) {
    const long double largest = reading.parts.empty() ? 1 : std::abs(reading.parts[0].weight);
    if (largest < least_cost) matrix_.objective_factor = static_cast<double>(1 / largest);
    std::map<std::uint32_t, size_t> places;
    for (const auto [column, weight] : reading.parts) {
      const auto [place, is_new] = places.emplace(column, mip_.objective_sum.size());
      if (is_new) mip_.objective_sum.push_back({column, 0});
      mip_.objective_sum[place->second].coefficient += static_cast<double>(weight * matrix_.objective_factor);
    }
    if (reading.offset != 0 || reading.parts.empty())
      mip_.objective_sum.push_back(
          {add_constant(static_cast<double>(reading.offset * matrix_.objective_factor), false), 1});
    mip_.objective = mip_.objective_sum[0].column;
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
      if (!value && readings_[variable] != nullptr) set_objective(matrix_.readings.at(variable));
    }
    if (is_infeasible_ || mip_.rows.empty())
      mip_.add_row({{add_constant(0, true), 1}}, is_infeasible_ ? -1 : 0);
    for (const auto& [origin, size] : large_constants_) {
      matrix_.warnings.push_back(
          flat::note_at(model_, origin,
                        fmt::format("this needs a big-M of {}, which is hard on a solver; "
                                    "tighten the bounds of its variables",
                                    size)));
    }
  }

  Matrix& matrix_;
  const flat::Model& model_;
  Mip& mip_;
  Matrix::Reader reader_;
  Kinds kinds_;
  /// By variable: the constraint that stands in place of its column, if any.
  std::vector<const flat::Row*> readings_;
  std::optional<std::uint32_t> margin_;
  flat::UnionFind groups_;
  /// The largest for each origin.
  std::map<std::uint32_t, double> large_constants_;
  bool is_infeasible_ = false;
};

}  // namespace

Matrix::Matrix(const flat::Model& flat_model, Reader reader) : model(flat_model) {
  Builder(*this, reader).run();
}

double number_of(Term value) {
  if (value.is_boolean()) return value.is_true() ? 1 : 0;
  return value.is_integer() ? static_cast<double>(value.as_integer()) : value.as_real();
}

}  // namespace rewrite::targets::linear
