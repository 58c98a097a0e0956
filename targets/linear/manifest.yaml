# A mixed-integer linear program.
backend: linear
default_solver: cbc
rules:
  - reformulate/definitions.yaml
  - reformulate/functions.yaml
  - reformulate/table-domains.yaml
  - reformulate/differences.yaml
  - reformulate/exclusions.yaml
  - core/sets-as-booleans.yaml
  - linear/rows.yaml
  - linear/large-rows.yaml
  - linear/large-columns.yaml
  - linear/float-scaling.yaml
  - linear/column-bounds.yaml
  - linear/strict.yaml
  - linear/decimals.yaml
  - linear/truth.yaml
  - linear/unary.yaml
  - linear/comparisons.yaml
  - linear/booleans.yaml
  - linear/selection.yaml
  - linear/products.yaml
  - linear/floats.yaml
  - linear/float-products.yaml
  - linear/assignment.yaml
  - linear/extensional.yaml
  - linear/scheduling.yaml
  - core/negation.yaml
  - core/logic.yaml
  - core/choice.yaml
  - core/comparison.yaml
  - core/partiality.yaml
  - core/arithmetic.yaml
  - core/element.yaml
  - core/bounds.yaml
  - core/floats.yaml
  - core/sets.yaml
  - linear/fallbacks.yaml
# A manifest of your own that lists a file on the left gets those on the right with it.
parts:
  linear/rows.yaml:
    - linear/large-rows.yaml
    - linear/large-columns.yaml
    - linear/float-scaling.yaml
    - linear/column-bounds.yaml
    - linear/strict.yaml
  linear/floats.yaml: [linear/decimals.yaml, linear/float-products.yaml]
settings:
  # See docs/reformulation.md.
  reformulate: true
  tabulation_budget: 2000000
  most_looked_up_values: 64
  most_convex_values: 8
  # Stands in for a bound that a big-M needs and presolve has not found. If infinite, that is an error.
  default_bound: infinity
  # For floats of ordinary size, `x < y` is `x + float_epsilon <= y`.
  float_epsilon: 1e-5
  # A row of integers with a larger coefficient is split into digits of this base.
  largest_row_coefficient: 100000
  row_digit_base: 1024
  # A number is shifted if all its values lie further from zero, an integer is split into digits if its values span
  # more, and a float is rescaled if they span less.
  farthest_column: 1000000
  widest_column: 1000000000
  narrowest_column: 0.01
  # A larger big-M draws a warning.
  largest_safe_big_m: 1000000
  # With at most this many values, `x = v` comes from a unary encoding of x.
  most_encoded_values: 128
  # With at most this many, so do inequalities, disequalities between two variables, and products.
  most_enumerated_values: 12
  # `cumulative` has a row for each time if those rows have at most this many entries.
  most_time_indexed_entries: 200000
  # The command sets this to `solve` or to the format, which differ in what they need of a large objective.
  purpose: solve
# What `rewrite tune` tries, beside the rules' alternatives and leaving out each reformulation.
tuning:
  settings:
    reformulate: [false]
    all_different_encoding: [none]
    table_encoding: [none]
    regular_encoding: [none]
    cumulative_encoding: [none]
    most_encoded_values: [0, 16, 1024]
    most_enumerated_values: [0, 64]
    most_looked_up_values: [8, 1024]
    most_convex_values: [2, 64]
