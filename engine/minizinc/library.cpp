#include "minizinc/library.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>

#include "minizinc/syntax/json_data.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

namespace fs = std::filesystem;

template <typename T>
void append(std::vector<T>& to, std::vector<T>& from) {
  std::ranges::move(from, std::back_inserter(to));
}

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files(fs::directory_iterator(folder), fs::directory_iterator{});
  std::ranges::sort(files);
  return files;
}

fs::path identity(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(path, ignored);
}

void parse(Overload& overload) {
  overload.syntax = std::make_shared<ast::Function>(std::move(parse_items(overload.text).functions.at(0)));
}

}  // namespace

Library::Library(Sources& sources, const fs::path& standard, std::vector<fs::path> folders, fs::path solver)
    : sources_(sources),
      globals_(standard / "globals"),
      folders_(std::move(folders)),
      solver_(std::move(solver)) {
  const std::vector<fs::path> files = files_in(standard / "builtins");
  read_ahead(files);
  for (const fs::path& path : files) add_standard_file(path, false);
}

/// Outlines files of the standard library in parallel. One that fails is left to fail again in its turn.
void Library::read_ahead(const std::vector<fs::path>& paths) {
  std::vector<Outlined> outlined(paths.size());
  tbb::parallel_for(size_t{0}, paths.size(), [&](size_t i) {
    try {
      const SourceFile& file = sources_.read(paths[i], true);
      outlined[i] = {&file, outline(file)};
    } catch (const Error&) {
      outlined[i] = {};
    }
  });
  for (size_t i = 0; i < paths.size(); ++i) {
    if (outlined[i].file != nullptr) read_ahead_[paths[i].native()] = std::move(outlined[i]);
  }
}

void Library::add_standard_file(const fs::path& path, bool hidden) {
  if (!included_.insert(path.native()).second) return;
  if (const auto ready = read_ahead_.extract(path.native()))
    return add_outlined(ready.mapped(), Owner::library, hidden);
  const SourceFile& file = sources_.read(path, true);
  add_outlined({&file, outline(file)}, Owner::library, hidden);
}

void Library::add_solver_library() {
  if (solver_.empty()) return;
  reveal_globals();
  for (const fs::path& path : files_in(solver_)) {
    const std::string name = path.filename().string();
    if (name.ends_with(".mzn") &&
        (name.starts_with("fzn_") || name.starts_with("redefinitions") || name == "solver_redefinitions.mzn"))
      add_solver_file(path, true);
  }
  // A model can use what these files add to the standard library, without including anything.
  for (const auto& [name, overloads] : by_name_) {
    if (name.starts_with("fzn_") || std::ranges::count(overloads, Owner::library, &Overload::owner) > 0)
      continue;
    for (Overload* overload : overloads) overload->is_hidden &= overload->owner != Owner::solver;
  }
  if (!fs::is_directory(solver_ / "experimental")) return;
  for (const fs::path& folder : files_in(solver_ / "experimental")) {
    const bool is_included =
        included_.contains((globals_ / "experimental" / folder.filename()).native() + ".mzn");
    if (!is_included || !fs::is_directory(folder)) continue;
    for (const fs::path& path : files_in(folder)) {
      if (path.filename().string().starts_with("fzn_")) add_solver_file(path, true);
    }
  }
}

/// What it includes from outside its own folder is a part of the standard library, which is all known anyway.
void Library::add_solver_file(const fs::path& path, bool hidden) {
  if (!is_file(path) || !included_.insert(identity(path).native()).second) return;
  const SourceFile& file = sources_.read(path);
  for (const Outline& item : outline(file)) {
    if (!item.function.empty()) {
      add_outlined({&file, {item}}, Owner::solver, hidden);
      continue;
    }
    ast::Items added = parse_items(item.text);
    for (const ast::Include& other : std::exchange(added.includes, {})) {
      add_solver_file((is_file(solver_ / other.file) ? solver_ : path.parent_path()) / other.file, hidden);
    }
    add_items(std::move(added), file, hidden);
  }
}

void Library::add_model(const SourceFile& file) {
  const fs::path path = identity(file.name);
  if (sources_.has_file(file.name) && !included_.insert(path.string()).second) return;
  open_.push_back(path);
  add_items(parse_items(whole(file)), file, false);
  open_.pop_back();
}

void Library::add_json(const SourceFile& file) {
  try {
    std::vector<ast::Assignment> assignments = parse_json_data(file);
    append(json_assignments, assignments);
  } catch (const Error& error) {
    throw error.about(Topic::syntax);
  }
}

void Library::add_rule_declarations(const SourceFile& text) {
  add_outlined({&text, outline(text)}, Owner::rules, false);
}

void Library::reveal_globals() {
  const fs::path all = globals_ / "globals.mzn";
  if (!included_.contains(all.native()) && is_file(all)) add_standard_file(all, true);
}

