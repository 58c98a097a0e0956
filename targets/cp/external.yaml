# A solver that an .msc file describes. Its own library says what it has beyond FlatZinc 1.6.
extends: cp
solver: external
rules:
  - reformulate/definitions.yaml
  - reformulate/functions.yaml
  - reformulate/table-domains.yaml
  - reformulate/tables.yaml
  - reformulate/sharing.yaml
  - reformulate/cases.yaml
  - reformulate/differences.yaml
  - reformulate/tasks.yaml
  - reformulate/values.yaml
  - reformulate/literals.yaml
  - reformulate/conditions.yaml
  - cp/solver-library.yaml
  - cp/half-reification.yaml
settings:
  most_convex_values: 8
  most_table_booleans: 1
  # Its integers are unknown. Given `var int` in place of a large domain, it might search a smaller one in silence.
  largest_integer: 4000000000000000000
