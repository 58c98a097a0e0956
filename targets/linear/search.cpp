// CBC solves one region of the program at a time. A region is split to exclude a solution that has been
// printed, and to get rid of a point that is feasible only by CBC's tolerance. Where a large M
// makes CBC's proofs unsafe, a region that it has closed is searched again on relaxations, and where rows
// have carries, by exact propagation. Where strict
// comparisons have margins, it is also searched for a point with smaller ones.
#include "targets/linear/search.hpp"

#include <fmt/format.h>

#include "targets/linear/box_search.hpp"
#include "targets/linear/cbc.hpp"
#include "targets/linear/large_m.hpp"
#include "targets/linear/program.hpp"

namespace rewrite::targets::linear {
namespace {

/// A row of floats may be broken by the first, plus the second as a share of its continuous terms.
constexpr double absolute_tolerance = 2e-7;
constexpr double relative_tolerance = 1e-9;
/// Other rows can multiply an error on its way to a strict comparison, so they then get this share of both.
constexpr double tolerance_beside_margins = 0.02;
/// Two floats are different solutions, and one objective is better than another, by this share.
constexpr double distinct_floats = 1e-4;
constexpr double better_float = 1e-6;
/// Excluding a value by a row takes a big-M as large as the column's range.
constexpr double widest_excluded_by_row = 1e4;
/// Counted as the rounding of every column, so that the coefficients decide where nothing was rounded.
constexpr double least_rounding = 1e-9;
/// A smaller share of the margins is lost in rounding, so the comparisons do not hold.
constexpr double least_margin = 1e-6;
/// The share with which an optimisation goes on once the full margins have cost it a better solution.
constexpr double reduced_margin = 1.0 / 64;
/// CBC takes a larger bound for infinite.
constexpr double largest_bound = 1e27;

/// The most entries of a program that is tried by `Method::plain`, and before that by `run_briefly`.
constexpr size_t most_plain_entries = 100000;
constexpr size_t most_brief_entries = 2000;
/// Splitting on a column takes two more runs for each solution, but leaves each run as easy as the first.
/// It is used for all reported columns if their number times the entries is at most this.
constexpr size_t most_split_work = 20000;
/// The entries that an exact search may visit to confirm a proof.
constexpr size_t most_exact_work = 500000;

struct Restriction {
  std::uint32_t column;
  double low;
  double high;
};

struct Region {
  std::vector<Restriction> restrictions;
  /// Values of the narrow reported columns, in their order.
  std::vector<Point> excluded;
  /// CBC has closed it or a region around it, but with a large M.
  bool is_doubted = false;
  /// CBC has closed it or a region around it, and an exact search has not come to an end.
  bool needs_second_opinion = false;
};

void restrict_column(Mip& mip, Restriction restriction) {
  Column& column = mip.columns[restriction.column];
  column.low = std::max(column.low, restriction.low);
  column.high = std::min(column.high, restriction.high);
}

/// Adds rows by which one of `columns` must differ from its value. A value at a bound needs no new column.
void exclude(Mip& mip, const std::vector<std::uint32_t>& columns, const Point& values) {
  std::vector<Entry> departures;
  double limit = -1;
  for (size_t i = 0; i < columns.size(); ++i) {
    const Column column = mip.columns[columns[i]];
    const double value = values[i];
    if (value < column.low || value > column.high) return;
    if (value == column.low || value == column.high) {
      departures.push_back({columns[i], value == column.low ? -1.0 : 1.0});
      limit += departures.back().coefficient * value;
      continue;
    }
    const std::uint32_t below = mip.add_column({0, 1});
    const std::uint32_t above = mip.add_column({0, 1});
    mip.add_row({{columns[i], 1}, {below, column.high - value + 1}}, column.high);
    mip.add_row({{columns[i], -1}, {above, value + 1 - column.low}}, -column.low);
    departures.insert(departures.end(), {{below, -1}, {above, -1}});
  }
  mip.add_row(departures, limit);
}

bool is_empty(const Mip& mip) {
  return std::ranges::any_of(mip.columns, [](Column column) { return column.low > column.high; });
}

Point rounded(const Mip& mip, Point point) {
  for (size_t i = 0; i < point.size(); ++i) {
    const Column column = mip.columns[i];
    point[i] = std::clamp(column.is_integer ? std::round(point[i]) : point[i], column.low, column.high) + 0.0;
  }
  return point;
}

/// Exact for a row of integers. The tolerance for floats shrinks with the margins, and never uses one up.
/// Null if all rows hold.
const Row* broken_row(const Mip& mip, const Point& point) {
  const double share = mip.margin ? point[*mip.margin] * tolerance_beside_margins : 1;
  for (const Row& row : mip.rows) {
    long double excess = -row.limit;
    long double size = 0;
    long double margin = unbounded;
    for (const auto [column, coefficient] : mip.entries_of(row)) {
      const long double part = static_cast<long double>(coefficient) * point[column];
      excess += part;
      if (!mip.columns[column].is_integer) size += std::abs(part);
      if (column == mip.margin) margin = std::abs(part);
    }
    const long double tolerance =
        row.is_integer ? 0 : std::min(share * (absolute_tolerance + relative_tolerance * size), margin / 2);
    if (!((row.relation == Relation::equal ? std::abs(excess) : excess) <= tolerance)) return &row;
  }
  return nullptr;
}

/// Sets `point` to a solution if it finds one. Only a program of bounded integers can be settled.
BoxSearch::Result search_exactly(const Mip& mip, Point& point) {
  if (is_empty(mip)) return BoxSearch::Result::none;
  std::vector<BoxSearch::Range> box;
  for (const Column column : mip.columns) {
    if ((!column.is_integer && column.low < column.high) || !std::isfinite(column.high - column.low))
      return BoxSearch::Result::tired;
    box.push_back({column.low, column.high});
  }
  point.clear();
  for (const Column column : mip.columns) point.push_back(column.low);
  BoxSearch::Result result = BoxSearch::Result::tired;
  // The model's own variables are the first columns, and they settle most digits and carries.
  for (const auto order : {BoxSearch::Order::first, BoxSearch::Order::busiest, BoxSearch::Order::narrowest}) {
    if (result == BoxSearch::Result::tired) result = BoxSearch(mip, box, order, most_exact_work).run(point);
  }
  if (result == BoxSearch::Result::none || result == BoxSearch::Result::tired) return result;
  // What is still broken is a row of fixed columns.
  return broken_row(mip, point) == nullptr ? result : BoxSearch::Result::none;
}

class Search {
 public:
  Search(const Mip& mip, const std::vector<std::uint32_t>& reported, const SolveOptions& options,
         std::function<bool(const Point&)> found, std::string program)
      : mip_(mip),
        wants_more_(options.wants_more),
        has_large_m_(has_large_m(mip)),
        found_(std::move(found)),
        program_(std::move(program)) {
    cbc_.method = mip.entries.size() <= most_plain_entries ? Method::plain : Method::full;
    cbc_.random_seed = options.random_seed;
    if (options.time_limit) cbc_.deadline = Clock::now() + *options.time_limit;
    const bool splits_all =
        mip.entries.size() <= most_brief_entries && reported.size() * mip.entries.size() <= most_split_work;
    for (const std::uint32_t index : reported) {
      const Column column = mip.columns[index];
      if (column.low == column.high) continue;
      const bool is_narrow = column.is_integer && column.high - column.low <= widest_excluded_by_row;
      (is_narrow && !splits_all ? narrow_ : wide_).push_back(index);
    }
  }

