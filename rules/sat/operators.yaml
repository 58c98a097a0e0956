# Integer operators. The result `n` is encoded as a variable is, and the clauses here tie it to its operands.
declare: |
  test all_unary(array[int] of var int: xs) = forall(x in xs)(is_bounded(x) /\ not is_binary(x));

  % `n` is `values[i]` where `cases[i]` holds, as exactly one does. Each value of `n` needs a case for it.
  predicate tabulated(var int: n, array[int] of var bool: cases, array[int] of int: values) =
    forall(i in index_set(cases))(add_implication(cases[i], is_equal(n, values[i]))) /\
    (not is_binary(n) ->
      forall(v in dom(n))(add_clause([negated(is_equal(n, v))] ++ [cases[i] | i in positions_of(values, v)])));
  function array[int] of var bool: cases_of(var int: x) = [is_equal(x, v) | v in values_of(x)];

  % Each row of a matrix needs a cell that can be selected, and so does each column.
  predicate supports_of(var int: place) =
    summand_count(place) > 1 ->
    forall(i in 1..summand_count(place), others = values_of_sum(place - addend(place, i)), v in values_of(addend(place, i)))(
      add_clause([negated(is_equal(addend(place, i), v))] ++ [is_equal(place, v + w) | w in others]));
  function set of int: values_of_sum(var int: s) :: private =
    if summand_count(s) <= 1 then values_of(s) else sumset(values_of(addend(s, 1)), values_of_sum(s - addend(s, 1))) endif;

  % For views.
  predicate is_greatest(var int: n, array[int] of var int: xs) =
    if all_unary([n] ++ xs) then
      within_limit(saturated_times(length(xs), value_count(n)), "order") /\
      forall(v in dom(n))(add_clause([negated(is_at_least(n, v))] ++ [is_at_least(x, v) | x in xs]))
    else add_clause([is_at_least(x - n, 0) | x in xs])
    endif /\
    forall(x in xs)(at_least_if(true, n - x, 0));

  % One linear equation for each value of `x`.
  predicate product_by_cases(var int: n, var int: x, var int: y) =
    (value_count(x) > 2 -> within_limit(saturated_times(2 * value_count(x), value_count(y)), "order")) /\
    forall(v in values_of(x))(equal_if(is_equal(x, v), n - v * y, 0));

  % Long multiplication, of the distances of the operands from their origins.
  predicate product_by_digits(var int: n, var int: x, var int: y) =
    let { any: as = digits_of(x); any: bs = digits_of(y); any: us = weights_of(x); any: vs = weights_of(y) } in
    adders_equal_if(true,
      sum(i in index_set(as), j in index_set(bs))(us[i] * vs[j] * bool2int(and_gate(as[i], bs[j]))) +
      origin_of(x) * y + origin_of(y) * x - n,
      origin_of(x) * origin_of(y));

  % `x` with a domain that starts at 0, so that its bits are those of its value.
  function var int: from_zero(var int: x);
  function array[int] of var bool: magnitude_bits(var int: x) = bits_of(from_zero(abs(x)));

  % Whether the sums of `product_by_digits` could pass 62 bits.
  test is_wide_product(var int: x, var int: y) = saturated_times(magnitude(x), magnitude(y)) > largest_plain_product;

  % Long multiplication of the magnitudes, in as many columns as `n` has and room for their carries. No two
  % digits whose product is worth more are both 1, so the operands may be as wide as `n`.
  predicate product_by_magnitudes(var int: n, var int: x, var int: y) =
    is_bounded(x) /\ is_bounded(y) /\ is_bounded(n) /\
    let {
      any: as = magnitude_bits(x); any: bs = magnitude_bits(y); any: cs = magnitude_bits(n);
      int: width = length(cs);
      any: total = columns_from(
        interned([pow(2, i + j - 2) | i in index_set(as), j in index_set(bs) where i + j - 1 <= width]),
        interned([and_gate(as[i], bs[j]) | i in index_set(as), j in index_set(bs) where i + j - 1 <= width]),
        0, width + bit_length(width), []);
      var bool: signs_differ = parity_gate(is_at_least(x, 0), is_at_least(y, 0), false);
    } in
    forall(i in index_set(as), j in index_set(bs) where i + j - 1 > width)(add_clause([negated(as[i]), negated(bs[j])])) /\
    forall(j in index_set(total))(equivalent_if(true, total[j], bit_at(cs, j))) /\
    add_implication(signs_differ, negated(is_at_least(n, 1))) /\ add_clause([signs_differ, is_at_least(n, 0)]);

  % `y * q` for the quotient `q` of `x` and `y`. It lies between 0 and `x`, however wide its factors are.
  function var int: whole_part(var int: x, var int: y, var int: q);
  function var int: multiple_within(var int: x, var int: y, var int: q) =
    if is_value(y) \/ is_value(q) \/ not is_wide_product(y, q) then y * q else whole_part(x, y, q) endif;

vars:
  x, y, p, n: var int
  c: int
  a: var bool
  xs: array[int] of var int
  values: array[int] of int

