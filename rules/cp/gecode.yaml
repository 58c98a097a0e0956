# The globals that Gecode 6.2 has natively, at the root. A guard keeps out the corner cases in which Gecode's
# constraint means something else; those, and all other contexts, get the decomposition in stdlib/.
declare: |
  predicate gecode_all_different(array[int] of var int: xs) :: flat("all_different_int");
  predicate gecode_all_different_domain(array[int] of var int: xs) :: flat("all_different_int :: domain");
  predicate gecode_inverse_domain(array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first)
    :: flat("inverse_offsets :: domain");
  predicate gecode_all_equal(array[int] of var int: xs) :: flat("all_equal_int");
  predicate gecode_among(var int: n, array[int] of var int: xs, set of int: s) :: flat("among");
  predicate gecode_count(array[int] of var int: xs, var int: v, var int: n) :: flat("count");
  predicate gecode_at_least(int: n, array[int] of var int: xs, int: v) :: flat("at_least_int");
  predicate gecode_at_most(int: n, array[int] of var int: xs, int: v) :: flat("at_most_int");
  predicate gecode_nvalue(var int: n, array[int] of var int: xs) :: flat("nvalue");
  predicate gecode_member(array[int] of var int: xs, var int: y) :: flat("member_int");
  predicate gecode_member_bool(array[int] of var bool: xs, var bool: y) :: flat("member_bool");
  predicate gecode_global_cardinality(
    array[int] of var int: xs, array[int] of int: cover, array[int] of var int: counts) :: flat;
  predicate gecode_global_cardinality_closed(
    array[int] of var int: xs, array[int] of int: cover, array[int] of var int: counts) :: flat;
  predicate gecode_cardinality_bounds(
    array[int] of var int: xs, array[int] of int: cover, array[int] of int: low, array[int] of int: high)
    :: flat("global_cardinality_low_up");
  predicate gecode_cardinality_bounds_closed(
    array[int] of var int: xs, array[int] of int: cover, array[int] of int: low, array[int] of int: high)
    :: flat("global_cardinality_low_up_closed");
  predicate gecode_among_seq_int(array[int] of var int: xs, set of int: s, int: width, int: low, int: high) :: flat;
  predicate gecode_bin_packing_load(
    array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight, int: first) :: flat;
  predicate gecode_circuit(int: first, array[int] of var int: xs) :: flat;
  predicate gecode_inverse(array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first)
    :: flat("inverse_offsets");
  predicate gecode_cumulative(
    array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: b) :: flat("cumulatives");
  predicate gecode_schedule_unary(array[int] of var int: s, array[int] of int: d) :: flat;
  predicate gecode_schedule_unary_optional(
    array[int] of var int: s, array[int] of int: d, array[int] of var bool: present) :: flat;
  predicate gecode_schedule_cumulative_optional(
    array[int] of var int: s, array[int] of int: d, array[int] of int: r, array[int] of var bool: present, int: b)
    :: flat;
  predicate gecode_nooverlap(
    array[int] of var int: x, array[int] of var int: w, array[int] of var int: y, array[int] of var int: h) :: flat;
  predicate gecode_regular(
    array[int] of var int: xs, int: states, int: symbols, array[int, int] of int: d, int: start, set of int: final)
    :: flat;
  predicate gecode_table_int(array[int] of var int: xs, array[int, int] of int: rows) :: flat;
  predicate gecode_table_bool(array[int] of var bool: xs, array[int, int] of bool: rows) :: flat;
  predicate gecode_increasing(array[int] of var int: xs) :: flat("increasing_int");
  predicate gecode_sort(array[int] of var int: xs, array[int] of var int: ys) :: flat("sort");
  predicate array_int_lt(array[int] of var int: xs, array[int] of var int: ys) :: flat;
  predicate array_int_lq(array[int] of var int: xs, array[int] of var int: ys) :: flat;
  predicate array_bool_lt(array[int] of var bool: xs, array[int] of var bool: ys) :: flat;
  predicate array_bool_lq(array[int] of var bool: xs, array[int] of var bool: ys) :: flat;
  predicate gecode_precede(array[int] of var int: xs, int: before, int: after) :: flat;
  predicate gecode_precede_set(array[int] of var set of int: us, int: before, int: after) :: flat;
  predicate gecode_maximum_arg_int_offset(array[int] of var int: xs, int: first, var int: i) :: flat;
  predicate gecode_minimum_arg_int_offset(array[int] of var int: xs, int: first, var int: i) :: flat;
  predicate gecode_maximum_arg_bool_offset(array[int] of var bool: xs, int: first, var int: i) :: flat;
  predicate gecode_minimum_arg_bool_offset(array[int] of var bool: xs, int: first, var int: i) :: flat;
  predicate gecode_disjoint(var set of int: u, var set of int: v) :: flat("disjoint");
  predicate array_set_partition(array[int] of var set of int: us, set of int: s) :: flat;
  predicate gecode_int_set_channel(
    array[int] of var int: xs, int: x_first, array[int] of var set of int: us, int: u_first) :: flat;
  predicate gecode_inverse_set(
    array[int] of var set of int: f, array[int] of var set of int: g, int: f_first, int: g_first) :: flat;
  predicate gecode_range(array[int] of var int: xs, int: first, var set of int: u, var set of int: v) :: flat;
  predicate gecode_set_weights(array[int] of int: values, array[int] of int: weights, var set of int: u, var int: n)
    :: flat;

  test all_bounded(array[int] of var int: xs) = length(xs) > 0 /\ forall(x in xs)(has_bounds(x));
  function int: first_place(array[int] of any $T: xs, int: j) =
    if is_value(nth(xs, j)) then j else min(i in 1..j where is_same(nth(xs, i), nth(xs, j)))(i) endif;
  function array[int] of int: first_places(array[int] of any $T: xs) = [j | j in 1..length(xs) where first_place(xs, j) = j];
  function array[int] of any $T: unrepeated(array[int] of any $T: xs) = [nth(xs, j) | j in first_places(xs)];
  % The rows that give each repeated variable one value, with one column for it.
  function array[int, int] of $U: consistent_rows(array[int] of any $T: xs, array[int, int] of $U: rows) =
    let {
      int: width = length(xs);
      array[int] of int: places = [first_place(xs, j) | j in 1..width];
      array[int] of int: kept = first_places(xs);
      array[int] of int: starts = [start | row in 1..length(rows) div width, start = (row - 1) * width
        where forall(j in 1..width)(nth(array1d(rows), start + j) = nth(array1d(rows), start + places[j]))];
    } in array2d(1..length(starts), 1..length(kept), [nth(array1d(rows), start + j) | start in starts, j in kept]);
  predicate is_first_largest(array[int] of var int: xs, var int: place) =
    exists(j in 1..length(xs))(place = j /\ forall(k in 1..length(xs))(nth(xs, k) + (k < j) <= nth(xs, j)));
  test all_positive(array[int] of var int: xs) = forall(x in xs)(lb(x) > 0);
  test all_distinct(array[int] of int: values) = length(values) > 0 /\ card(array2set(values)) = length(values);
  function int: first_of(array[int] of any $T: xs) = if length(xs) = 0 then -1 else min(index_set(xs)) endif;
  function array[int] of any $T: picked(array[int] of any $T: xs, array[int] of int: indices) =
    [xs[i] | i in indices];

