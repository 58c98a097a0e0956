# Booleans that exclude each other in pairs become one row, which a relaxation cannot meet with a half for each.
vars:
  as, bs: array[int] of var bool

rules:
  - name: exclusions-as-at-most-one
    match: forall(i in index_set(as))(not as[i] \/ not bs[i])
    stage: lower
    when: has_triangle(as, bs)
    rewrite: >
      forall(clique in cliques(as, bs))(
        if length(clique) = 2 then not clique[1] \/ not clique[2] else count(clique) <= 1 endif)
