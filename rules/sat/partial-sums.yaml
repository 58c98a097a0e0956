# Sums in unary. A tree of `partial_sum` has no clauses until one of its order literals is reached, and then
# only those of that literal and direction. Its domain is the sums that can occur, so all the bounds between
# two of them share a literal. A chain is thus a reduced decision diagram, and a balanced tree a totaliser.
declare: |
  function var int: partial_sum(var int: a, var int: b);

  % Each summand with its coefficient, the widest first.
  function array[int] of var int: addends_of(var int: s) =
    let {
      any: ks = coefficients(s);
      any: xs = [scaled(ks[i], summand(s, i)) | i in index_set(ks)];
    } in sort_by(xs, [-span_of(x) | x in xs]);

  % `xs[first] + (… + (xs[last] + rest))`. Halving, and asking for each domain at once, keep recursion shallow.
  function var int: chain_of(array[int] of var int: xs, int: first, int: last, var int: rest) =
    if first > last \/ not has_bounds(rest) then rest
    elseif first = last then partial_sum(xs[first], rest)
    else chain_of(xs, first, (first + last) div 2, chain_of(xs, (first + last) div 2 + 1, last, rest))
    endif;

  function var int: tree_of(array[int] of var int: xs, int: first, int: last) =
    if first = last then xs[first]
    else partial_sum(tree_of(xs, first, (first + last) div 2), tree_of(xs, (first + last) div 2 + 1, last))
    endif;

  % Both are built for the core of `s`, so that its upper and lower bounds share their literals.
  predicate diagram_at_least_if(var bool: r, var int: s, int: c) =
    let { any: xs = interned(addends_of(core(s))) } in
    add_implication(r, is_at_least(scaled(scale(s), chain_of(xs, 1, length(xs) - 1, xs[length(xs)])), c));

  % A summand with many more values than the next, as the total of a count has, joins at the top.
  predicate totaliser_at_least_if(var bool: r, var int: s, int: c) =
    let {
      any: xs = interned(addends_of(core(s)));
      var int: total =
        if span_of(xs[1]) div 2 > span_of(xs[2]) then partial_sum(xs[1], tree_of(xs, 2, length(xs)))
        else tree_of(xs, 1, length(xs))
        endif;
    } in add_implication(r, is_at_least(scaled(scale(s), total), c));

  % `r -> a + b >= c`, for views that are not constants: a clause for each value that matters of the one with fewer.
  predicate pair_at_least_if(var bool: r, var int: a, var int: b, int: c) =
    if card(dom(core(a))) <= card(dom(core(b))) then by_values_if(negated(r), a, b, c)
    else by_values_if(negated(r), b, a, c)
    endif;
  predicate by_values_if(var bool: exempt, var int: a, var int: b, int: c) =
    let {
      var int: x = core(a); int: k = scale(a);
      var int: y = core(b); int: l = scale(b);
      int: rest = c - offset(a) - offset(b);
    } in
    add_clause([exempt, is_at_least(a, c - ub(b))]) /\
    forall(v in dom(x) intersect preimage(c - ub(b)..c - lb(b) - 1, k, offset(a)))(
      add_clause([
        exempt,
        if k > 0 then core_at_least(x, v + 1) else negated(core_at_least(x, v)) endif,
        if l > 0 then core_at_least(y, ceil_div(rest - k * v, l))
        else negated(core_at_least(y, floor_div(rest - k * v, l) + 1))
        endif]));

vars:
  a, b: var int
  c: int
  r: var bool

rules:
  # With its holes, so that bounds with no attainable sum between them share a literal.
  - name: partial-sum-domain
    match: int_domain(partial_sum(a, b))
    rewrite: sumset(values_of(a), values_of(b))

  # A node of a binary decision diagram, which needs no loop: `b` must make up what `a` lacks at its best, and more if
  # `a` is low.
  - name: binary-node-holds
    match: holds_if(r, order_literal(partial_sum(a, b), c))
    when: card(dom(core(a))) = 2
    rewrite: >
      add_clause([negated(r), is_at_least(b, c - ub(a))]) /\
      add_clause([negated(r), is_at_least(a, ub(a)), is_at_least(b, c - lb(a))])

  - name: binary-node-fails
    match: fails_if(r, order_literal(partial_sum(a, b), c))
    when: card(dom(core(a))) = 2
    rewrite: >
      add_clause([negated(r), negated(is_at_least(b, c - lb(a)))]) /\
      add_clause([negated(r), negated(is_at_least(a, ub(a))), negated(is_at_least(b, c - ub(a)))])

  - name: partial-sum-holds
    match: holds_if(r, order_literal(partial_sum(a, b), c))
    rewrite: pair_at_least_if(r, a, b, c)

  # `a + b < c` is `-a - b >= 1 - c`.
  - name: partial-sum-fails
    match: fails_if(r, order_literal(partial_sum(a, b), c))
    rewrite: pair_at_least_if(r, -a, -b, 1 - c)
