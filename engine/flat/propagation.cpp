// A wave revises its rows in parallel, and moves a bound one row along. That is all that most models need.
// Where waves go on, the store's index finds the few rows that each must revise. Where they stay large too,
// as on a long chain of inequalities, one serial pass in the order of the chain does the work of many.
#include "flat/propagation.hpp"

#include "flat/comparison.hpp"
#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "flat/row_bounds.hpp"
#include "flat/row_order.hpp"
#include "flat/use_index.hpp"

namespace rewrite::flat {
namespace {

constexpr double tiny_row = 0.01;

/// The largest finite number among a row's limits and terms.
double size_of(Machine& machine, const Comparison& row) {
  const Linear<double> sum(Theory::of(machine), row.subject);
  double size = std::abs(sum.constant());
  const auto take = [&](double factor, Interval<double> range) {
    for (const double end : {range.low, range.high}) {
      if (is_finite(end)) size = std::max(size, std::abs(factor * end));
    }
  };
  take(1, row.limits<double>());
  for (size_t i = 0; i < sum.size(); ++i) take(sum.coefficient(i), bounds<double>(machine, sum.summand(i)));
  return size;
}

/// `size_of` a row, found when first asked for.
struct RowSize {
  double get(Machine& machine) { return known < 0 ? known = size_of(machine, row) : known; }

