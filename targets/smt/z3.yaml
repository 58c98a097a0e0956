# Z3. Its files have an objective, which is an extension of the standard.
extends: smt
solver: z3
write:
  minimize: (minimize {name})
  maximize: (maximize {name})
run:
  # Without the last two, an irrational value is printed as the root of a polynomial.
  command: [z3, -in, -smt2, pp.decimal=true, pp.decimal_precision=330]
  input: dialogue
  seed_flags: ["smt.random_seed={seed}", "sat.random_seed={seed}"]
  hint: on Debian, it is in the package `z3`
