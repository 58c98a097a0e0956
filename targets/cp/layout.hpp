#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "flat/model.hpp"
#include "targets/cp/clipping.hpp"
#include "targets/cp/identifiers.hpp"
#include "targets/manifest.hpp"

namespace rewrite::targets::cp {

/// What both forms of FlatZinc declare, and under which names.
class Layout {
 public:
  Layout(const flat::Model& flat_model, const Manifest& manifest);
  /// For reading solutions. Linear FlatZinc names its outputs alike, but has none for the objective.
  static Layout of_linear_file(const flat::Model& flat_model);

  struct Output {
    std::string name;
    flat::Sort sort;
    Term value;
    /// It is a variable of that very name, and needs no declaration of its own.
    bool is_variable = false;
  };

  /// Makes the solver report these integers and Booleans too.
  void report(Machine& machine, std::span<const std::uint32_t> variables);
  /// A stem that any digits turn into a name that is not in use.
  std::string fresh_stem(std::string wanted) { return identifiers_.fresh_stem(std::move(wanted)); }

  std::string_view name(std::uint32_t variable) const {
    const std::uint32_t begin = variable % names_per_chunk == 0 ? 0 : name_ends_[variable - 1];
    return {names_[variable / names_per_chunk].data() + begin, name_ends_[variable] - begin};
  }
  /// Whether the variable is itself one of `outputs`.
  bool is_output(std::uint32_t variable) const { return roles_[variable] == Role::output; }
  /// A solver need not search on it for the sake of the output.
  bool is_introduced(std::uint32_t variable) const {
    return roles_[variable] == Role::hidden && model.variables[variable].is_introduced;
  }
  bool is_defined(std::uint32_t variable) const {
    return model.variables[variable].is_defined && is_introduced(variable);
  }

  /// The domain to declare: all its members, or a range, or nothing. The `restricted` rules state the rest.
  struct Domain {
    enum class Form : std::uint8_t { none, range, members } form;
    Term set;
  };
  Domain domain(std::uint32_t variable) const;
  /// The ends of a float's range. Derived ones are widened, since they were rounded.
  flat::Interval<double> real_range(std::uint32_t variable) const;

  /// The range to declare for an output that is a constant or another variable, if it has one.
  std::optional<flat::Interval<flat::Integer>> alias_range(const Output& output) const;

  /// The name of an array that several constraints share; empty for any other.
  std::string shared_name(Term array) const;
  flat::Sort sort_of(Terms elements) const { return model.theory->sort(elements[0]); }

  const flat::Model& model;
  /// The model's, and then the objective unless it is one of those.
  std::vector<Output> outputs;
  /// The name of the objective's variable, if there is an objective.
  std::string objective;
  /// The arrays that have a `shared_name`.
  std::vector<Term> shared;
  /// Some variable has no value at all, which no declaration can say.
  bool has_empty_domain = false;
  /// The solver cannot read a larger one.
  flat::Integer largest_constant = flat::infinity;
  Clipping clipping;

 private:
  enum class Role : std::uint8_t { hidden, reported, output };

  void add_output(std::string name, flat::Sort sort, Term value,
                  std::unordered_map<std::uint32_t, std::string>& renamed);
  void add_objective(std::unordered_map<std::uint32_t, std::string>& renamed);
  /// Appends the name of one of the model's own variables.
  void put_own_name(std::string& text, const flat::Variable& variable) const;
  /// False if one of them has an empty domain.
  bool name_variables(size_t chunk, const std::unordered_map<std::uint32_t, std::string>& renamed);

  Identifiers identifiers_;
  std::string array_stem_;
  flat::Integer largest_integer_;
  flat::Integer longest_listed_;
  std::vector<Role> roles_;
  static constexpr std::uint32_t names_per_chunk = 4096;
  std::vector<std::string> names_;
  /// By variable, within its chunk.
  std::vector<std::uint32_t> name_ends_;
  /// By declaration: it is one variable, which has the name to itself.
  std::vector<bool> keeps_name_;
};

}  // namespace rewrite::targets::cp
