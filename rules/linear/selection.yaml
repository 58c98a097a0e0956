# A value that is one of several: element, if-then-else, max, min and abs. A maximum that only has to be large
# enough needs no switch, nor does a minimum that only has to be small enough.
declare: |
  % `count` switches for `exactly_one`. The second of two is the complement of the first.
  function array[int] of var int: one_of(any $T: purpose, any $U: subject, int: count) =
    let { any: key = choice_for(subject, purpose) } in
    if count = 1 then [1]
    elseif count = 2 then [binary(key, 1), 1 - binary(key, 1)]
    else [binary(key, k) | k in 1..count]
    endif;
  predicate choice_for(any $T: subject, any $U: purpose);
  predicate exactly_one(array[int] of var int: chosen) = equal_zero(sum(chosen) - 1);

  % `n <= xs[k]` for the one k that is chosen. The first row alone covers the constants among them.
  predicate at_most_chosen(var $T: n, array[int] of var $T: xs, array[int] of var int: chosen) =
    let { bool: is_capped = forall(x in xs)(is_usable(ub(x))); any: top = max(x in xs)(ub(x)) } in
    (not is_capped \/ ub(n) <= min(x in xs)(ub(x)) \/
     at_most_zero(n - top + sum(k in index_set(xs))(weighted(top - ub(xs[k]), chosen[k])))) /\
    forall(k in index_set(xs) where not (is_capped /\ is_value(xs[k])))(at_most_zero_if(n - xs[k], chosen[k]));
  predicate at_least_chosen(var $T: n, array[int] of var $T: xs, array[int] of var int: chosen) =
    at_most_chosen(-n, [-x | x in xs], chosen);

  predicate at_least_all(var $T: n, array[int] of var $T: xs) = forall(x in xs)(at_most_zero(x - n));
  predicate at_most_some(var $T: n, array[int] of var $T: xs) =
    let { array[int] of var int: chosen = one_of("greatest", n, length(xs)) } in
    if is_zero_or_one(xs) then at_most_zero(n - lb_array(xs) - sum(x in xs)(x - lb_array(xs)))
    else exactly_one(chosen) /\ at_most_chosen(n, array1d(xs), chosen)
    endif;
  % Whether all lie within two neighbouring integers, so that their maximum is a disjunction.
  test is_zero_or_one(array[int] of var int: xs) =
    is_finite(lb_array(xs)) /\ ub_array(xs) <= lb_array(xs) + 1;
  test is_zero_or_one(array[int] of var float: xs) = false;

  % `n <= abs(x)`.
  predicate at_most_magnitude(var $T: n, var $T: x) =
    bounded(x) /\ big_m(2 * max(most(x), most(-x))) /\
    at_most_zero(n - x - weighted(2 * most(-x), is_below(x))) /\
    at_most_zero(n + x - weighted(2 * most(x), 1 - is_below(x)));

  % A position whose bounds say little gets a variable of its own, to keep its encoding short.
  function var int: confined(var int: p, int: count);
  function var int: position_within(var int: p, int: count) =
    if has_at_most(core(p), 2 * count) then p else confined(p, count) endif;
  function set of int: places_of(var int: p, int: count) = values_of(p) intersect (1..count);

  % The elements that `p` can reach, and the indicator of each.
  function array[int] of any $T: reachable_elements(array[int] of any $T: xs, var int: p) =
    [nth(xs, k) | k in places_of(position_within(p, length(xs)), length(xs))];
  function array[int] of var int: place_indicators(var int: p, int: count) =
    let { var int: place = position_within(p, count) } in [indicator(place, k) | k in places_of(place, count)];

  predicate is_looked_up(var $T: n, array[int] of $T: values, array[int] of var int: chosen) =
    equal_zero(n - sum(k in index_set(chosen))(weighted(values[k], chosen[k])));

vars:
  x, y, p, n: var int
  xs: array[int] of var int
  values: array[int] of int
  c: int
  a, r: var bool
  bs: array[int] of var bool

rules:
  # Branches that differ by a constant need no big-M.
  - name: choose-between-offsets
    match: choice(a, x, y)
    when: not is_value(a) /\ not is_value(x) /\ is_value(x - y)
    rewrite: y + fix(x - y) * bool2int(a)

  - name: choice-at-most
    match: underestimates(choice(a, x, y), n)
    rewrite: at_most_chosen(n, [x, y], [truth(a), 1 - truth(a)])

  - name: choice-at-least
    match: overestimates(choice(a, x, y), n)
    rewrite: at_least_chosen(n, [x, y], [truth(a), 1 - truth(a)])

  - {name: max-at-most-some, match: "underestimates(max(x, y), n)", rewrite: "at_most_some(n, [x, y])"}
  - {name: max-at-least-both, match: "overestimates(max(x, y), n)", rewrite: "at_least_all(n, [x, y])"}

  # A minimum is the negated maximum of the negations.
  - {name: min-at-most-both, match: "underestimates(min(x, y), n)", rewrite: "at_least_all(-n, [-x, -y])"}
  - {name: min-at-least-some, match: "overestimates(min(x, y), n)", rewrite: "at_most_some(-n, [-x, -y])"}
  - {name: maximum-at-most-some, match: "underestimates(max(xs), n)", rewrite: "at_most_some(n, xs)"}
  - {name: maximum-at-least-all, match: "overestimates(max(xs), n)", rewrite: "at_least_all(n, xs)"}
  - {name: minimum-at-most-all, match: "underestimates(min(xs), n)", rewrite: "at_least_all(-n, [-e | e in xs])"}
  - {name: minimum-at-least-some, match: "overestimates(min(xs), n)", rewrite: "at_most_some(-n, [-e | e in xs])"}
  - {name: abs-at-most, match: "underestimates(abs(x), n)", rewrite: "at_most_magnitude(n, x)"}
  - {name: abs-at-least, match: "overestimates(abs(x), n)", rewrite: "at_least_all(n, [x, -x])"}

  - {name: confined-domain, match: "int_domain(confined(p, c))", rewrite: "1..c"}
  - {name: define-confined, match: "defines(confined(p, c), n)", rewrite: "equal_zero(n - p)"}

  - name: define-fixed-element
    match: defines(element_at(values, p), n)
    rewrite: is_looked_up(n, reachable_elements(values, p), place_indicators(p, length(values)))

  # As in `xs[p] = 3`, where each element's encoding can say it.
  - name: define-element-of-known-value
    match: defines(element_at(xs, p), n)
    when: lb(n) = ub(n)
    rewrite: >
      let { any: elements = reachable_elements(xs, p); any: chosen = place_indicators(p, length(xs)) } in
      forall(k in index_set(chosen))(holds_if(elements[k] = lb(n), chosen[k]))

  - name: element-at-most
    match: underestimates(element_at(xs, p), n)
    when: not is_value(xs)
    rewrite: at_most_chosen(n, reachable_elements(xs, p), place_indicators(p, length(xs)))

  - name: element-at-least
    match: overestimates(element_at(xs, p), n)
    when: not is_value(xs)
    rewrite: at_least_chosen(n, reachable_elements(xs, p), place_indicators(p, length(xs)))

  # `r` is at most the truth of the chosen element.
  - name: half-reify-element
    match: half_reified(element_at(bs, p), r)
    rewrite: >
      at_most_chosen(as_integer(r), [truth(b) | b in reachable_elements(bs, p)], place_indicators(p, length(bs)))

  - name: reverse-reify-element
    match: reverse_reified(element_at(bs, p), r)
    rewrite: >
      at_least_chosen(as_integer(r), [truth(b) | b in reachable_elements(bs, p)], place_indicators(p, length(bs)))