rules:
  # The result is at least each operand, and some operand reaches each bound that the result does.
  - name: define-max
    match: defines(max(x, y), n)
    rewrite: is_greatest(n, [as_view(x), as_view(y)])

  # The least is the greatest of the negations, and a negated view costs no clause.
  - name: define-min
    match: defines(min(x, y), n)
    rewrite: is_greatest(-n, [-as_view(x), -as_view(y)])

  - name: define-maximum
    match: defines(max(xs), n)
    rewrite: is_greatest(n, [as_view(x) | x in xs])

  - name: define-minimum
    match: defines(min(xs), n)
    rewrite: is_greatest(-n, [-as_view(x) | x in xs])

  # A table carries each removed value across. A large domain has an equation for each sign instead.
  - name: define-abs
    match: defines(abs(x), n)
    rewrite: >
      let { var int: y = as_view(x) } in
      if all_unary([y, n]) /\ value_count(y) <= 128
      then tabulated(n, cases_of(y), [abs(v) | v in values_of(y)])
      else equal_if(is_at_least(y, 0), n - y, 0) /\ equal_if(negated(is_at_least(y, 0)), n + y, 0)
      endif

  - name: define-choice
    match: defines(choice(a, x, y), n)
    rewrite: equal_if(literal(a), n - x, 0) /\ equal_if(negated(literal(a)), n - y, 0)

  # Each position implies its value, and each value needs a position, so propagation runs both ways.
  - name: define-fixed-element
    match: defines(element_at(values, p), n)
    rewrite: >
      let { var int: place = as_position(p); set of int: places = dom(p) intersect 1..length(values) } in
      supports_of(place) /\ tabulated(n, [is_equal(place, i) | i in places], [nth(values, i) | i in places])

  # Each position implies that the result equals its element.
  - name: define-element
    match: defines(element_at(xs, p), n)
    rewrite: >
      let { var int: place = as_position(p); set of int: places = dom(p) intersect 1..length(xs) } in
      (all_unary([n]) ->
        within_limit(sum(i in places)(2 * min(card(dom(n)), card(dom(nth(xs, i))))), "order")) /\
      supports_of(place) /\ forall(i in places)(equal_if(is_equal(place, i), n - as_view(nth(xs, i)), 0))

  # With its holes, so that a square has as many literals as its root.
  - name: square-domain-by-values
    match: int_domain(x * x)
    when: not is_sum(x) /\ has_bounds(x) /\ card(dom(x)) <= largest_unary_domain /\ magnitude(x) < 1000000000
    rewrite: "{v * v | v in dom(x)}"

  # A product by cases would treat the factors as independent, and be quadratic. A table is linear.
  - name: define-square
    match: defines(x * x, n)
    when: all_unary([as_view(x), n])
    rewrite: tabulated(n, cases_of(as_view(x)), [v * v | v in values_of(as_view(x))])

  # Unary factors are split into cases on the smaller, as is one with two values, since each case is then linear.
  # Others get long multiplication.
  - name: define-times
    match: defines(x * y, n)
    rewrite: >
      let {
        any: factors = [as_view(x), as_view(y)];
        any: by_size = sort_by(factors, [value_count(z) | z in factors]);
      } in
      if all_unary(factors ++ [n]) \/ (is_bounded(n) /\ value_count(by_size[1]) <= 2)
      then product_by_cases(n, by_size[1], by_size[2])
      elseif is_wide_product(x, y) then product_by_magnitudes(n, by_size[1], by_size[2])
      else product_by_digits(n, by_size[1], by_size[2])
      endif

  - name: from-zero-domain
    match: int_domain(from_zero(x))
    rewrite: 0..max(2, ub(x))

  - name: define-from-zero
    match: defines(from_zero(x), n)
    rewrite: equal_if(true, x - n, 0)

  # The corners of `y * q` could pass 62 bits, though the product itself never passes `x`.
  - name: whole-part-domain
    match: int_domain(whole_part(x, y, p))
    rewrite: min(0, lb(x))..max(0, ub(x))

  - name: define-whole-part
    match: defines(whole_part(x, y, p), n)
    rewrite: product_by_magnitudes(n, as_view(y), as_view(p))

  # The remainder has the sign of `x` and is smaller than `y`.
  - name: define-div
    match: defines(x div y, n)
    rewrite: >
      let {
        var int: remainder = as_view(x) - multiple_within(x, y, n);
        var bool: upward = is_at_least(as_view(x), 0);
      } in
      at_least_if(upward, remainder, 0) /\ at_least_if(upward, abs(as_view(y)) - remainder, 1) /\
      at_least_if(negated(upward), -remainder, 0) /\ at_least_if(negated(upward), abs(as_view(y)) + remainder, 1)

  - name: define-mod-by-table
    match: defines(x mod c, n)
    when: all_unary([as_view(x), n])
    rewrite: tabulated(n, cases_of(as_view(x)), [v mod c | v in values_of(as_view(x))])

  # It shares its quotient with any `x div y` of the model.
  - name: define-mod
    match: defines(x mod y, n)
    rewrite: equal_if(true, as_view(x) - multiple_within(x, y, x div y) - n, 0)
