#include "workbench/conflict/diagnosis.hpp"

#include "flat/domains.hpp"
#include "workbench/conflict/report.hpp"

namespace rewrite::conflict {
namespace {

/// Under a selector, a constraint gives no variable its bounds.
bool has_finite_variables(minizinc::Runtime& runtime) {
  const Program::Lease machine = runtime.lease();
  return std::ranges::all_of(runtime.problem.variables, [&](Term variable) {
    return runtime.sort(variable) != flat::Sort::real &&
           flat::cardinality(flat::domain(*machine, variable)) != flat::infinity;
  });
}

/// The method that is left if the model does not fit.
Method without_assumptions(Method method) {
  if (method == Method::assumptions) throw Error({}, "this model does not fit into clauses", Fault::limit);
  return Method::deletion;
}

}  // namespace

Diagnosis diagnose(Sources& sources, workbench::Variant variant, minizinc::Request request, Method method,
                   const SearchOptions& options) {
  targets::Manifest& manifest = variant.manifest;
  // Within a bound that the model does not have, a refutation proves nothing.
  if (manifest.settings.contains("default_bound")) manifest.settings["default_bound"] = "infinity";
  // Searches that take turns by the clock would make the answer differ from run to run.
  if (manifest.settings.contains("vary_search")) manifest.settings["vary_search"] = "false";
  const std::unique_ptr<targets::Backend> backend = targets::make_backend(manifest);
  const std::filesystem::path home = targets::find_home();
  const minizinc::RuleSet rules =
      targets::load_rules(sources, home, manifest, variant.rule_files, variant.disabled_rules);
  request.standard_library = home / "stdlib";
  request.checks.ignores_search = true;
  minizinc::Compilation compilation(sources, request, rules);

  Parts parts = evaluate_definitions(compilation);
  if (manifest.backend != "sat" || !manifest.program.empty() || !has_finite_variables(compilation.runtime()))
    method = without_assumptions(method);
  evaluate_constraints(compilation, method == Method::deletion ? Standing::at_root : Standing::below_root,
                       parts);
  if (parts.has_waiting()) method = without_assumptions(method);

  Submodels submodels(compilation, parts);
  SolverJudge solver(submodels, manifest, *backend, options);
  Diagnosis diagnosis{find_conflict(submodels, solver, method, options), {}};
  diagnosis.text = report(submodels, diagnosis.conflict);
  return diagnosis;
}

}  // namespace rewrite::conflict
