// HiGHS and SCIP are given an MPS file, and write their solution files to their standard output.
#include "targets/linear/program.hpp"

#include <charconv>

#include "targets/child_process.hpp"
#include "targets/linear/writers.hpp"
#include "targets/scratch_file.hpp"

namespace rewrite::targets::linear {
namespace {

using namespace std::chrono_literals;

/// Both look at the clock only now and then.
constexpr auto grace = 300ms;

/// Reads the lines `c12 value` of one solution after another, and the words of the last status.
class ResultReader {
 public:
  ResultReader(size_t columns, const std::function<bool(Point)>& found) : columns_(columns), found_(found) {}

  /// Returns whether the search should go on.
  bool read(std::string_view line) {
    if (std::exchange(awaits_status_, line == "Model status")) status_ = line;
    if (line.starts_with("solution status: ")) status_ = line.substr(line.find(':') + 2);
    if (line.starts_with("# Dual solution")) has_ended_ = true;
    if (has_ended_) return true;
    // HiGHS lists every column, and SCIP only those that are not 0.
    if (line.starts_with("# Columns") || line.starts_with("objective value:")) point_.emplace(columns_);
    size_t column = 0;
    const auto [end, error] =
        std::from_chars(line.data() + 1, line.data() + std::max<size_t>(1, line.size()), column);
    if (!point_ || !line.starts_with('c') || error != std::errc() || column >= columns_) return true;
    const std::string_view rest = line.substr(static_cast<size_t>(end - line.data()));
    const std::string_view value = rest.substr(std::min(rest.size(), rest.find_first_not_of(" \t")));
    std::from_chars(value.begin(), value.end(), (*point_)[column]);
    return column + 1 < columns_ || !is_dense || pass_on();
  }

  /// Passes on a solution that has no last line of its own.
  bool pass_on() {
    has_point_ |= point_.has_value();
    return !point_ || found_(*std::exchange(point_, std::nullopt));
  }

  Verdict verdict() const {
    const auto says = [&](std::string_view words) { return status_.starts_with(words); };
    if (says("Optimal") || says("optimal") || says("gap limit"))
      return has_point_ ? Verdict::optimal : Verdict::failed;
    if (status_ == "Infeasible" || status_ == "infeasible") return Verdict::infeasible;
    if (says("Unbounded") || says("unbounded") || status_.ends_with("or unbounded"))
      return Verdict::unbounded;
    if (says("Time limit") || says("time limit") || says("user interrupt") || says("Interrupted"))
      return Verdict::stopped;
    return Verdict::failed;
  }

  bool is_dense = false;

 private:
  size_t columns_;
  const std::function<bool(Point)>& found_;
  std::optional<Point> point_;
  std::string status_;
  bool awaits_status_ = false;
  bool has_point_ = false;
  bool has_ended_ = false;
};

struct Settings {
  std::optional<double> seconds;
  bool presolves;
  bool reports_progress;
  std::uint64_t seed;
};

std::vector<std::string> highs_command(const std::string& program, const std::string& input,
                                       const Settings& settings, ScratchFile& options) {
  std::string text = fmt::format(
      "output_flag = false\nthreads = 1\nmip_rel_gap = 0\nmip_abs_gap = 0\nwrite_solution_to_file = true\n"
      "solution_file = /dev/stdout\nrandom_seed = {}\npresolve = {}\n",
      settings.seed, settings.presolves ? "choose" : "off");
  if (settings.seconds) text += fmt::format("time_limit = {}\n", *settings.seconds);
  if (settings.reports_progress) text += "mip_improving_solution_file = /dev/stdout\n";
  options.file().write(text);
  options.file().commit();
  return {program, "--options_file", options.path(), input};
}

std::vector<std::string> scip_command(const std::string& program, const std::string& input,
                                      const Settings& settings) {
  std::vector<std::string> command{program, "-q"};
  const auto add = [&](std::string line) { command.insert(command.end(), {"-c", std::move(line)}); };
  if (settings.seconds) add(fmt::format("set limits time {}", *settings.seconds));
  if (!settings.presolves) add("set presolving emphasis off");
  add(fmt::format("set randomization randomseedshift {}", settings.seed));
  add(fmt::format("read \"{}\"", input));
  for (const char* line : {"optimize", "write solution /dev/stdout", "quit"}) add(line);
  return command;
}

}  // namespace

Verdict run_program(const std::string& program, const Mip& mip, const CbcOptions& options,
                    const std::function<bool(Point)>& found) {
  ScratchFile input(".mps");
  write_mps(mip, Names(mip), input.file());
  input.file().commit();
  Settings settings{{},
                    options.method < Method::cautious,
                    options.reports_progress,
                    options.random_seed.value_or(0) % 1'000'000'000};
  const auto left = options.deadline.value_or(Clock::now()) - Clock::now();
  if (options.deadline) settings.seconds = std::max(0.001, std::chrono::duration<double>(left).count());
  ResultReader reader(mip.columns.size(), found);
  reader.is_dense = std::filesystem::path(program).filename() == "highs";
  ScratchFile options_file(".txt");
  ChildProcess solver(reader.is_dense ? highs_command(program, input.path(), settings, options_file)
                                      : scip_command(program, input.path(), settings));
  if (options.deadline) solver.interrupt_after(duration_cast<std::chrono::milliseconds>(left) + grace);
  while (const std::optional<std::string> line = solver.read_line()) {
    if (!reader.read(*line)) return Verdict::stopped;
  }
  using Kind = ChildProcess::Ending::Kind;
  const Kind ending = solver.wait().kind;
  if (!reader.is_dense && ending != Kind::killed && reader.verdict() != Verdict::unbounded &&
      !reader.pass_on())
    return Verdict::stopped;
  if (ending == Kind::interrupted || ending == Kind::killed) return Verdict::stopped;
  // Neither tells whether a program whose costs are unbounded has any solution, and the search asks that
  // next.
  const Verdict verdict = reader.verdict();
  const Column objective = mip.columns[mip.objective];
  const bool may_be_unbounded =
      mip.cost() != 0 && std::isinf(mip.cost() > 0 ? objective.low : objective.high);
  return verdict == Verdict::unbounded && !may_be_unbounded ? Verdict::failed : verdict;
}

}  // namespace rewrite::targets::linear
