# Globals that are rows over unary encodings: all-different, inverse, cardinalities and tours. Each stays one
# term until it is posted, so presolve sees its domains and not its rows.
declare: |
  % Whether a column for each element and value is no dearer than one for each pair of elements.
  test suits_encoding(array[int] of var int: xs) =
    length(xs) > 0 /\ forall(x in xs)(has_bounds(x)) /\
    card(dom_array(xs)) <= max(most_encoded_values, 10 * length(xs));
  predicate all_encoded(array[int] of var int: xs) = forall(x in xs)(unary_encoding(x));

  % No value outside `except` is taken twice.
  predicate assignment(array[int] of var int: xs, set of int: except)
    :: spelt("forall(i_, j_ in index_set({0}) where i_ < j_)({0}[i_] != {0}[j_] \\/ {0}[i_] in {1})");

  % The successors `xs` make one tour of all their indices, or at most one tour of some.
  predicate one_tour(array[int] of var int: xs) :: spelt(
    "let {{ any: x_ = {0}; array[index_set(x_)] of var index_set(x_): u_ }} in forall(i_ in index_set(x_))(x_[i_] = min(index_set(x_)) \\/ u_[x_[i_]] > u_[i_])");
  predicate at_most_one_tour(array[int] of var int: xs) :: spelt(
    "let {{ any: x_ = {0}; array[index_set(x_)] of var index_set(x_): u_; var index_set(x_): h_ }} in forall(i_ in index_set(x_))(x_[i_] in [i_, h_] \\/ u_[x_[i_]] > u_[i_])");
  % The place of node `i` on the tour.
  function var int: visit_order(array[int] of var int: xs, int: i);

vars:
  xs, ys: array[int] of var int
  values, lows, highs: array[int] of int
  except: set of int
  i: int
  n: var int

rules:
  # Posting the encodings lets every other comparison of these variables use them too.
  - name: all-different-by-assignment
    alternative: all_different_encoding=assignment
    match: fzn_all_different_int(xs)
    stage: lower
    context: root
    when: length(xs) > 2 /\ suits_encoding(xs)
    auto: "true"
    rewrite: assignment(xs, {}) /\ all_encoded(xs)

  - name: all-different-except-by-assignment
    alternative: all_different_encoding=assignment
    match: fzn_alldifferent_except(xs, except)
    stage: lower
    context: root
    when: suits_encoding(xs)
    auto: "true"
    rewrite: assignment(xs, except) /\ all_encoded(xs)

  # A value that is taken leaves the domains of the others, and then needs no row.
  - name: assignment-of-constants
    match: assignment(xs, except)
    when: exists(x in xs)(is_value(x))
    rewrite: >
      let {
        array[int] of int: taken = [fix(x) | x in xs where is_value(x) /\ not (fix(x) in except)];
        set of int: gone = array2set(taken);
        array[int] of var int: others = [x | x in xs where not is_value(x)];
      } in
      card(gone) = length(taken) /\ forall(x in others)(x in dom(x) diff gone) /\
      (length(others) <= 1 \/ assignment(others, except))

  # With as many values as variables each value is used, and equalities say more than inequalities.
  - name: post-assignment
    match: posted(assignment(xs, except))
    rewrite: >
      let { set of int: all = dom_array(xs); bool: is_permutation = except = {} /\ card(all) = length(xs) } in
      forall(v in all diff except)(
        let { var int: excess = sum(x in xs)(indicator(x, v)) - 1 } in
        if is_permutation then equal_zero(excess) else at_most_zero(excess) endif)

  # The two encodings become one matrix, whose rows and columns each sum to 1.
  - name: inverse-by-assignment
    match: fzn_inverse(xs, ys)
    stage: lower
    context: root
    rewrite: >
      forall(x in xs)(x in index_set(ys)) /\ forall(y in ys)(y in index_set(xs)) /\ all_encoded(xs ++ ys) /\
      forall(j in index_set(xs), k in index_set(ys))(xs[j] = k <-> ys[k] = j)

  # The encodings pay only if at least half of their values are counted.
  - name: cardinalities-by-assignment
    match: fzn_global_cardinality(xs, values, ys)
    stage: lower
    context: root
    when: suits_encoding(xs) /\ card(dom_array(xs)) <= 2 * length(values)
    rewrite: all_encoded(xs) /\ forall(k in index_set(values))(ys[k] = sum(x in xs)(bool2int(x = values[k])))

  - name: cardinality-bounds-by-assignment
    match: fzn_global_cardinality_low_up(xs, values, lows, highs)
    stage: lower
    context: root
    when: suits_encoding(xs) /\ card(dom_array(xs)) <= 2 * length(values)
    rewrite: >
      all_encoded(xs) /\ forall(k in index_set(values))(sum(x in xs)(bool2int(x = values[k])) in lows[k]..highs[k])

  # Up to three nodes, an assignment without loops is one tour already.
  - name: circuit-by-order
    match: fzn_circuit(xs)
    stage: lower
    context: root
    rewrite: >
      forall(j in index_set(xs))(xs[j] in index_set(xs) diff {j}) /\
      assignment(array1d(xs), {}) /\ all_encoded(xs) /\ (length(xs) <= 3 \/ one_tour(xs))

  # Two tours need four nodes.
  - name: subcircuit-by-order
    match: fzn_subcircuit(xs)
    stage: lower
    context: root
    rewrite: >
      forall(x in xs)(x in index_set(xs)) /\
      assignment(array1d(xs), {}) /\ all_encoded(xs) /\ (length(xs) <= 3 \/ at_most_one_tour(xs))

  - {name: visit-order-domain, match: "int_domain(visit_order(xs, i))", rewrite: "0..length(xs) - 1"}
  - {name: visit-order-is-free, match: "defines(visit_order(xs, i), n)", rewrite: "true"}

  # Lifted Miller-Tucker-Zemlin rows. The first node is home, and the others are visited 1st to `last`th.
  - name: post-tour
    match: posted(one_tour(xs))
    rewrite: >
      let {
        int: home = min(index_set(xs));
        int: last = length(xs) - 1;
        set of int: away = index_set(xs) diff {home};
      } in
      forall(j in away)(
        let { var int: is_first = indicator(xs[home], j); var int: is_last = indicator(xs[j], home) } in
        at_most_zero(2 - is_first + (last - 2) * is_last - visit_order(xs, j)) /\
        at_most_zero(visit_order(xs, j) - (last - 1) - is_last + (last - 2) * is_first) /\
        forall(k in (away diff {j}) intersect dom(xs[j]))(
          at_most_zero(visit_order(xs, j) - visit_order(xs, k) + last * indicator(xs[j], k) +
                       (last - 2) * indicator(xs[k], j) - (last - 1))))

  # The order rises along each arc but those into the node where the tour starts, and only one node is that.
  - name: post-partial-tour
    match: posted(at_most_one_tour(xs))
    rewrite: >
      let { any: starts = array1d(index_set(xs), [binary(xs, j) | j in index_set(xs)]) } in
      at_most_zero(sum(starts) - 1) /\
      forall(j in index_set(xs), k in (index_set(xs) diff {j}) intersect dom(xs[j]))(
        at_most_zero_if(visit_order(xs, j) + 1 - visit_order(xs, k), indicator(xs[j], k) - starts[k]))
