# FlatZinc with the standard constraints. A solver's profile extends this.
backend: cp
default_solver: gecode
rules:
  - cp/booleans.yaml
  - cp/integers.yaml
  - cp/floats.yaml
  - cp/sets.yaml
  - cp/fallbacks.yaml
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
settings:
  # See docs/reformulation.md. A solver's profile lists the reformulations that suit it.
  reformulate: true
  tabulation_budget: 2000000
  most_looked_up_values: 128
  most_convex_values: infinity
  most_table_rows: 5000
  most_table_booleans: 4
  most_case_variables: 4
  most_case_values: infinity
  # A domain that goes beyond this is written as `int`, with constraints for its bounds.
  largest_integer: 2147483646
  # Whether the solver has no larger integers, so that such bounds say nothing.
  integers_are_limited: false
  # A larger domain with holes is written as a range, with constraints for the holes.
  longest_listed_domain: 4096
# What `rewrite tune` tries, beside the rules' alternatives and leaving out each reformulation.
tuning:
  settings:
    reformulate: [false]
    most_looked_up_values: [16, 2048]
    most_table_rows: [200, 50000]
    most_table_booleans: [1, 8]
