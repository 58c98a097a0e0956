# Bounds on how many of some literals hold: sums whose summands each add 0 or 1.
declare: |
  test is_count(var int: s) =
    summand_count(s) > 2 /\ forall(k in coefficients(s))(abs(k) = 1) /\ forall(x in summands(s))(span_of(x) = 1);
  function array[int] of var bool: counted(var int: s) = [is_at_least(x, ub(x)) | x in addends_of(s)];

  % How far a counter must count: up to the bound, or down to it.
  function int: depth_of(var int: s, int: c) = min(c - lb(s), ub(s) - c + 1);
  function int: counter_size(var int: s, int: c) = summand_count(s) * depth_of(s, c);
  function int: network_size(var int: s, int: c) = summand_count(s) * pow(bit_length(depth_of(s, c)), 2);

  function var bool: bit_at(array[int] of var bool: bits, int: i) =
    if i <= length(bits) then bits[i] else false endif;
  function array[int] of var bool: alternate(array[int] of var bool: bits, int: first) =
    [bits[2 * i + first] | i in 0..floor_div(length(bits) - first, 2)];

  % The odd-even merge of two sequences that have their true literals first.
  function array[int] of var bool: merged(array[int] of var bool: as, array[int] of var bool: bs) =
    if length(as) = 0 \/ length(bs) = 0 then as ++ bs
    elseif length(as) + length(bs) = 2 then [or_gate(as[1], bs[1]), and_gate(as[1], bs[1])]
    else interleaved(merged(alternate(as, 1), alternate(bs, 1)), merged(alternate(as, 2), alternate(bs, 2)))
    endif;
  function array[int] of var bool: interleaved(array[int] of var bool: odd, array[int] of var bool: even) :: private =
    [odd[1]] ++ [
      let { var bool: a = bit_at(odd, i div 2 + 1); var bool: b = bit_at(even, i div 2) } in
      if i mod 2 = 0 then or_gate(a, b) else and_gate(a, b) endif | i in 2..length(odd) + length(even)];

  % The first `keep` of `literals[first..last]` in order, the true ones first.
  function array[int] of var bool: sorted_part(array[int] of var bool: literals, int: first, int: last, int: keep) =
    if first = last then [literals[first]]
    else
      let {
        int: middle = (first + last) div 2;
        any: all = merged(sorted_part(literals, first, middle, keep), sorted_part(literals, middle + 1, last, keep));
      } in [all[i] | i in 1..min(keep, length(all))]
    endif;
  function var bool: network_output(array[int] of var bool: literals, int: count) =
    sorted_part(interned(literals), 1, length(literals), count)[count];

vars:
  r: var bool
  s: var int
  c: int

rules:
  # Any one summand that rises above its least value meets the bound.
  - name: sum-as-clause
    match: sum_at_least_if(r, s, c)
    when: >
      let { int: need = c - lb(s); any: ks = coefficients(s) } in
      forall(i in index_set(ks))(
        need <= abs(ks[i]) \/ (card(dom(summand(s, i))) = 2 /\ need <= abs(ks[i]) * span_of(summand(s, i))))
    rewrite: add_clause([negated(r)] ++ [is_at_least(x, lb(x) + 1) | x in addends_of(s)])

  # All but one hold just if at most one fails, which has smaller encodings than a count.
  - name: count-all-but-one
    match: sum_at_least_if(r, s, c)
    when: ub(s) - c = 1 /\ is_count(s)
    rewrite: at_most_one_if(r, [negated(b) | b in counted(s)])

  # The decision diagram of a count is the sequential counter.
  - name: count-sequential
    alternative: cardinality_encoding=sequential
    match: sum_at_least_if(r, s, c)
    when: is_count(s)
    rewrite: within_limit(2 * counter_size(s, c), "sequential") /\ diagram_at_least_if(r, s, c)

  # It is the default, unless the network is less than half its size.
  - name: count-totaliser
    alternative: cardinality_encoding=totaliser
    match: sum_at_least_if(r, s, c)
    when: is_count(s)
    auto: counter_size(s, c) <= min(2 * network_size(s, c), largest_diagram) /\ is_affordable(counter_size(s, c), s)
    rewrite: within_limit(2 * counter_size(s, c), "totaliser") /\ totaliser_at_least_if(r, s, c)

  # The network sorts only as far as the bound, so near the top it counts the literals that fail. By default, a count
  # that is too large even for this is left to the linear encodings.
  - name: count-network
    alternative: cardinality_encoding=network
    match: sum_at_least_if(r, s, c)
    when: is_count(s)
    auto: network_size(s, c) <= largest_diagram /\ is_affordable(network_size(s, c), s)
    rewrite: >
      within_limit(network_size(s, c), "network") /\
      add_implication(r,
        if depth_of(s, c) = c - lb(s) then network_output(counted(s), c - lb(s))
        else negated(network_output([negated(b) | b in counted(s)], ub(s) - c + 1))
        endif)

  # Without this, a name that no rule knows would fall through to the linear encodings in silence.
  - name: count-by-unknown-encoding
    match: sum_at_least_if(r, s, c)
    when: cardinality_encoding != "auto" /\ is_count(s)
    rewrite: unknown_encoding("cardinality", cardinality_encoding)
