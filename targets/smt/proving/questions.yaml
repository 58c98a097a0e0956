# How `rewrite rules prove` puts a question to this target's solver. A question is one formula, which may have
# quantifiers, and no rule has seen it. `{}` stands for each field in turn, and operands share one field.

# Tried in turn, each for longer in each round.
strategies:
  - (check-sat-using (then simplify propagate-values solve-eqs smt))
  - (check-sat-using (or-else (then simplify propagate-values solve-eqs elim-term-ite purify-arith qfnra-nlsat) skip))
  - (check-sat)

templates:
  header: (set-option :produce-models true)
  boolean: Bool
  integer: Int
  declaration: (declare-const {} {})
  definition: (define-fun {} () {} {})
  assertion: (assert {})
  request: (get-value ({}))

  truth: "true"
  falsehood: "false"
  negative: (- {})
  negation: (not {})
  conjunction: (and {})
  equivalence: (= {})
  choice: (ite {})
  at_most_zero: (<= {} 0)
  equals_zero: (= {} 0)
  sum: (+ {})
  product: (* {})
  # It leaves no negative remainder, unlike MiniZinc's `div`.
  quotient: (div {})
  exists: (exists ({}) {})
  local: ({} {})
  let: "(let (({} {})) "
  end_let: )

  possible: sat
  impossible: unsat
  undecided: unknown
