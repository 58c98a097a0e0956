# cvc5. Its files are plain SMT-LIB 2.
extends: smt
solver: cvc5
run:
  command: [cvc5, --lang=smt2, --incremental]
  input: dialogue
  seed_flags: ["--seed={seed}"]
  hint: on Debian, it is in the package `cvc5`
