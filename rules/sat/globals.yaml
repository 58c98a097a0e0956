# Global constraints, over the literals `x = v` and `x <= v`. Other globals and other contexts get the
# decomposition in stdlib/; that of `inverse` is already the direct encoding.
declare: |
  test all_small(array[int] of var int: xs) = forall(x in xs)(card(dom(x)) <= largest_unary_domain);

  % Each value in a column needs a row that holds. With two columns a row needs no variable.
  predicate table_by_supports(array[int] of var int: xs, array[int, int] of int: tuples) =
    let {
      int: n = card(index_set_1of2(tuples));
      any: rows = [forall(j in index_set(xs))(xs[j] = tuples[r, j]) | r in 1..n where length(xs) != 2];
    } in
    forall(j in index_set(xs))(
      let {
        any: column = [tuples[r, j] | r in 1..n];
        any: by_value = arg_sort(column);
        any: firsts = [1] ++ [i | i in 2..n where column[by_value[i]] != column[by_value[i - 1]]] ++ [n + 1];
      } in
      xs[j] in array2set(column) /\
      forall(run in 1..length(firsts) - 1)(
        xs[j] != column[by_value[firsts[run]]] \/
        exists(i in firsts[run]..firsts[run + 1] - 1)(
          if length(xs) = 2 then xs[3 - j] = tuples[by_value[i], 3 - j] else rows[by_value[i]] endif)));

  % The successors form a permutation with no cycle of one or two nodes.
  predicate is_tour_of_no_short_cycle(array[int] of var int: xs) =
    forall(i in index_set(xs))(xs[i] in index_set(xs) diff {i}) /\ fzn_all_different_int(array1d(xs)) /\
    (length(xs) > 2 ->
      forall(i in index_set(xs), j in dom(xs[i]) intersect i + 1..max(index_set(xs)))(xs[i] != j \/ xs[j] != i));
  function int: edge_count(array[int] of var int: xs) = sum(x in xs)(card(dom(x) intersect index_set(xs)));

  function int: window_total(array[int] of var int: s, array[int] of var int: d) =
    sum(i in index_set(s))(span_of(s[i]) + ub(d[i]));

  predicate lex_by_steps(array[int] of var int: xs, array[int] of var int: ys, bool: tie) =
    let { int: n = min(length(xs), length(ys)) } in
    lex_less_steps(interned([xs[i] <= ys[i] | i in 1..n]), interned([xs[i] < ys[i] | i in 1..n]), 1, n, tie);

vars:
  xs, ys, ds, rs: array[int] of var int
  ps, qs: array[int] of var bool
  tuples, moves: array[int, int] of int
  flags: array[int, int] of bool
  capacity: var int
  states, symbols, start: int
  accepting: set of int