  /// The digits of an objective are optimised one after another, the highest first.
  Outcome run() {
    const std::vector<Entry> digits = mip_.objective_entries();
    mip_.objective_sum.clear();
    for (const Entry digit : digits) {
      mip_.objective = digit.column;
      if (const std::optional<Outcome> early = explore_all()) return *early;
      if (latest_.empty()) break;
      restrict_column(mip_, {digit.column, latest_[digit.column], latest_[digit.column]});
    }
    if (!doubt_.empty()) return Outcome::stopped;
    return latest_.empty() ? Outcome::unsatisfiable : Outcome::complete;
  }

  /// What the user should know of an outcome; empty if nothing.
  std::string remark(Outcome outcome) const {
    if (outcome == Outcome::unsatisfiable && has_touched_margin_)
      return "there is no solution only because comparisons of floats are strict";
    return doubt_.empty() || is_stopped_ ? "" : doubt_ + ", so the search may have missed solutions";
  }

 private:
  /// Nothing if every region has been closed.
  std::optional<Outcome> explore_all() {
    for (regions_.resize(1); !regions_.empty();) {
      const Region region = std::move(regions_.back());
      regions_.pop_back();
      const Verdict verdict = explore(region);
      if (verdict == Verdict::stopped || is_stopped_ || is_cut_short_) return Outcome::stopped;
      if (verdict == Verdict::unbounded) return judge_unbounded();
    }
    return std::nullopt;
  }

