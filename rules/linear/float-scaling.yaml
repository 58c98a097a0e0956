# Floats and rows of floats whose numbers are too small, too large or too far from zero for a solver, whose tolerance
# is about 1e-7 whatever their size. Factors are powers of two, so they round nothing.
declare: |
  predicate final_at_most(array[int] of float: ks, array[int] of var float: xs :: weighted, float: c) :: private :: flat("row_at_most");
  predicate final_equal(array[int] of float: ks, array[int] of var float: xs, float: c) :: private :: flat("row_equal");

  predicate rescaling_of(var float: f) :: private :: spelt("true");
  function var float: rescaled(var float: f) :: private;

  function float: power_of_two_below(float: size) :: private = pow(2.0, floor(log2(size)));
  function float: magnitude(var float: f) = max(-lb(f), ub(f));

  test is_far(var float: f) :: private = lb(f) > farthest_column \/ ub(f) < -farthest_column;
  test is_tiny(var float: f) :: private = ub(f) > lb(f) /\ ub(f) < lb(f) + narrowest_column /\ magnitude(f) > 1e-290;
  test fits_a_column(var float: f) :: private;

  % `f` is `origin(f) + unit(f) * rescaled(f)`. A unit below 1e-8 of the value would only magnify rounding errors.
  function float: origin(var float: f) :: private =
    if not (is_far(f) \/ is_tiny(f)) \/ (lb(f) <= 0.0 /\ 0.0 <= ub(f)) then 0.0
    elseif lb(f) > 0.0 then lb(f)
    else ub(f)
    endif;
  function float: unit(var float: f) :: private =
    if is_tiny(f) then min(1.0, power_of_two_below(max(ub(f) - lb(f), 1e-8 * magnitude(f)))) else 1.0 endif;
  function var float: by_rescaling(var float: f) :: private = origin(f) + unit(f) * rescaled(f);

  % `f` as a sum of columns.
  function var float: by_columns(var float: f) :: private;

  % The most that one term of the sum can change, where no column is taken to move by more than 1.
  function float: swing(array[int] of float: ks, array[int] of var float: xs) :: private =
    max([0.0] ++ [abs(ks[i]) * if ub(xs[i]) < lb(xs[i]) + 1.0 then ub(xs[i]) - lb(xs[i]) else 1.0 endif |
                  i in index_set(xs)]);

  % The factor for a row whose terms had this size before their origins cancelled. It brings a tiny swing up to 1, and
  % the smallest coefficient to where no solver takes it for 0, but stops short of magnifying rounding errors. A row
  % that is scaled down can be broken by more, so its smallest coefficient stays at 1 unless HiGHS would refuse it.
  function float: row_factor(array[int] of float: ks, array[int] of var float: xs, float: size) :: private =
    let {
      float: largest = max(k in ks)(abs(k));
      float: smallest = max(1e-290, min(k in ks)(abs(k)));
      float: change = swing(ks, xs);
    } in
    if largest > widest_column then
      power_of_two_below(min([1.0, 1e14 / largest, max(2.0 / smallest, largest_row_coefficient / largest)]))
    elseif change < 1e-290 \/ (change >= narrowest_column /\ smallest >= 1e-7) then 1.0
    else
      let { float: wanted = max(1.0 / change, min(1e-6 / smallest, largest_row_coefficient / largest)) } in
      power_of_two_below(max(1.0, min(2.0 * wanted, 1e8 / max(size, 1e-290))))
    endif;

  % The row's sum less its limit, over columns of ordinary size, and scaled.
  function var float: scaled_excess(array[int] of float: ks, array[int] of var float: xs, float: c) :: private =
    let {
      var float: excess = sum(i in index_set(xs))(ks[i] * by_columns(xs[i])) - c;
      float: size = abs(c) + sum(i in index_set(xs))(abs(ks[i] * origin(xs[i])));
    } in
    if is_value(excess) then excess else row_factor(coefficients(excess), summands(excess), size) * excess endif;

  test needs_scaling(array[int] of float: ks, array[int] of var float: xs, float: c) :: private =
    length(xs) > 0 /\ (not forall(x in xs)(fits_a_column(x)) \/ row_factor(ks, xs, abs(c)) != 1.0);

  % A solver drops a coefficient below 1e-9, which matters if its column can be large.
  predicate doubts_dropped(var float: e) :: private =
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
  declared: set of float

rules:
  - {name: integer-fits-a-column, match: "fits_a_column(int2float(x))", rewrite: "fits_a_column(x)"}
  - {name: margin-fits-a-column, match: "fits_a_column(margin_share(r))", rewrite: "true"}
  - {name: float-fits-a-column, match: "fits_a_column(f)", rewrite: "not is_far(f) /\\ not is_tiny(f)"}

  - name: integer-by-columns
    match: by_columns(int2float(x))
    rewrite: if fits_a_column(x) then int2float(x) else int2float(by_columns(x)) endif

  # A sum that has a column is rescaled by 1, or it would be read as its summands again.
  - name: float-by-columns
    match: by_columns(f)
    rewrite: if is_value(f) \/ (fits_a_column(f) /\ not is_sum(f)) then f else by_rescaling(f) endif

  # A variable would get looser bounds than its sum has, and so would not be seen to be tiny.
  - name: tiny-sum-needs-no-name
    match: needs_variable(f, declared)
    when: dom(f) subset declared /\ magnitude(f) < narrowest_column
    rewrite: "false"

  - name: rescaled-domain
    match: float_domain(rescaled(f))
    rewrite: (lb(f) - origin(f)) / unit(f)..(ub(f) - origin(f)) / unit(f)

  - {name: rescaled-needs-reading, match: "defines(rescaled(f), n)", rewrite: "depends_on(rescaling_of(f))"}

  - name: define-rescaling
    match: half_reified(rescaling_of(f), r)
    rewrite: reads_as(rescaling_of(f), dom(f), by_columns(f))

  # The integer has no column to share, so the float is read from the columns that stand for it.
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
