# MiniSat+, which turns the rows into clauses itself.
extends: pb
solver: minisat+
settings:
  largest_row_total: 1000000000000000000
  largest_objective_weight: 1000000000000000000
run:
  command: [minisat+, "{file}", -v0]
  hint: on Debian, it is in the package `minisat+`
