# Booleans that exclude each other in pairs become one row, which a relaxation cannot meet with a half for each.
vars:
  as, bs: array[int] of var bool

rules:
  - name: exclusions-as-at-most-one
    match: forall(i in index_set(as))(not as[i] \/ not bs[i])
    stage: lower
    context: root
    rewrite: >
      let { set of int: lone = lone_edges(as, bs); set of int: rest = index_set(as) diff lone } in
      keeps(lone) /\ forall(clique in cliques([as[i] | i in rest], [bs[i] | i in rest]))(count(clique) <= 1)
