# For a solver with a library of its own. It has a newer flat constraint only if that library declares it.
declare: |
  % The variable of `x`, with its definition hidden. A solver's body for a flat constraint gets these.
  function var bool: opaque(var bool: x) :: spelt("{}");
  function var int: opaque(var int: x) :: spelt("{}");
  function var float: opaque(var float: x) :: spelt("{}");
  function var set of int: opaque(var set of int: x) :: spelt("{}");
  function array[int] of var bool: opaque(array[int] of var bool: xs) = [opaque(x) | x in xs];
  function array[int] of var int: opaque(array[int] of var int: xs) = [opaque(x) | x in xs];
  function array[int] of var float: opaque(array[int] of var float: xs) = [opaque(x) | x in xs];
  function array[int] of var set of int: opaque(array[int] of var set of int: xs) = [opaque(x) | x in xs];

  function array[int] of var int: part(array[int] of var int: xs, int: first, int: last) =
    [nth(xs, i) | i in first..last];

vars:
  a, r: var bool
  x, y, n: var int
  f, g: var float
  u, v: var set of int
  c: int
  ks: array[int] of int
  xs, ds: array[int] of var int
  as, bs: array[int] of var bool

rules:
  # A value or a variable has no definition to hide.
  - {name: opaque-bool-value, match: opaque(a), when: is_value(a) \/ is_variable(a), rewrite: a}
  - {name: opaque-int-value, match: opaque(x), when: is_value(x) \/ is_variable(x), rewrite: x}
  - {name: opaque-float-value, match: opaque(f), when: is_value(f) \/ is_variable(f), rewrite: f}
  - {name: opaque-set-value, match: opaque(u), when: is_value(u) \/ is_variable(u), rewrite: u}

  - {name: opaque-int-domain, match: int_domain(opaque(x)), rewrite: dom(x)}
  - {name: opaque-float-domain, match: float_domain(opaque(f)), rewrite: lb(f)..ub(f)}
  - {name: opaque-set-domain, match: set_domain(opaque(u)), rewrite: ub(u)}

  - {name: post-opaque, match: posted(opaque(a)), rewrite: "bool_eq(a, true)"}

  # The wrapper and its operand are one variable of the solver.
  - {name: define-opaque-bool, match: "defines(opaque(a), r)", rewrite: "if is_value(r) then bool_eq(a, r) else same(a, r) endif"}
  - {name: define-opaque-int, match: "defines(opaque(x), n)", rewrite: "same(x, n)"}
  - {name: define-opaque-float, match: "defines(opaque(f), g)", rewrite: "same(f, g)"}
  - {name: define-opaque-set, match: "defines(opaque(u), v)", rewrite: "same(u, v)"}

  # A solver that has `cumulative` alone still reasons better on one resource than on its pairs of tasks.
  - name: disjunctive-by-cumulative
    match: fzn_disjunctive_strict(xs, ds)
    stage: lower
    context: root
    when: >
      solver_declares("fzn_cumulative") /\ not solver_declares("fzn_disjunctive_strict") /\ length(xs) > 2 /\
      forall(d in ds)(lb(d) > 0)
    rewrite: fzn_cumulative(xs, ds, [1 | d in ds], 1)

  # CP-SAT reads an index that is marked `domain` as a function of the first variable with the coefficient -1.
  - name: define-descending-index
    match: defines(index_variable(x), n)
    when: min(coefficients(x)) < 0
    rewrite: int_lin_eq(coefficients(x) ++ [-1], summands(x) ++ [n], -offset(x))

  # This rule and the next two write constraints of FlatZinc 2.0 in those of 1.6.
  - name: clause-by-disjunction
    match: bool_clause_reif(as, bs, r)
    when: not solver_declares("bool_clause_reif")
    rewrite: array_bool_or(as ++ [not b | b in bs], r)

  - name: maximum-by-halves
    match: array_int_maximum(n, xs)
    when: not solver_declares("array_int_maximum")
    rewrite: int_max(max(part(xs, 1, length(xs) div 2)), max(part(xs, length(xs) div 2 + 1, length(xs))), n)

  - name: minimum-by-halves
    match: array_int_minimum(n, xs)
    when: not solver_declares("array_int_minimum")
    rewrite: int_min(min(part(xs, 1, length(xs) div 2)), min(part(xs, length(xs) div 2 + 1, length(xs))), n)

  # An equivalence is correct wherever an implication is enough. The rules below do the same.
  - name: int-le-in-full
    match: int_le_imp(x, y, r)
    when: not solver_declares("int_le_imp")
    rewrite: int_le_reif(x, y, r)

  - name: int-eq-in-full
    match: int_eq_imp(x, y, r)
    when: not solver_declares("int_eq_imp")
    rewrite: int_eq_reif(x, y, r)

  - name: int-ne-in-full
    match: int_ne_imp(x, y, r)
    when: not solver_declares("int_ne_imp")
    rewrite: int_ne_reif(x, y, r)

  - name: int-lin-le-in-full
    match: int_lin_le_imp(ks, xs, c, r)
    when: not solver_declares("int_lin_le_imp")
    rewrite: int_lin_le_reif(ks, xs, c, r)

  - name: int-lin-eq-in-full
    match: int_lin_eq_imp(ks, xs, c, r)
    when: not solver_declares("int_lin_eq_imp")
    rewrite: int_lin_eq_reif(ks, xs, c, r)

  - name: int-lin-ne-in-full
    match: int_lin_ne_imp(ks, xs, c, r)
    when: not solver_declares("int_lin_ne_imp")
    rewrite: int_lin_ne_reif(ks, xs, c, r)

  - name: array-bool-and-in-full
    match: array_bool_and_imp(as, r)
    when: not solver_declares("array_bool_and_imp")
    rewrite: array_bool_and(as, r)
