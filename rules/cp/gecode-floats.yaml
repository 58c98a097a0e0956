# Keeps clear of three faults in Gecode 6.2's floats.
declare: |
  predicate float_le_reif(var float: a, var float: b, var bool: r :: result) :: flat;
  predicate float_lt_reif(var float: a, var float: b, var bool: r :: result) :: flat;

  function var float: size_of(var float: f) = if lb(f) >= 0.0 then f elseif ub(f) <= 0.0 then -f else abs(f) endif;
  % `f < c`, with room for the rounding of each summand to 15 digits.
  predicate visibly_below(var float: f, float: c) =
    let { any: ks = coefficients(f); any: fs = summands(f); float: share = 2e-14; float: least = 1e-200 } in
    if length(fs) = 1 then f <= c - share * abs(c) - least
    else f + sum(i in index_set(fs))(share * abs(ks[i]) * size_of(fs[i])) <= c - least
    endif;
  predicate implies_flatly(var bool: r, var bool: a) = bool_clause([a], [r]);
  test is_continuous_sum(var float: f) :: private =
    has_bounds(f) /\ summand_count(f) > 1 /\ exists(g in summands(f))(is_variable(g));

vars:
  f, g, n: var float
  c: float
  r: var bool

rules:
  # It meets a strict comparison by the last bit, which is lost when the solution is printed.
  - {name: gecode-post-float-below, match: posted(f < c), rewrite: "visibly_below(f, c)"}
  - {name: gecode-post-float-above, match: posted(c < f), rewrite: "visibly_below(-f, -c)"}

  # A disequation too can be met by the last bit. As two strict comparisons it gets their margin.
  - {name: gecode-post-float-differ, match: posted(not (f = c)), rewrite: "f < c \\/ c < f"}
  - {name: gecode-imply-float-below, match: "half_reified(f < c, r)", rewrite: "implies_flatly(r, visibly_below(f, c))"}
  - {name: gecode-imply-float-above, match: "half_reified(c < f, r)", rewrite: "implies_flatly(r, visibly_below(-f, -c))"}

  # In a mixed context, whichever side of a comparison is strict gets the margin too. The margin's own comparison is in a
  # positive one.
  - {name: gecode-imply-sum-at-most, match: "half_reified(f <= c, r)", when: has_bounds(f), rewrite: "float_le_reif(f, c, r)"}
  - {name: gecode-imply-sum-at-least, match: "half_reified(c <= f, r)", when: has_bounds(f), rewrite: "float_le_reif(c, f, r)"}
  - name: gecode-sum-at-most
    match: defines(f <= c, r)
    when: is_continuous_sum(f)
    rewrite: float_le_reif(f, c, r) /\ bool_clause([r, visibly_below(-f, -c)], [])
  - name: gecode-sum-at-least
    match: defines(c <= f, r)
    when: is_continuous_sum(f)
    rewrite: float_le_reif(c, f, r) /\ bool_clause([r, visibly_below(f, c)], [])
  - name: gecode-sum-below
    match: defines(f < c, r)
    when: is_continuous_sum(f)
    rewrite: float_lt_reif(f, c, r) /\ implies_flatly(r, visibly_below(f, c))
  - name: gecode-sum-above
    match: defines(c < f, r)
    when: is_continuous_sum(f)
    rewrite: float_lt_reif(c, f, r) /\ implies_flatly(r, visibly_below(-f, -c))

  # Where both sides are equal, a reified linear comparison admits both truth values.
  - {name: gecode-float-at-most, match: "defines(f <= c, r)", when: has_bounds(f), rewrite: "float_le_reif(f, c, r)"}
  - {name: gecode-float-at-least, match: "defines(c <= f, r)", when: has_bounds(f), rewrite: "float_le_reif(c, f, r)"}
  - {name: gecode-float-below, match: "defines(f < c, r)", when: has_bounds(f), rewrite: "float_lt_reif(f, c, r)"}
  - {name: gecode-float-above, match: "defines(c < f, r)", when: has_bounds(f), rewrite: "float_lt_reif(c, f, r)"}

  # From the signs of a product and of one factor it infers the other's, even where the first is 0.
  - name: gecode-float-times
    match: defines(f * g, n)
    when: lb(f) < 0.0 /\ 0.0 < ub(f) /\ lb(g) <= 0.0 /\ 0.0 <= ub(g) /\ has_bounds(f) /\ not is_same(f, g)
    rewrite: float_lin_eq([1.0, -1.0, -1.0], [max(f, 0.0) * g, max(-f, 0.0) * g, n], 0.0)
