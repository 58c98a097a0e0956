#pragma once

#include <functional>

#include "tools/rewrite/driver/words.hpp"
#include "tools/rewrite/options.hpp"

namespace rewrite::command::driver {

/// What the driver can say without a model.
enum class Query : std::uint8_t { none, help, version, solvers, solvers_json, solver_json, folders };

/// What the flags ask for, before the solver and the files give it its meaning.
struct Line {
  Options& options;
  Query query = Query::none;
  std::string solver{};
  bool compiles = false;
  std::vector<std::string> json_data{};
  bool input_is_flat = false;

  // These change the solver's configuration.
  std::string library{};
  std::string command{};

  bool wants_all_optima = false;
  std::string optimum_count{};
  bool solver_is_verbose = false;
  bool wants_compiler_statistics = false;
  bool wants_solver_statistics = false;

  std::filesystem::path flat_file{};
  std::filesystem::path base{};
  bool omits_ozn = false;
  std::filesystem::path ozn_input{};
  /// For a member of `auto`.
  std::string brief{};
};

struct Flag {
  /// Its spellings, with blanks between them.
  std::string_view names;
  /// What `--help` calls its value. Empty if it has none.
  std::string_view value;
  /// Empty for one that `--help` leaves out.
  std::string_view help;
  /// Empty for one that means nothing here.
  std::function<void(Line&, const Word&)> apply{};
};

/// Null if there is none.
const Flag* find_flag(std::string_view name);
std::string help_text();

}  // namespace rewrite::command::driver
