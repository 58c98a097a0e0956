#pragma once

#include "workbench/flattening/flattening.hpp"
#include "workbench/flattening/items.hpp"

namespace rewrite::workbench {

struct Cost {
  size_t variables = 0;
  size_t constraints = 0;
  /// Occurrences of variables in constraints: a matrix's non-zeros, or a formula's literals.
  size_t entries = 0;
};

/// The variables and constraints of a flat model as its target's file has them, in the file's order.
class Listing {
 public:
  /// The `source` of what the writer adds of its own accord.
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  struct Variable {
    /// An index into `flat::Model::variables`.
    std::uint32_t source;
    std::string_view kind;
  };
  struct Constraint {
    /// An index into `flat::Model::rows`.
    std::uint32_t source;
    std::string_view kind;
    size_t entries;
  };

  Listing() = default;
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;
  virtual ~Listing() = default;

  virtual std::string variable_name(size_t index) const = 0;
  /// Its number, from 1, unless the format names constraints.
  virtual std::string constraint_name(size_t index) const { return std::to_string(index + 1); }
  virtual std::string constraint_text(size_t index) const = 0;
  /// The optimum of the linear relaxation, if there is one and it is found in time.
  virtual std::optional<double> relaxation_bound(const targets::SolveOptions& /*options*/) const {
    return {};
  }

  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
};

std::unique_ptr<Listing> make_listing(const Flattening& flattening);

/// Who pays for what. A shared variable or definition is charged to the first item that needs it, and one of
/// the model's own variables to its declaration.
class Charges {
 public:
  Charges(const flat::Model& model, const Listing& listing);

  /// Indices into `items`.
  /// `Listing::none` for what only the format needs.
  std::uint32_t origin_of(const Listing::Variable& variable) const;
  std::uint32_t origin_of(const Listing::Constraint& constraint) const;
  size_t item_of(const Listing::Variable& variable) const { return items.of(origin_of(variable)); }
  size_t item_of(const Listing::Constraint& constraint) const { return items.of(origin_of(constraint)); }

  Items items;
  /// By item.
  std::vector<Cost> costs;
  Cost total;

 private:
  void find_first_uses();

  const flat::Model& model_;
  std::vector<std::uint32_t> variable_origins_;
};

}  // namespace rewrite::workbench
