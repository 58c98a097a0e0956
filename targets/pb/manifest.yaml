# Pseudo-Boolean constraints in OPB. See docs/pb.md, and docs/text-targets.md for the keys.
backend: text
default_solver: clasp
# Integers, operators and globals are encoded as for a SAT solver. These rules come first, and take the sums.
extends: sat
rules:
  - pb/rows.yaml
  - pb/reporting.yaml
settings:
  # The magnitudes of a row's weights add up to no more than this. A larger sum gets the clauses of the SAT target.
  largest_row_total: 2147483647
  # A model whose objective needs a larger weight is refused.
  largest_objective_weight: 2147483647

write:
  format: opb
  # OPB has no empty sum, so `x1` is false and stands for one. `* project` tells clasp what a solution consists of.
  file: |
    * #variable= {variable_count + 1} #constraint= {constraint_count + 1}
    * project {outputs}
    {legend}
    {objective}
    -1 x1 >= 0 ;
    {constraints}
  numbered_name: x{number + 1}
  safe_characters: "[],-"
  variables:
    bool: ""
  legend: "* read {name} = {base}{for ks, xs} {ks:+} {xs}{end}"
  minimize: "min: {for ks, xs}{ks:+} {xs} {end};"
  maximize: "min: {for ks, xs}{-ks:+} {xs} {end};"
  at_least: "{for ks, xs}{ks:+} {xs} {end}>= {value} ;"
  at_most: "{for ks, xs}{-ks:+} {xs} {end}>= {-value} ;"
  exclude: "{for trues}-1 {trues} {end}{for falses}+1 {falses} {end}>= {1 - count(trues)} ;"
  constraints:
    pb_clause(ks, xs, c): &at_most
      text: "{for ks, xs}{-ks:+} {xs} {else}+1 x1 {end}>= {-c} ;"
      means: ks * xs <= c
    pb_at_most(ks, xs, c): *at_most
    pb_equal(ks, xs, c):
      text: "{for ks, xs}{ks:+} {xs} {else}+1 x1 {end}= {c} ;"
      means: ks * xs = c
    sat needs(x): ""

# For a program that has no profile. This is the protocol of the pseudo-Boolean competitions.
run:
  command: ["{program}", "{flags}", "{file}"]
  optimises: best

read:
  satisfiable: s SATISFIABLE
  unsatisfiable: s UNSATISFIABLE
  optimal: s OPTIMUM FOUND
  unknown: [s UNKNOWN, s UNSUPPORTED]
  values: v
  true: "{name}"
  false: -{name}
  # A variable that is in no constraint may be left out.
  omits_zeros: true
