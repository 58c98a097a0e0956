# Integers that are too large for a solver's columns. One that lies far from zero gets a column for its distance
# from a bound, and one that spans too much gets a column for each digit. The rules in large-rows.yaml put those
# columns in its place, so it needs none of its own.
declare: |
  % Says that the argument `x` of `encoding`, as in `shift_of(x)`, is `c` plus the weighted sum. The backend writes
  % that as a row only if `x` needs a column after all.
  predicate row_reading(var bool: encoding :: monotone, array[int] of $T: ks, array[int] of var $T: xs, $T: c,
                        set of $T: domain) :: private :: flat;
  predicate reads_as(var bool: encoding, set of $T: domain, var $T: e) :: private =
    row_reading(encoding, coefficients(e), summands(e), offset(e), domain);

  predicate shift_of(var int: x) :: private :: spelt("true");
  function var int: shifted(var int: x) :: private;
  predicate digits_of(var int: x) :: private :: spelt("true");
  function var int: digit(var int: x, int: place) :: private;

  test is_far(var int: x) = lb(x) > farthest_column \/ ub(x) < -farthest_column;
  % Whether `x` has two bounds, and so close together that `digit`s can span them.
  test has_span(var int: x) :: private =
    has_bounds(x) /\ (is_far(x) \/ is_usable(magnitude(x))) /\ is_usable(ub(x) - lb(x));
  test is_wide(var int: x) :: private = has_span(x) /\ ub(x) - lb(x) > widest_column;
  % The first test is the quick one, and settles it for nearly every variable.
  test fits_a_column(var int: x) =
    (0 <= lb(x) /\ ub(x) <= min(farthest_column, widest_column)) \/ (not is_far(x) /\ not is_wide(x));

  function int: origin(var int: x) = if not is_far(x) then 0 elseif lb(x) > 0 then lb(x) else ub(x) endif;
  function var int: by_shift(var int: x) :: private = origin(x) + shifted(x);

  function int: place_value(int: place) :: private = saturated_pow(row_digit_base, place);
  function var int: by_digits(var int: x) :: private =
    lb(x) + sum(place in 0..61 where place_value(place) <= ub(x) - lb(x))(place_value(place) * digit(x, place));

  % `x` as a sum of columns. A sum that has a column is shifted by 0, or it would be read as its summands again.
  function var int: by_columns(var int: x) =
    if is_value(x) then x
    elseif is_wide(x) then by_digits(x)
    elseif is_far(x) \/ is_sum(x) then by_shift(x)
    else x
    endif;

  % How far the column of `x` can be from zero; 0 if it has no span.
  function int: reach(var int: x) :: private = if has_span(x) then max(ub(x) - origin(x), origin(x) - lb(x)) else 0 endif;

  % `x` for a row that is split into digits, where its product with the coefficient `k` must be small too.
  function var int: by_small_columns(int: k, var int: x) :: private =
    if reach(x) > row_digit_base /\ ub(x) > lb(x) /\ saturated_times(abs(k), reach(x)) > farthest_column then by_digits(x)
    else by_columns(x)
    endif;

  test is_read_as_sum(var int: x) :: private =
    is_sum(x) /\ purpose != "solve" /\ (not fits_a_column(x) \/ is_large_row(coefficients(x), summands(x), offset(x))) /\
    is_splittable(coefficients(x), summands(x), offset(x));

  % `x` is a sum, and is read from the columns of its summands.
  predicate sum_of_columns(var int: x) :: private :: spelt("true");

vars:
  x, n: var int
  place: int
  r: var bool
  is_objective: bool

rules:
  - name: shifted-domain
    match: int_domain(shifted(x))
    rewrite: lb(x) - origin(x)..ub(x) - origin(x)

  - {name: shifted-needs-reading, match: "defines(shifted(x), n)", rewrite: "depends_on(shift_of(x))"}
  - {name: define-shift, match: "half_reified(shift_of(x), r)", rewrite: "reads_as(shift_of(x), dom(x), by_shift(x))"}

  - name: digit-domain
    match: int_domain(digit(x, place))
    rewrite: 0..min(row_digit_base - 1, (ub(x) - lb(x)) div place_value(place))

  - {name: digit-needs-reading, match: "defines(digit(x, place), n)", rewrite: "depends_on(digits_of(x))"}

  # The digits can spell more than the domain holds.
  - name: define-digits-in-place-of-column
    match: half_reified(digits_of(x), r)
    when: is_wide(x)
    rewrite: reads_as(digits_of(x), dom(x), by_digits(x)) /\ small_rows_at_most(by_digits(x) - ub(x), largest_row_coefficient)

  # Other rows use the column, so the digits are tied to it.
  - name: define-digits-beside-column
    match: half_reified(digits_of(x), r)
    rewrite: small_rows_equal(by_columns(x) - by_digits(x), row_digit_base)

  # In a file, an objective is best left as the sum of its own columns. `--solve` optimises its digits one after
  # another instead, which is exact however large they are.
  - name: read-large-sum
    match: defines(x, n)
    when: is_read_as_sum(x)
    rewrite: uses_exactly(summands(x)) /\ depends_on(sum_of_columns(x))

  - name: define-sum-of-columns
    match: half_reified(sum_of_columns(x), r)
    rewrite: >
      let { array[int] of int: ks = coefficients(x); array[int] of var int: xs = summands(x) } in
      reads_as(sum_of_columns(x), dom(x), offset(x) + sum(i in index_set(xs))(ks[i] * by_columns(xs[i])))

  # The output needs a value for a number that no row mentions too.
  - name: observe-large
    match: observed(x, is_objective)
    when: not fits_a_column(x) /\ not is_read_as_sum(x)
    rewrite: if is_wide(x) then digits_of(x) else shift_of(x) endif
