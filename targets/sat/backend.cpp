#include "targets/sat/backend.hpp"

#include "targets/sat/dimacs.hpp"
#include "targets/sat/search.hpp"

namespace rewrite::targets::sat {
namespace {

class ClauseBackend final : public Backend {
 public:
  explicit ClauseBackend(std::string program) : program_(std::move(program)) {}

  std::vector<std::string> formats() const override { return {"cnf", "wcnf", "wcnf-old"}; }

  void write(Machine& /*machine*/, const flat::Model& model, std::string_view format,
             OutputFile& file) const override {
    const Formula formula(model);
    if (format == "wcnf-old") return write_old_wcnf(formula, file);
    format == "wcnf" ? write_wcnf(formula, file) : write_cnf(formula, file);
  }

  Outcome solve(Machine& /*machine*/, const flat::Model& model, const SolveOptions& options,
                const SolutionHandler& found) const override {
    return search(Formula(model), options, found, program_);
  }

 private:
  std::string program_;
};

}  // namespace

std::unique_ptr<Backend> make_backend() { return make_backend(""); }

std::unique_ptr<Backend> make_backend(std::string program) {
  return std::make_unique<ClauseBackend>(std::move(program));
}

}  // namespace rewrite::targets::sat
