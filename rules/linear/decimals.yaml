# A comparison of floats that are integers with decimal coefficients, such as prices, is one of integers once it is
# multiplied by a power of ten. That is done where it is strict, which then needs no margin, and where a coefficient is
# so large that a solver's tolerance would be worth a unit of the last decimal place.
declare: |
  test is_whole(float: number) :: private = abs(number) < 1e14 /\ abs(number - round(number)) <= 4e-16 * abs(number);

  % The least power of ten, up to a million, that makes the coefficients of `f` whole. 0 if there is none.
  function int: denominator(var float: f) :: private =
    let {
      array[int] of int: fitting =
        [pow(10, places) | places in 0..6 where forall(k in coefficients(f))(is_whole(k * pow(10, places)))];
    } in
    if length(fitting) = 0 then 0 else fitting[1] endif;

  test is_decimal(var float: f, float: c) :: private =
    is_sum(f) /\ is_core(f) /\ is_made_of_integers(f) /\ denominator(f) > 0 /\ abs(c) * denominator(f) < 1e14;
  test is_large_decimal(var float: f, float: c) :: private =
    is_sum(f) /\ exists(k in coefficients(f))(abs(k) > 1000.0) /\ is_decimal(f, c) /\
    exists(k in coefficients(f))(abs(k) * denominator(f) > largest_row_coefficient);

  function var int: integer_in(var float: f) :: private;
  function var int: numerator(var float: f) :: private =
    let { array[int] of float: ks = coefficients(f); array[int] of var float: xs = summands(f); int: d = denominator(f) } in
    sum(i in index_set(xs))(round(ks[i] * d) * integer_in(xs[i]));

  % `c` in the units of `numerator(f)`. A limit that was computed may be a few roundings off a whole one.
  function float: in_units(float: c, var float: f) :: private =
    let { float: limit = c * denominator(f) } in
    if abs(limit - round(limit)) <= 1e-9 + 2e-15 * abs(limit) then int2float(round(limit)) else limit endif;

vars:
  f: var float
  c: float
  x: var int

rules:
  - {name: integer-in-float, match: "integer_in(int2float(x))", rewrite: "x"}

  - name: decimal-at-most
    match: f <= c
    when: is_large_decimal(f, c)
    rewrite: numerator(f) <= floor(in_units(c, f))

  - name: decimal-at-least
    match: c <= f
    when: is_large_decimal(f, c)
    rewrite: ceil(in_units(c, f)) <= numerator(f)

  # A sum of integers equals no limit that falls between two of its units.
  - name: decimal-equal
    match: f = c
    when: is_large_decimal(f, c)
    rewrite: floor(in_units(c, f)) = ceil(in_units(c, f)) /\ numerator(f) = floor(in_units(c, f))

  - name: decimal-below
    match: f < c
    when: is_decimal(f, c)
    rewrite: numerator(f) < ceil(in_units(c, f))

  - name: decimal-above
    match: c < f
    when: is_decimal(f, c)
    rewrite: floor(in_units(c, f)) < numerator(f)
