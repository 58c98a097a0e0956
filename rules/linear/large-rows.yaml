# Rows of integers whose numbers are too large for a solver. It takes a value within 1e-6 of an integer for that
# integer, so a coefficient of a million lets a row be broken by 1. Such a row becomes several with small numbers and
# the same integer solutions. These rules wait until the domains are final, since the columns depend on them.
declare: |
  % Rows that no rule looks at again.
  predicate final_at_most(array[int] of int: ks, array[int] of var int: xs :: weighted, int: c) :: flat("row_at_most");
  predicate final_equal(array[int] of int: ks, array[int] of var int: xs, int: c) :: flat("row_equal");
  predicate final_at_most_zero(var int: e) = ub(e) <= 0 \/ final_at_most(coefficients(e), summands(e), -offset(e));
  predicate final_equal_zero(var int: e) = final_equal(coefficients(e), summands(e), -offset(e));

  % `e <= 0` and `e = 0`, for a sum of small columns with any coefficients.
  predicate small_rows_at_most(var int: e);
  predicate small_rows_equal(var int: e);

  test is_large_row(array[int] of int: ks, array[int] of var int: xs, int: c) =
    abs(c) > widest_column \/
    (largest_term(ks, xs) > min(largest_coefficient, farthest_column) /\
     exists(i in index_set(xs))(
       abs(ks[i]) > largest_coefficient \/ not fits_a_column(xs[i]) \/
       (has_span(xs[i]) /\ saturated_times(abs(ks[i]), magnitude(xs[i])) > widest_column)));

  % Whether the row's arithmetic stays within the compiler's own integers.
  test is_splittable(array[int] of int: ks, array[int] of var int: xs, int: c) =
    abs(int2float(c)) + sum(i in index_set(xs))(
      abs(int2float(ks[i])) * if has_span(xs[i]) then magnitude(xs[i]) else abs(origin(xs[i])) endif) < 1e18;

  % An integer with no bounds has no digits, so the rest of its row may force it beyond what a solver can hold.
  predicate doubts_unbounded(array[int] of int: ks, array[int] of var int: xs, var int: e) =
    abs(offset(e)) + sum(i in index_set(xs) where has_span(xs[i]))(abs(ks[i]) * (ub(xs[i]) - lb(xs[i]))) <= widest_column \/
    forall(x in xs where not has_span(x))(
      inexact("`" ++ term_text(x) ++ "` has no usable bounds, and stands in a row of large numbers"));

  function int: largest_coefficient_of(var int: e) = max(k in coefficients(e))(abs(k));

  % `e` is `digit_base * high_part(e) + low_part(e)`. Each coefficient keeps its sign in both, so each column is
  % still needed in one direction only.
  function var int: high_part(var int: e) =
    let { array[int] of int: ks = coefficients(e); array[int] of var int: xs = summands(e) } in
    offset(e) div digit_base + sum(i in index_set(xs))((ks[i] div digit_base) * xs[i]);
  function var int: low_part(var int: e) = e - digit_base * high_part(e);

  % `low / digit_base`, rounded up.
  function var int: carry(var int: low);
  function var int: carry_of(var int: low) = if lb(carry(low)) = ub(carry(low)) then lb(carry(low)) else carry(low) endif;

vars:
  ks: array[int] of int
  xs: array[int] of var int
  c: int
  e, n: var int
  declared: set of int

rules:
  - name: large-row-at-most
    match: row_at_most(ks, xs, c)
    stage: emit
    when: is_large_row(ks, xs, c) /\ is_splittable(ks, xs, c)
    rewrite: >
      let { var int: excess = sum_by_columns(ks, xs) - c } in
      uses(ks, xs) /\ doubts_unbounded(ks, xs, excess) /\ small_rows_at_most(excess)

  - name: large-row-equal
    match: row_equal(ks, xs, c)
    stage: emit
    when: is_large_row(ks, xs, c) /\ is_splittable(ks, xs, c)
    rewrite: >
      let { var int: excess = sum_by_columns(ks, xs) - c } in
      uses_exactly(xs) /\ doubts_unbounded(ks, xs, excess) /\ small_rows_equal(excess)

  - name: small-rows-decided
    match: small_rows_at_most(e)
    when: ub(e) <= 0 \/ lb(e) > 0
    rewrite: ub(e) <= 0

  - name: small-rows-divide
    match: small_rows_at_most(e)
    when: abs(scale(e)) > 1
    rewrite: small_rows_at_most((scale(e) div abs(scale(e))) * core(e) + ceil_div(offset(e), abs(scale(e))))

  # The row can be broken by at most `ub(e)`. A larger coefficient mends it in one step, and so does that amount.
  - name: small-rows-tighten
    match: small_rows_at_most(e)
    when: largest_coefficient_of(e) > ub(e)
    rewrite: >
      let { array[int] of int: factors = coefficients(e); array[int] of var int: columns = summands(e) } in
      small_rows_at_most(ub(e) + sum(i in index_set(columns))(
        min(abs(factors[i]), ub(e)) *
        if factors[i] > 0 then columns[i] - ub(columns[i]) else lb(columns[i]) - columns[i] endif))

  # As in long addition: the lowest digits give a carry, and the others must make up for it.
  - name: small-rows-carry
    match: small_rows_at_most(e)
    when: largest_coefficient_of(e) > max(largest_coefficient, digit_base)
    rewrite: >
      let { var int: low = low_part(e) } in
      final_at_most_zero(low - digit_base * carry_of(low)) /\ small_rows_at_most(high_part(e) + carry_of(low))

  - {name: small-row, match: "small_rows_at_most(e)", rewrite: "final_at_most_zero(e)"}

  - name: small-equations-decided
    match: small_rows_equal(e)
    when: is_value(e) \/ ub(e) < 0 \/ lb(e) > 0
    rewrite: lb(e) = 0

  - name: small-equations-divide
    match: small_rows_equal(e)
    when: abs(scale(e)) > 1
    rewrite: offset(e) mod scale(e) = 0 /\ small_rows_equal(core(e) + offset(e) div scale(e))

  - name: small-equations-carry
    match: small_rows_equal(e)
    when: largest_coefficient_of(e) > max(largest_coefficient, digit_base)
    rewrite: >
      let { var int: low = low_part(e) } in
      final_equal_zero(low - digit_base * carry_of(low)) /\ small_rows_equal(high_part(e) + carry_of(low))

  - {name: small-equation, match: "small_rows_equal(e)", rewrite: "final_equal_zero(e)"}

  - name: carry-domain
    match: int_domain(carry(e))
    rewrite: ceil_div(lb(e), digit_base)..ceil_div(ub(e), digit_base)

  - {name: carry-is-free, match: "defines(carry(e), n)", rewrite: "true"}

  # A variable for a large sum would need digits and carries of its own, on which a solver would branch in vain.
  - name: large-sum-needs-no-name
    match: needs_variable(e, declared)
    when: summand_count(e) > 1 /\ has_bounds(e) /\ dom(e) subset declared /\ (is_wide(e) \/ largest_coefficient_of(e) > largest_coefficient)
    rewrite: "false"
