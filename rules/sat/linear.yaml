# Comparisons of a sum with a constant. The manifest lists the counts and the adders first, so the rules here
# get the sums that are to be unary.
declare: |
  % What an encoding gives clauses for: `r` implies the comparison, which the bounds do not decide.
  % `s` has two summands or more, finite bounds and no constant.
  predicate sum_at_least_if(var bool: r, var int: s, int: c);
  predicate sum_equal_if(var bool: r, var int: s, int: c);
  predicate sum_differs_if(var bool: r, var int: s, int: c);

  % The same for any integer.
  predicate at_least_if(var bool: r, var int: x, int: c) =
    if is_same(r, false) then true
    elseif summand_count(x) <= 1 \/ not splits(x, c - 1) then add_implication(r, is_at_least(x, c))
    else is_bounded(x) /\ sum_at_least_if(r, x - offset(x), c - offset(x))
    endif;
  predicate equal_if(var bool: r, var int: x, int: c) =
    if is_same(r, false) then true
    elseif summand_count(x) <= 1 \/ not straddles(x, c) then add_implication(r, is_equal(x, c))
    else is_bounded(x) /\ sum_equal_if(r, x - offset(x), c - offset(x))
    endif;
  predicate differs_if(var bool: r, var int: x, int: c) =
    if summand_count(x) <= 1 \/ not straddles(x, c) then add_implication(r, negated(is_equal(x, c)))
    else is_bounded(x) /\ sum_differs_if(r, x - offset(x), c - offset(x))
    endif;

  function var int: addend(var int: s, int: i) = scaled(coefficients(s)[i], summand(s, i));
  % The values of the first of two addends for which the second has one that makes `c`.
  function set of int: matched_values(var int: s, int: c) =
    values_of(addend(s, 1)) intersect values_of(c - addend(s, 2));

  % For a positional `s`: literals for its leading summand and for the rest, which both hold just if `s = c`.
  function array[int] of var bool: position_literals(var int: s, int: c) :: private =
    let {
      var int: leader = addend(s, leading_place(s));
      var int: rest = s - leader;
      int: v = abs(scale(leader)) * floor_div(c - lb(rest), abs(scale(leader)));
    } in [is_equal(leader, v), is_equal(rest, c - v)];

  % `r` and each value of `a` imply the value of `b` that makes `c`.
  predicate supported_if(var bool: r, var int: a, var int: b, int: c) =
    forall(v in dom(core(a)))(add_clause([negated(r), negated(core_equal(core(a), v)), is_equal(b, c - scale(a) * v)]));

vars:
  x, s, n: var int
  c: int
  r: var bool

