# Rows of integers whose numbers are too large for a solver. It takes a value within 1e-6 of an integer for that
# integer, so a coefficient of a million lets a row be broken by 1. Such a row becomes several with small numbers and
# the same integer solutions. These rules wait until the domains are final, since the columns depend on them.
declare: |
  % Write nothing, but bring in the definitions of `xs` as a row of them would, and as `is_column` would.
  predicate uses(array[int] of $T: ks, array[int] of var $T: xs :: weighted) :: private :: flat("depends_on");
  predicate uses_exactly(array[int] of var $T: xs) :: private :: flat("depends_on");
  predicate hands_on(any $T: x :: monotone, any $U: name :: result) :: private :: flat("depends_on");
  % Says why a solver's "optimal" or "infeasible" proves nothing.
  predicate inexact(string: reason) :: private :: flat("row_inexact");

  % Rows that no rule looks at again.
  predicate final_at_most(array[int] of int: ks, array[int] of var int: xs :: weighted, int: c) :: flat("row_at_most");
  predicate final_equal(array[int] of int: ks, array[int] of var int: xs, int: c) :: flat("row_equal");
  predicate final_at_most_zero(var int: e) :: private = ub(e) <= 0 \/ final_at_most(coefficients(e), summands(e), -offset(e));
  predicate final_equal_zero(var int: e) :: private = final_equal(coefficients(e), summands(e), -offset(e));

  % `e <= 0` and `e = 0`, for a sum of small columns, in rows with no coefficient above `largest`.
  predicate small_rows_at_most(var int: e, int: largest) :: private;
  predicate small_rows_equal(var int: e, int: largest) :: private;

  % Whether the row is too large however its columns are shifted.
  test is_steep(array[int] of int: ks, array[int] of var int: xs) :: private =
    exists(i in terms_beyond(ks, xs, min(largest_row_coefficient, widest_column div 2)))(
      abs(ks[i]) > largest_row_coefficient \/ is_wide(xs[i]) \/
      saturated_times(abs(ks[i]), reach(xs[i])) > widest_column);
  test is_large_row(array[int] of int: ks, array[int] of var int: xs, int: c) :: private =
    abs(c) > widest_column \/
    (terms_beyond(ks, xs, min(largest_row_coefficient, farthest_column)) != {} /\
     (is_steep(ks, xs) \/ exists(i in terms_beyond(ks, xs, farthest_column))(is_far(xs[i]))));

  % The places at which `ks[i] * xs[i]` is larger than `size` at a finite bound or at 1. Most rows have none.
  function set of int: terms_beyond(array[int] of int: ks, array[int] of var int: xs, int: size)
    :: private :: primitive("terms_beyond");

  % The sum of `ks` times `xs`, over columns that suit it.
  function var int: sum_by_columns(array[int] of int: ks, array[int] of var int: xs) :: private =
    if is_steep(ks, xs) then sum(i in index_set(xs))(ks[i] * by_small_columns(ks[i], xs[i]))
    else sum(i in index_set(xs))(ks[i] * by_columns(xs[i]))
    endif;

  % Whether the row's arithmetic stays within the compiler's own integers.
  test is_splittable(array[int] of int: ks, array[int] of var int: xs, int: c) :: private =
    abs(int2float(c)) + sum(i in index_set(xs))(
      abs(int2float(ks[i])) * if has_span(xs[i]) then magnitude(xs[i]) else abs(origin(xs[i])) endif) < 1e18;

  % An integer with no bounds has no digits, so the rest of its row may force it beyond what a solver can hold.
  predicate doubts_unbounded(array[int] of int: ks, array[int] of var int: xs, var int: e) :: private =
    abs(offset(e)) + sum(i in index_set(xs) where has_span(xs[i]))(abs(ks[i]) * (ub(xs[i]) - lb(xs[i]))) <= widest_column \/
    forall(x in xs where not has_span(x))(
      inexact("`" ++ term_text(x) ++ "` has no usable bounds, and stands in a row of large numbers"));

  function int: largest_coefficient_of(var int: e) :: private = max(k in coefficients(e))(abs(k));

  % `e` is `row_digit_base * high_part(e) + low_part(e)`. Each coefficient keeps its sign in both, so each column is
  % still needed in one direction only.
  function var int: high_part(var int: e) :: private =
    let { array[int] of int: ks = coefficients(e); array[int] of var int: xs = summands(e) } in
    offset(e) div row_digit_base + sum(i in index_set(xs))((ks[i] div row_digit_base) * xs[i]);
  function var int: low_part(var int: e) :: private = e - row_digit_base * high_part(e);

  % `low / row_digit_base`, rounded up.
  function var int: carry(var int: low) :: private;
  % Writes nothing, but tells `--solve` that it must confirm what CBC proves.
  predicate row_carry(var int: column) :: private :: flat;
  function var int: carry_of(var int: low) :: private = if lb(carry(low)) = ub(carry(low)) then lb(carry(low)) else carry(low) endif;