  bool optimises() const { return mip_.goal != flat::Goal::satisfy; }

  /// The least change of a column that counts.
  double step(std::uint32_t column, double value, double share) const {
    const auto [low, high, is_integer] = mip_.columns[column];
    const double least = optimises() && low < high ? std::min(1.0, high - low) : 1;
    return is_integer ? 1 : share * std::max(least, std::abs(value));
  }

  Mip program_for(const Region& region, double least_gain = better_float) const {
    Mip part = mip_;
    for (const Restriction restriction : region.restrictions) restrict_column(part, restriction);
    if (optimises() && !latest_.empty()) {
      const double best = latest_[mip_.objective];
      const double needed = best - mip_.cost() * step(mip_.objective, best, least_gain);
      restrict_column(part, {mip_.objective, mip_.cost() > 0 ? -unbounded : needed,
                             mip_.cost() > 0 ? needed : unbounded});
    }
    for (const Point& values : region.excluded) exclude(part, narrow_, values);
    return part;
  }

  /// The first intermediate solution comes from a run of its own, which can preprocess.
  Verdict explore(const Region& region) {
    const Mip part = program_for(region);
    if (is_empty(part)) return Verdict::infeasible;
    const std::optional<Mip> relaxation = region.is_doubted ? without_large_m(part) : std::nullopt;
    if (region.is_doubted && !relaxation) {
      close(region);
      return Verdict::infeasible;
    }
    CbcOptions options = cbc_;
    if (region.needs_second_opinion) options.method = Method::unscaled;
    options.stops_at_first = optimises() && wants_more_ && latest_.empty() && program_.empty();
    options.reports_progress = optimises() && wants_more_ && !options.stops_at_first;
    Point last;
    bool holds = false;
    const Verdict verdict = solve(relaxation ? *relaxation : part, options, [&](Point point) {
      last = std::move(point);
      holds = offer(part, last);
      return !is_stopped_;
    });
    if (last.empty() && verdict == Verdict::feasible) regions_.push_back(region);
    if (last.empty() && verdict == Verdict::infeasible) close(region);
    if (last.empty() || is_stopped_) return verdict;
    if (!holds && !repair(part, last)) {
      split_at_false_point(region, part, last);
    } else if (!optimises()) {
      split_at_solution(region);
    } else if (verdict != Verdict::optimal || !holds || std::abs(last[mip_.objective]) > largest_trusted) {
      regions_.push_back(region);
    } else {
      close(region);
    }
    return verdict;
  }

  /// CBC has found nothing more in the region.
  void close(const Region& region) {
    if (mip_.has_carries && !region.needs_second_opinion) return confirm(region);
    if (has_large_m_ && !region.is_doubted) {
      regions_.emplace_back(region).is_doubted = true;
    } else if (mip_.margin && (latest_.empty() || !mip_.is_margin_chosen)) {
      look_within_margins(region);
    }
  }

  void confirm(Region region) {
    const Mip part = program_for(region);
    Point point;
    const BoxSearch::Result result = search_exactly(part, point);
    if (result == BoxSearch::Result::none) return;
    region.needs_second_opinion = result == BoxSearch::Result::tired;
    if (!region.needs_second_opinion && offer(part, point) && !optimises()) return split_at_solution(region);
    regions_.push_back(std::move(region));
  }

  /// Asks for the largest share of the margins that any point of the region has. If that is 0, or there is no
  /// point, the region is closed. An objective must gain more than the margins themselves are worth.
  void look_within_margins(const Region& region) {
    const std::uint32_t margin = mip_.margin.value_or(0);
    Mip part = program_for(region, distinct_floats);
    part.columns[margin].low = 0;
    part.goal = flat::Goal::maximize;
    part.objective = margin;
    const std::optional<Mip> relaxation = is_empty(part) ? std::nullopt
                                          : has_large_m_ ? without_large_m(part)
                                                         : part;
    if (!relaxation) return;
    Point last;
    const Verdict verdict = run_once(*relaxation, {.method = Method::cautious, .deadline = cbc_.deadline},
                                     [&](Point point) { return !(last = std::move(point)).empty(); });
    is_cut_short_ = verdict == Verdict::stopped;
    has_touched_margin_ |= !last.empty();
    if (verdict == Verdict::infeasible || (verdict == Verdict::optimal && last[margin] < least_margin))
      return;
    if (mip_.is_margin_chosen) {
      doubt_ = "some strict comparison of floats may hold only by less than --float-epsilon";
      return;
    }
    const bool holds = !last.empty() && last[margin] >= least_margin && offer(part, last);
    if (holds && !optimises()) return split_at_solution(region);
    if (holds && mip_.columns[margin].low > reduced_margin) {
      mip_.columns[margin] = {reduced_margin, reduced_margin, false};
      return regions_.push_back({region.restrictions, region.excluded});
    }
    doubt_ = "some strict comparison of floats may hold by less than the solver can tell";
  }

