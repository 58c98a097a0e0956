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
  # With -f and a time limit, its own search takes turns with searches around the best solution. See docs/command.md.
  search_nearby: true
  # CP-SAT gets these in those short runs, where its presolve would otherwise take all the time.
  brief_parameters: cp_model_probing_level:0,max_presolve_iterations:1,symmetry_level:0,linearization_level:0
