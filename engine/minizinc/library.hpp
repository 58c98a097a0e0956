#pragma once

#include <deque>
#include <filesystem>
#include <set>
#include <unordered_map>

#include "minizinc/syntax/parser.hpp"

namespace rewrite::minizinc {

/// Who declared a function, which decides who can call it.
enum class Owner : std::uint8_t { library, rules, solver, model };

/// One overload. A library's is parsed when its name is first looked up.
struct Overload {
  Owner owner = Owner::library;
  /// In a library file that the model has not included; only rules and the library can call it.
  bool is_hidden = false;
  Span text;
  std::shared_ptr<ast::Function> syntax;
};

/// The items of a model and of all that it includes.
class Library {
 public:
  /// `standard` holds `builtins/` and `globals/`. An include is looked for in `folders`, then in the standard
  /// library, then in the `solver`'s, if there is one, then beside the including file.
  Library(Sources& sources, const std::filesystem::path& standard, std::vector<std::filesystem::path> folders,
          std::filesystem::path solver = {});

  /// A model or `.dzn` text.
  void add_model(const SourceFile& file);
  void add_json(const SourceFile& file);
  /// The `declare` block of a rule file.
  void add_rule_declarations(const SourceFile& text);
  /// Makes every global known, hidden where the model has not included it.
  void reveal_globals();
  /// From now on only functions are added, so that pointers into `items` stay valid.
  void freeze_items() { are_items_frozen_ = true; }
  /// Reads the solver's `fzn_*.mzn` and `redefinitions*.mzn` files. Call it after adding the model.
  void add_solver_library();
  bool has_solver_library() const { return !solver_.empty(); }

  /// Every overload of `name`, parsed.
  const std::vector<Overload*>& overloads(const std::string& name);
  /// The library's signatures that are annotated with a `role`, parsed.
  std::vector<Overload*> with_role();
  std::vector<std::string_view> function_names() const;

  /// The model's items, but for its includes and functions.
  ast::Items items;
  /// From JSON files, whose values take their form from the declared types.
  std::vector<ast::Assignment> json_assignments;
  std::vector<Overload*> model_functions;
  /// The files that the model includes from outside the libraries.
  std::vector<std::filesystem::path> included_files;
  /// The model includes `nosets.mzn`.
  bool wants_no_sets = false;

 private:
  struct Outlined {
    const SourceFile* file = nullptr;
    std::vector<Outline> items;
  };

  void read_ahead(const std::vector<std::filesystem::path>& paths);
  void add_standard_file(const std::filesystem::path& path, bool hidden);
  void add_solver_file(const std::filesystem::path& path, bool hidden);
  void add_items(ast::Items added, const SourceFile& file, bool hidden);
  void add_outlined(const Outlined& outlined, Owner owner, bool hidden);
  void include(const ast::Include& item, const SourceFile& from, bool hidden);

  Sources& sources_;
  std::filesystem::path globals_;
  std::vector<std::filesystem::path> folders_;
  std::filesystem::path solver_;
  bool are_items_frozen_ = false;
  std::set<std::string> included_;
  std::unordered_map<std::string, Outlined> read_ahead_;
  /// The model files being read, outermost first.
  std::vector<std::filesystem::path> open_;
  std::deque<Overload> overloads_;
  std::unordered_map<std::string, std::vector<Overload*>> by_name_;
};

}  // namespace rewrite::minizinc
