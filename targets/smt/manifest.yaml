# SMT-LIB 2. See docs/smt.md, and docs/text-targets.md for the keys.
backend: text
default_solver: z3
rules:
  - core/sets-as-booleans.yaml
  - smt/formulas.yaml
  - smt/integers.yaml
  - smt/reals.yaml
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
  reformulate: true
# What `rewrite tune` tries.
tuning:
  rules: [reformulate/differences.yaml, reformulate/exclusions.yaml]

write:
  format: smt2
  file: |
    (set-option :produce-models true)
    (set-logic ALL)
    {variables}
    {constraints}
    {objective}
    {check}
    {report}
  # No symbol of a theory starts with `_`, so a model may call its variables `div` or `select`.
  own_name: _{name}
  numbered_name: t{number}
  true: "true"
  false: "false"
  negative: (- {value})
  quotient: (/ {numerator} {denominator})
  variables:
    bool: (declare-const {name} Bool)
    int: (declare-const {name} Int)
    float: (declare-const {name} Real)
  definitions:
    bool: (define-fun {name} () Bool {value})
    int: (define-fun {name} () Int {value})
    float: (define-fun {name} () Real {value})
  equation: (assert (= {name} {value}))
  at_least: (assert (>= {name} {value}))
  at_most: (assert (<= {name} {value}))
  gap: (assert (or (<= {name} {low}) (>= {name} {high})))
  # The standard has no objective.
  minimize: "; minimize {name}"
  maximize: "; maximize {name}"
  check: (check-sat)
  report: |
    {for outputs}(get-value ({outputs}))
    {end}(echo "end")
  push: (push 1)
  pop: (pop 1)
  exclude: >-
    (assert (or false{for trues} (not {trues}){end}{for falses} {falses}{end}{for integers, values}
    (distinct {integers} {values}){end}{for floats, lows, highs} (< {floats} {lows}) (> {floats} {highs}){end}))
  constraints:
    smt_assert(a): (assert {a})
    smt_assert_at_least(x, c): (assert (>= {x} {c}))
    smt_assert_at_most(x, c): (assert (<= {x} {c}))
    smt_assert_gap(x, low, high): (assert (or (<= {x} {low}) (>= {x} {high})))
    smt_assert_root(f, root): (assert (and (>= {root} 0.0) (= (* {root} {root}) {f})))
  expressions:
    smt_same(a): "{a}"
    smt_not(a): (not {a})
    smt_and(bs): (and {bs})
    smt_or(bs): (or {bs})
    smt_xor(bs): (xor {bs})
    smt_equal(x, y): (= {x} {y})
    smt_distinct(xs): (distinct {xs})
    smt_at_most(x, y): (<= {x} {y})
    smt_below(x, y): (< {x} {y})
    smt_sum(units, ks, xs): (+{for units} {units}{end}{for ks, xs} (* {-ks} {xs}){end})
    smt_minus(x, y): (- {x} {y})
    smt_times(x, y): (* {x} {y})
    smt_div(x, y): (div {x} {y})
    smt_mod(x, y): (mod {x} {y})
    smt_signed_div(x, y): (ite (>= {x} 0) (div {x} {y}) (- (div (- {x}) {y})))
    smt_signed_mod(x, y): (ite (>= {x} 0) (mod {x} {y}) (- (mod (- {x}) {y})))
    smt_quotient(x, y): (/ {x} {y})
    smt_abs(x): (abs {x})
    smt_min(x, y): (ite (<= {x} {y}) {x} {y})
    smt_max(x, y): (ite (<= {x} {y}) {y} {x})
    smt_choice(a, x, y): (ite {a} {x} {y})
    smt_indicator(a): (ite {a} 1 0)
    smt_cases(p, places, xs, last): "{for places, xs}(ite (= {p} {places}) {xs} {end}{last}{for places}){end}"
    smt_to_real(x): (to_real {x})
    smt_floor(f): (to_int {f})

# For a program that has no profile.
run:
  command: ["{program}", "{flags}", "{file}"]

read:
  satisfiable: sat
  unsatisfiable: unsat
  unknown: [unknown, timeout]
  error: (error
  separator: [end, '"end"']
  value: ( {name} {value} )
  negative: (- {value} )
  quotient: (/ {value} {value} )
  rounded: "{digits}?"
