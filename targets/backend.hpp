#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>

#include "flat/model.hpp"
#include "targets/manifest.hpp"
#include "targets/output_file.hpp"

namespace rewrite::targets {

/// A solution that one search of a model hands to another, which may be on another target.
struct SharedSolution {
  flat::Integer objective = 0;
  /// Of some integers and Booleans, each with its place among the store's numbered variables.
  std::vector<std::pair<size_t, flat::Integer>> values;
};

struct SolveOptions {
  /// Go on after the first solution of a satisfaction problem, and report each better one of an optimisation.
  bool wants_more = false;
  std::optional<std::chrono::milliseconds> time_limit;
  std::optional<std::uint64_t> random_seed;
  bool free_search = false;

  // For a FlatZinc solver.
  bool wants_statistics = false;
  /// Zero for the solver's default.
  int threads = 0;
  std::vector<std::string> solver_flags{};
  std::uint64_t largest_input = largest_output;
  /// Gets each line that starts with `%`.
  std::function<void(std::string_view)> comment{};

  /// The best that other searches have found so far. A backend may then look only for better solutions, and
  /// is `complete` if there is none.
  std::function<std::optional<SharedSolution>()> best_elsewhere{};

  // For a FlatZinc solver.
  /// Zero for no limit. It is for a solver that has `-n` and lacks `-a`.
  size_t most_solutions = 0;
  /// Gets every line of its output.
  std::function<void(std::string_view)> raw_line{};
};

enum class Outcome : std::uint8_t {
  stopped,   ///< Before the search was over, with or without solutions.
  complete,  ///< Every solution has been seen, or the last one is optimal.
  unsatisfiable,
  unbounded,
  unsatisfiable_or_unbounded,
};

/// Returns whether the search should go on.
using SolutionHandler = std::function<bool(const flat::Solution&)>;

/// Writes and solves the flat models that one family of manifests leaves.
class Backend {
 public:
  Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  virtual ~Backend() = default;

  /// The first is the default.
  virtual std::vector<std::string> formats() const = 0;
  /// Whether the solve item's annotations are of any use.
  virtual bool follows_search() const { return false; }
  virtual void write(Machine& machine, const flat::Model& model, std::string_view format,
                     OutputFile& file) const = 0;
  /// Values in a solution are interned through `machine`.
  virtual Outcome solve(Machine& machine, const flat::Model& model, const SolveOptions& options,
                        const SolutionHandler& found) const = 0;
};

/// The backend that the manifest names. It keeps a reference to the manifest.
std::unique_ptr<Backend> make_backend(const Manifest& manifest);

}  // namespace rewrite::targets
