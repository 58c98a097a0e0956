# Sums as rows of weighted literals. The SAT target's rules say what the literals of an integer are, and would go on to
# encode each sum as clauses. These take the sum first, and keep it whole.
declare: |
  predicate pb_at_most(array[int] of int: ks, array[int] of var bool: atoms :: weighted, int: c) :: flat;
  predicate pb_clause(array[int] of int: ks, array[int] of var bool: atoms :: weighted, int: c) :: flat;
  predicate pb_equal(array[int] of int: ks, array[int] of var bool: atoms, int: c) :: flat;

  % A core is its base plus the weights of its true literals, which are those of its own encoding.
  test has_digits(var int: x) :: private = card(dom(x)) <= 2 \/ is_binary(x);
  function array[int] of int: later_values(var int: x) :: private = set2array(dom(x) diff {lb(x)});
  function int: core_base(var int: x) :: private = if has_digits(x) then binary_base(x) else lb(x) endif;
  function array[int] of var bool: core_literals(var int: x) :: private =
    if has_digits(x) then own_digits(x)
    elseif encoding_of(x) = "direct" then [core_equal(x, v) | v in later_values(x)]
    else [core_at_least(x, v) | v in later_values(x)]
    endif;
  function array[int] of int: core_weights(var int: x) :: private =
    if has_digits(x) then own_weights(x)
    elseif encoding_of(x) = "direct" then [v - lb(x) | v in later_values(x)]
    else let { any: values = set2array(dom(x)) } in [values[i] - values[i - 1] | i in 2..length(values)]
    endif;

  % Likewise for any integer, with weights of either sign.
  function int: sum_base(var int: s) :: private =
    let { any: ks = coefficients(s) } in offset(s) + sum(i in index_set(ks))(ks[i] * core_base(summand(s, i)));
  function array[int] of var bool: sum_literals(var int: s) :: private = [l | x in summands(s), l in core_literals(x)];
  function array[int] of int: sum_weights(var int: s) :: private =
    let { any: ks = coefficients(s) } in [ks[i] * w | i in index_set(ks), w in core_weights(summand(s, i))];

  % A row has atoms, so `k * not a` is `k - k * a`. These are its weights, and what it leaves as a constant.
  function array[int] of int: atom_weights(array[int] of int: ks, array[int] of var bool: ls) :: private =
    [if is_negation(ls[i]) then -ks[i] else ks[i] endif | i in index_set(ls)];
  function int: negated_weight(array[int] of int: ks, array[int] of var bool: ls) :: private =
    sum(i in index_set(ls) where is_negation(ls[i]))(ks[i]);
  function array[int] of var bool: row_atoms(array[int] of var bool: ls) :: private =
    [if is_negation(l) then negated(l) else l endif | l in ls];

  % `r -> sum(ks * ls) <= c`. Where `r` is false, its weight makes room for the most that the sum can be.
  predicate row_at_most_if(var bool: r, array[int] of int: ks, array[int] of var bool: ls, int: c) :: private =
    if is_same(r, true) then pb_at_most(atom_weights(ks, ls), row_atoms(ls), c - negated_weight(ks, ls))
    else
      let { int: excess = max(0, sum(k in ks where k > 0)(k) - c) } in
      row_at_most_if(true, ks ++ [excess], ls ++ [r], c + excess)
    endif;

  % The weight of a condition can double the total. It is added up in floats, which do not overflow.
  test fits_a_row(var int: s) :: private =
    let { any: ks = coefficients(s) } in
    2.0 * sum(i in index_set(ks), w in core_weights(summand(s, i)))(int2float(abs(ks[i])) * int2float(w)) <=
    int2float(largest_row_total);

  % Clauses on the values of two unary integers, or of the indices of a matrix, propagate far more than a row does.
  test suits_clauses(var int: s) :: private =
    (summand_count(s) = 2 /\ all_unary(summands(s))) \/ (summand_count(s) > 2 /\ is_positional(s));

vars:
  literals: array[int] of var bool
  a, r: var bool
  s: var int
  c: int

rules:
  # OPB has no clauses: at least one of the literals is 1.
  - name: clause-as-row
    match: add_clause(literals)
    stage: emit
    rewrite: >
      exists(l in literals)(is_same(l, true)) \/
      let { any: trues = positives(literals); any: falses = negatives(literals) } in
      pb_clause([-1 | l in trues] ++ [1 | l in falses], trues ++ falses, length(falses) - 1)

  - name: at-most-one-as-row
    match: at_most_one_if(r, literals)
    rewrite: row_at_most_if(r, [1 | l in literals], array1d(literals), 1)

  # A constraint of the model is always a row. Under a condition, two unary integers get clauses.
  - name: at-least-as-row
    match: sum_at_least_if(r, s, c)
    when: (is_value(r) \/ summand_count(s) > 2 \/ not suits_clauses(s)) /\ fits_a_row(s)
    rewrite: row_at_most_if(r, sum_weights(-s), sum_literals(-s), -c - sum_base(-s))

  # Under a condition it is two inequalities, whose literals the opposite case shares.
  - name: equal-as-row
    match: sum_equal_if(r, s, c)
    when: (is_same(r, true) \/ not suits_clauses(s)) /\ fits_a_row(s)
    rewrite: >
      if is_same(r, true) then
        let { any: ks = sum_weights(s); any: ls = sum_literals(s) } in
        pb_equal(atom_weights(ks, ls), row_atoms(ls), c - sum_base(s) - negated_weight(ks, ls))
      else add_implication(r, is_at_least(s, c)) /\ add_implication(r, is_at_least(-s, -c))
      endif

  # OPB has no `!=`: the sum is below `c` or above it.
  - name: differ-as-rows
    match: sum_differs_if(r, s, c)
    when: not suits_clauses(s) /\ fits_a_row(s)
    rewrite: add_clause([negated(r), negated(is_at_least(s, c)), is_at_least(s, c + 1)])
