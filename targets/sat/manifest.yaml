# Clauses, for CaDiCaL or any solver that reads DIMACS. The encodings are described in docs/sat.md.
backend: sat
default_solver: cadical
rules:
  - reformulate/objective.yaml
  - reformulate/definitions.yaml
  - reformulate/functions.yaml
  - reformulate/table-domains.yaml
  - reformulate/groups.yaml
  - reformulate/sharing.yaml
  - reformulate/tables.yaml
  - reformulate/cases.yaml
  - reformulate/differences.yaml
  - reformulate/values.yaml
  - core/sets-as-booleans.yaml
  - sat/clauses.yaml
  - sat/logic.yaml
  - sat/gates.yaml
  - sat/integers.yaml
  - sat/partial-sums.yaml
  - sat/order.yaml
  - sat/direct.yaml
  - sat/binary.yaml
  - sat/at-most-one.yaml
  - sat/cardinality.yaml
  - sat/watchdog.yaml
  - sat/adders.yaml
  - sat/linear.yaml
  - sat/operators.yaml
  - sat/globals.yaml
  - sat/reporting.yaml
  - sat/fallbacks.yaml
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
# A manifest of your own that lists a file on the left gets those on the right with it.
parts:
  sat/cardinality.yaml: [sat/watchdog.yaml]
settings:
  # See docs/reformulation.md.
  reformulate: true
  tabulation_budget: 2000000
  most_looked_up_values: 1024
  most_convex_values: infinity
  most_table_rows: 2000
  most_table_booleans: 1
  most_case_variables: 2
  most_case_values: 256
  # Each `kind_encoding` is a job, whose alternatives the rules name. `--encoding kind=name` sets it.
  int_encoding: auto
  int_encodings: auto, order, direct, binary
  amo_encoding: auto
  amo_encodings: auto, pairwise, sequential, product
  cardinality_encoding: auto
  cardinality_encodings: auto, sequential, totaliser, network
  linear_encoding: auto
  linear_encodings: auto, bdd, totaliser, watchdog, adder
  # Stands in for a bound that presolve has not found. If infinite, a file is refused and `--solve` tries growing ones.
  default_bound: infinity
  # An integer with more values than this is binary.
  largest_unary_domain: 256
  # A sum gets adders if its diagram has more edges than this, and also this many times the adders' clauses.
  small_diagram: 10000
  diagram_preference: 30
  # In place of adders, it gets a watchdog that has at most this many times their clauses.
  watchdog_preference: 10
  # It also gets one in place of a diagram that, counted this many times, would pass its share of `clause_budget`.
  weight_of_diagram: 8
  # The watchdog of an objective counts in single steps if it spans no more than this.
  finest_meter: 400
  # Two unary numbers are added directly if that takes at most this many clauses for each of their literals.
  longest_direct_merge: 16
  # The watchdog of an objective gives way to adders if it would have more clauses.
  largest_meter: 1000000
  # By default, no one constraint gets a unary encoding that is larger than this.
  largest_diagram: 1000000
  # Where the unary encodings of all sums together would have more clauses than about this, they get adders.
  clause_budget: 3000000
  # A product that could be larger than this is multiplied by sign and magnitude, in no more digits than it has.
  largest_plain_product: 72057594037927936
  # A model is refused once it has more clauses, and at once if one encoding is estimated at more.
  most_clauses: 40000000
  # The command sets this to `cnf`, `wcnf` or `solve`, which differ in what they need of the objective.
  purpose: cnf
# What `rewrite tune` tries, beside the rules' alternatives and leaving out each reformulation.
tuning:
  settings:
    reformulate: [false]
    all_different_encoding: [none]
    table_encoding: [none]
    regular_encoding: [none]
    cumulative_encoding: [none]
    largest_unary_domain: [32, 2048]
    small_diagram: [500, 200000]
    finest_meter: [40, 4000]
    largest_meter: [10000]
    most_table_rows: [200, 20000]
    most_case_variables: [4]
  rules: [reformulate/exclusions.yaml]
