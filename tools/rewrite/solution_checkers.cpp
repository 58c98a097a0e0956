#include "tools/rewrite/solution_checkers.hpp"

namespace rewrite::command {

SolutionCheckers::SolutionCheckers(const Options& options, Sources& sources, minizinc::Request request,
                                   const minizinc::RuleSet& rules, const targets::Backend& backend)
    : sources_(sources), rules_(rules), backend_(backend) {
  std::erase_if(request.files, [](const std::filesystem::path& file) {
    return extension_of(file) != ".dzn" && extension_of(file) != ".json";
  });
  request.output = {};
  request.checks.ignores_extra_data = true;
  for (const std::filesystem::path& checker : options.checkers) {
    minizinc::Request& own = requests_.emplace_back(request);
    own.files.insert(own.files.begin(), checker);
    minizinc::Library library(sources, own.standard_library, own.include_folders);
    const SourceFile& file = sources.read(checker);
    if (file.text.starts_with('@')) {
      Error error({&file, 0}, "this checker was compiled by MiniZinc, in a form that only MiniZinc reads");
      error.hints.emplace_back("name its source, the .mzc.mzn file");
      throw error;
    }
    library.add_model(file);
    const auto add_if_needed = [&](const auto& item) {
      if (!item.value) needed_.insert(item.name);
    };
    std::ranges::for_each(library.items.declarations, add_if_needed);
    std::ranges::for_each(library.items.enums, add_if_needed);
  }
}

std::vector<std::string> SolutionCheckers::reports(const minizinc::Compilation& compilation) const {
  std::vector<std::string> texts;
  for (minizinc::Request request : requests_) {
    request.data.push_back(compilation.exported_data());
    minizinc::Compilation checker(sources_, request, rules_);
    const flat::Model& model = checker.flatten();
    std::string& text = texts.emplace_back("=====UNSATISFIABLE=====\n");
    const auto report = [&](const flat::Solution& solution) {
      text = checker.print(solution);
      return model.goal != flat::Goal::satisfy;
    };
    if (checker.runtime().problem.failed) continue;
    if (model.variables.empty() && model.rows.empty()) {
      report({});
    } else {
      backend_.solve(*checker.runtime().lease(), model, {}, report);
    }
  }
  return texts;
}

}  // namespace rewrite::command