rules:
  # At most one variable takes each value. With as many values as variables each is also taken, which unit propagation
  # could not find for itself.
  - name: all-different-by-values
    alternative: all_different_encoding=values
    match: fzn_all_different_int(xs)
    stage: lower
    context: root
    when: length(xs) > 2 /\ all_small(xs)
    auto: "true"
    rewrite: >
      let { any: views = [as_view(x) | x in xs]; set of int: values = array_union(x in views)(values_of(x)) } in
      card(values) >= length(xs) /\ within_limit(6 * sum(x in views)(value_count(x)), "direct") /\
      forall(i in index_set(views) where is_value(views[i]))(
        forall(j in index_set(views) where j != i)(views[j] != views[i])) /\
      forall(v in values)(
        let { any: takers = [x = v | x in views where v in dom(x)] } in
        count(takers) <= 1 /\ (card(values) = length(xs) -> exists(takers)))

  # Unit propagation on these clauses removes each value whose rows have all failed.
  - name: table-by-supports
    alternative: table_encoding=supports
    match: fzn_table_int(xs, tuples)
    stage: lower
    context: root
    auto: "true"
    rewrite: table_by_supports([as_view(x) | x in xs], tuples)

  - name: table-of-booleans-by-supports
    alternative: table_encoding=supports
    match: fzn_table_bool(ps, flags)
    stage: lower
    context: root
    when: index_set_2of2(flags) = index_set(ps) /\ min(index_set(ps)) = 1 /\ min(index_set_1of2(flags)) = 1
    auto: "true"
    rewrite: table_by_supports([bool2int(p) | p in ps], arrayXd(flags, [bool2int(f) | f in flags]))

  # A path through the unrolled automaton. Each state and each symbol needs a move that is taken. The symbols that
  # lead from one state to the same other share a move.
  - name: regular-by-moves
    alternative: regular_encoding=moves
    match: fzn_regular(xs, states, symbols, moves, start, accepting)
    stage: lower
    context: root
    auto: "true"
    rewrite: >
      let {
        any: views = [as_view(x) | x in xs];
        any: steps = interned(live_moves([dom(x) intersect 1..symbols | x in views], moves, start, accepting));
        array[1..length(xs), 1..states] of var bool: visits;
      } in
      within_limit(sum(step in steps)(5 * length(step.1)), "direct") /\
      forall(i in index_set(views))(
        let {
          array[int] of int: froms = steps[i].1; array[int] of int: tos = steps[i].2;
          array[int] of set of int: read = steps[i].3;
          any: taken = [(i = 1 \/ visits[max(1, i - 1), froms[k]]) /\ views[i] in read[k] /\ visits[i, tos[k]]
                        | k in index_set(read)];
        } in
        views[i] in array_union(read) /\
        forall(v in array_union(read))(views[i] != v \/ exists(k in index_set(read) where v in read[k])(taken[k])) /\
        forall(q in array2set(froms) where i > 1)(not visits[i - 1, q] \/ exists(k in positions_of(froms, q))(taken[k])) /\
        forall(q in array2set(tos))(not visits[i, q] \/ exists(k in positions_of(tos, q))(taken[k])))

  # Each edge that is taken numbers its end. A cycle that misses the lowest node cannot be numbered.
  - name: circuit-by-unary-positions
    alternative: circuit_encoding=unary
    match: fzn_circuit(xs)
    stage: lower
    context: root
    when: length(xs) > 1
    auto: 2 * length(xs) * edge_count(xs) <= largest_diagram
    rewrite: >
      let {
        int: home = min(index_set(xs));
        set of int: others = index_set(xs) diff {home};
        array[others] of var 1..length(xs) - 1: place;
      } in
      is_tour_of_no_short_cycle(xs) /\
      forall(i in others)((xs[home] = i <-> place[i] = 1) /\ (xs[i] = home <-> place[i] = length(xs) - 1)) /\
      forall(i in others, j in dom(xs[i]) intersect others where j != i)(xs[i] != j \/ place[j] = place[i] + 1)

  # A cycle that misses the lowest node is too short to wrap the counter round.
  - name: circuit-by-binary-positions
    alternative: circuit_encoding=binary
    match: fzn_circuit(xs)
    stage: lower
    context: root
    when: length(xs) > 1
    auto: "true"
    rewrite: >
      let {
        int: home = min(index_set(xs));
        set of int: places = 1..bit_length(length(xs));
        array[index_set(xs), places] of var bool: bits;
      } in
      within_limit(3 * card(places) * edge_count(xs), "binary") /\ is_tour_of_no_short_cycle(xs) /\
      forall(k in places)(not bits[home, k]) /\
      forall(i in index_set(xs), k in places)(
        let { var bool: next = bits[i, k] xor forall(l in 1..k - 1)(bits[i, l]) } in
        forall(j in dom(xs[i]) intersect home + 1..max(index_set(xs)))(xs[i] != j \/ (bits[j, k] <-> next)))

  # The load rises only when a task starts, so one sum for each such time is enough. Whether a task is running is two
  # order literals.
  - name: cumulative-by-times
    alternative: cumulative_encoding=times
    match: fzn_cumulative(xs, ds, rs, capacity)
    stage: lower
    context: root
    when: all_small(xs ++ ds ++ rs ++ [capacity])
    auto: >
      not cumulative_is_unary(rs, capacity) /\ window_total(xs, ds) * min(ub(capacity), 32) <= 2 * largest_diagram /\
      (is_fixed(rs) \/ window_total(xs, ds) <= 8 * length(xs) * length(xs))
    rewrite: >
      let {
        any: starts = [as_view(x) | x in xs];
        any: ends = [as_view(starts[i] + ds[i]) | i in index_set(xs)];
      } in
      forall(t in array_union(x in starts)(values_of(x)))(
        sum(i in index_set(xs) where lb(starts[i]) <= t /\ t < ub(ends[i]))(
          rs[i] * bool2int(starts[i] <= t /\ t < ends[i])) <= capacity)

  # A chain of `x <= y /\ (x < y \/ rest)` needs no literal for `x = y`, which costs more in the order encoding. The
  # lengths settle a tie.
  - name: lex-less-by-steps
    match: fzn_lex_less_int(xs, ys)
    stage: lower
    rewrite: lex_by_steps(xs, ys, length(xs) < length(ys))

  - name: lex-lesseq-by-steps
    match: fzn_lex_lesseq_int(xs, ys)
    stage: lower
    rewrite: lex_by_steps(xs, ys, length(xs) <= length(ys))

  - name: lex-less-of-booleans-by-steps
    match: fzn_lex_less_bool(ps, qs)
    stage: lower
    rewrite: lex_by_steps(bool2int(array1d(ps)), bool2int(array1d(qs)), length(ps) < length(qs))

  - name: lex-lesseq-of-booleans-by-steps
    match: fzn_lex_lesseq_bool(ps, qs)
    stage: lower
    rewrite: lex_by_steps(bool2int(array1d(ps)), bool2int(array1d(qs)), length(ps) <= length(qs))
