#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "flat/model.hpp"

namespace rewrite::targets::cp {

/// Whether every FlatZinc reader takes this for a name. Chuffed's does not if it starts with an underscore.
bool is_legal(std::string_view name);

/// `name` if it is legal, and else the nearest that is: `my var` gives `my_var`, and `_x` gives `x`.
std::string legal_spelling(std::string_view name);

/// The names in a FlatZinc file. The model's own are kept where they are legal. Any other gains underscores
/// at its end, or at the end of its stem, until it can be taken for no other.
class Identifiers {
 public:
  explicit Identifiers(const flat::Model& model);

  /// A name that is not in use.
  std::string fresh_name(std::string_view wanted);
  /// A stem that any digits turn into a name that is not in use. `wanted` does not end in a digit.
  std::string fresh_stem(std::string wanted);

  /// The name of each of `flat::Model::outputs`.
  const std::string& output(size_t index) const { return outputs_[index]; }
  /// For the variables of a declaration, counted from 1: `q_3` is the third element of `q`.
  const std::string& stem(const flat::Declared& declared) const {
    return stems_[static_cast<size_t>(&declared - model_.declared.data())];
  }
  /// For introduced variables, as in `v7`.
  const std::string& introduced_stem() const { return introduced_stem_; }

 private:
  void reserve(const std::string& name);
  void reserve_annotations(Term term);

  const flat::Model& model_;
  /// A name that ends in digits is held as its stem.
  std::unordered_set<std::string> used_names_;
  std::unordered_set<std::string> used_stems_;
  std::vector<std::string> outputs_;
  std::vector<std::string> stems_;
  std::string introduced_stem_;
};

}  // namespace rewrite::targets::cp
