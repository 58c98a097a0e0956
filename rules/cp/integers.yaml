# Integer comparisons and operators as FlatZinc. Assumes the normal forms of core/comparison.yaml.
declare: |
  predicate int_le(var int: a :: antitone, var int: b :: monotone) :: flat;
  predicate int_eq(var int: a, var int: b) :: flat;
  predicate int_ne(var int: a, var int: b) :: flat;
  predicate set_in(var int: a, var set of int: s) :: flat;
  predicate int_lin_le(array[int] of int: ks, array[int] of var int: xs :: weighted, int: c) :: flat;
  predicate int_lin_eq(array[int] of int: ks, array[int] of var int: xs, int: c) :: flat;
  predicate int_lin_ne(array[int] of int: ks, array[int] of var int: xs, int: c) :: flat;
  predicate int_lin_eq_domain(array[int] of int: ks, array[int] of var int: xs, int: c)
    :: flat("int_lin_eq :: domain");
  predicate int_le_reif(var int: a :: antitone, var int: b :: monotone, var bool: r :: result) :: flat;
  predicate int_eq_reif(var int: a, var int: b, var bool: r :: result) :: flat;
  predicate int_ne_reif(var int: a, var int: b, var bool: r :: result) :: flat;
  predicate set_in_reif(var int: a, var set of int: s, var bool: r :: result) :: flat;
  predicate int_lin_le_reif(
    array[int] of int: ks, array[int] of var int: xs :: weighted, int: c, var bool: r :: result) :: flat;
  predicate int_lin_eq_reif(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r :: result) :: flat;
  predicate int_lin_ne_reif(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r :: result) :: flat;
  predicate int_times(var int: a, var int: b, var int: r :: result) :: flat;
  predicate int_div(var int: a, var int: b, var int: r :: result) :: flat;
  predicate int_mod(var int: a, var int: b, var int: r :: result) :: flat;
  predicate int_min(var int: a, var int: b, var int: r :: result) :: flat;
  predicate int_max(var int: a, var int: b, var int: r :: result) :: flat;
  predicate int_abs(var int: a, var int: r :: result) :: flat;
  predicate array_int_minimum(var int: r, array[int] of var int: xs) :: flat;
  predicate array_int_maximum(var int: r, array[int] of var int: xs) :: flat;
  predicate array_int_element(var int: p, array[int] of int: xs, var int: r :: result) :: flat;
  predicate array_var_int_element(var int: p, array[int] of var int: xs, var int: r :: result) :: flat;

  % A position, whose variable keeps the holes that the indices leave in its domain.
  function var int: index_variable(var int: p);
  % CP-SAT reads such a variable as a row and a column, and fails unless each pair of those is in the array.
  function var int: index_within(var int: p, int: length) :: private =
    if lb(p) >= 1 /\ ub(p) <= length then index_variable(p) else p endif;
  % Whether the writer spells out this domain.
  test is_listed(set of int: s) = is_range(s) \/ card(s) <= longest_listed_domain;
  test is_written(var int: x) = -largest_integer <= lb(x) /\ ub(x) <= largest_integer;
  test keeps_bound(int: c) = is_finite(c) /\ (abs(c) <= largest_integer \/ not integers_are_limited);

vars:
  x, y, p, n: var int
  c: int
  s: set of int
  u: var set of int
  xs: array[int] of var int
  values: array[int] of int
  a, r: var bool

