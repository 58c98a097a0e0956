#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "flat/model.hpp"
#include "targets/cp/clipping.hpp"
#include "targets/manifest.hpp"

namespace rewrite::targets::cp {

/// Whether FlatZinc allows this name for one of the model's own variables.
bool is_legal(std::string_view name);

/// What both forms of FlatZinc declare, and under which names. The model's own names are kept where FlatZinc
/// allows them. All others start with an underscore: `_q_3` is the third element of `q`.
class Layout {
 public:
  Layout(const flat::Model& flat_model, const Manifest& manifest);

  struct Output {
    std::string name;
    flat::Sort sort;
    Term value;
    /// It is a variable of that very name, and needs no declaration of its own.
    bool is_variable = false;
  };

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

  /// The name of an array that several constraints share; empty for any other.
  std::string shared_name(Term array) const;
  flat::Sort sort_of(Terms elements) const { return model.theory->sort(elements[0]); }

  const flat::Model& model;
  std::vector<Output> outputs;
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
  /// False if one of them has an empty domain.
  bool name_variables(size_t chunk, const std::unordered_map<std::uint32_t, std::string>& renamed);

  flat::Integer largest_integer_;
  flat::Integer longest_listed_;
  std::vector<Role> roles_;
  static constexpr std::uint32_t names_per_chunk = 4096;
  std::vector<std::string> names_;
  /// By variable, within its chunk.
  std::vector<std::uint32_t> name_ends_;
  std::unordered_set<std::string_view> output_names_;
};

}  // namespace rewrite::targets::cp
