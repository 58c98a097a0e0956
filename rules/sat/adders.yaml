# Sums in binary. The summands of either sign are added column by column, and the two totals are compared.
declare: |
  % A core is its base plus the weights of its true digits. One digit serves for two values, however far apart.
  function array[int] of var bool: own_digits(var int: x) =
    if card(dom(x)) <= 2 then [core_at_least(x, ub(x))] else bits_of(x) endif;
  function array[int] of int: own_weights(var int: x) =
    if card(dom(x)) <= 2 then [span_of(x)] else [pow(2, j) | j in 0..bit_length(ub(x) - binary_base(x)) - 1] endif;

  % Likewise any sum is its origin plus positive weights: a negative coefficient negates the digits.
  function array[int] of var bool: digits_of(var int: s) =
    let { any: ks = coefficients(s) } in
    [if ks[i] > 0 then b else negated(b) endif | i in index_set(ks), b in own_digits(summand(s, i))];
  function array[int] of int: weights_of(var int: s) =
    let { any: ks = coefficients(s) } in [abs(ks[i]) * w | i in index_set(ks), w in own_weights(summand(s, i))];
  function int: origin_of(var int: s) =
    let { any: ks = coefficients(s) } in
    offset(s) + sum(i in index_set(ks))(
      ks[i] * (binary_base(summand(s, i)) + if ks[i] > 0 then 0 else sum(own_weights(summand(s, i))) endif));

  % The digit that a column adds up to, followed by its carries.
  function array[int] of var bool: column_total(array[int] of var bool: bs) =
    let { int: n = length(bs); int: adders = n div 3 } in
    if n <= 1 then [bit_at(bs, 1)]
    elseif n <= 3 then [parity_gate(bs[1], bs[2], bit_at(bs, 3)), majority_gate(bs[1], bs[2], bit_at(bs, 3))]
    else
      column_total([bs[i] | i in 3 * adders + 1..n] ++
                   [parity_gate(bs[3 * i - 2], bs[3 * i - 1], bs[3 * i]) | i in 1..adders]) ++
      [majority_gate(bs[3 * i - 2], bs[3 * i - 1], bs[3 * i]) | i in 1..adders]
    endif;

  function array[int] of var bool: columns_from(
    array[int] of int: weights, array[int] of var bool: digits, int: j, int: width, array[int] of var bool: carries) =
    if j = width then []
    else
      let { any: total = column_total([digits[i] | i in index_set(digits) where has_bit(weights[i], j)] ++ carries) } in
      [total[1]] ++ columns_from(weights, digits, j + 1, width, [total[i] | i in 2..length(total)])
    endif;

  % The bits of `s - origin_of(s) + extra`. The bounds of `s` rule out any higher.
  function array[int] of var bool: added_up(var int: s, int: extra) =
    if extra = 0 /\ is_core(s) /\ not is_sum(s) /\ card(dom(s)) > 2 then bits_of(s)
    else
      columns_from(interned(weights_of(s) ++ [extra]), interned(digits_of(s) ++ [true]), 0,
                   bit_length(ub(s) - origin_of(s) + extra), [])
    endif;

  % Two numbers that compare as `s` and `c` do.
  function tuple(array[int] of var bool, array[int] of var bool): sides_of(var int: s, int: c) =
    let {
      any: ks = coefficients(s);
      var int: left = sum(i in index_set(ks) where ks[i] > 0)(scaled(ks[i], summand(s, i)));
      var int: right = left - s;
      int: gap = c + origin_of(right) - origin_of(left);
    } in (added_up(left, max(0, -gap)), added_up(right, max(0, gap)));

  % The number in the lowest `count` of `as` is at least that of `bs`.
  function var bool: no_less(array[int] of var bool: as, array[int] of var bool: bs, int: count) =
    if count = 0 then true
    else majority_gate(bit_at(as, count), negated(bit_at(bs, count)), no_less(as, bs, count - 1))
    endif;

  predicate adders_at_least_if(var bool: r, var int: s, int: c) =
    let { any: sides = interned(sides_of(s, c)) } in
    add_implication(r, no_less(sides.1, sides.2, max(length(sides.1), length(sides.2))));

  predicate adders_equal_if(var bool: r, var int: s, int: c) =
    let { any: sides = sides_of(s, c) } in
    forall(j in 1..max(length(sides.1), length(sides.2)))(equivalent_if(r, bit_at(sides.1, j), bit_at(sides.2, j)));

  predicate adders_differ_if(var bool: r, var int: s, int: c) =
    let { any: sides = sides_of(s, c) } in
    add_clause([negated(r)] ++ [
      parity_gate(bit_at(sides.1, j), bit_at(sides.2, j), false) | j in 1..max(length(sides.1), length(sides.2))]);

  % About one full adder, of 14 clauses, for each digit that enters a column.
  function int: adders_size(var int: s) =
    let { any: ks = coefficients(s) } in
    14 * sum(i in index_set(ks))(bit_count(abs(ks[i])) * bit_length(span_of(summand(s, i))));

  test prefers_adders(var int: s, int: c) =
    if linear_encoding != "auto" then linear_encoding = "adder"
    else
      let { int: edges = diagram_size(addends_of(s), c) } in
      % An order literal of a binary integer costs a comparison.
      if exists(x in summands(s))(is_binary(x)) then 16 * edges > adders_size(s)
      elseif summand_count(s) > 3 /\ edges > 2 * adders_size(s) /\ not is_affordable(edges, s) then true
      else edges > small_diagram /\ edges > min(diagram_preference * adders_size(s), largest_diagram)
      endif
    endif;

vars:
  r: var bool
  s: var int
  c: int

rules:
  # A place in a matrix of three or four dimensions needs no adding up.
  - name: equal-by-position
    match: sum_equal_if(r, s, c)
    when: summand_count(s) > 2 /\ is_positional(s)
    rewrite: forall(part in position_literals(s, c))(add_implication(r, part))

  - name: differ-by-position
    match: sum_differs_if(r, s, c)
    when: summand_count(s) > 2 /\ is_positional(s)
    rewrite: add_clause([negated(r)] ++ [negated(part) | part in position_literals(s, c)])

  # Adders grow with the digits of the numbers and not with their values, but propagate little. So they take only the
  # sums whose unary encoding is too large.
  - name: at-least-by-adders
    alternative: linear_encoding=adder
    match: sum_at_least_if(r, s, c)
    auto: prefers_adders(s, c)
    rewrite: within_limit(adders_size(s), "adder") /\ adders_at_least_if(r, s, c)

  # Both totals agree in every digit. A count goes on to `equal-by-bounds`, and so to the cardinality encodings.
  - name: equal-by-adders
    alternative: linear_encoding=adder
    match: sum_equal_if(r, s, c)
    when: not is_count(s)
    auto: prefers_adders(s, c)
    rewrite: within_limit(adders_size(s), "adder") /\ adders_equal_if(r, s, c)

  - name: differ-by-adders
    alternative: linear_encoding=adder
    match: sum_differs_if(r, s, c)
    when: not is_count(s)
    auto: prefers_adders(s, c)
    rewrite: within_limit(adders_size(s), "adder") /\ adders_differ_if(r, s, c)