  /// By CBC, which has the methods that these runs ask for, unless this build lacks it.
  Verdict run_once(const Mip& part, const CbcOptions& options,
                   const std::function<bool(Point)>& found) const {
    return has_cbc() || program_.empty() ? run_cbc(part, options, found)
                                         : run_program(program_, part, options, found);
  }

  /// Tries the methods from the cheapest on. An optimisation that has outgrown the plain one stays with the
  /// full.
  Verdict solve(const Mip& part, CbcOptions options, const std::function<bool(Point)>& found) {
    if (options.deadline && Clock::now() >= *options.deadline) return Verdict::stopped;
    if (options.method == Method::unscaled) {
      // If this run comes to no end of its own, the first opinion stands, unless it is on digits.
      const Verdict second = run_once(part, options, found);
      if (second == Verdict::failed && mip_.has_digits)
        doubt_ = "integers are split into digits, and the solver's proof on those could not be confirmed";
      return second == Verdict::failed ? Verdict::infeasible : second;
    }
    if (!program_.empty()) {
      const Verdict verdict = run_program(program_, part, options, found);
      if (verdict != Verdict::failed) return verdict;
      if (!has_cbc()) throw Error({}, fmt::format("`{}` failed on the flat model", program_), Fault::usage);
    }
    const bool is_small = !optimises() && part.entries.size() <= most_brief_entries;
    Verdict verdict = is_small ? run_briefly(part, found) : Verdict::failed;
    for (const Method method : {Method::plain, Method::full, Method::cautious}) {
      if (verdict != Verdict::failed) return verdict;
      if (method < cbc_.method) continue;
      options.method = method;
      verdict = run_cbc(part, options, found);
      if (verdict == Verdict::failed && method == Method::plain && optimises()) {
        cbc_.method = Method::full;
        // The next run can start from the best solution so far.
        if (!latest_.empty()) return Verdict::feasible;
      }
    }
    if (verdict == Verdict::failed) throw Error({}, "CBC failed on the flat model", Fault::usage);
    return verdict;
  }

  /// Whether the point is a solution once rounded. If so it is passed on, unless it is no better.
  bool offer(const Mip& part, const Point& point) {
    Point whole = rounded(part, point);
    if (broken_row(part, whole) != nullptr) return false;
    if (optimises() && !latest_.empty() &&
        mip_.cost() * (whole[mip_.objective] - latest_[mip_.objective]) >= 0)
      return true;
    whole.resize(mip_.columns.size());
    latest_ = std::move(whole);
    is_stopped_ = !found_(latest_);
    return true;
  }

  /// Looks for floats that suit the rounded integers.
  bool repair(const Mip& part, const Point& point) {
    if (std::ranges::all_of(part.columns, &Column::is_integer)) return false;
    Mip fixed = part;
    const Point whole = rounded(part, point);
    for (std::uint32_t i = 0; i < whole.size(); ++i) {
      if (part.columns[i].is_integer) restrict_column(fixed, {i, whole[i], whole[i]});
    }
    bool holds = false;
    run_once(fixed, {Method::cautious}, [&](const Point& other) {
      holds = offer(part, other);
      return true;
    });
    return holds;
  }

  /// Branches on the integer whose rounding did most to break a row, since CBC cannot blur a fixed one.
  /// If none was rounded, the row was weakened, and the largest coefficient is its switch's.
  void split_at_false_point(const Region& region, const Mip& part, const Point& point) {
    const Point whole = rounded(part, point);
    std::vector<double> blame(mip_.columns.size(), -1);
    for (size_t i = 0; i < blame.size(); ++i) {
      if (part.columns[i].is_integer && part.columns[i].low != part.columns[i].high)
        blame[i] = std::abs(point[i] - whole[i]);
    }
    for (const auto [column, coefficient] : part.entries_of(*broken_row(part, whole))) {
      if (column < blame.size() && blame[column] >= 0)
        blame[column] = 1 + (blame[column] + least_rounding) * std::abs(coefficient);
    }
    const auto culprit = static_cast<std::uint32_t>(std::ranges::max_element(blame) - blame.begin());
    if (blame[culprit] < 0) {
      doubt_ = "the solver's floats break a row by more than rounding explains";
      return;
    }
    regions_.push_back(split_off(region, culprit, whole[culprit]));
  }

