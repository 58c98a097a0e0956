# The unary encoding of an integer: a column `takes(x, v)` for each value of the core x. Whatever mentions one
# of them brings in all, and the rows that tie them to x. A global posts `unary_encoding(x)`, which tells the
# other rules that those columns come free.
declare: |
  predicate takes(var int: x, int: v);
  predicate unary_encoding(var int: x) :: spelt("true");

  test has_at_most(var int: x, int: count) = has_bounds(x) /\ card(dom(x)) <= count;
  % Whether `x = v` should use the encoding, and whether any other condition on `x` should.
  test is_encoded(var int: x) =
    (not is_sum(x) /\ has_at_most(x, most_encoded_values)) \/ is_posted(unary_encoding(x));
  test is_enumerated(var int: x) =
    (not is_sum(x) /\ has_at_most(x, most_enumerated_values)) \/ is_posted(unary_encoding(x));

  function set of int: values_of(var int: x) =
    if abs(scale(x)) <= 1 then dom(x) else {offset(x) + scale(x) * v | v in dom(core(x))} endif;

  % 1 where `x = v`. An integer with two neighbouring values is its own encoding.
  function var int: indicator(var int: x, int: v) =
    if is_core(x) then core_indicator(x, v)
    elseif is_value(x) then bool2int(fix(x) = v)
    elseif (v - offset(x)) mod scale(x) = 0 then core_indicator(core(x), (v - offset(x)) div scale(x))
    else 0
    endif;
  function var int: core_indicator(var int: x, int: v) =
    if not straddles(x, v) then bool2int(v in dom(x))
    elseif ub(x) - lb(x) > 1 then as_integer(takes(x, v))
    elseif v = ub(x) then x - lb(x)
    else ub(x) - x
    endif;

  % 1 where `x in s`, by the members or by the others, whichever are fewer.
  function var int: indicator_of_set(var int: x, set of int: s) =
    if 2 * card(dom(x) intersect s) <= card(dom(x)) then sum(v in dom(x) intersect s)(indicator(x, v))
    else 1 - sum(v in dom(x) diff s)(indicator(x, v))
    endif;

  % Written term by term, which keeps the columns in the order of their values.
  predicate takes_one_value(var int: x) =
    ub(x) - lb(x) <= 1 \/ row_equal([1 | v in dom(x)], [indicator(x, v) | v in dom(x)], 1);

  % The rows of the encoding. Those of a function of encoded operands go value by value, which is tighter.
  predicate encoding_rows(var int: x);

  % `n` is `images[k]` where `x` is `values[k]`.
  predicate encodes_image(var int: n, var int: x, array[int] of int: values, array[int] of int: images) =
    (array2set(images) subset dom(n) /\ length(values) = card(values_of(x)) \/ takes_one_value(n)) /\
    forall(w in dom(n))(
      equal_zero(indicator(n, w) - sum(k in index_set(images) where images[k] = w)(indicator(x, values[k]))));

  % Whether `x` is `j * y + k * z`, with one pair of values for each of its own, as a place in a matrix is.
  test is_grid(var int: x) =
    summand_count(x) = 2 /\
    let { var int: y = summand(x, 1); var int: z = summand(x, 2); array[int] of int: ks = coefficients(x) } in
    abs(ks[1]) > abs(ks[2]) * (ub(z) - lb(z)) \/ abs(ks[2]) > abs(ks[1]) * (ub(y) - lb(y));

vars:
  x, y: var int
  c, v: int
  r: var bool
  values: array[int] of int

rules:
  # `x + 3` and `2 * x` share the encoding of `x`.
  - name: encode-core
    match: unary_encoding(x)
    when: not is_core(x)
    rewrite: is_value(x) \/ unary_encoding(core(x))

  # Such an integer is its own encoding.
  - name: encode-two-values
    match: unary_encoding(x)
    when: not is_sum(x) /\ has_bounds(x) /\ ub(x) - lb(x) <= 1
    rewrite: "true"

  # One indicator means nothing without the others and their rows.
  - {name: value-needs-encoding, match: "defines(takes(x, v), r)", rewrite: "depends_on(unary_encoding(x))"}
  - name: value-needs-encoding-when-positive
    match: half_reified(takes(x, v), r)
    rewrite: depends_on(unary_encoding(x))
  - name: value-needs-encoding-when-negative
    match: reverse_reified(takes(x, v), r)
    rewrite: depends_on(unary_encoding(x))

  - name: define-encoding
    match: half_reified(unary_encoding(x), r)
    rewrite: encoding_rows(x)

  # Each value of the result is the sum of the indicators of the places that hold it. The guard limits the work of
  # finding those.
  - name: encode-element
    match: encoding_rows(element_at(values, y))
    when: card(dom(element_at(values, y))) * length(values) <= 1000000
    rewrite: >
      let { var int: p = position_within(y, length(values)); set of int: places = places_of(p, length(values)) } in
      encodes_image(element_at(values, y), p, set2array(places), [nth(values, k) | k in places])

  # These four are functions of one encoded operand, so they go value by value in the same way.
  - name: encode-max
    match: encoding_rows(max(y, c))
    when: is_encoded(core(y))
    rewrite: encodes_image(max(y, c), y, set2array(values_of(y)), [max(w, c) | w in values_of(y)])

  - name: encode-min
    match: encoding_rows(min(y, c))
    when: is_encoded(core(y))
    rewrite: encodes_image(min(y, c), y, set2array(values_of(y)), [min(w, c) | w in values_of(y)])

  - name: encode-div
    match: encoding_rows(y div c)
    when: is_enumerated(core(y))
    rewrite: encodes_image(y div c, y, set2array(values_of(y)), [w div c | w in values_of(y)])

  - name: encode-mod
    match: encoding_rows(y mod c)
    when: is_enumerated(core(y))
    rewrite: encodes_image(y mod c, y, set2array(values_of(y)), [w mod c | w in values_of(y)])

  # The margins sum to 1 on both sides, so that of one value of z follows from the others.
  - name: encode-grid
    match: encoding_rows(x)
    when: is_grid(x)
    rewrite: >
      let { var int: y = summand(x, 1); var int: z = summand(x, 2); array[int] of int: ks = coefficients(x) } in
      (card(dom(x)) = card(dom(y)) * card(dom(z)) \/ takes_one_value(x)) /\
      forall(i in dom(y))(equal_zero(indicator(y, i) - sum(j in dom(z))(indicator(x, ks[1] * i + ks[2] * j)))) /\
      forall(j in dom(z) diff {lb(z)})(
        equal_zero(indicator(z, j) - sum(i in dom(y))(indicator(x, ks[1] * i + ks[2] * j))))

  # Counting from the lower bound keeps the coefficients small.
  - name: encode-by-weights
    match: encoding_rows(x)
    rewrite: takes_one_value(x) /\ equal_zero(sum(w in dom(x))((w - lb(x)) * indicator(x, w)) + lb(x) - x)

  # With few values for each range, a unary encoding is about as small as a switch for each range, and tighter.
  - name: holes-by-values
    match: restricted(x)
    when: >
      not is_range(dom(x)) /\ (is_enumerated(x) \/ has_at_most(x, 3 * length(ranges(dom(x)))))
    rewrite: depends_on(unary_encoding(x))

  - name: holes-by-ranges
    match: restricted(x)
    when: not is_range(dom(x))
    rewrite: in_one_range(x, ranges(dom(x)))
