# Tables as convex combinations of their rows, and automata as flows through their unrolled graphs.
declare: |
  predicate combination(array[int] of var int: xs, array[int, int] of int: rows) :: spelt(
    "let {{ any: t_ = {1} }} in exists(r_ in index_set_1of2(t_))(forall(j_ in index_set({0}))({0}[j_] = t_[r_, j_]))");

  function array[int] of int: live_rows(array[int] of var int: xs, array[int, int] of int: rows) =
    [k | k in index_set_1of2(rows) where forall(j in index_set(xs))(rows[k, j] in dom(xs[j]))];

  % Whether a column is worth a row for each value. It is not if only sums read it besides, and its domain has no holes.
  test shares_values(var int: x) :: private =
    is_posted(unary_encoding(x)) \/
    (is_encoded(x) /\ card(dom(x)) > 2 /\ (use_count_outside_sums(x) > 1 \/ not is_range(dom(x))));

  % `total` is the sum of `costs` along the path of `xs`.
  predicate flow(array[int] of var int: xs, array[int, int] of int: moves, int: start, set of int: final,
                 array[int] of int: costs, var int: total) :: spelt(
    "let {{ any: x_ = {0}; any: d_ = {1}; array[int] of int: c_ = {4}; array[0..length(x_)] of var index_set_1of2(d_): q_ }} in q_[0] = {2} /\\ q_[length(x_)] in {3} /\\ forall(i_ in index_set(x_))(q_[i_] = d_[q_[i_ - 1], x_[i_]]) /\\ (length(c_) = 0 \\/ {5} = sum(i_ in index_set(x_))(arrayXd(d_, c_)[q_[i_ - 1], x_[i_]]))");

  % The states that each of `xs[first..last]` can lead to from `before`. Halving keeps the recursion shallow.
  function array[int] of set of int: states_after(
    array[int] of set of int: symbols, array[int, int] of int: moves, set of int: before, int: first, int: last) =
    if first = last then [{moves[q, v] | q in before, v in symbols[first]} diff {0}]
    else
      let {
        int: middle = (first + last) div 2;
        any: early = states_after(symbols, moves, before, first, middle);
      } in
      early ++ states_after(symbols, moves, early[length(early)], middle + 1, last)
    endif;

  % Of the states `reached` before each of `first..last`, those that can go on to one of `after`.
  function array[int] of set of int: states_before(
    array[int] of set of int: symbols, array[int, int] of int: moves, array[int] of set of int: reached,
    set of int: after, int: first, int: last) =
    if first = last then [{q | q in reached[first] where exists(v in symbols[first])(moves[q, v] in after)}]
    else
      let {
        int: middle = (first + last) div 2;
        any: late = states_before(symbols, moves, reached, after, middle + 1, last);
      } in
      states_before(symbols, moves, reached, late[1], first, middle) ++ late
    endif;

  % For each element and then for the end, the states before it that lie on an accepted path.
  function array[int] of set of int: live_states(
    array[int] of var int: xs, array[int, int] of int: moves, int: start, set of int: final) =
    let {
      array[int] of set of int: symbols = [dom(x) intersect index_set_2of2(moves) | x in xs];
      array[int] of set of int: reached = [{start}] ++ states_after(symbols, moves, {start}, 1, length(xs));
    } in states_before(symbols, moves, reached, final, 1, length(xs)) ++ [final];

  % An arc is known by its layer and its place `m` in the flattened table of moves.
  function var int: arc(var bool: graph, int: layer, int: size, int: m) = binary(graph, (layer - 1) * size + m);

vars:
  xs: array[int] of var int
  bs: array[int] of var bool
  rows, moves, prices: array[int, int] of int
  flags: array[int, int] of bool
  costs: array[int] of int
  states, symbols, start: int
  final: set of int
  total: var int