  const Comparison& row;
  double known = -1;
};

/// An ordered pass costs about as much as this many waves over all rows.
constexpr size_t waves_for_ordering = 8;
/// Indexing a root costs about as much as revising this many words of rows.
constexpr size_t work_for_a_root = 16;
/// Fewer rows are revised sooner than another thread is woken.
constexpr size_t least_shared = 512;

Term allowed_by_cap(Machine& machine, RowSize& /*row_size*/, Term /*term*/, Integer factor, __int128_t room) {
  const Integer end = saturate(factor > 0 ? floor_divide<__int128_t>(room, factor)
                                          : ceiling_divide<__int128_t>(room, factor));
  if (!is_finite(end)) return {};
  return factor > 0 ? machine.range(-infinity, end) : machine.range(end, infinity);
}

/// Rounding must not cut off a solution, so a float only gains a bound that it lacks, and a loose one. That
/// is a whole number, unless the row is so tiny that its size would then be lost.
Term allowed_by_cap(Machine& machine, RowSize& row_size, Term term, double factor, double room) {
  const auto [low, high] = bounds<double>(machine, term);
  if (is_finite(factor > 0 ? high : low) || !Theory::of(machine).is_variable(term)) return {};
  const double end = room / factor;
  if (const double size = row_size.get(machine) / std::abs(factor); size > 0 && size < tiny_row) {
    return factor > 0 ? make_range(machine, -Number<double>::unbounded, end + size * 1e-6)
                      : make_range(machine, end - size * 1e-6, Number<double>::unbounded);
  }
  const double slack = 1 + std::abs(end) * 1e-6;
  return factor > 0 ? make_range(machine, -Number<double>::unbounded, std::ceil(end + slack))
                    : make_range(machine, std::floor(end - slack), Number<double>::unbounded);
}

template <typename T, typename Wide, typename Take>
void revise_as(Machine& machine, const Comparison& row, Take take) {
  const Linear<T> sum(Theory::of(machine), row.subject);
  RowSize row_size{row};
  const auto side = [&](T sign, Wide limit) {
    for_each_cap<T>(
        sum.size(), limit,
        [&](size_t i) { return std::pair(sign * sum.coefficient(i), bounds<T>(machine, sum.summand(i))); },
        [&](size_t i, T factor, Wide room) {
          if (const Term allowed = allowed_by_cap(machine, row_size, sum.summand(i), factor, room))
            take(sum.summand(i), allowed);
        });
  };
  const auto [low, high] = row.limits<T>();
  if (is_finite(high)) side(1, Wide{high} - sum.constant());
  if (is_finite(low)) side(-1, Wide{sum.constant()} - low);
}

/// Leaves the three parts of each `Restriction` that a row implies on the machine's `values`.
void revise(Machine& machine, const Narrowing& narrowing, Root root) {
  const Theory& theory = Theory::of(machine);
  const Workspace::Mark mark = machine.mark();
  const Comparison row = Comparison::read(theory, root.term).value_or(Comparison{});
  const auto take = [&](Term term, Term allowed) {
    const Term subject = theory.problem.domains.representative(term);
    if (subject.is_open() && narrowing.is_exhausted(subject)) return;
    if (const Term left = Narrowing::remainder(machine, subject, allowed))
      machine.values.insert(machine.values.end(), {subject, left, Term::integer(root.origin)});
  };
  row.is_on_integers() ? revise_as<Integer, __int128_t>(machine, row, take)
                       : revise_as<double, double>(machine, row, take);
  machine.release(mark);
}

void apply_restrictions(Machine& machine, Narrowing& narrowing, size_t first) {
  for (size_t i = first; i < machine.values.size(); i += 3) {
    const Terms parts = Terms(machine.values).subspan(i, 3);
    narrowing.restrict({parts[0], parts[1], static_cast<std::uint32_t>(parts[2].as_integer())});
  }
  machine.values.resize(first);
}

size_t size_of(Root row) { return row.term[row.term[0].is_open() ? 0 : 1].size(); }

}  // namespace

void Propagation::add_row(Root row) {
  rows_.push_back(row);
  size_ += size_of(row);
}

void Propagation::forget_rows() {
  rows_.clear();
  first_new_ = size_ = 0;
}

void Propagation::run(std::vector<Term> changed) {
  size_t work = 0;
  size_t work_since_ordering = 0;
  bool has_stale_domains = false;
  for (size_t waves = 0; !problem_.failed && (!changed.empty() || first_new_ < rows_.size()); ++waves) {
    if (waves >= waves_for_ordering && work_since_ordering >= waves_for_ordering * size_) {
      revise_in_order();
      std::ranges::copy(narrowing_.end_wave(), std::back_inserter(changed));
      work_since_ordering = 0;
    }
    const size_t before = work;
    if (changed.empty()) {
      revise_together(std::span(rows_).subspan(first_new_));
    } else if (first_new_ == 0 || (!problem_.has_uses() && work < work_for_a_root * problem_.roots.size())) {
      problem_.domains.forget_derived();
      revise_together(rows_);
      work += size_;
    } else {
      const std::vector<Root> rows = rows_above(std::move(changed));
      has_stale_domains = true;
      revise_together(rows);
      for (const Root row : rows) work += size_of(row);
    }
    work_since_ordering += work - before;
    first_new_ = rows_.size();
    changed = narrowing_.end_wave();
  }
  if (has_stale_domains) problem_.domains.forget_derived();
}

/// With the new rows. The terms on the way will have their domains derived again.
std::vector<Root> Propagation::rows_above(std::vector<Term> changed) {
  const Theory& theory = Theory::of(machine_);
  const UseIndex& uses = problem_.uses();
  std::vector<Root> rows(rows_.begin() + static_cast<std::ptrdiff_t>(first_new_), rows_.end());
  uses.climb(std::move(changed), [&](Term term) {
    if (theory.sort(term) != Sort::boolean) {
      if (problem_.domains.derived(term)) problem_.domains.forget_derived(term);
      return true;
    }
    if (!problem_.is_root(term)) return false;
    const std::optional<Comparison> row = Comparison::read(theory, term);
    if (row && theory.is_linear(row->subject)) rows.push_back(problem_.roots[uses.place_of(term)]);
    return false;
  });
  return rows;
}

void Propagation::revise_together(std::span<const Root> rows) {
  const size_t first = machine_.values.size();
  const auto work = [&](Machine& worker, size_t begin, size_t end) {
    for (const Root row : rows.subspan(begin, end - begin)) revise(worker, narrowing_, row);
    return true;
  };
  rows.size() < least_shared ? work(machine_, 0, rows.size()) : machine_.split(rows.size(), work);
  apply_restrictions(machine_, narrowing_, first);
}

void Propagation::revise_in_order() {
  const Theory& theory = Theory::of(machine_);
  std::vector<Root> rows;
  std::ranges::copy_if(rows_, std::back_inserter(rows), [&](Root row) { return problem_.is_root(row.term); });
  std::vector<Root> steps = order_rows(theory, std::move(rows));
  // Equations pass bounds both ways, and the order may start in the middle of their chain.
  bool has_narrowed = true;
  for (int pass = 0; pass < 3 && (pass < 2 || has_narrowed); ++pass) {
    has_narrowed = false;
    for (const Root step : steps) {
      if (problem_.failed) return;
      if (theory.sort(step.term) != Sort::boolean) {
        problem_.domains.forget_derived(step.term);
        continue;
      }
      const size_t first = machine_.values.size();
      revise(machine_, narrowing_, step);
      has_narrowed |= machine_.values.size() > first;
      apply_restrictions(machine_, narrowing_, first);
    }
    std::ranges::reverse(steps);
  }
}

}  // namespace rewrite::flat
