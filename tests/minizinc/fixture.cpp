#include "fixture.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "targets/backend.hpp"

namespace rewrite::test {

namespace fs = std::filesystem;

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = (fs::temp_directory_path() / "rewrite-test-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path write(const std::string& name, const std::string& text) const {
    std::ofstream(path_ / name) << text;
    return path_ / name;
  }

 private:
  fs::path path_;
};

namespace {

std::string without_line_end(std::string text) {
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

}  // namespace

struct Compiled::State {
  void read(const std::string& model, const Setup& setup) {
    manifest = targets::load_manifest(sources, home(), setup.target, setup.solver);
    for (const auto& [name, value] : setup.settings) manifest.settings.at(name) = value;
    backend = targets::make_backend(manifest);
    std::vector<fs::path> rule_files;
    if (!setup.rules.empty()) rule_files.push_back(folder.write("rules.yaml", setup.rules));
    rules = targets::load_rules(sources, home(), manifest, rule_files, {});
    request.standard_library = home() / "stdlib";
    request.files = {folder.write("model.mzn", model)};
    if (!setup.json.empty()) request.files.push_back(folder.write("data.json", setup.json));
    request.checks.strict_totality = setup.strict_totality;
    request.checks.ignores_search = !backend->follows_search();
    compilation = std::make_unique<minizinc::Compilation>(sources, request, rules);
  }

  TemporaryFolder folder;
  Sources sources;
  targets::Manifest manifest;
  std::unique_ptr<targets::Backend> backend;
  minizinc::RuleSet rules;
  minizinc::Request request;
  std::unique_ptr<minizinc::Compilation> compilation;
  const flat::Model* flat = nullptr;
};

Compiled::Compiled(const std::string& model, const Setup& setup) : state_(std::make_unique<State>()) {
  state_->read(model, setup);
}

Compiled::~Compiled() = default;

minizinc::Compilation& Compiled::compilation() { return *state_->compilation; }

std::string Compiled::after(const std::string& stage) {
  state_->request.output.mode = minizinc::OutputMode::dzn;
  return minizinc::Compilation(state_->sources, state_->request, state_->rules).stop_after(stage);
}

const flat::Model& Compiled::flat() {
  if (state_->flat == nullptr) state_->flat = &compilation().flatten();
  return *state_->flat;
}

std::string Compiled::written(const std::string& format) {
  const flat::Model& model = flat();
  const fs::path path = state_->folder.write("written", "");
  targets::OutputFile file(path);
  state_->backend->write(*compilation().runtime().lease(), model,
                         format.empty() ? state_->backend->formats()[0] : format, file);
  file.commit();
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::set<std::string> Compiled::solutions() {
  const flat::Model& model = flat();
  std::set<std::string> texts;
  targets::SolveOptions options;
  options.wants_more = true;
  const targets::Outcome outcome = state_->backend->solve(
      *compilation().runtime().lease(), model, options, [&](const flat::Solution& found) {
        texts.insert(without_line_end(compilation().print(found)));
        return true;
      });
  if (outcome == targets::Outcome::stopped) throw std::runtime_error("the search did not end");
  return texts;
}

std::string output_of(const std::string& model, const Setup& setup) {
  Compiled compiled(model, setup);
  if (!compiled.flat().variables.empty() || !compiled.flat().rows.empty())
    throw std::runtime_error("the model has variables, or no solution");
  return without_line_end(compiled.compilation().print({}));
}

std::string value_of(const std::string& expression, const std::string& items, const Setup& setup) {
  return output_of(items + "string: the_value = show(" + expression + "); output the_value;", setup);
}

std::string error_of(const std::string& model, const Setup& setup) {
  Compiled::State state;
  try {
    state.read(model, setup);
    state.compilation->flatten();
  } catch (const Error& error) {
    return error.report();
  }
  return "";
}

fs::path home() { return REWRITE_SOURCE_DIR; }

}  // namespace rewrite::test