vars:
  ks: array[int] of int
  xs: array[int] of var int
  c, largest: int
  e, n: var int
  declared: set of int

rules:
  # `uses` keeps each term defined in the direction that the row needs, though other columns take its place.
  - name: large-row-at-most
    match: row_at_most(ks, xs, c)
    stage: emit
    when: is_large_row(ks, xs, c) /\ is_splittable(ks, xs, c)
    rewrite: >
      let { var int: excess = sum_by_columns(ks, xs) - c } in
      uses(ks, xs) /\ doubts_unbounded(ks, xs, excess) /\ small_rows_at_most(excess, largest_row_coefficient)

  - name: large-row-equal
    match: row_equal(ks, xs, c)
    stage: emit
    when: is_large_row(ks, xs, c) /\ is_splittable(ks, xs, c)
    rewrite: >
      let { var int: excess = sum_by_columns(ks, xs) - c } in
      uses_exactly(xs) /\ doubts_unbounded(ks, xs, excess) /\ small_rows_equal(excess, largest_row_coefficient)

  - name: small-rows-decided
    match: small_rows_at_most(e, largest)
    when: ub(e) <= 0 \/ lb(e) > 0
    rewrite: ub(e) <= 0

  # The sum is a whole number, so the limit can be rounded.
  - name: small-rows-divide
    match: small_rows_at_most(e, largest)
    when: abs(scale(e)) > 1
    rewrite: small_rows_at_most((scale(e) div abs(scale(e))) * core(e) + ceil_div(offset(e), abs(scale(e))), largest)

  # The row can be broken by at most `ub(e)`. A larger coefficient mends it in one step, and so does that amount.
  - name: small-rows-tighten
    match: small_rows_at_most(e, largest)
    when: largest_coefficient_of(e) > ub(e)
    rewrite: >
      let { array[int] of int: factors = coefficients(e); array[int] of var int: columns = summands(e) } in
      small_rows_at_most(ub(e) + sum(i in index_set(columns))(
        min(abs(factors[i]), ub(e)) *
        if factors[i] > 0 then columns[i] - ub(columns[i]) else lb(columns[i]) - columns[i] endif), largest)

  # As in long addition: the lowest digits give a carry, and the others must make up for it. They are split down to
  # the base, or a solver's presolve would find the carry needless and put the large row together again.
  - name: small-rows-carry
    match: small_rows_at_most(e, largest)
    when: largest_coefficient_of(e) > max(largest, row_digit_base)
    rewrite: >
      let { var int: low = low_part(e) } in
      final_at_most_zero(low - row_digit_base * carry_of(low)) /\ small_rows_at_most(high_part(e) + carry_of(low), row_digit_base)

  - {name: small-row, match: "small_rows_at_most(e, largest)", rewrite: "final_at_most_zero(e)"}

  - name: small-equations-decided
    match: small_rows_equal(e, largest)
    when: is_value(e) \/ ub(e) < 0 \/ lb(e) > 0
    rewrite: lb(e) = 0

  - name: small-equations-divide
    match: small_rows_equal(e, largest)
    when: abs(scale(e)) > 1
    rewrite: offset(e) mod scale(e) = 0 /\ small_rows_equal(core(e) + offset(e) div scale(e), largest)

  # Here the lowest digits must add up to their carry exactly.
  - name: small-equations-carry
    match: small_rows_equal(e, largest)
    when: largest_coefficient_of(e) > max(largest, row_digit_base)
    rewrite: >
      let { var int: low = low_part(e) } in
      final_equal_zero(low - row_digit_base * carry_of(low)) /\ small_rows_equal(high_part(e) + carry_of(low), row_digit_base)

  - {name: small-equation, match: "small_rows_equal(e, largest)", rewrite: "final_equal_zero(e)"}

  - name: carry-domain
    match: int_domain(carry(e))
    rewrite: ceil_div(lb(e), row_digit_base)..ceil_div(ub(e), row_digit_base)

  - {name: carry-is-free, match: "defines(carry(e), n)", rewrite: "row_carry(n)"}

  # A variable for a large sum would need digits and carries of its own, on which a solver would branch in vain.
  - name: large-sum-needs-no-name
    match: needs_variable(e, declared)
    when: summand_count(e) > 1 /\ has_bounds(e) /\ dom(e) subset declared /\ (is_wide(e) \/ largest_coefficient_of(e) > largest_row_coefficient)
    rewrite: "false"
