# Integers as SMT-LIB's `Int`, which needs no bounds. Assumes the normal forms of core/comparison.yaml.
declare: |
  predicate smt_assert_at_least(var int: x, int: c) :: flat;
  predicate smt_assert_at_most(var int: x, int: c) :: flat;
  predicate smt_assert_gap(var int: x, int: low, int: high) :: flat;
  predicate smt_at_most(var int: x :: antitone, var int: y :: monotone, var bool: r :: result) :: flat;
  predicate smt_equal(var int: x, var int: y, var bool: r :: result) :: flat;
  predicate smt_distinct(array[int] of var int: xs, var bool: r :: result) :: flat;
  % `sum(units) - sum(ks * xs)`: the weights are subtracted, since that is the sign for `weighted`.
  predicate smt_sum(array[int] of var int: units :: monotone, array[int] of int: ks,
                    array[int] of var int: xs :: weighted, var int: n :: result) :: flat;
  predicate smt_minus(var int: x :: monotone, var int: y :: antitone, var int: n :: result) :: flat;
  predicate smt_times(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_div(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_mod(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_signed_div(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_signed_mod(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_abs(var int: x, var int: n :: result) :: flat;
  predicate smt_min(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_max(var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_choice(var bool: a, var int: x, var int: y, var int: n :: result) :: flat;
  predicate smt_indicator(var bool: a :: monotone, var int: n :: result) :: flat;
  predicate smt_cases(var int: p, array[int] of int: places, array[int] of var int: xs, var int: last,
                      var int: n :: result) :: flat;

  predicate are_distinct(array[int] of var int: xs) :: private
    :: spelt("forall(i, j in index_set({0}) where i < j)({0}[i] != {0}[j])");

  function array[int] of var int: front_half(array[int] of var int: xs) :: private =
    [nth(xs, i) | i in 1..length(xs) div 2];
  function array[int] of var int: back_half(array[int] of var int: xs) :: private =
    [nth(xs, i) | i in length(xs) div 2 + 1..length(xs)];

vars:
  x, y, p, n: var int
  c: int
  s: set of int
  xs: array[int] of var int
  a, r: var bool

rules:
  - {name: write-at-most, match: "defines(x <= y, r)", rewrite: "smt_at_most(x, y, r)"}

  # `x = y` has become `x - y = 0`, and goes back.
  - name: write-equal
    match: defines(x = c, r)
    rewrite: >
      if c = 0 /\ is_difference(x) then smt_equal(summand(x, 1), summand(x, 2), r) else smt_equal(x, c, r) endif

  - name: write-differ
    match: defines(x != c, r)
    rewrite: smt_distinct(if c = 0 /\ is_difference(x) then summands(x) else [x, c] endif, r)

  - name: write-member
    match: defines(x in s, r)
    rewrite: smt_same(exists(part in ranges(s))(min(part) <= x /\ x <= max(part)), r)

  - name: keep-all-different
    match: fzn_all_different_int(xs)
    stage: lower
    when: length(xs) > 2 /\ min(index_set(xs)) = 1
    rewrite: are_distinct(array1d(xs))

  - {name: write-all-different, match: "defines(are_distinct(xs), r)", rewrite: "smt_distinct(xs, r)"}

  - name: write-sum
    match: defines(x, n)
    when: is_sum(x)
    rewrite: >
      let {
        any: ks = coefficients(x); any: parts = summands(x);
        any: others = [i | i in index_set(ks) where ks[i] != 1];
      } in
      if offset(x) = 0 /\ is_difference(x) then smt_minus(parts[1], parts[2], n)
      elseif offset(x) = 0 /\ length(ks) = 1 then smt_times(ks[1], parts[1], n)
      else
        smt_sum([parts[i] | i in index_set(ks) where ks[i] = 1] ++ [k | k in [offset(x)] where k != 0],
                [-ks[i] | i in others], [parts[i] | i in others], n)
      endif

  # Both cases are linear, and solvers are far quicker on a model that is.
  - name: write-times-of-two-values
    match: defines(x * y, n)
    when: card(dom(x)) = 2 /\ not is_sum(x)
    rewrite: smt_choice(x = ub(x), ub(x) * y, lb(x) * y, n)

  - {name: write-times, match: "defines(x * y, n)", rewrite: "smt_times(x, y, n)"}

  # MiniZinc rounds a quotient towards zero, and SMT-LIB so that the remainder is not negative. They agree where the
  # dividend is not negative. Otherwise the text divides its magnitude, and restores the sign.
  - name: write-div
    match: defines(x div y, n)
    rewrite: if lb(x) >= 0 then smt_div(x, y, n) else smt_signed_div(x, y, n) endif

  - name: write-mod
    match: defines(x mod y, n)
    rewrite: if lb(x) >= 0 then smt_mod(x, y, n) else smt_signed_mod(x, y, n) endif

  - {name: write-nonzero, match: "defines(nonzero(y), n)", rewrite: "smt_choice(y = 0, 1, y, n)"}
  - {name: write-abs, match: "defines(abs(x), n)", rewrite: "smt_abs(x, n)"}
  - {name: write-min, match: "defines(min(x, y), n)", rewrite: "smt_min(x, y, n)"}
  - {name: write-max, match: "defines(max(x, y), n)", rewrite: "smt_max(x, y, n)"}
  - {name: write-minimum, match: "defines(min(xs), n)", rewrite: "smt_min(min(front_half(xs)), min(back_half(xs)), n)"}
  - {name: write-maximum, match: "defines(max(xs), n)", rewrite: "smt_max(max(front_half(xs)), max(back_half(xs)), n)"}
  - {name: write-choice, match: "defines(choice(a, x, y), n)", rewrite: "smt_choice(a, x, y, n)"}
  - {name: write-bool2int, match: "defines(bool2int(a), n)", rewrite: "smt_indicator(a, n)"}

  - name: write-element
    match: defines(element_at(xs, p), n)
    rewrite: >
      let { any: places = earlier_places(p, length(xs)) } in
      smt_cases(p, places, [nth(xs, i) | i in places], nth(xs, max(places_of(p, length(xs)))), n)

  # A variable's domain is written with its declaration. This is for an expression whose domain presolve has narrowed.
  - name: assert-domain
    match: restricted(x)
    when: not is_variable(x)
    rewrite: >
      let { any: parts = ranges(dom(x)) } in
      (is_finite(lb(x)) -> smt_assert_at_least(x, lb(x))) /\ (is_finite(ub(x)) -> smt_assert_at_most(x, ub(x))) /\
      forall(i in 2..length(parts))(smt_assert_gap(x, max(parts[i - 1]), min(parts[i])))
