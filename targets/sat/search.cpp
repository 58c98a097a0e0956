#include "targets/sat/search.hpp"

#include "targets/sat/loading.hpp"
#include "targets/sat/optimisation.hpp"

namespace rewrite::targets::sat {
namespace {

using Clock = std::chrono::steady_clock;

class Search {
 public:
  Search(const Formula& formula, const SolveOptions& options, const SolutionHandler& found,
         const std::string& program)
      : formula_(formula),
        model_(formula.model()),
        options_(options),
        found_(found),
        program_(program),
        decisions_(annotated_decisions(formula)),
        solution_(model_.variables.size()) {
    for (const flat::Output& output : model_.outputs) {
      for (const Term scalar : scalars_of(output)) observe(scalar);
    }
    if (model_.objective) observe(model_.objective);
  }

  Outcome run() {
    const SolverFactory factory = [&](bool keeps_order) { return make_solver(keeps_order); };
    if (model_.goal != flat::Goal::satisfy && !model_.resolve(model_.objective).value)
      return optimise(formula_, factory, decisions_, options_,
                      [&](const Assignment& holds) { return report(holds); });
    const std::unique_ptr<Solver> free = make_solver(false);
    load(formula_, *free);
    FirstSearch first(formula_, *free, factory, decisions_.size() > 1);
    Answer answer = first.take_turn();
    while (answer == Answer::unknown && free->is_incremental() && !free->is_stopped())
      answer = first.take_turn();
    if (answer == Answer::unsatisfiable) return Outcome::unsatisfiable;
    Solver& solver = first.solver();
    const Assignment holds = [&](Literal literal) { return solver.holds(literal); };
    for (; answer == Answer::satisfiable; answer = solver.solve({}, {})) {
      if (!report(holds)) return Outcome::stopped;
      if (model_.goal != flat::Goal::satisfy) return Outcome::complete;
      Literals another;
      for (const auto& [variable, spelling] : observed_) spelling.differ(holds, another);
      solver.add(another);
    }
    return answer == Answer::unsatisfiable ? Outcome::complete : Outcome::stopped;
  }

 private:
  std::unique_ptr<Solver> make_solver(bool keeps_order) const {
    SolverOptions chosen{formula_.variable_count(), first_choices(decisions_), options_.time_limit,
                         options_.random_seed, keeps_order};
    if (chosen.time_limit)
      *chosen.time_limit -= duration_cast<std::chrono::milliseconds>(Clock::now() - start_);
    std::vector<std::string> command{program_};
    command.insert(command.end(), options_.solver_flags.begin(), options_.solver_flags.end());
    return program_.empty() ? make_cadical(chosen) : make_program(std::move(command), chosen);
  }

  void observe(Term scalar) {
    const flat::Model::Operand operand = model_.resolve(scalar);
    if (!operand.value) observed_.emplace_back(operand.variable, formula_.spelling(scalar));
  }

  bool report(const Assignment& holds) {
    for (const auto& [variable, spelling] : observed_) {
      const flat::Integer value = spelling.value(holds);
      solution_[variable] = model_.variables[variable].sort == flat::Sort::boolean ? Term::boolean(value != 0)
                                                                                   : Term::integer(value);
    }
    return found_(solution_);
  }

  const Formula& formula_;
  const flat::Model& model_;
  const SolveOptions& options_;
  const SolutionHandler& found_;
  const std::string& program_;
  Clock::time_point start_ = Clock::now();
  std::vector<Decision> decisions_;
  /// The variables of the model that a solution gives values to.
  std::vector<std::pair<std::uint32_t, Spelling>> observed_;
  flat::Solution solution_;
};

}  // namespace

Outcome search(const Formula& formula, const SolveOptions& options, const SolutionHandler& found,
               const std::string& program) {
  return Search(formula, options, found, program).run();
}

}  // namespace rewrite::targets::sat
