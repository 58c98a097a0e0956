#include "tools/rewrite/driver/catalogue.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/split.hpp>
#include <nlohmann/json.hpp>

#include "targets/child_process.hpp"

namespace rewrite::command::driver {
namespace {

using Json = nlohmann::ordered_json;
using targets::SolverConfiguration;

constexpr const char* unknown_version = "<unknown version>";

Solver built_in(std::string target, std::string profile, std::string id, std::string name,
                std::string description, std::vector<std::string> tags) {
  SolverConfiguration solver;
  solver.version = id.starts_with("org.rewrite") ? REWRITE_VERSION : unknown_version;
  solver.id = std::move(id);
  solver.name = std::move(name);
  solver.description = std::move(description);
  solver.tags = std::move(tags);
  solver.standard_flags = {"-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t"};
  if (target == "linear") solver.library_name = "-Glinear";
  return {std::move(solver), std::move(target), std::move(profile), true};
}

Solver gecode() {
  Solver solver =
      built_in("cp", "gecode", "org.gecode.gecode", "Gecode", "The cp target, with Gecode's native globals",
               {"cp", "int", "float", "set", "restart"});
  solver.configuration.command = {"fzn-gecode"};
  solver.configuration.library_name = "-Ggecode";
  solver.configuration.extra_flags = {
      {"-c-d", "Nodes between two copies of the search state", "int", "8"},
      {"-a-d", "Recomputed nodes that call for a further copy", "int", "2"},
      {"-decay", "How fast the counts of failures fade", "float", "0.99"},
      {"-node", "Stop after this many nodes", "int", "0"},
      {"-fail", "Stop after this many failures", "int", "0"},
      {"-restart", "When to restart", "opt:none:constant:linear:luby:geometric", "none"},
      {"-restart-base", "The growth of geometric restarts", "float", "1.5"},
      {"-restart-scale", "Failures for each unit of the restart sequence", "int", "250"},
      {"-nogoods", "Keep what has been ruled out over a restart", "bool:true:false", "false"},
      {"-nogoods-limit", "The depth down to which that is kept", "int", "128"},
  };
  return solver;
}

std::vector<Solver> built_in_solvers() {
  return {
      gecode(),
      built_in("linear", "cbc", "org.minizinc.mip.coin-bc", "COIN-BC", "The linear target, with CBC",
               {"mip", "float", "api", "osicbc", "coinbc", "cbc"}),
      built_in("linear", "highs", "org.minizinc.mip.highs", "HiGHS",
               "The linear target, with the program highs", {"mip", "float", "api", "highs"}),
      built_in("linear", "scip", "org.minizinc.mip.scip", "SCIP", "The linear target, with the program scip",
               {"mip", "float", "api", "scip"}),
      built_in("sat", "cadical", "org.rewrite.sat", "SAT", "The sat target, with CaDiCaL",
               {"sat", "int", "api", "cadical"}),
      built_in("auto", "", "org.rewrite.auto", "Auto", "Every target in turn",
               {"auto", "int", "float", "set", "api"}),
  };
}

Solver installed(SolverConfiguration configuration) {
  std::string file = configuration.file.string();
  return {std::move(configuration), "cp", std::move(file)};
}

bool has_name(const SolverConfiguration& solver, const std::string& word) {
  return ("." + boost::to_lower_copy(solver.id)).ends_with("." + word) ||
         boost::to_lower_copy(solver.name) == word;
}

/// `words` has commas between them.
bool has_tags(const SolverConfiguration& solver, const std::string& words) {
  std::vector<std::string> tags;
  boost::split(tags, words, [](char c) { return c == ','; });
  return !solver.opens_window && std::ranges::all_of(tags, [&](const std::string& tag) {
    return std::ranges::count(solver.tags, tag) > 0 || has_name(solver, tag);
  });
}

Json json_of(const SolverConfiguration& solver) {
  Json json{{"id", solver.id}, {"name", solver.name}, {"version", solver.version}};
  if (!solver.library_name.empty())
    json["mznlib"] = solver.library_name.starts_with("-G") ? solver.library_name : solver.library.string();
  if (solver.command.size() == 1) json["executable"] = solver.command[0];
  if (solver.command.size() > 1) json["executable"] = solver.command;
  json.update(
      {{"mznlibVersion", 1}, {"description", solver.description}, {"stdFlags", solver.standard_flags}});
  for (const auto& [name, description, type, default_value] : solver.extra_flags)
    json["extraFlags"].push_back(Json::array({name, description, type, default_value}));
  if (!solver.required_flags.empty()) json["requiredFlags"] = solver.required_flags;
  json.update({{"tags", solver.tags},
               {"inputType", solver.reads_json ? "JSON" : "FZN"},
               {"supportsMzn", false},
               {"supportsFzn", true},
               {"needsSolns2Out", true},
               {"needsMznExecutable", false},
               {"needsStdlibDir", false},
               {"needsPathsFile", false},
               {"isGUIApplication", solver.opens_window}});
  return json;
}

std::string text_of(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace); }

}  // namespace

