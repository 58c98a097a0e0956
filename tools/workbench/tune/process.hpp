#pragma once

#include "workbench/tune/run.hpp"

namespace rewrite::tune {

/// The user has interrupted a run, which has been ended.
struct Interrupted {};

/// Makes a run of what `rewrite --solve --statistics --json-stream` prints, with its solutions as data.
class RunReader {
 public:
  void read(const std::string& line);

  Run run;
  /// The last one, without its objective.
  std::string solution;
  /// The last line that was not JSON.
  std::string remark;
};

/// Runs this program with `arguments`, which name a model and a target, and has it solve on one thread.
/// Nothing if `cutoff.seconds_left` pass first. Throws `Interrupted`.
std::optional<RunReader> solve_in_process(const std::vector<std::string>& arguments, double time_limit,
                                          const Cutoff& cutoff);

}  // namespace rewrite::tune