  /// Queues the parts of a region on either side of a column's value, and returns the part between them.
  Region split_off(Region region, std::uint32_t column, double value) {
    const double gap = step(column, value, distinct_floats);
    region.restrictions.push_back({column, value + gap, unbounded});
    regions_.push_back(region);
    region.restrictions.back() = {column, -unbounded, value - gap};
    regions_.push_back(region);
    const double blur = mip_.columns[column].is_integer ? 0 : gap / 2;
    region.restrictions.back() = {column, value - blur, value + blur};
    return region;
  }

  void split_at_solution(Region region) {
    for (const std::uint32_t column : wide_) region = split_off(std::move(region), column, latest_[column]);
    if (narrow_.empty()) return;
    Point& values = region.excluded.emplace_back();
    for (const std::uint32_t column : narrow_) values.push_back(latest_[column]);
    regions_.push_back(std::move(region));
  }

  /// With rational numbers, a program whose relaxation is unbounded is unbounded too if it has any solution.
  Outcome judge_unbounded() const {
    for (const Column column : mip_.columns) {
      for (const double bound : {column.low, column.high}) {
        if (std::isfinite(bound) && std::abs(bound) > largest_bound)
          throw Error({}, fmt::format("the bound {} is beyond the solver's numbers", bound), Fault::limit);
      }
    }
    Mip any = mip_;
    any.goal = flat::Goal::satisfy;
    Search feasibility(
        any, {}, {}, [](const Point&) { return true; }, program_);
    feasibility.cbc_ = cbc_;
    const Outcome outcome = feasibility.run();
    return outcome == Outcome::complete ? Outcome::unbounded : outcome;
  }

  Mip mip_;
  bool wants_more_;
  bool has_large_m_;
  std::function<bool(const Point&)> found_;
  std::string program_;
  CbcOptions cbc_;
  /// The reported columns: those whose values a row excludes, and those on which regions are split.
  std::vector<std::uint32_t> narrow_;
  std::vector<std::uint32_t> wide_;
  std::vector<Region> regions_;
  /// Empty before the first solution.
  Point latest_;
  /// By the caller, and by the clock.
  bool is_stopped_ = false;
  bool is_cut_short_ = false;
  /// Some region had points with no margins.
  bool has_touched_margin_ = false;
  /// Why some region was given up.
  std::string doubt_;
};

}  // namespace

bool is_refuted(Mip mip, const Point& best) {
  const std::vector<Entry> objective = best.empty() ? std::vector<Entry>{} : mip.objective_entries();
  std::vector<Entry> cost;
  long double limit = -1;
  for (const auto [index, coefficient] : objective) {
    Column& column = mip.columns[index];
    if (column.low == column.high) {
      column = {column.low, column.low, column.is_integer || column.low == std::round(column.low)};
      continue;
    }
    if (!column.is_integer || coefficient != std::round(coefficient)) return false;
    cost.push_back({index, mip.cost() * coefficient});
    limit += static_cast<long double>(cost.back().coefficient) * best[index];
  }
  if (std::abs(limit) >= largest_exact) return false;
  Mip better = mip;
  if (!best.empty()) better.add_row(cost, static_cast<double>(limit));
  Point point;
  const BoxSearch::Result result = search_exactly(better, point);
  if (result != BoxSearch::Result::tired) return result != BoxSearch::Result::none;
  bool is_found = false;
  try {
    run_cbc(mip, {Method::unscaled}, [&](const Point& other) {
      is_found |= broken_row(better, rounded(better, other)) == nullptr;
      return true;
    });
  } catch (const Error&) {
    return false;  // This build has no CBC.
  }
  return is_found;
}

Outcome search(const Mip& mip, const std::vector<std::uint32_t>& reported, const SolveOptions& options,
               const std::function<bool(const Point&)>& found,
               const std::function<void(const std::string&)>& remark, const std::string& program) {
  Search all(mip, reported, options, found, program);
  const Outcome outcome = all.run();
  if (const std::string text = all.remark(outcome); remark && !text.empty()) remark(text);
  return outcome;
}

}  // namespace rewrite::targets::linear
