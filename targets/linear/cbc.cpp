#include "targets/linear/cbc.hpp"

#ifdef REWRITE_HAS_CBC

#include <fmt/format.h>
#include <sys/time.h>
#include <unistd.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <OsiClpSolverInterface.hpp>
#include <charconv>
#include <csignal>

#include "targets/child_process.hpp"

// The child writes a line `p value… .` for each point, and ends with `v` and the digit of its verdict.
namespace rewrite::targets::linear {
namespace {

/// CBC looks at the clock only now and then. This long after the deadline it is ended.
constexpr double grace_seconds = 0.5;
constexpr int most_brief_nodes = 200;
/// Limits on the plain method's nodes, and on their number times the program's entries.
constexpr size_t most_plain_nodes = 5000;
constexpr size_t plain_work = 10'000'000;

void send(std::FILE* lines, const double* values, size_t count) {
  fmt::print(lines, "p {} .\n", fmt::join(values, values + count, " "));
  std::fflush(lines);
}

Point read_point(std::string_view line, size_t count) {
  Point point(count);
  const char* next = line.data() + 1;
  for (double& value : point) next = std::from_chars(next + 1, line.data() + line.size(), value).ptr;
  return point;
}

class Progress final : public CbcEventHandler {
 public:
  Progress(std::FILE* lines, size_t columns) : lines_(lines), columns_(columns) {}

  CbcEventHandler* clone() const override { return new Progress(*this); }

  using CbcEventHandler::event;
  /// Heuristics search smaller programs of their own, whose columns are not ours.
  CbcAction event(CbcEvent kind) override {
    const bool is_ours =
        model_->parentModel() == nullptr && static_cast<size_t>(model_->getNumCols()) == columns_;
    if ((kind == solution || kind == heuristicSolution) && is_ours && model_->bestSolution() != nullptr)
      send(lines_, model_->bestSolution(), columns_);
    return noAction;
  }

