# Set variables as FlatZinc. Assumes the normal forms of core/sets.yaml.
declare: |
  predicate set_eq(var set of int: a, var set of int: b) :: flat;
  predicate set_ne(var set of int: a, var set of int: b) :: flat;
  predicate set_subset(var set of int: a, var set of int: b) :: flat;
  predicate set_eq_reif(var set of int: a, var set of int: b, var bool: r :: result) :: flat;
  predicate set_subset_reif(var set of int: a, var set of int: b, var bool: r :: result) :: flat;
  predicate set_card(var set of int: a, var int: r :: result) :: flat;
  predicate set_union(var set of int: a, var set of int: b, var set of int: r :: result) :: flat;
  predicate set_intersect(var set of int: a, var set of int: b, var set of int: r :: result) :: flat;
  predicate set_diff(var set of int: a, var set of int: b, var set of int: r :: result) :: flat;
  predicate set_symdiff(var set of int: a, var set of int: b, var set of int: r :: result) :: flat;
  predicate array_set_element(var int: p, array[int] of set of int: ss, var set of int: r :: result) :: flat;
  predicate array_var_set_element(var int: p, array[int] of var set of int: us, var set of int: r :: result) :: flat;

vars:
  u, v, w: var set of int
  s: set of int
  us: array[int] of var set of int
  ss: array[int] of set of int
  p, n: var int
  a, r: var bool
  bs: array[int] of var bool

rules:
  # Two set terms that are equal share one variable. A constant has none to share.
  - name: post-set-equal
    match: posted(u = v)
    rewrite: if is_value(v) then set_eq(u, v) else same(u, v) endif

  # The variable's domain is `s`, so one Boolean for each member settles it.
  - name: define-members
    match: defines(set_of_members(s, bs), w)
    rewrite: >
      let { array[int] of int: values = s } in forall(i in index_set(bs))(set_in_reif(values[i], w, bs[i]))

  # The condition selects from an array: 1 for false, 2 for true.
  - name: define-set-choice
    match: defines(choice(a, u, v), w)
    rewrite: array_var_set_element(bool2int(a) + 1, [v, u], w)

  - name: define-fixed-set-element
    match: defines(element_at(ss, p), w)
    rewrite: array_set_element(index_variable(p), ss, w)

  - name: define-set-element
    match: defines(element_at(us, p), w)
    rewrite: array_var_set_element(index_variable(p), us, w)

  - {name: post-set-differ, match: "posted(not (u = v))", rewrite: "set_ne(u, v)"}
  - {name: post-subset, match: "posted(u subset v)", rewrite: "set_subset(u, v)"}
  - {name: reify-set-equal, match: "defines(u = v, r)", rewrite: "set_eq_reif(u, v, r)"}
  - {name: reify-subset, match: "defines(u subset v, r)", rewrite: "set_subset_reif(u, v, r)"}
  - {name: define-card, match: "defines(card(u), n)", rewrite: "set_card(u, n)"}
  - {name: define-union, match: "defines(u union v, w)", rewrite: "set_union(u, v, w)"}
  - {name: define-intersect, match: "defines(u intersect v, w)", rewrite: "set_intersect(u, v, w)"}
  - {name: define-diff, match: "defines(u diff v, w)", rewrite: "set_diff(u, v, w)"}
  - {name: define-symdiff, match: "defines(u symdiff v, w)", rewrite: "set_symdiff(u, v, w)"}