vars:
  xs, ys, ds, rs: array[int] of var int
  os: array[int] of var opt int
  ps, qs: array[int] of var bool
  us, vs: array[int] of var set of int
  values, lows, highs: array[int] of int
  rows: array[int, int] of int
  flags: array[int, int] of bool
  x, n: var int
  p: var bool
  u, v: var set of int
  i, j, k: int
  s: set of int

rules:
  # Two variables are one `int_ne`, which is cheaper. Other guards on a length likewise leave small cases to the
  # decomposition.
  - name: gecode-all-different
    match: fzn_all_different_int(xs)
    stage: lower
    context: root
    when: length(xs) > 2
    rewrite: gecode_all_different(xs)

  - name: gecode-all-equal
    match: fzn_all_equal_int(xs)
    stage: lower
    context: root
    when: length(xs) > 2
    rewrite: gecode_all_equal(xs)

  # `s` may be infinite or beyond Gecode's integers, so it is cut down to the values that can occur.
  - name: gecode-among
    match: fzn_among(n, xs, s)
    stage: lower
    context: root
    when: all_bounded(xs)
    rewrite: gecode_among(n, xs, s intersect dom_array(xs))

  - name: gecode-count
    match: fzn_count_eq(xs, x, n)
    stage: lower
    context: root
    when: length(xs) > 0
    rewrite: gecode_count(xs, x, n)

  - name: gecode-at-least
    match: fzn_at_least_int(i, xs, j)
    stage: lower
    context: root
    when: length(xs) > 0
    rewrite: gecode_at_least(i, xs, j)

  - name: gecode-at-most
    match: fzn_at_most_int(i, xs, j)
    stage: lower
    context: root
    when: length(xs) > 0
    rewrite: gecode_at_most(i, xs, j)

  - name: gecode-nvalue
    match: fzn_nvalue(n, xs)
    stage: lower
    context: root
    when: length(xs) > 0
    rewrite: gecode_nvalue(n, xs)

  - name: gecode-member
    match: fzn_member_int(xs, x)
    stage: lower
    context: root
    when: length(xs) > 0
    rewrite: gecode_member(xs, x)

  - name: gecode-member-bool
    match: fzn_member_bool(ps, p)
    stage: lower
    context: root
    when: length(ps) > 0
    rewrite: gecode_member_bool(ps, p)

  # Gecode's propagator runs out of memory on a variable without bounds.
  - name: gecode-cardinality
    match: fzn_global_cardinality(xs, values, ys)
    stage: lower
    context: root
    when: all_bounded(xs) /\ all_distinct(values)
    rewrite: gecode_global_cardinality(xs, values, ys)

  - name: gecode-cardinality-closed
    match: fzn_global_cardinality_closed(xs, values, ys)
    stage: lower
    context: root
    when: all_bounded(xs) /\ all_distinct(values)
    rewrite: gecode_global_cardinality_closed(xs, values, ys)

  - name: gecode-cardinality-bounds
    match: fzn_global_cardinality_low_up(xs, values, lows, highs)
    stage: lower
    context: root
    when: all_bounded(xs) /\ all_distinct(values) /\ forall(c in index_set(lows))(lows[c] in 0..highs[c])
    rewrite: gecode_cardinality_bounds(xs, values, lows, highs)

  - name: gecode-cardinality-bounds-closed
    match: fzn_global_cardinality_low_up_closed(xs, values, lows, highs)
    stage: lower
    context: root
    when: all_bounded(xs) /\ all_distinct(values) /\ forall(c in index_set(lows))(lows[c] in 0..highs[c])
    rewrite: gecode_cardinality_bounds_closed(xs, values, lows, highs)

  # Gecode stops with an error on a window that is longer than the array.
  - name: gecode-sliding-among
    match: fzn_sliding_among_int(i, j, k, xs, s)
    stage: lower
    context: root
    when: k in 1..length(xs) /\ 0 <= i /\ i <= j /\ j <= k /\ card(s) in 1..longest_listed_domain
    rewrite: gecode_among_seq_int(xs, s, k, i, j)

  - name: gecode-bin-packing
    match: fzn_bin_packing_load(ys, xs, values)
    stage: lower
    context: root
    when: length(xs) > 0 /\ first_of(ys) >= 0
    rewrite: gecode_bin_packing_load(ys, xs, values, first_of(ys))

  # Gecode stops with an error on a negative offset, here and for `inverse` and `arg_max`.
  - name: gecode-circuit
    match: fzn_circuit(xs)
    stage: lower
    context: root
    when: length(xs) > 1 /\ first_of(xs) >= 0
    rewrite: gecode_circuit(first_of(xs), xs)

  # Each array's offset is the first value that it can take, which is the other's first index.
  - name: gecode-inverse
    match: fzn_inverse(xs, ys)
    stage: lower
    context: root
    when: length(xs) = length(ys) /\ first_of(xs) >= 0 /\ first_of(ys) >= 0
    rewrite: gecode_inverse(xs, first_of(ys), ys, first_of(xs))

  # No two tasks fit together, so a task is on a unary resource wherever it needs any.
  - name: gecode-cumulative-unary
    match: fzn_cumulative(xs, values, rs, 1)
    stage: lower
    context: root
    when: length(xs) > 1 /\ all_bounded(xs) /\ all_positive(values) /\ not is_fixed(rs)
    rewrite: forall(r in rs)(r <= 1) /\ gecode_schedule_unary_optional(xs, values, [r >= 1 | r in rs])

  # Gecode may keep a task of no duration out of the others, where MiniZinc lets it be anywhere. So each task must
  # surely take time, or surely take none and be left out.
  - name: gecode-cumulative
    match: fzn_cumulative(xs, ds, rs, n)
    stage: lower
    context: root
    when: all_bounded(xs ++ ds ++ rs) /\ forall(t in index_set(xs))(lb(ds[t]) > 0 \/ ub(ds[t]) = 0)
    rewrite: >
      let { array[int] of int: tasks = [t | t in index_set(xs) where ub(ds[t]) > 0 /\ ub(rs[t]) > 0] } in
      if length(tasks) <= 1 then forall(t in tasks)(rs[t] <= n)
      else gecode_cumulative(picked(xs, tasks), picked(ds, tasks), picked(rs, tasks), n)
      endif

  # An optional start is a pair, and Gecode takes its two parts as separate arrays.
  - name: gecode-cumulative-optional
    match: fzn_cumulative_opt(os, values, highs, k)
    stage: lower
    context: root
    when: all_positive(values ++ highs) /\ forall(o in os)(not is_absent(o) /\ has_bounds(o))
    rewrite: >
      gecode_schedule_cumulative_optional([deopt(o) | o in os], values, highs, [occurs(o) | o in os], k)

  # The two forms differ only on a task of no duration.
  - name: gecode-disjunctive
    match: fzn_disjunctive(xs, ds)
    stage: lower
    context: root
    when: length(xs) > 2 /\ all_bounded(xs ++ ds) /\ all_positive(ds)
    rewrite: fzn_disjunctive_strict(xs, ds)

  # `gecode_schedule_unary` needs fixed durations. A resource of capacity 1 says the same of variable ones.
  - name: gecode-disjunctive-strict
    match: fzn_disjunctive_strict(xs, ds)
    stage: lower
    context: root
    when: length(xs) > 2 /\ all_bounded(xs ++ ds) /\ all_positive(ds)
    rewrite: >
      if is_fixed(ds) then gecode_schedule_unary(xs, fix(ds)) else gecode_cumulative(xs, ds, [1 | x in xs], 1) endif

  - name: gecode-disjunctive-optional
    match: fzn_disjunctive_opt(os, values)
    stage: lower
    context: root
    when: length(os) > 2 /\ all_positive(values) /\ forall(o in os)(not is_absent(o) /\ has_bounds(o))
    rewrite: gecode_schedule_unary_optional([deopt(o) | o in os], values, [occurs(o) | o in os])

  - name: gecode-diffn
    match: fzn_diffn(xs, ys, ds, rs)
    stage: lower
    context: root
    when: all_bounded(xs ++ ys ++ ds ++ rs) /\ all_positive(ds ++ rs)
    rewrite: gecode_nooverlap(xs, ds, ys, rs)

  - name: gecode-regular
    match: fzn_regular(xs, i, j, rows, k, s)
    stage: lower
    context: root
    when: length(xs) > 0 /\ card(s) > 0
    rewrite: gecode_regular(xs, i, j, rows, k, s)

  - name: gecode-table
    match: fzn_table_int(xs, rows)
    stage: lower
    context: root
    rewrite: gecode_table_int(xs, rows)

  - name: gecode-table-bool
    match: fzn_table_bool(ps, flags)
    stage: lower
    context: root
    rewrite: gecode_table_bool(ps, flags)

  # Gecode's tables admit false solutions where a variable is repeated.
  - name: gecode-table-with-repeat
    match: gecode_table_int(xs, rows)
    when: length(first_places(xs)) < length(xs)
    rewrite: >
      let { array[int, int] of int: left = consistent_rows(xs, rows) } in
      if length(left) = 0 then false else gecode_table_int(unrepeated(xs), left) endif

  - name: gecode-table-bool-with-repeat
    match: gecode_table_bool(ps, flags)
    when: length(first_places(ps)) < length(ps)
    rewrite: >
      let { array[int, int] of bool: left = consistent_rows(ps, flags) } in
      if length(left) = 0 then false else gecode_table_bool(unrepeated(ps), left) endif

  # Booleans keep their clauses, which propagate as well. `increasing_bool` is wrong on a repeated variable.
  - name: gecode-increasing
    match: fzn_increasing_int(xs)
    stage: lower
    context: root
    when: length(xs) > 2
    rewrite: gecode_increasing(xs)

  - name: gecode-sort
    match: fzn_sort(xs, ys)
    stage: lower
    context: root
    when: length(xs) > 1
    rewrite: gecode_sort(xs, ys)

  - name: gecode-lex-less
    match: fzn_lex_less_int(xs, ys)
    stage: lower
    context: root
    when: length(xs) > 1 /\ length(xs) = length(ys)
    rewrite: array_int_lt(xs, ys)

  - name: gecode-lex-lesseq
    match: fzn_lex_lesseq_int(xs, ys)
    stage: lower
    context: root
    when: length(xs) > 1 /\ length(xs) = length(ys)
    rewrite: array_int_lq(xs, ys)

  - name: gecode-lex-less-bool
    match: fzn_lex_less_bool(ps, qs)
    stage: lower
    context: root
    when: length(ps) > 1 /\ length(ps) = length(qs)
    rewrite: array_bool_lt(ps, qs)

  - name: gecode-lex-lesseq-bool
    match: fzn_lex_lesseq_bool(ps, qs)
    stage: lower
    context: root
    when: length(ps) > 1 /\ length(ps) = length(qs)
    rewrite: array_bool_lq(ps, qs)

  # Gecode reads a value that must precede itself as one that cannot occur.
  - name: gecode-precede
    match: fzn_value_precede_int(i, j, xs)
    stage: lower
    context: root
    when: length(xs) > 1 /\ i != j
    rewrite: gecode_precede(xs, i, j)

  - name: gecode-precede-set
    match: fzn_value_precede_set(i, j, us)
    stage: lower
    context: root
    when: length(us) > 1 /\ i != j
    rewrite: gecode_precede_set(us, i, j)

  - name: gecode-arg-max
    match: fzn_maximum_arg_int(xs, x)
    stage: lower
    context: root
    when: first_of(xs) >= 0 /\ not exists(y in xs)(is_same(x, y))
    rewrite: gecode_maximum_arg_int_offset(xs, first_of(xs), x)

  - name: gecode-arg-min
    match: fzn_minimum_arg_int(xs, x)
    stage: lower
    context: root
    when: first_of(xs) >= 0 /\ not exists(y in xs)(is_same(x, y))
    rewrite: gecode_minimum_arg_int_offset(xs, first_of(xs), x)

  # Gecode refuses a result that is among the elements, which lowering another global can bring about.
  - name: gecode-arg-max-with-repeat
    match: gecode_maximum_arg_int_offset(xs, i, x)
    when: exists(y in xs)(is_same(x, y))
    rewrite: is_first_largest(xs, x - i + 1)

  - name: gecode-arg-min-with-repeat
    match: gecode_minimum_arg_int_offset(xs, i, x)
    when: exists(y in xs)(is_same(x, y))
    rewrite: is_first_largest([-y | y in xs], x - i + 1)

  - name: gecode-arg-max-bool
    match: fzn_maximum_arg_bool(ps, x)
    stage: lower
    context: root
    when: first_of(ps) >= 0
    rewrite: gecode_maximum_arg_bool_offset(ps, first_of(ps), x)

  - name: gecode-arg-min-bool
    match: fzn_minimum_arg_bool(ps, x)
    stage: lower
    context: root
    when: first_of(ps) >= 0
    rewrite: gecode_minimum_arg_bool_offset(ps, first_of(ps), x)

  - name: gecode-disjoint
    match: fzn_disjoint(u, v)
    stage: lower
    context: root
    rewrite: gecode_disjoint(u, v)

  - name: gecode-partition
    match: fzn_partition_set(us, s)
    stage: lower
    context: root
    when: length(us) > 0
    rewrite: array_set_partition(us, s)

  - name: gecode-int-set-channel
    match: fzn_int_set_channel(xs, us)
    stage: lower
    context: root
    when: first_of(xs) >= 0 /\ first_of(us) >= 0
    rewrite: gecode_int_set_channel(xs, first_of(xs), us, first_of(us))

  - name: gecode-inverse-set
    match: fzn_inverse_set(us, vs)
    stage: lower
    context: root
    when: first_of(us) >= 0 /\ first_of(vs) >= 0
    rewrite: gecode_inverse_set(us, vs, first_of(us), first_of(vs))

  # Gecode takes the members of `u` as indices of `xs`, so all that it may hold must be.
  - name: gecode-range
    match: fzn_range(xs, u, v)
    stage: lower
    context: root
    when: first_of(xs) >= 0 /\ ub(u) subset index_set(xs) /\ all_bounded(xs)
    rewrite: gecode_range(xs, first_of(xs), u, v)

  # Gecode keeps `u` within the listed values, and gives wrong sums unless they are in order.
  - name: gecode-set-weights
    match: fzn_sum_set(values, highs, u, n)
    stage: lower
    context: root
    when: >
      all_distinct(values) /\ ub(u) subset array2set(values) /\ min(highs) >= 0 /\ array1d(values) = sort(values)
    rewrite: gecode_set_weights(values, highs, u, n)

  # Gecode reads a `domain` annotation on this constraint and the next two. `drop-propagation-hint` removes any other.
  - name: gecode-all-different-domain
    match: domain_consistent(fzn_all_different_int(xs))
    context: root
    when: length(xs) > 2
    rewrite: gecode_all_different_domain(xs)

  - name: gecode-inverse-domain
    match: domain_consistent(fzn_inverse(xs, ys))
    context: root
    when: length(xs) = length(ys) /\ first_of(xs) >= 0 /\ first_of(ys) >= 0
    rewrite: gecode_inverse_domain(xs, first_of(ys), ys, first_of(xs))

  # An equation of one variable is a domain and `x = y` is an alias, so presolve does better with those.
  - name: gecode-equation-domain
    match: domain_consistent(x = k)
    context: root
    when: summand_count(x) > 1 /\ has_bounds(x) /\ not (k = 0 /\ is_difference(x))
    rewrite: int_lin_eq_domain(coefficients(x), summands(x), k)
