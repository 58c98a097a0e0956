# Comparisons of integers that no unary encoding covers. Assumes the normal forms of core/comparison.yaml.
declare: |
  % Stands for `e < 0`, as the key of a switch.
  function var int: is_below(var $T: e) = binary(e, 0);

  predicate zero_if(var $T: e, var int: g) = at_most_zero_if(e, g) /\ at_most_zero_if(-e, g);

  % `e != 0` unless `t` is 1. One switch picks the side.
  predicate nonzero_unless(var $T: e, var int: t) =
    if lb(e) > -gap(e) then at_most_zero_if(gap(e) - e, 1 - t)
    elseif ub(e) < gap(e) then at_most_zero_if(gap(e) + e, 1 - t)
    else
      at_most_zero_if(e + gap(e), is_below(e)) /\ bounded_above(-e) /\ big_m(most(-e)) /\
      at_most_zero(weighted(gap(e), 1 - t) - e - weighted(most(-e) + gap(e), is_below(e)))
    endif;

  % `t` is 1 just where `e = 0`: the convex hull of the three cases.
  predicate zero_iff(var $T: e, var int: t) =
    if lb(e) > -gap(e) \/ ub(e) < gap(e) then zero_if(e, t) /\ nonzero_unless(e, t)
    else
      let { var int: below = is_below(e); var int: above = 1 - t - below } in
      bounded(e) /\ big_m(max(most(e), most(-e))) /\ at_most_zero(-above) /\
      at_most_zero(e + weighted(gap(e), below) - weighted(most(e), above)) /\
      at_most_zero(-e + weighted(gap(e), above) - weighted(most(-e), below))
    endif;

  % Whether `x` is `y - z`, and a row for each value of y is worth its size.
  test compares_by_values(var int: x) =
    is_difference(x) /\ has_at_most(summand(x, 1), most_enumerated_values) /\
    has_at_most(summand(x, 2), most_enumerated_values);

  % For `x = c` those rows say no more than big-M rows do if y and z have two values each.
  test equates_by_values(var int: x) = compares_by_values(x) /\ ub(x) - lb(x) > 2;

  % `x != c` unless `t` is 1.
  predicate differs_unless(var int: x, int: c, var int: t) =
    if compares_by_values(x) then
      forall(v in dom(summand(x, 1)) where v - c in dom(summand(x, 2)))(
        at_most_zero(indicator(summand(x, 1), v) + indicator(summand(x, 2), v - c) - 1 - t))
    else nonzero_unless(x - c, t)
    endif;

  % A switch for each range, and x between the ends of the chosen one. `least` and `most` close open ends.
  predicate in_one_range(var $T: x, array[int] of set of $T: parts) =
    let { array[int] of var int: chosen = one_of(parts, x, length(parts)) } in
    bounded(x) /\ exactly_one(chosen) /\ big_m(most(x) - least(x)) /\
    at_most_zero(x - sum(k in index_set(parts))(weighted(min(max(parts[k]), most(x)), chosen[k]))) /\
    at_most_zero(sum(k in index_set(parts))(weighted(max(min(parts[k]), least(x)), chosen[k])) - x);

vars:
  x, n: var int
  c: int
  s: set of int
  r: var bool

rules:
  - name: post-at-most
    match: posted(x <= c)
    rewrite: row_at_most(coefficients(x), summands(x), c)

  - name: post-at-least
    match: posted(c <= x)
    rewrite: row_at_most(coefficients(-x), summands(x), -c)

  - name: post-equal
    match: posted(x = c)
    rewrite: equal_zero(x - c)

  - name: post-differ
    match: posted(x != c)
    rewrite: if is_encoded(x) then at_most_zero(indicator(x, c)) else differs_unless(x, c, 0) endif

  # Presolve has made a domain of this unless `x` is a sum.
  - name: post-member
    match: posted(x in s)
    rewrite: in_one_range(x, ranges(s))

  - name: half-reify-at-most
    match: half_reified(x <= c, r)
    rewrite: at_most_zero_if(x - c, as_integer(r))

  # Where `r` is 0, `x` is at least `c + 1`.
  - name: reverse-reify-at-most
    match: reverse_reified(x <= c, r)
    rewrite: at_most_zero_if(c + 1 - x, 1 - as_integer(r))

  # The big-M rows suffice. The rows for each value tighten the relaxation.
  - name: half-reify-equal-by-values
    match: half_reified(x = c, r)
    when: equates_by_values(x)
    rewrite: >
      zero_if(x - c, as_integer(r)) /\
      forall(v in dom(summand(x, 1)))(
        at_most_zero(as_integer(r) + indicator(summand(x, 1), v) - indicator(summand(x, 2), v - c) - 1))

  - name: half-reify-equal
    match: half_reified(x = c, r)
    rewrite: zero_if(x - c, as_integer(r))

  - name: reverse-reify-equal
    match: reverse_reified(x = c, r)
    rewrite: differs_unless(x, c, as_integer(r))

  # Where the operands are compared by values, the two directions are defined apart instead.
  - name: reify-equal
    match: defines(x = c, r)
    when: not compares_by_values(x)
    rewrite: zero_iff(x - c, as_integer(r))

  - name: define-sum
    match: defines(x, n)
    when: is_sum(x)
    rewrite: row_equal(coefficients(x) ++ [-1], summands(x) ++ [n], -offset(x))