rules:
  # Once the domains hold only values of live rows, a table with one variable says no more.
  - name: table-by-combination
    alternative: table_encoding=combination
    match: fzn_table_int(xs, rows)
    stage: lower
    context: root
    auto: "true"
    rewrite: >
      let { array[int] of int: live = live_rows(xs, rows) } in
      forall(j in index_set(xs))(xs[j] in {rows[k, j] | k in live}) /\
      (count(x in xs)(not is_value(x)) <= 1 \/ combination(xs, rows))

  - name: table-of-booleans
    alternative: table_encoding=combination
    match: fzn_table_bool(bs, flags)
    stage: lower
    context: root
    auto: "true"
    rewrite: >
      combination([bool2int(b) | b in bs],
                  array2d(index_set_1of2(flags), index_set_2of2(flags), [bool2int(flag) | flag in flags]))

  # The switches of the rows that have a value add up to its indicator. That also makes them sum to 1.
  - name: post-combination
    match: posted(combination(xs, rows))
    rewrite: >
      let { array[int] of int: live = live_rows(xs, rows); any: chosen = one_of(rows, xs, length(live)) } in
      (exists(x in xs)(not is_value(x) /\ shares_values(core(x))) \/ exactly_one(chosen)) /\
      forall(j in index_set(xs) where not is_value(xs[j]))(
        let { array[int] of int: entries = [rows[k, j] | k in live] } in
        if shares_values(core(xs[j])) then
          forall(v in values_of(xs[j]) union array2set(entries))(
            equal_zero(indicator(xs[j], v) - sum(k in index_set(live) where entries[k] = v)(chosen[k])))
        else is_looked_up(xs[j], entries, chosen)
        endif)

  - name: regular-by-flow
    alternative: regular_encoding=flow
    match: fzn_regular(xs, states, symbols, moves, start, final)
    stage: lower
    context: root
    auto: "true"
    rewrite: forall(x in xs)(x in 1..symbols) /\ all_encoded(xs) /\ flow(xs, moves, start, final, [], 0)

  - name: cost-regular-by-flow
    alternative: regular_encoding=flow
    match: fzn_cost_regular(xs, states, symbols, moves, start, final, prices, total)
    stage: lower
    context: root
    auto: "true"
    rewrite: >
      forall(x in xs)(x in 1..symbols) /\ all_encoded(xs) /\
      total in length(xs) * min(prices)..length(xs) * max(prices) /\
      flow(xs, moves, start, final, array1d(prices), total)

  # Each layer carries one unit, since the indicators of its element sum to 1. So one state needs no row.
  - name: post-flow
    match: posted(flow(xs, moves, start, final, costs, total))
    rewrite: >
      let {
        var bool: graph = flow(xs, moves, start, final, costs, total);
        set of int: alphabet = index_set_2of2(moves);
        int: width = card(alphabet);
        int: size = length(moves);
        array[int] of set of int: live = live_states(xs, moves, start, final);
        array[int] of set of int: arcs =
          [{(q - 1) * width + v | q in live[i], v in dom(xs[i]) intersect alphabet
            where moves[q, v] in live[i + 1]} | i in index_set(xs)];
        array[int] of set of int: into = [{m | m in 1..size where nth(moves, m) = q} | q in index_set_1of2(moves)];
      } in
      forall(i in index_set(xs))(
        forall(v in dom(xs[i]))(
          equal_zero(indicator(xs[i], v) -
                     sum(q in live[i] where v in alphabet /\ (q - 1) * width + v in arcs[i])(
                       arc(graph, i, size, (q - 1) * width + v)))) /\
        forall(q in live[i] where i > 1 /\ q > min(live[i]))(
          equal_zero(sum(m in arcs[i - 1] intersect into[q])(arc(graph, i - 1, size, m)) -
                     sum(m in arcs[i] intersect ((q - 1) * width + 1..q * width))(arc(graph, i, size, m))))) /\
      (length(costs) = 0 \/
       equal_zero(total - sum(i in index_set(xs), m in arcs[i])(costs[m] * arc(graph, i, size, m))))