 private:
  std::FILE* lines_;
  size_t columns_;
};

void load(const Mip& mip, OsiClpSolverInterface& solver) {
  std::vector<double> coefficients, low, high, row_low, row_high;
  std::vector<int> indices, lengths;
  std::vector<CoinBigIndex> starts;
  for (const Entry entry : mip.entries) {
    indices.push_back(static_cast<int>(entry.column));
    coefficients.push_back(entry.coefficient);
  }
  for (const Row& row : mip.rows) {
    starts.push_back(static_cast<CoinBigIndex>(row.first));
    lengths.push_back(static_cast<int>(row.last - row.first));
    row_low.push_back(row.relation == Relation::equal ? row.limit : -COIN_DBL_MAX);
    row_high.push_back(row.limit);
  }
  starts.push_back(static_cast<CoinBigIndex>(indices.size()));
  for (const Column column : mip.columns) {
    low.push_back(std::max(column.low, -COIN_DBL_MAX));
    high.push_back(std::min(column.high, COIN_DBL_MAX));
  }
  std::vector<double> costs(mip.columns.size());
  for (const Entry entry : mip.objective_entries()) costs[entry.column] = mip.cost() * entry.coefficient;
  const CoinPackedMatrix by_rows(false, static_cast<int>(low.size()), static_cast<int>(lengths.size()),
                                 starts.back(), coefficients.data(), indices.data(), starts.data(),
                                 lengths.data());
  solver.loadProblem(by_rows, low.data(), high.data(), costs.data(), row_low.data(), row_high.data());
  for (size_t i = 0; i < mip.columns.size(); ++i) {
    if (mip.columns[i].is_integer) solver.setInteger(static_cast<int>(i));
  }
  solver.messageHandler()->setLogLevel(0);
}

double seconds_until(Clock::time_point deadline) {
  return std::max(0.0, std::chrono::duration<double>(deadline - Clock::now()).count());
}

void end_process_after(double seconds) {
  std::signal(SIGALRM, [](int) { ::_exit(EXIT_SUCCESS); });
  const double whole = std::floor(seconds);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>((seconds - whole) * 1e6)}};
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

/// CBC drops a whole node if its point passes for integral but breaks a row once rounded, so what passes must
/// be too little to matter even when multiplied by the largest coefficient. A margin puts such a point right
/// beside a whole one, and a chain of rows can divide that distance by all its coefficients.
double integer_tolerance(const Mip& mip) {
  double largest = 1;
  for (const Entry entry : mip.entries) {
    if (mip.columns[entry.column].is_integer) largest = std::max(largest, std::abs(entry.coefficient));
  }
  return std::min(mip.margin ? 1e-10 : 1e-7, 0.01 / largest);
}

bool has_node_limit(Method method) { return method == Method::plain || method == Method::unscaled; }

std::vector<std::string> command_for(const Mip& mip, const CbcOptions& options) {
  std::vector<std::string> words{"cbc", "-log", "0"};
  const auto add = [&](const char* name, const auto& value) {
    words.insert(words.end(), {name, fmt::to_string(value)});
  };
  if (options.stops_at_first) add("-maxSolutions", 1);
  // Preprocessing loses optima of some small programs with floats.
  const bool has_floats = !std::ranges::all_of(mip.columns, &Column::is_integer);
  if (options.reports_progress || options.method >= Method::cautious ||
      (options.method == Method::plain && has_floats))
    add("-preprocess", "off");
  if (options.method != Method::full) {
    add("-cutsOnOff", "off");
    add("-heuristicsOnOff", "off");
  }
  if (options.method == Method::unscaled) add("-scaling", "off");
  // By default a solution must gain 1e-5, which is much for a narrow objective.
  if (const Column objective = mip.columns[mip.objective];
      mip.cost() != 0 && objective.high - objective.low < 1)
    add("-increment", 1e-8);
  if (has_node_limit(options.method))
    add("-maxNodes", std::min(most_plain_nodes, plain_work / (mip.entries.size() + 1)));
  if (options.method == Method::cautious) {
    add("-primalTolerance", 1e-9);
    add("-increment", 1e-11);
    add("-allowableGap", 0);
  }
  add("-integerTolerance", integer_tolerance(mip));
  if (options.deadline) {
    add("-timeMode", "elapsed");
    add("-seconds", seconds_until(*options.deadline));
  }
  // Zero would ask for the time of day.
  if (options.random_seed) add("-randomCbcSeed", *options.random_seed % 1'000'000'000 + 1);
  words.insert(words.end(), {"-solve", "-quit"});
  return words;
}

Verdict branch_and_cut(const Mip& mip, const OsiClpSolverInterface& solver, const CbcOptions& options,
                       std::FILE* lines) {
  const size_t columns = mip.columns.size();
  CbcModel model(solver);
  CbcSolverUsefulData data;
  CbcMain0(model, data);
  data.useSignalHandler_ = true;
  const Progress progress(lines, columns);
  if (options.reports_progress) model.passInEventHandler(&progress);
  const std::vector<std::string> words = command_for(mip, options);
  std::vector<const char*> arguments(words.size());
  std::ranges::transform(words, arguments.begin(), &std::string::c_str);
  CbcMain1(
      static_cast<int>(arguments.size()), arguments.data(), model, [](CbcModel*, int) { return 0; }, data);
  const bool has_point = model.bestSolution() != nullptr;
  if (has_point) send(lines, model.bestSolution(), columns);
  // Preprocessing that runs out of time calls the program infeasible.
  if (options.deadline && Clock::now() >= *options.deadline) return Verdict::stopped;
  if (has_point && model.isProvenOptimal()) return Verdict::optimal;
  if (has_point && options.stops_at_first) return Verdict::feasible;
  if (!has_point && model.isProvenInfeasible()) return Verdict::infeasible;
  if (has_node_limit(options.method) && model.isNodeLimitReached()) return Verdict::failed;
  return model.status() == 1 || model.status() == 5 ? Verdict::stopped : Verdict::failed;
}

Verdict solve_here(const Mip& mip, const CbcOptions& options, std::FILE* lines) {
  if (options.deadline) end_process_after(seconds_until(*options.deadline) + grace_seconds);
  OsiClpSolverInterface solver;
  load(mip, solver);
  const bool is_continuous = std::ranges::all_of(
      mip.columns, [](Column column) { return !column.is_integer || column.low == column.high; });
  const Column objective = mip.columns[mip.objective];
  const bool may_be_unbounded =
      mip.cost() != 0 && std::isinf(mip.cost() > 0 ? objective.low : objective.high);
  if (!is_continuous && !may_be_unbounded) return branch_and_cut(mip, solver, options, lines);
  OsiClpSolverInterface relaxation(solver);
  if (options.method == Method::cautious) relaxation.setDblParam(OsiPrimalTolerance, 1e-9);
  relaxation.initialSolve();
  if (relaxation.isProvenDualInfeasible()) return Verdict::unbounded;
  if (!is_continuous) return branch_and_cut(mip, solver, options, lines);
  if (!relaxation.isProvenOptimal())
    return relaxation.isProvenPrimalInfeasible() ? Verdict::infeasible : Verdict::failed;
  send(lines, relaxation.getColSolution(), mip.columns.size());
  return Verdict::optimal;
}

}  // namespace

bool has_cbc() { return true; }

Verdict run_briefly(const Mip& mip, const std::function<bool(Point)>& found) {
  OsiClpSolverInterface solver;
  load(mip, solver);
  solver.initialSolve();
  if (solver.isProvenPrimalInfeasible()) return Verdict::infeasible;
  CbcModel model(solver);
  model.setLogLevel(0);
  model.setIntegerTolerance(integer_tolerance(mip));
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  model.setMaximumNodes(most_brief_nodes);
  model.branchAndBound();
  const double* values = model.bestSolution();
  if (values == nullptr) return model.isProvenInfeasible() ? Verdict::infeasible : Verdict::failed;
  return found(Point(values, values + mip.columns.size())) ? Verdict::feasible : Verdict::stopped;
}

Verdict run_cbc(const Mip& mip, const CbcOptions& options, const std::function<bool(Point)>& found) {
  ChildProcess child([&](std::FILE* lines) {
    const Verdict verdict = solve_here(mip, options, lines);
    fmt::print(lines, "v{}\n", static_cast<int>(verdict));
  });
  Verdict verdict = Verdict::stopped;
  while (const std::optional<std::string> line = child.read_line()) {
    if (line->size() == 2 && line->front() == 'v') verdict = static_cast<Verdict>(line->back() - '0');
    if (line->ends_with(" .") && !found(read_point(*line, mip.columns.size()))) return Verdict::stopped;
  }
  return child.wait().kind == ChildProcess::Ending::Kind::failure ? Verdict::failed : verdict;
}

}  // namespace rewrite::targets::linear

#else

namespace rewrite::targets::linear {

bool has_cbc() { return false; }

Verdict run_briefly(const Mip& /*mip*/, const std::function<bool(Point)>& /*found*/) {
  return Verdict::failed;
}

Verdict run_cbc(const Mip& /*mip*/, const CbcOptions& /*options*/,
                const std::function<bool(Point)>& /*found*/) {
  Error error({}, "this build has no CBC, so it can write linear models but not solve them", Fault::usage);
  error.hints.emplace_back(
      "install CBC's library (on Debian, `coinor-libcbc-dev`) and build again, or install HiGHS");
  throw error;
}

}  // namespace rewrite::targets::linear

#endif
