# Variables that differ in pairs are all different. The global knows that they need as many values as there are of them.
vars:
  xs, ys: array[int] of var int

rules:
  - name: differences-as-all-different
    match: forall(i in index_set(xs))(xs[i] != ys[i])
    stage: lower
    context: root
    rewrite: >
      let { set of int: lone = lone_edges(xs, ys); set of int: rest = index_set(xs) diff lone } in
      keeps(lone) /\ forall(clique in cliques([xs[i] | i in rest], [ys[i] | i in rest]))(fzn_all_different_int(clique))
