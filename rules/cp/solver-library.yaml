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
  function array[int, int] of var bool: opaque(array[int, int] of var bool: xs) = arrayXd(xs, [opaque(x) | x in xs]);
  function array[int, int] of var int: opaque(array[int, int] of var int: xs) = arrayXd(xs, [opaque(x) | x in xs]);

  % Whether `x` is the difference of a term and its own variable.
  test restates_itself(var int: x) :: private =
    is_difference(x) /\ (is_wrapper(summand(x, 1), summand(x, 2)) \/ is_wrapper(summand(x, 2), summand(x, 1)));
  test is_wrapper(var int: outer, var int: inner) :: private = is_opaque(outer) /\ is_same(outer, opaque(inner));

  % A solver's `_imp` global gets a new Boolean, which the formula's own implies. `opaque` would ask for both directions.
  function var bool: consequence(var bool: r) :: private :: spelt("{}");
  predicate implies_consequence(var bool: r) :: private = bool_clause([consequence(r)], [r]);

  predicate array_var_bool_element_nonshifted(var int: p, array[int] of var bool: as, var bool: r :: result) :: flat;
  predicate array_var_int_element_nonshifted(var int: p, array[int] of var int: xs, var int: r :: result) :: flat;
  predicate array_var_bool_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var bool: as, var bool: r :: result) :: flat;
  predicate array_var_int_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var int: xs, var int: r :: result) :: flat;

  % A solver's body for a matrix may select from its rows in turn. With these two, that is not taken for a matrix again.
  function var int: index_copy(var int: x) :: private :: spelt("{}");
  test is_opaque(var int: x) :: private = false;
  % Whether `p` is the place of a row and a column, each pair of which is in an array of this length.
  test is_cell(var int: p, int: length) :: private =
    summand_count(p) = 2 /\ forall(x in summands(p))(has_bounds(x) /\ not is_opaque(x)) /\
    let { any: ks = coefficients(p); any: xs = summands(p) } in
    min(ks) = 1 /\ max(ks) > ub(xs[arg_min(ks)]) - lb(xs[arg_min(ks)]) /\
    offset(p) + sum(i in 1..2)(ks[i] * lb(xs[i])) >= 1 /\ offset(p) + sum(i in 1..2)(ks[i] * ub(xs[i])) <= length;
  function var int: row_of(var int: p) :: private = summand(p, arg_max(coefficients(p)));
  function var int: column_of(var int: p) :: private = summand(p, arg_min(coefficients(p)));
  function array[int, int] of any $T: cells_of(array[int] of any $T: xs, var int: p) :: private =
    let { any: rows = lb(row_of(p))..ub(row_of(p)); any: columns = lb(column_of(p))..ub(column_of(p)) } in
    array2d(rows, columns, [nth(xs, max(coefficients(p)) * i + j + offset(p)) | i in rows, j in columns]);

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
  cells: array[int, int] of var int
  flags: array[int, int] of var bool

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

  # A body such as `int_times(a, b, c) = c = a * b` would leave the product without any constraint.
  - name: refuse-circular-body
    match: posted(x = 0)
    when: restates_itself(x)
    rewrite: refuse("the solver's library defines a flat constraint by that same constraint")

  - {name: define-consequence, match: "defines(consequence(a), r)", rewrite: "true"}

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

  - {name: opaque-is-opaque, match: is_opaque(opaque(x)), rewrite: "true"}
  - {name: index-copy-domain, match: int_domain(index_copy(x)), rewrite: dom(x)}
  - {name: define-index-copy, match: "defines(index_copy(x), n)", rewrite: "same(x, n)"}

  # FlatZinc loses an array's index set, so these four constraints mean something only through a body. CP-SAT 9.2
  # declares two of them without one, and does not have them.
  - name: native-element2d
    match: defines(element_at(xs, x), n)
    when: solver_defines("array_var_int_element2d_nonshifted") /\ not is_value(xs) /\ is_cell(x, length(xs))
    rewrite: array_var_int_element2d_nonshifted(index_copy(row_of(x)), index_copy(column_of(x)), cells_of(xs, x), n)

  - name: native-bool-element2d
    match: defines(element_at(as, x), r)
    when: solver_defines("array_var_bool_element2d_nonshifted") /\ not is_value(as) /\ is_cell(x, length(as))
    rewrite: array_var_bool_element2d_nonshifted(index_copy(row_of(x)), index_copy(column_of(x)), cells_of(as, x), r)

  - name: native-element
    match: defines(element_at(xs, x), n)
    when: solver_defines("array_var_int_element_nonshifted") /\ not is_value(xs)
    rewrite: array_var_int_element_nonshifted(index_within(x, length(xs)), array1d(xs), n)

  - name: native-bool-element
    match: defines(element_at(as, x), r)
    when: solver_defines("array_var_bool_element_nonshifted") /\ not is_value(as)
    rewrite: array_var_bool_element_nonshifted(index_within(x, length(as)), array1d(as), r)

  # A library may call these four without having them.
  - name: element-from-one
    match: array_var_int_element_nonshifted(x, xs, n)
    when: not solver_defines("array_var_int_element_nonshifted")
    rewrite: array_var_int_element(x - min(index_set(xs)) + 1, array1d(xs), n)

  - name: bool-element-from-one
    match: array_var_bool_element_nonshifted(x, as, r)
    when: not solver_defines("array_var_bool_element_nonshifted")
    rewrite: array_var_bool_element(x - min(index_set(as)) + 1, array1d(as), r)

  - name: element2d-by-access
    match: array_var_int_element2d_nonshifted(x, y, cells, n)
    when: not solver_defines("array_var_int_element2d_nonshifted")
    rewrite: n = cells[x, y]

  - name: bool-element2d-by-access
    match: array_var_bool_element2d_nonshifted(x, y, flags, r)
    when: not solver_defines("array_var_bool_element2d_nonshifted")
    rewrite: x in index_set_1of2(flags) /\ y in index_set_2of2(flags) /\ (r <-> flags[x, y])

  # MiniZinc no longer writes this constraint, so newer solvers lack it without saying so.
  - name: disjunction-by-clause
    match: array_bool_or(as, r)
    when: not solver_declares("array_bool_or")
    rewrite: bool_clause_reif(as, [], r)

  # This rule and the next two write constraints of FlatZinc 2.0 in those of 1.6.
  - name: clause-by-disjunction
    match: bool_clause_reif(as, bs, r)
    when: not solver_declares("bool_clause_reif")
    rewrite: >
      bool_clause(as, bs ++ [r]) /\ forall(a in as)(bool_clause([r], [a])) /\ forall(b in bs)(bool_clause([r, b], []))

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