void Library::add_items(ast::Items added, const SourceFile& file, bool hidden) {
  for (const ast::Include& item : added.includes) include(item, file, hidden);
  for (ast::Function& function : added.functions) {
    Overload& overload = overloads_.emplace_back(
        Overload{Owner::model, false, {}, std::make_shared<ast::Function>(std::move(function))});
    by_name_[overload.syntax->name].push_back(&overload);
    model_functions.push_back(&overload);
  }
  if (are_items_frozen_) return;
  append(items.declarations, added.declarations);
  append(items.enums, added.enums);
  append(items.aliases, added.aliases);
  append(items.assignments, added.assignments);
  append(items.constraints, added.constraints);
  append(items.outputs, added.outputs);
  append(items.solves, added.solves);
}

void Library::add_outlined(const Outlined& outlined, Owner owner, bool hidden) {
  constexpr size_t many_includes = 8;
  std::vector<ast::Items> others;
  std::vector<fs::path> includes;
  for (const Outline& item : outlined.items) {
    if (!item.function.empty()) continue;
    if (owner == Owner::rules)
      throw Error({outlined.file, item.text.begin}, "a rule file declares only functions and predicates");
    for (const ast::Include& include : others.emplace_back(parse_items(item.text)).includes) {
      if (fs::path path = globals_ / include.file; !included_.contains(path.native()))
        includes.push_back(std::move(path));
    }
  }
  if (includes.size() >= many_includes) read_ahead(includes);
  auto other = others.begin();
  for (const Outline& item : outlined.items) {
    if (item.function.empty()) {
      add_items(std::move(*other++), *outlined.file, hidden);
    } else {
      by_name_[item.function].push_back(&overloads_.emplace_back(Overload{owner, hidden, item.text, {}}));
    }
  }
}

void Library::include(const ast::Include& item, const SourceFile& from, bool hidden) {
  if (from.built_in) return add_standard_file(globals_ / item.file, hidden);
  std::vector<fs::path> places = folders_;
  places.push_back(globals_);
  if (!solver_.empty()) places.push_back(solver_);
  places.push_back(fs::path(from.name).parent_path());
  places.emplace_back();

  const auto place = std::ranges::find_if(
      places, [&](const fs::path& folder) { return sources_.has_file(folder / item.file); });
  if (place == places.end()) {
    // The standard library is always there, whether or not a model asks for it.
    for (const char* known : {"stdlib.mzn", "builtins.mzn", "flatzinc_builtins.mzn", "redefinitions.mzn"}) {
      if (item.file == known) return;
    }
    if (item.file == "nosets.mzn") return void(wants_no_sets = true);
    // Here a `fzn_` predicate has no file of its own, and stands with its global.
    if (item.file.starts_with("fzn_")) {
      add_standard_file(globals_ / "globals.mzn", hidden);
      if (!by_name_[fs::path(item.file).stem()].empty()) return;
    }
    Error error(item.at, fmt::format("cannot find the included file `{}`", item.file));
    error.hints.emplace_back("name the folder that holds it with -I");
    throw error.about(Topic::include);
  }
  const fs::path path = *place / item.file;
  if (*place == globals_) return add_standard_file(path, hidden);
  if (!solver_.empty() && *place == solver_) return add_solver_file(path, false);
  if (!open_.empty() && open_.back() == identity(path)) {
    throw Error(item.at, fmt::format("cyclic include: `{}` includes itself", item.file))
        .about(Topic::cyclic_include);
  }
  if (const auto first = std::ranges::find(open_, identity(path)); first != open_.end()) {
    std::string cycle;
    for (auto step = first; step != open_.end(); ++step) cycle += step->filename().string() + " -> ";
    throw Error(item.at, fmt::format("cyclic include: {}{}", cycle, path.filename().string()))
        .about(Topic::cyclic_include);
  }
  if (included_.contains(identity(path).string())) return;
  included_files.push_back(identity(path));
  add_model(sources_.read(path));
}

const std::vector<Overload*>& Library::overloads(const std::string& name) {
  const std::vector<Overload*>& found = by_name_[name];
  // A rule can call `fzn_table_int` in a model that has not included `table.mzn`.
  if (name.starts_with("fzn_") && std::ranges::count(found, Owner::library, &Overload::owner) == 0) {
    std::string stem = name.substr(4);
    while (!is_file(globals_ / (stem + ".mzn")) && stem.find('_') != std::string::npos)
      stem.resize(stem.rfind('_'));
    if (const fs::path path = globals_ / (stem + ".mzn"); is_file(path)) add_standard_file(path, true);
  }
  for (Overload* overload : found) {
    if (!overload->syntax) parse(*overload);
  }
  return found;
}

std::vector<Overload*> Library::with_role() {
  std::vector<Overload*> found;
  for (Overload& overload : overloads_) {
    const auto [file, begin, end] = overload.text;
    if (file == nullptr || !file->built_in) continue;
    if (std::string_view(file->text).substr(begin, end - begin).find(":: role(") == std::string_view::npos)
      continue;
    if (!overload.syntax) parse(overload);
    found.push_back(&overload);
  }
  return found;
}

std::vector<std::string_view> Library::function_names() const {
  std::vector<std::string_view> names;
  for (const auto& [name, found] : by_name_) {
    if (!found.empty()) names.emplace_back(name);
  }
  return names;
}

}  // namespace rewrite::minizinc
