# A sum that is added up in binary, where each column is counted in unary. Every second output of
# a column is carried to the next, and the last column counts the sum in steps of `2^columns`. Its size grows with the
# digits of the numbers, as that of adders does, and unit propagation finds when a bound is broken. It is the global
# polynomial watchdog of Bailleux, Boufkhad and Roussel, with one literal for each summand in a column.
declare: |
  % Digit `j` of how far the view `x` is above its least value. Only its being 1 has consequences.
  predicate rise_digit(var int: x, int: j) :: private;
  function array[int] of var bool: rise_digits(var int: x, int: j) :: private =
    if not has_bit_within(x, j) then []
    elseif value_count(x) = 2 then [is_at_least(x, ub(x))]
    else [rise_digit(x, j)]
    endif;
  test has_bit_within(var int: x, int: j) :: private =
    if value_count(x) = 2 then has_bit(span_of(x), j) else span_of(x) >= pow(2, j) /\ scale(x) mod pow(2, j + 1) != 0 endif;

  % The summands as unary views. A binary one is taken digit by digit, so their least total may be below `lb(s)`.
  function array[int] of var int: unary_parts(var int: s) :: private =
    [part | x in addends_of(s),
            part in if has_many_values(x) then
                      let { any: digits = digits_of(x); any: weights = weights_of(x) } in
                      [weights[i] * bool2int(digits[i]) | i in index_set(digits)]
                    else [x]
                    endif];
  test has_many_values(var int: x) :: private = is_binary(x) \/ value_count(x) > largest_unary_domain;
  function int: least_of_parts(var int: s) :: private =
    offset(s) + sum(x in addends_of(s))(if has_many_values(x) then origin_of(x) else lb(x) endif);

  % The fewest columns that leave the last one at most `length` literals.
  function int: columns_for(array[int] of var int: parts, int: length) :: private =
    min(j in 0..61 where sum(x in parts)(span_of(x) div pow(2, j)) <= length)(j);
  % In clauses, roughly.
  function int: watchdog_size(array[int] of var int: parts, int: columns) :: private =
    let { int: last = length(parts) + sum(x in parts)(span_of(x) div pow(2, columns)) } in
    (last * pow(bit_length(last), 2) + columns * length(parts) * pow(bit_length(length(parts)), 2));

  % Of two runs that each have their true literals first, `count` literals are true. Only its holding has consequences.
  predicate runs_reach(array[int] of var bool: as, array[int] of var bool: bs, int: count) :: private;

  % Two such runs as one. Short ones are joined as in a totaliser, which needs far fewer variables than a network.
  function array[int] of var bool: joined(array[int] of var bool: as, array[int] of var bool: bs) :: private =
    if length(as) = 0 \/ length(bs) = 0 then as ++ bs
    elseif length(as) * length(bs) <= longest_direct_merge * (length(as) + length(bs)) then
      let { any: first = interned(as); any: second = interned(bs) } in
      [runs_reach(first, second, count) | count in 1..length(as) + length(bs)]
    else interleaved(joined(alternate(as, 1), alternate(bs, 1)), joined(alternate(as, 2), alternate(bs, 2)))
    endif;

  % The runs `first..last` as one.
  function array[int] of var bool: merged_runs(array[int] of array[int] of var bool: runs, int: first, int: last) :: private =
    if first > last then []
    elseif first = last then runs[first]
    else joined(merged_runs(runs, first, (first + last) div 2), merged_runs(runs, (first + last) div 2 + 1, last))
    endif;

  % What the columns below `j` carry into it. Each has one of the `tares` as a further input.
  function array[int] of var bool: carried(array[int] of var int: parts, array[int] of var bool: tares, int: j) :: private =
    if j = 0 then []
    else
      let {
        any: digits = [digit | x in parts, digit in rise_digits(x, j - 1)] ++ [tares[j]];
        any: runs = interned([[digit] | digit in digits where not is_same(digit, false)]);
      } in
      alternate(joined(merged_runs(runs, 1, length(runs)), carried(parts, tares, j - 1)), 2)
    endif;

  % The `k`th is true if the parts, from their least values, and the tares reach `k` steps.
  function array[int] of var bool: steps_reached(array[int] of var int: parts, array[int] of var bool: tares) :: private =
    let {
      int: step = pow(2, length(tares));
      any: runs = interned([[is_at_least(x, lb(x) + k * step) | k in 1..span_of(x) div step] | x in parts
                            where span_of(x) >= step]);
    } in joined(merged_runs(runs, 1, length(runs)), carried(parts, tares, length(tares)));

  % A diagram has a variable for each edge or two, and a watchdog far fewer. So it also serves where diagrams would be many.
  test prefers_watchdog(var int: s, int: c) :: private =
    if summand_count(s) <= 3 then false
    else
      let {
        int: edges = diagram_size(addends_of(s), c);
        bool: is_crowded = edges > 16 * summand_count(s) /\ count(x in addends_of(s))(span_of(x) > 1) > 1 /\
                           not is_affordable(saturated_times(weight_of_diagram, edges), s);
      } in
      (is_crowded \/ prefers_adders(s, c)) /\
      let { any: parts = unary_parts(s); int: size = watchdog_size(parts, columns_for(parts, 2 * length(parts))) } in
      is_affordable(size, s) /\
      ((is_crowded /\ size <= 4 * edges) \/ (prefers_adders(s, c) /\ size <= watchdog_preference * adders_size(s)))
    endif;

vars:
  r: var bool
  s, x: var int
  c, j: int
  as, bs: array[int] of var bool

rules:
  # The tares are constants that fill up the last step, so the negated sum passes its bound just if it reaches one more.
  - name: at-least-by-watchdog
    alternative: linear_encoding=watchdog
    match: sum_at_least_if(r, s, c)
    auto: prefers_watchdog(s, c)
    rewrite: >
      let {
        any: parts = interned(unary_parts(-s));
        int: columns = columns_for(parts, 2 * length(parts));
        int: room = -c - least_of_parts(-s);
      } in
      within_limit(watchdog_size(parts, columns), "watchdog") /\
      add_implication(r, negated(bit_at(steps_reached(parts, [not has_bit(room, k) | k in 0..columns - 1]),
                                        room div pow(2, columns) + 1)))

  - name: runs-reach-fails
    match: fails_if(r, runs_reach(as, bs, c))
    rewrite: >
      forall(i in max(0, c - length(bs))..min(c, length(as)))(
        add_clause([negated(r), if i > 0 then negated(as[i]) else false endif,
                    if i < c then negated(bs[c - i]) else false endif]))

  # Each run of values that have the digit is excluded.
  - name: rise-digit-fails
    match: fails_if(r, rise_digit(x, j))
    rewrite: >
      let { int: run = pow(2, j) } in
      forall(q in {(v - lb(x)) div run | v in values_of(x)} where has_bit(q, 0))(
        add_clause([negated(r), negated(is_at_least(x, lb(x) + q * run)), is_at_least(x, lb(x) + (q + 1) * run)]))
