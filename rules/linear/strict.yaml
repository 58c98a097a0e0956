# Strict comparisons of floats. A solver has none, so `e < 0` is written with a margin, which loses the solutions
# within it. Each margin is a multiple of one column, so that `--solve` can shrink them all before it claims a proof.
declare: |
  % The share of each margin that is asked for. It is 1 in a file.
  function var float: margin_share(var bool: key) :: private;
  % A margin `is_chosen` if the user has asked for more than a solver needs. It is then never shrunk.
  predicate row_margin(var float: share, bool: is_chosen) :: private :: flat;

  % How far `e` must stay from 0. That is `float_epsilon` for operands of ordinary size, and less where all are small.
  % It is more where they are so large that rounding would swallow it; one large operand alone cannot bring `e` near 0.
  function float: gap(var float: e) =
    let {
      array[int] of float: ks = coefficients(e);
      array[int] of var float: xs = summands(e);
      array[int] of float: sizes =
        [if is_usable(magnitude(xs[i])) then abs(ks[i]) * magnitude(xs[i]) else 0.0 endif | i in index_set(xs)];
      float: change = swing(ks, xs);
    } in
    float_epsilon * max(if 1e-290 < change /\ change < 0.25 then power_of_two_below(change) else 1.0 endif,
                        1e-9 * (abs(offset(e)) + sum(sizes) - max([0.0] ++ sizes)));

  % `e < 0` where the guard `g` is 1. The row is scaled until its margin is at least `float_epsilon`. A solver may take
  % a guard of 0.999999 for 1, which must not use up the margin.
  predicate below_zero_if(var float: e, var int: g) :: private =
    let {
      float: factor = max(1.0, float_epsilon / gap(e));
      var float: short = factor * (e + gap(e) * margin_share(switch("margin", 0)));
    } in
    if ub(e) < 0.0 \/ ub(g) <= 0 then true
    elseif lb(e) >= 0.0 then at_most_zero(g)
    elseif lb(g) >= 1 then at_most_zero(short)
    else
      bounded_above(short) /\ big_m(most(short)) /\
      at_most_zero(short - geared_slack(most(short), 1 - g, factor * gap(e) * largest_row_coefficient))
    endif;

  % `e != 0` unless `t` is 1. One switch picks the side.
  predicate apart_unless(var float: e, var int: t) :: private =
    if lb(e) >= 0.0 then below_zero_if(-e, 1 - t)
    elseif ub(e) <= 0.0 then below_zero_if(e, 1 - t)
    else below_zero_if(e, is_below(e)) /\ below_zero_if(-e, 1 - t - is_below(e))
    endif;

  % An integer up to `ratio` that is 0 where `open` is. If a solver lets `open` be 0.000001, this is a visible fraction.
  function var int: geared(var int: open, int: ratio) :: private;

  % Room for `size` more where `open` is positive, with no coefficient above `largest` if two gears can avoid it.
  function var float: geared_slack(float: size, var int: open, float: largest) :: private =
    if size <= largest then weighted(size, open)
    else
      let {
        int: ratio = pow(10, min(8, ceil(log10(size / largest))));
        var int: first = geared(open, min(ratio, 10000));
      } in
      weighted(size / ratio, if ratio <= 10000 then first else geared(first, ratio div 10000) endif)
    endif;

vars:
  f, n: var float
  c: float
  open, m: var int
  ratio: int
  key: var bool

rules:
  - {name: margin-share-domain, match: "float_domain(margin_share(key))", rewrite: "0.0..1.0"}
  - {name: define-margin-share, match: "defines(margin_share(key), n)", rewrite: "row_margin(n, float_epsilon > 1e-5)"}

  - {name: geared-domain, match: "int_domain(geared(open, ratio))", rewrite: "0..ratio * max(0, ub(open))"}
  - {name: define-geared, match: "defines(geared(open, ratio), m)", rewrite: "at_most_zero(m - ratio * open)"}

  - {name: post-float-differ, match: "posted(not (f = c))", rewrite: "apart_unless(f - c, 0)"}

  # The bound lets a narrow window have a margin of its own size.
  - name: float-below-bound
    match: f < c
    context: root
    when: is_variable(f) /\ ub(f) > c
    rewrite: f <= c /\ f != c

  - name: float-above-bound
    match: c < f
    context: root
    when: is_variable(f) /\ lb(f) < c
    rewrite: c <= f /\ f != c
