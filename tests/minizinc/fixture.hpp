#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <string>

namespace rewrite {
namespace flat {
struct Model;
}
namespace minizinc {
class Compilation;
}
}  // namespace rewrite

/// Compiles MiniZinc text inside the test's own process, with the rules and the library of the source tree.
/// A fault is thrown as an `Error`.
namespace rewrite::test {

struct Setup {
  std::string target = "cp";
  /// Empty for the target's default.
  std::string solver{};
  /// The text of a rule file, ahead of the built-in ones.
  std::string rules{};
  /// The text of a JSON data file.
  std::string json{};
  std::map<std::string, std::string> settings{};
  bool strict_totality = false;
};

/// One model, read and checked.
class Compiled {
 public:
  explicit Compiled(const std::string& model, const Setup& setup = {});
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  ~Compiled();

  minizinc::Compilation& compilation();
  /// The model as MiniZinc, after the stage `normalise`, `presolve` or `lower`.
  std::string after(const std::string& stage);

  const flat::Model& flat();
  /// The file, in the target's first format unless another is named.
  std::string written(const std::string& format = "");
  /// The output for each solution that the target's solver finds, without its last line end. Throws unless
  /// the search ends.
  std::set<std::string> solutions();

 private:
  friend std::string error_of(const std::string& model, const Setup& setup);
  struct State;

  std::unique_ptr<State> state_;
};

inline std::set<std::string> solutions_of(const std::string& model, const Setup& setup = {}) {
  return Compiled(model, setup).solutions();
}

/// The output of a model that has no variables. No solver runs.
std::string output_of(const std::string& model, const Setup& setup = {});

/// `show(expression)`, evaluated while compiling, beside these items.
std::string value_of(const std::string& expression, const std::string& items = "", const Setup& setup = {});

/// The report of the error that checking or flattening gives. Empty if there is none.
std::string error_of(const std::string& model, const Setup& setup = {});

/// The project's root, which holds `rules`, `stdlib` and `targets`.
std::filesystem::path home();

}  // namespace rewrite::test
