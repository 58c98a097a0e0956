# Floats and rows of floats whose numbers are too small or too far from zero for a solver, whose tolerance is about
# 1e-7 whatever their size. Factors are powers of two, so they round nothing. No row is ever scaled down, which would
# let it be broken by more.
declare: |
  predicate final_at_most(array[int] of float: ks, array[int] of var float: xs :: weighted, float: c) :: flat("row_at_most");
  predicate final_equal(array[int] of float: ks, array[int] of var float: xs, float: c) :: flat("row_equal");

  predicate rescaling_of(var float: f) :: spelt("true");
  function var float: rescaled(var float: f);

  function float: power_of_two_below(float: size) = pow(2.0, floor(log2(size)));
  function float: magnitude(var float: f) = max(-lb(f), ub(f));

  test is_far(var float: f) = lb(f) > farthest_column \/ ub(f) < -farthest_column;
  test is_tiny(var float: f) = ub(f) > lb(f) /\ ub(f) < lb(f) + narrowest_column /\ magnitude(f) > 1e-290;
  test fits_a_column(var float: f);

  % `f` is `origin(f) + unit(f) * rescaled(f)`. A unit below 1e-8 of the value would only magnify rounding errors.
  function float: origin(var float: f) =
    if not (is_far(f) \/ is_tiny(f)) \/ (lb(f) <= 0.0 /\ 0.0 <= ub(f)) then 0.0
    elseif lb(f) > 0.0 then lb(f)
    else ub(f)
    endif;
  function float: unit(var float: f) =
    if is_tiny(f) then min(1.0, power_of_two_below(max(ub(f) - lb(f), 1e-8 * magnitude(f)))) else 1.0 endif;
  function var float: by_rescaling(var float: f) = origin(f) + unit(f) * rescaled(f);

  % `f` as a sum of columns.
  function var float: by_columns(var float: f);

  % The factor for a row with these coefficients, whose terms had this size before their origins cancelled. It brings
  % the largest coefficient up to 1 if it is tiny, and the smallest to where no solver takes it for 0.
  function float: row_factor(array[int] of float: ks, float: size) =
    let { float: largest = max(k in ks)(abs(k)); float: smallest = max(1e-290, min(k in ks)(abs(k))) } in
    if largest < 1e-290 \/ (largest >= narrowest_column /\ smallest >= 1e-7) then 1.0
    else
      let { float: wanted = max(1.0 / largest, min(1e-6 / smallest, largest_coefficient / largest)) } in
      power_of_two_below(max(1.0, min(2.0 * wanted, 1e8 / max(size, 1e-290))))
    endif;

  % The row's sum less its limit, over columns of ordinary size, and scaled.
  function var float: scaled_excess(array[int] of float: ks, array[int] of var float: xs, float: c) =
    let {
      var float: excess = sum(i in index_set(xs))(ks[i] * by_columns(xs[i])) - c;
      float: size = abs(c) + sum(i in index_set(xs))(abs(ks[i] * origin(xs[i])));
    } in
    if is_value(excess) then excess else row_factor(coefficients(excess), size) * excess endif;

  test needs_scaling(array[int] of float: ks, array[int] of var float: xs, float: c) =
    length(xs) > 0 /\ (not forall(x in xs)(fits_a_column(x)) \/ row_factor(ks, abs(c)) > 1.0);

  % A solver drops a coefficient below 1e-9, which matters if its column can be large.
  predicate doubts_dropped(var float: e) =
    let { array[int] of float: ks = coefficients(e); array[int] of var float: xs = summands(e) } in
    forall(i in index_set(xs) where abs(ks[i]) <= 1e-9 /\ saturated_times(abs(ks[i]), magnitude(xs[i])) > 1e-7)(
      inexact("the coefficients of a row differ too much in size"));

vars:
  ks: array[int] of float
  fs: array[int] of var float
  c: float
  f, n: var float
  x: var int
  r: var bool
  is_objective: bool

rules:
  - {name: integer-fits-a-column, match: "fits_a_column(int2float(x))", rewrite: "fits_a_column(x)"}
  - {name: float-fits-a-column, match: "fits_a_column(f)", rewrite: "not is_far(f) /\\ not is_tiny(f)"}

  - name: integer-by-columns
    match: by_columns(int2float(x))
    rewrite: if fits_a_column(x) then int2float(x) else int2float(by_columns(x)) endif

  # A sum that has a column is rescaled by 1, or it would be read as its summands again.
  - name: float-by-columns
    match: by_columns(f)
    rewrite: if is_value(f) \/ (fits_a_column(f) /\ not is_sum(f)) then f else by_rescaling(f) endif

  - name: rescaled-domain
    match: float_domain(rescaled(f))
    rewrite: (lb(f) - origin(f)) / unit(f)..(ub(f) - origin(f)) / unit(f)

  - {name: rescaled-needs-reading, match: "defines(rescaled(f), n)", rewrite: "depends_on(rescaling_of(f))"}

  - name: define-rescaling
    match: half_reified(rescaling_of(f), r)
    rewrite: reads_as(rescaling_of(f), dom(f), by_columns(f))

  - name: define-large-int2float
    match: defines(int2float(x), n)
    when: not fits_a_column(x)
    rewrite: hands_on(x, n) /\ depends_on(rescaling_of(n))

  - name: observe-rescaled
    match: observed(f, is_objective)
    when: not fits_a_column(f)
    rewrite: rescaling_of(f)

  - name: scale-row-at-most
    match: row_at_most(ks, fs, c)
    stage: emit
    when: needs_scaling(ks, fs, c)
    rewrite: >
      let { var float: e = scaled_excess(ks, fs, c) } in
      uses(ks, fs) /\ doubts_dropped(e) /\ final_at_most(coefficients(e), summands(e), -offset(e))

  - name: scale-row-equal
    match: row_equal(ks, fs, c)
    stage: emit
    when: needs_scaling(ks, fs, c)
    rewrite: >
      let { var float: e = scaled_excess(ks, fs, c) } in
      uses_exactly(fs) /\ doubts_dropped(e) /\ final_equal(coefficients(e), summands(e), -offset(e))
