#include "workbench/flattening/flattening.hpp"

#include "targets/sat/assumed_bounds.hpp"

namespace rewrite::workbench {

Flattening::Flattening(Sources& sources, const Variant& variant, const minizinc::Request& request,
                       Tracer* tracer)
    : variant_(variant), backend_(targets::make_backend(variant.manifest)) {
  const std::filesystem::path home = targets::find_home();
  rules_ = targets::load_rules(sources, home, variant.manifest, variant.rule_files, variant.disabled_rules);
  minizinc::Request complete = request;
  complete.standard_library = home / "stdlib";
  complete.checks.ignores_search = !backend_->follows_search();
  compilation_ = std::make_unique<minizinc::Compilation>(sources, complete, rules_);
  runtime().tracer = tracer;
  targets::sat::AssumedBounds assumed(variant.manifest);
  model_ = &compilation_->flatten([&](std::string_view stage) { assumed.after(stage, *compilation_); });
  first_assumed_bound_ = assumed.first_use();
  runtime().tracer = nullptr;
}

}  // namespace rewrite::workbench