rules:
  - name: post-at-most
    match: posted(x <= c)
    rewrite: if is_sum(x) then int_lin_le(coefficients(x), summands(x), c) else int_le(x, c) endif

  # FlatZinc has no `>=`, so a sum is negated.
  - name: post-at-least
    match: posted(c <= x)
    rewrite: if is_sum(x) then int_lin_le(coefficients(-x), summands(x), -c) else int_le(c, x) endif

  # Two terms that are equal share one variable, which takes no constraint.
  - name: post-alias
    match: posted(x = 0)
    when: is_difference(x)
    rewrite: same(summand(x, 1), summand(x, 2))

  - name: post-equal
    match: posted(x = c)
    rewrite: if is_sum(x) then int_lin_eq(coefficients(x), summands(x), c) else int_eq(x, c) endif

  # `x != y` has become `x - y != 0`, and goes back to the binary constraint, which is cheaper for a solver.
  - name: post-differ
    match: posted(x != c)
    rewrite: >
      if not is_sum(x) then int_ne(x, c)
      elseif c = 0 /\ is_difference(x) then int_ne(summand(x, 1), summand(x, 2))
      else int_lin_ne(coefficients(x), summands(x), c)
      endif

  # A FlatZinc set with holes lists every member, which is too long for a large one.
  - name: post-member-of-ranges
    match: posted(x in s)
    when: not is_listed(s)
    rewrite: exists(part in ranges(s))(min(part) <= x /\ x <= max(part))

  - name: post-member
    match: posted(x in u)
    rewrite: set_in(x, u)

  - name: reify-at-most
    match: defines(x <= c, r)
    rewrite: >
      if is_sum(x) then int_lin_le_reif(coefficients(x), summands(x), c, r) else int_le_reif(x, c, r) endif

  - name: reify-at-least
    match: defines(c <= x, r)
    rewrite: >
      if is_sum(x) then int_lin_le_reif(coefficients(-x), summands(x), -c, r) else int_le_reif(c, x, r) endif

  - name: reify-equal
    match: defines(x = c, r)
    rewrite: >
      if not is_sum(x) then int_eq_reif(x, c, r)
      elseif c = 0 /\ is_difference(x) then int_eq_reif(summand(x, 1), summand(x, 2), r)
      else int_lin_eq_reif(coefficients(x), summands(x), c, r)
      endif

  - name: reify-differ
    match: defines(x != c, r)
    rewrite: >
      if not is_sum(x) then int_ne_reif(x, c, r)
      elseif c = 0 /\ is_difference(x) then int_ne_reif(summand(x, 1), summand(x, 2), r)
      else int_lin_ne_reif(coefficients(x), summands(x), c, r)
      endif

  - name: reify-member-of-ranges
    match: defines(x in s, r)
    when: not is_listed(s)
    rewrite: array_bool_or([min(part) <= x /\ x <= max(part) | part in ranges(s)], r)

  - name: reify-member
    match: defines(x in u, r)
    rewrite: set_in_reif(x, u, r)

  - name: define-sum
    match: defines(x, n)
    when: is_sum(x)
    rewrite: int_lin_eq(coefficients(x) ++ [-1], summands(x) ++ [n], -offset(x))

  # Only a sum needs a variable for its position.
  - name: index-is-variable
    match: index_variable(p)
    when: not is_sum(p)
    rewrite: p

  - name: index-domain
    match: int_domain(index_variable(p))
    rewrite: dom(p)

  # Domain propagation is exponential in the number of summands.
  - name: define-index
    match: defines(index_variable(p), n)
    rewrite: >
      if summand_count(p) <= 2 /\ has_bounds(p)
      then int_lin_eq_domain(coefficients(p) ++ [-1], summands(p) ++ [n], -offset(p))
      else int_lin_eq(coefficients(p) ++ [-1], summands(p) ++ [n], -offset(p))
      endif

  - name: define-times
    match: defines(x * y, n)
    rewrite: int_times(x, y, n)

  - name: define-div
    match: defines(x div y, n)
    rewrite: int_div(x, y, n)

  - name: define-mod
    match: defines(x mod y, n)
    rewrite: int_mod(x, y, n)

  - name: define-abs
    match: defines(abs(x), n)
    rewrite: int_abs(x, n)

  - name: define-min
    match: defines(min(x, y), n)
    rewrite: int_min(x, y, n)

  - name: define-max
    match: defines(max(x, y), n)
    rewrite: int_max(x, y, n)

  - name: define-minimum
    match: defines(min(xs), n)
    rewrite: array_int_minimum(n, xs)

  - name: define-maximum
    match: defines(max(xs), n)
    rewrite: array_int_maximum(n, xs)

  # FlatZinc has no if-then-else, so the condition selects from an array: 1 for false, 2 for true.
  - name: define-choice
    match: defines(choice(a, x, y), n)
    rewrite: array_var_int_element(bool2int(a) + 1, [y, x], n)

  - name: define-fixed-element
    match: defines(element_at(values, p), n)
    rewrite: array_int_element(index_within(p, length(values)), values, n)

  - name: define-element
    match: defines(element_at(xs, p), n)
    rewrite: array_var_int_element(index_within(p, length(xs)), xs, n)

  # What the variable's declaration cannot say: a single bound, and the holes of a large domain.
  - name: restrict-integer
    match: restricted(x)
    when: not is_written(x) \/ not is_listed(dom(x))
    rewrite: >
      (is_written(x) \/ ((keeps_bound(lb(x)) -> int_le(lb(x), x)) /\ (keeps_bound(ub(x)) -> int_le(x, ub(x))))) /\
      forall(gap in ranges((lb(x)..ub(x)) diff dom(x)))(
        if card(gap) = 1 then int_ne(x, min(gap)) else x < min(gap) \/ x > max(gap) endif)
