#pragma once

#include <map>

#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// The value of a variable that has no column: `offset` plus a weighted sum of columns.
struct Reading {
  struct Part {
    std::uint32_t column = 0;
    long double weight = 0;
  };

  long double offset = 0;
  /// The largest weight first.
  std::vector<Part> parts;
};

/// A flat model of the constraints in rules/linear/rows.yaml, as numbers. Variables that `same_column` joins
/// have one column, and an introduced variable in no row has none.
struct Matrix {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  /// Who reads it.
  enum class Reader : std::uint8_t {
    file,      ///< The objective may be any sum, and margins are constants.
    flatzinc,  ///< Each output has a column.
    search,    ///< The objective is a column or its digits, and margins are multiples of `Mip::margin`.
  };

  /// Throws an `Error` for any other constraint, and for an integer that a double cannot hold.
  explicit Matrix(const flat::Model& flat_model, Reader reader = Reader::file);

  /// Nothing if the variable has neither a column nor a reading.
  std::optional<long double> number_at(std::uint32_t variable, const Point& point) const;
  /// The integers of `point` must be whole. Floats are interned through `machine`.
  flat::Solution solution_at(Machine& machine, const Point& point) const;

  const flat::Model& model;
  Mip mip;
  /// By variable.
  std::vector<std::uint32_t> column_of;
  /// The variable that names each column; `none` for a column that holds a constant.
  std::vector<std::uint32_t> variable_of;
  /// The index in `flat::Model::rows` of each row, but for a last one that stands for none.
  std::vector<std::uint32_t> row_of;
  /// The columns that the outputs mention, each once.
  std::vector<std::uint32_t> reported;
  std::vector<Note> warnings;
  /// By variable.
  std::map<std::uint32_t, Reading> readings;
  /// The program's objective is this times the model's, whose own changes would be too small for a solver.
  double objective_factor = 1;
  /// Why a solver's "optimal" or "infeasible" is no proof.
  std::vector<Note> doubts;
  /// A constraint that has a margin, if any has.
  std::optional<Location> strict_at;
  /// By index in `flat::Model::rows`: the margin that has become part of a row's limit.
  std::map<std::uint32_t, double> margins;
};

/// An integer, a float or a Boolean as a double.
double number_of(Term value);

}  // namespace rewrite::targets::linear
