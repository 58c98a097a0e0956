# Variables that differ in pairs are all different. The global knows that they need as many values as there are of them.
vars:
  xs, ys: array[int] of var int

rules:
  - name: differences-as-all-different
    match: forall(i in index_set(xs))(xs[i] != ys[i])
    stage: lower
    when: has_triangle(xs, ys)
    rewrite: >
      forall(clique in cliques(xs, ys))(
        if length(clique) = 2 then clique[1] != clique[2] else fzn_all_different_int(clique) endif)