rules:
  - name: at-least-holds
    match: holds_if(r, c <= x)
    rewrite: at_least_if(r, x, c)

  # Every inequality is turned into `>=`, so an encoding needs only that one.
  - name: at-most-holds
    match: holds_if(r, x <= c)
    rewrite: at_least_if(r, -x, -c)

  - name: equal-holds
    match: holds_if(r, x = c)
    rewrite: equal_if(r, x, c)

  - name: differ-holds
    match: holds_if(r, x != c)
    rewrite: differs_if(r, x, c)

  - name: at-least-fails
    match: fails_if(r, c <= x)
    rewrite: at_least_if(r, -x, 1 - c)

  - name: at-most-fails
    match: fails_if(r, x <= c)
    rewrite: at_least_if(r, x, c + 1)

  - name: equal-fails
    match: fails_if(r, x = c)
    rewrite: differs_if(r, x, c)

  - name: differ-fails
    match: fails_if(r, x != c)
    rewrite: equal_if(r, x, c)

  # A sum has no encoding of its own, so each of its literals stands for a comparison.
  - name: order-literal-of-sum-holds
    match: holds_if(r, order_literal(s, c))
    when: is_sum(s)
    rewrite: at_least_if(r, s, c)

  - name: order-literal-of-sum-fails
    match: fails_if(r, order_literal(s, c))
    when: is_sum(s)
    rewrite: at_least_if(r, -s, 1 - c)

  - name: direct-literal-of-sum-holds
    match: holds_if(r, direct_literal(s, c))
    when: is_sum(s)
    rewrite: equal_if(r, s, c)

  - name: direct-literal-of-sum-fails
    match: fails_if(r, direct_literal(s, c))
    when: is_sum(s)
    rewrite: differs_if(r, s, c)

  # Each literal of a sum has a definition of its own.
  - name: define-sum
    match: defines(s, n)
    when: is_sum(s)
    rewrite: "true"

  # Two summands need no partial sum: each bound of one implies a bound of the other.
  - name: at-least-of-pair
    match: sum_at_least_if(r, s, c)
    when: summand_count(s) = 2
    rewrite: >
      within_limit(diagram_size([addend(s, 1), addend(s, 2)], c), "bdd") /\
      pair_at_least_if(r, addend(s, 1), addend(s, 2), c)

  # By default, for a count that is compared with a variable: one balanced tree serves all of the variable's values.
  - name: at-least-by-totaliser
    alternative: linear_encoding=totaliser
    match: sum_at_least_if(r, s, c)
    auto: count(x in addends_of(s))(span_of(x) > 1) <= 1
    rewrite: >
      let { int: edges = diagram_size(addends_of(s), c) } in
      within_limit(min(saturated_times(edges, edges), saturated_times(depth_of(s, c), span_of(s))), "totaliser") /\
      totaliser_at_least_if(r, s, c)

  # A chain of partial sums, of which only the bounds that `c` leads to get clauses.
  - name: at-least-by-diagram
    alternative: linear_encoding=bdd
    match: sum_at_least_if(r, s, c)
    auto: "true"
    rewrite: within_limit(diagram_size(addends_of(s), c), "bdd") /\ diagram_at_least_if(r, s, c)

  # Only one pair of values makes `c`, so the equation fixes both.
  - name: equal-pair-of-one-solution
    match: sum_equal_if(r, s, c)
    when: summand_count(s) = 2 /\ card(matched_values(s, c)) = 1
    rewrite: >
      let { int: v = min(matched_values(s, c)) } in
      add_implication(r, is_equal(addend(s, 1), v)) /\ add_implication(r, is_equal(addend(s, 2), c - v))

  # Two inequalities would carry only bounds. These clauses also carry a removed value from each side to the other.
  - name: equal-pair-by-values
    match: sum_equal_if(r, s, c)
    when: summand_count(s) = 2 /\ forall(x in summands(s))(card(dom(x)) <= 32 \/ encoding_of(x) = "direct")
    rewrite: supported_if(r, addend(s, 1), addend(s, 2), c) /\ supported_if(r, addend(s, 2), addend(s, 1), c)

  # Under a condition the two bounds are literals, which the opposite case shares.
  - name: equal-by-bounds
    match: sum_equal_if(r, s, c)
    rewrite: >
      if is_value(r) then at_least_if(r, s, c) /\ at_least_if(r, -s, -c)
      else add_implication(r, is_at_least(s, c)) /\ add_implication(r, is_at_least(-s, -c))
      endif

  # A clause for each pair of values that makes `c`, so fixing one side removes a value of the other.
  - name: differ-pair-by-values
    match: sum_differs_if(r, s, c)
    when: summand_count(s) = 2
    rewrite: >
      let {
        var int: x = summand(s, 1); int: k = coefficients(s)[1];
        var int: y = summand(s, 2); int: l = coefficients(s)[2];
        var bool: exempt = negated(r);
        set of int: values = dom(x) intersect preimage(image(dom(y), -l, c), k, 0);
      } in
      within_limit(card(values), "direct") /\
      forall(v in values where (c - k * v) mod l = 0)(
        add_clause([exempt, negated(core_equal(x, v)), negated(core_equal(y, (c - k * v) div l))]))

  # The sum is below `c` or above it.
  - name: differ-by-bounds
    match: sum_differs_if(r, s, c)
    rewrite: add_clause([negated(r), negated(is_at_least(s, c)), is_at_least(s, c + 1)])
