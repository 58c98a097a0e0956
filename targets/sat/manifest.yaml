# Clauses, for CaDiCaL or any solver that reads DIMACS. The encodings are described in docs/sat.md.
backend: sat
default_solver: cadical
rules:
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
settings:
  # `--encoding kind=name` sets `kind_encoding`, to one of `kind_encodings` or a name that a user's rules know.
  int_encoding: auto
  int_encodings: auto, order, direct, binary
  amo_encoding: auto
  amo_encodings: auto, pairwise, sequential, product
  cardinality_encoding: auto
  cardinality_encodings: auto, sequential, totaliser, network
  linear_encoding: auto
  linear_encodings: auto, bdd, totaliser, adder
  # Stands in for a bound that presolve has not found. If infinite, a file is refused and `--solve` tries growing ones.
  default_bound: infinity
  # An integer with more values than this is binary.
  largest_unary_domain: 4096
  # A sum gets adders if its diagram has more edges than this, and also this many times the adders' clauses.
  small_diagram: 10000
  diagram_preference: 30
  # By default, no one constraint gets a unary encoding that is larger than this.
  largest_diagram: 1000000
  # A product that could be larger than this is multiplied by sign and magnitude, in no more digits than it has.
  largest_plain_product: 72057594037927936
  # A model is refused once it has more clauses, and at once if one encoding is estimated at more.
  most_clauses: 40000000
  # The command sets this to `cnf`, `wcnf` or `solve`, which differ in what they need of the objective.
  purpose: cnf