Catalogue::Catalogue(Sources& sources)
    : sources_(sources), preferences_(targets::read_preferences(sources)), solvers_(built_in_solvers()) {
  for (SolverConfiguration& configuration : targets::installed_solvers(sources)) {
    if (configuration.command.empty()) continue;
    const auto same = std::ranges::find_if(solvers_, [&](const Solver& known) {
      return known.configuration.id == configuration.id &&
             (known.is_built_in || known.configuration.version == configuration.version);
    });
    if (same == solvers_.end()) {
      solvers_.push_back(installed(std::move(configuration)));
    } else if (same->profile == "gecode" && !targets::is_installed("fzn-gecode")) {
      // It came with a MiniZinc whose programs are not on PATH.
      *same = installed(std::move(configuration));
    } else if (same->configuration.version == unknown_version) {
      same->configuration.version = configuration.version;
    }
  }
}

const Solver* Catalogue::find(const std::string& wanted) const {
  const size_t at = wanted.find('@');
  std::string word = wanted.substr(0, at);
  if (word == "default") word.clear();
  if (const auto preferred = preferences_.tag_defaults.find(word);
      preferred != preferences_.tag_defaults.end()) {
    const auto found = std::ranges::find(solvers_, preferred->second,
                                         [](const Solver& each) { return each.configuration.id; });
    if (found != solvers_.end() && at == std::string::npos) return &*found;
  }
  if (word.empty()) return solvers_.data();
  if (word == "mip" && targets::is_installed("highs")) word = "highs";
  boost::to_lower(word);
  for (const auto fits : {has_name, has_tags}) {
    for (const Solver& solver : solvers_) {
      // A project may have been saved with the version that another installation had.
      const bool has_version = at == std::string::npos || solver.is_built_in ||
                               solver.configuration.version == wanted.substr(at + 1);
      if (has_version && fits(solver.configuration, word)) return &solver;
    }
  }
  return nullptr;
}

Solver Catalogue::choose(const std::string& wanted) const {
  if (extension_of(wanted) != ".msc") {
    if (const Solver* solver = find(wanted)) return *solver;
    throw targets::no_such_solver(fmt::format("no solver with tag {} found", wanted), wanted);
  }
  try {
    SolverConfiguration configuration = targets::read_solver_configuration(sources_, wanted);
    // A client writes such a file when its user has changed a built-in solver's description.
    const Solver* same = configuration.command.empty() ? find(configuration.id) : nullptr;
    return same != nullptr && same->is_built_in ? *same : installed(std::move(configuration));
  } catch (const Error& error) {
    throw error.about(Topic::configuration);
  }
}

std::vector<std::string> Catalogue::default_flags(const Solver& solver) const {
  const auto found = preferences_.solver_defaults.find(solver.configuration.id);
  return found == preferences_.solver_defaults.end() ? std::vector<std::string>() : found->second;
}

std::string Catalogue::text() const {
  std::string text = "MiniZinc driver.\nAvailable solver configurations:\n";
  for (const Solver& solver : solvers_) {
    const SolverConfiguration& own = solver.configuration;
    std::vector<std::string> words{own.id};
    if (&solver == find("")) words.emplace_back("default solver");
    words.insert(words.end(), own.tags.begin(), own.tags.end());
    text += fmt::format("  {} {} ({})\n", own.name, own.version, fmt::join(words, ", "));
  }
  text += "Search path for solver configurations:\n";
  std::set<std::filesystem::path> seen;
  for (const std::filesystem::path& folder : preferences_.solver_folders) {
    if (seen.insert(folder).second) text += fmt::format("  {}\n", folder.string());
  }
  return text;
}

std::string Catalogue::json(const Solver& solver) const {
  const SolverConfiguration& own = solver.configuration;
  Json more{{"configFile", own.file.string()}};
  if (own.id == find("")->configuration.id) more["isDefault"] = true;
  if (!own.library.empty()) more["mznlib"] = own.library.string();
  if (!own.command.empty()) more["executable"] = own.command[0];
  if (!default_flags(solver).empty()) more["defaultFlags"] = default_flags(solver);
  Json json{{"extraInfo", more}};
  json.update(json_of(own));
  return text_of(json);
}

std::string Catalogue::json() const {
  std::vector<std::string> entries;
  entries.reserve(solvers_.size());
  for (const Solver& solver : solvers_) entries.push_back(json(solver));
  return fmt::format("[\n{}\n]", fmt::join(entries, ",\n"));
}

std::string configuration_text(const SolverConfiguration& solver) { return text_of(json_of(solver)); }

}  // namespace rewrite::command::driver
