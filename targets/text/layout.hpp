#pragma once

#include <unordered_map>

#include "flat/model.hpp"
#include "targets/text/description.hpp"

namespace rewrite::targets::text {

/// `base` plus each weight times its variable, where a Boolean counts as 0 or 1. No variable occurs twice.
template <typename Number>
struct Sum {
  Number base = 0;
  std::vector<std::pair<Number, std::uint32_t>> terms{};
};

/// The sum of `weights[i] * operands[i]`, with like terms collected and constants added to the base.
template <typename Number>
Sum<Number> collect(const flat::Model& model, Terms weights, Terms operands);

/// Where each variable and row of a flat model goes in a target's text, and under which name.
class Layout {
 public:
  enum class Role : std::uint8_t {
    absent,    ///< The target has no variables of its sort.
    declared,  ///< The solver chooses its value.
    defined,   ///< A name for an expression.
    inlined,   ///< An expression that is written at its one use.
  };

  /// Throws a limit `Error` if the target cannot write a row, or cannot report an output.
  Layout(const flat::Model& model, const Writing& writing);

  const flat::Model& model() const { return model_; }
  const Writing& writing() const { return writing_; }

  Role role(std::uint32_t variable) const { return variables_[variable].role; }
  /// Empty unless it is declared or defined.
  const std::string& name(std::uint32_t variable) const { return variables_[variable].name; }
  /// The row that gives the expression of a variable that is defined or inlined.
  std::uint32_t definition(std::uint32_t variable) const { return variables_[variable].definition; }
  const Form& form(std::uint32_t row) const { return *forms_[row]; }
  /// The variable that is defined or inlined by this row, if any.
  std::optional<std::uint32_t> defined_by(std::uint32_t row) const;

  /// The variables that have names, and the rows that have lines, in the order of the file.
  const std::vector<std::uint32_t>& named() const { return named_; }
  const std::vector<std::uint32_t>& lines() const { return lines_; }

  /// The variables that a solution gives values to: those of the outputs, and the objective.
  const std::vector<std::uint32_t>& observed() const { return observed_; }
  /// The named variables from which those are read.
  const std::vector<std::uint32_t>& reported() const { return reported_; }
  /// An observed variable in terms of reported ones.
  Sum<flat::Integer> spelling(std::uint32_t variable) const;
  /// Nothing if there is none, or it is constant.
  std::optional<std::uint32_t> objective() const;

 private:
  struct Placement {
    Role role = Role::absent;
    /// Saturates at 2.
    std::uint8_t uses = 0;
    std::uint8_t depth = 0;
    /// It has been mentioned too early or by another term, so it cannot be an expression.
    bool is_pinned = false;
    std::uint32_t definition = flat::Row::nothing;
    std::string name;
  };

  void find_forms();
  const Form& form_for(const flat::Row& row) const;
  void read_spelling(const flat::Row& row);
  void find_observed();
  void count_uses(std::uint32_t row);
  void mention(Term term, int times);
  void choose_roles();
  std::uint8_t depth_of(std::uint32_t row) const;
  void check_operands(std::uint32_t row) const;
  void choose_names();

  const flat::Model& model_;
  const Writing& writing_;
  std::vector<Placement> variables_;
  /// By row; null for a spelling.
  std::vector<const Form*> forms_;
  std::unordered_map<std::uint32_t, Sum<flat::Integer>> spellings_;
  std::vector<std::uint32_t> named_;
  std::vector<std::uint32_t> lines_;
  std::vector<std::uint32_t> observed_;
  std::vector<std::uint32_t> reported_;
};

/// The scalars of an output, in order.
Terms scalars_of(const flat::Output& output);

}  // namespace rewrite::targets::text
