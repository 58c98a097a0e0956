# What the backend reads, and the big-M. The definitions with `$T` serve integers and floats alike.
#
# A hook passes the term that it defines straight into its rows. Every other term there is defined in turn, in
# the one direction that the sign of its coefficient needs.
declare: |
  predicate row_at_most(array[int] of int: ks, array[int] of var int: xs :: weighted, int: c) :: flat;
  predicate row_at_most(array[int] of float: ks, array[int] of var float: xs :: weighted, float: c) :: flat;
  predicate row_equal(array[int] of int: ks, array[int] of var int: xs, int: c) :: flat;
  predicate row_equal(array[int] of float: ks, array[int] of var float: xs, float: c) :: flat;
  predicate same_column(var $T: x, var $T: y) :: flat;
  % The same, where `name` is being defined and hands its context on.
  predicate is_column(any $T: x :: monotone, any $U: name :: result) :: flat("same_column");
  % Writes nothing, but brings in the definition of `a`.
  predicate depends_on(var bool: a :: monotone) :: flat;
  % Warns of a big-M.
  predicate large_constant(float: size) :: flat;

  predicate at_most_zero(var $T: e) = ub(e) <= 0 \/ row_at_most(coefficients(e), summands(e), -offset(e));

  predicate equal_zero(var $T: e) =
    if is_value(e) then fix(e) = 0
    elseif is_difference(core(e)) /\ offset(e) = 0 /\ forall(x in summands(e))(fits_a_column(x)) then
      same_column(nth(summands(e), 1), nth(summands(e), 2))
    else row_equal(coefficients(e), summands(e), -offset(e))
    endif;

  % `k * g`, with no variable for the conversion of a Boolean's column to a float.
  function var int: weighted(int: k, var int: g) = scaled(k, g);
  function var float: weighted(float: k, var int: g) =
    let { array[int] of int: ks = coefficients(g); array[int] of var int: xs = summands(g) } in
    k * offset(g) + sum(i in index_set(xs))(
      k * ks[i] * if dom(xs[i]) = 0..1 then as_float(xs[i]) else int2float(xs[i]) endif);

  % The least step from one value to a greater one. That of a float is in strict.yaml.
  function int: gap(var int: e) = 1;

  % A solver takes a larger bound for no bound at all.
  test is_usable(int: bound) = bound < 1000000000000000;
  test is_usable(float: bound) = bound < 1e15;

  % The greatest value of `e`, provided that `bounded_above(e)` is posted.
  function $T: most(var $T: e) =
    if is_usable(ub(e)) then ub(e)
    else
      let { any: ks = coefficients(e); any: xs = summands(e) } in
      offset(e) + sum(i in index_set(xs))(
        let { any: end = if ks[i] > 0 then ub(xs[i]) else -lb(xs[i]) endif } in
        abs(ks[i]) * if is_usable(end) then end else default_bound endif)
    endif;
  function $T: least(var $T: e) = -most(-e);

  predicate bounded_above(var $T: e) =
    is_usable(ub(e)) \/
    let { any: ks = coefficients(e); any: xs = summands(e) } in
    forall(i in index_set(xs))(
      if ks[i] > 0 then assume_bound(xs[i], xs[i], "an upper") else assume_bound(-xs[i], xs[i], "a lower") endif);
  predicate bounded(var $T: e) = bounded_above(e) /\ bounded_above(-e);

  predicate assume_bound(var $T: signed, var $T: x, string: side) =
    if is_usable(ub(signed)) then true
    elseif is_finite(default_bound) then at_most_zero(signed - default_bound)
    else refuse("the linear form of this needs " ++ side ++ " bound for `" ++ term_text(x) ++ "`: " ++
                "declare finite domains, or pass --default-bound N to take it as within -N..N")
    endif;

  predicate big_m(float: size) = size <= largest_safe_big_m \/ large_constant(size);

  % `e <= 0` where `g` is 1. A guard `g` is an integer that is at most 1.
  predicate at_most_zero_if(var $T: e, var int: g) =
    if ub(e) <= 0 \/ ub(g) <= 0 then true
    elseif lb(g) >= 1 then at_most_zero(e)
    elseif lb(e) > 0 then at_most_zero(g)
    else bounded_above(e) /\ big_m(most(e)) /\ at_most_zero(e - slack(most(e), g))
    endif;

  % Room for `size` more, unless the guard `g` is 1.
  function var int: slack(int: size, var int: g) :: private = weighted(size, 1 - g);
  function var float: slack(float: size, var int: g) = geared_slack(size, 1 - g, largest_row_coefficient);

  % A 0/1 column with no definition: the rule that makes it says all there is to say. Equal keys share it.
  % The key is a term of any type, so the rules below serve for all.
  predicate switch(any $T: key, int: k);
  function var int: binary(any $T: key, int: k) = as_integer(switch(key, k));

vars:
  key: var int
  k: int
  r: var bool

rules:
  # A switch has no rows of its own in any context.
  - {name: switch-is-free, match: "defines(switch(key, k), r)", rewrite: "true"}
  - {name: switch-is-free-when-positive, match: "half_reified(switch(key, k), r)", rewrite: "true"}
  - {name: switch-is-free-when-negative, match: "reverse_reified(switch(key, k), r)", rewrite: "true"}
