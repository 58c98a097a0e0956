# Not rules, but what `rules check` needs to reach those whose patterns a model cannot write.

# How a model writes an operator of the rules' own vocabulary.
spellings:
  choice: if $1 then $2 else $3 endif
  element_at: $1[$2]
  quotient: $1 / $2
  domain_consistent: "$1 :: domain"

# Settings, each for the targets that have it. Small limits make small instances take the paths of large ones.
always: {purpose: solve, float_epsilon: 0.0001}
variants:
  - {longest_listed_domain: 2}
  - {most_enumerated_values: 0}
  - {most_enumerated_values: 0, most_encoded_values: 0, most_time_indexed_entries: 0}
  - {int_encoding: direct, amo_encoding: sequential, cardinality_encoding: sequential, linear_encoding: bdd}
  - {int_encoding: binary, amo_encoding: product, cardinality_encoding: network}
  - {int_encoding: order, amo_encoding: pairwise, cardinality_encoding: totaliser, linear_encoding: totaliser}
  - {largest_unary_domain: 3, linear_encoding: adder}
  - {int_encoding: direct, linear_encoding: adder}
  - {largest_diagram: 4, linear_encoding: watchdog, longest_direct_merge: 1}
  - {int_encoding: binary, largest_plain_product: 2}

vars:
  a, b, c: var bool
  x, y, z: var int
  f, g: var float
  u, v: var set of int
  i, j, k: int
  r: float
  s: set of int
  bs, cs: array[int] of var bool
  xs, ys, ds, rs: array[int] of var int
  maybes: array[int] of var opt bool
  os: array[int] of var opt int
  fs: array[int] of var float
  us, vs: array[int] of var set of int
  values, lows, highs: array[int] of int
  rows: array[int, int] of int
  flags: array[int, int] of bool
  grid: array[int, int] of var int

# `for` names operators, or built-in rules. A probe without it is tried for any rule that lacks trials.
probes:
  - write: a
  - write: x <= k
  - write: x = y
  - write: x in s
  - write: x * y
  - write: x + y = z
  - write: forall(bs) \/ a
  - write: count(bs)
  - write: count(bs) <= 1
  - write: sum(xs)
  - write: sum(n in index_set(bs))(values[n] * bs[n])
  - write: all_different(xs)
  - write: all_different([x, y, z])
  - write: all_different([x div k, y mod j, values[z]])
  - write: all_different([max(x, i), min(y, j), z])
  - write: rows[x, y]
  - write: f <= g
  - write: f = g
  - write: u = v

  - {for: position, write: "grid[x, y]"}
  - {for: position, write: "xs[x]"}
  - {for: index_variable, write: "values[x]"}
  - {for: branches_defined, write: if a then x div y else k mod z endif}
  - {for: branches_defined, write: if a then x else y endif}
  - {for: pin-absent-bool, write: "forall(maybes)"}
  - {for: pin-absent-int, write: "sum(os)"}
  - {for: nonzero, write: x div y}
  - {for: set_of_members, write: "{n | n in index_set(bs) where bs[n]}"}
  - {for: set_of_members, write: x..y}
  - {for: member-of-members, write: "k in {n | n in index_set(bs) where bs[n]}"}
  - {for: card-of-members, write: "card({n | n in index_set(bs) where bs[n]})"}
  - {for: float-member, write: f in r..r + abs(k)}
  - {for: define-sum, write: "max(x + y, z) * (x - z)"}
  - {for: "row_at_most, small_rows_at_most, carry", write: 700001 * x - 699999 * y + z <= k}
  - {for: "row_equal, small_rows_equal", write: 700001 * x - 699999 * y + z = k}
  - {for: "shifted, shift_of", write: "max(x + 5000000, y + 5000000) - 5000000"}
  - {for: "digit, digits_of, small_rows_at_most", write: "max(1000000001 * x, y) <= 1000000001 * i + j"}
  - {for: "digits_of, small_rows_equal", write: "max(1000001 * x, y) = 1000001 * z + j"}
  - for: scale-row-at-most, scale-row-equal, rescaled, rescaling_of, by_columns, fits_a_column
    write: max(f / 4096.0, g / 4096.0) * 4096.0 + x
  - {for: scale-row-equal, write: (f + g) / 4096.0 = x / 4096.0}
  - {for: define-large-int2float, write: "max(x + 5000000, y + 5000000) - 5000000.0 <= f"}
  - {for: small-equations-divide, write: "[0, 1048576, 3145728][x] <= 1048576 * y"}
  - {for: small-equations-divide, write: "1048576 * x + 1048576 * y + 1024 * z + max(x, 5000000) = 5000000 + 1024 * k"}
  - {for: "decimal-at-most, decimal-at-least, integer_in", write: 15000.5 * x - 15000.0 * y}
  - {for: decimal-equal, write: 15000.5 * x - 15000.0 * y = 15000.5 * i - 15000.0 * j}
  - for: gecode-sum-at-most, gecode-sum-at-least, gecode-sum-below, gecode-sum-above
    write: (f + g <= r) + (f - g >= r) + (f + 2.0 * g < r) + (f - 2.0 * g > r) = x
  - {for: quotient-bounds-dividend, write: (1000000 * x + y) div 700000 <= i}
  - {for: margin-fits-a-column, write: f < g}
  - {for: "decimal-below, decimal-above", write: 0.5 * x + 1.5 * y}
  - {for: "takes_few_values, spread", write: "max([0.5, 1.5, -1.0][x], 0.5 * y) * f"}
  - {for: "takes_few_values, spread", write: "min([0.5, 1.5, -1.0][x], 0.5 * y) * f"}
  - {for: "takes_few_values, spread", write: "abs([0.5, 1.5, -1.0][x] - y) * f"}
  - {for: "takes_few_values, spread", write: "if a then 0.5 * x else r endif * f"}
  - {for: "takes_few_values, spread", write: "[0.5 * y, r, 1.0][x] * f"}
  - {for: "few-values-of-product, spread-product", write: "([0.5, 1.5, -1.0][x] * [1.0, 2.0][y] + 1.0) * f"}
  - {for: quotient-by-few-values, write: "f / [0.5, 2.0, -1.0][x]"}
  - {for: define-float-sum, write: "max(f + g, r)"}
  - {for: write-float-sum, write: "max(2.0 * f, g)"}
  - {for: "bit-by-direct-holds, bit-by-direct-fails", write: 2 * x + 3 * y + 5 * z <= k}
  - {for: reify-fixed-element, write: "flags[x, y]"}
  - {for: choose-between-offsets, write: if a then x + k else x endif}
  - {for: "at-least-by-watchdog, rise_digit, runs_reach", write: 7 * x - 12 * y + 21 * z <= 3 * k}
  - {for: summands-of-one-variable, write: 3 * (x = i) + 5 * (x > j) + x + y}
  - {for: function-of-one-variable, write: "max(k, abs(x - i) * x) + j div x"}
  - {for: condition-on-one-variable, write: x mod 3 = i \/ x * x > k}
  - {for: constraint-by-cases, write: "[y, z][x] >= y + [i, j][x]"}
  - {for: variable-by-its-function, write: "y = [i, j, k][x] /\\ y + z <= k"}
  - {for: total-by-its-sum, write: z = i * x + j * y}
  - {for: "share-parts-of-sums, common_sum", write: x + y + z + a <= k /\ i * (x + y + z) - b >= j}
  - {for: different-except-by-counts, write: "alldifferent_except([x, y, z], s)"}
  - {for: "equal-by-position, differ-by-position", write: "array3d(1..2, 1..2, 1..2, [a, b, c, a, c, b, b, a])[x, y, z]"}
  - {for: constraint-as-table, write: abs(x - y) = abs(i) /\ x * y > k \/ x = j * y}
  - for: equation-as-count, counted_element, counted_value
    write: (x = i) + (y = i) + (z = i) + (x + y = i) = abs(k) mod 3 + a
  - for: counts-as-cardinality
    write: forall(n in 0..2)(count_eq([x, y, z], i + n, (abs(k) + n) mod 2))
  - {for: differences-as-all-different, write: x != y /\ y != z /\ z != x /\ x != i * y}
  - {for: exclusions-as-at-most-one, write: not (a /\ b) /\ not (b /\ c) /\ not (a /\ c)}
  - for: pairs-as-disjunctive
    write: (x + 1 <= y \/ y + 2 <= x) /\ (y + 2 <= z \/ z + i <= y) /\ (x + 1 <= z \/ z + i <= x)
  - for: exclusive-summands, chosen_weight
    write: a + b + c <= 1 /\ i * a + j * b + k * c + x >= 1
  - {for: post-not, write: not (x in u)}
  - {for: choose-set-decided, write: a /\ k in if a then u else v endif /\ card(if a then u else v endif) = x}
  - {for: quotient-by-constant, write: g = 0.5 /\ f / g <= r}
  - {for: post-member-of-ranges, write: "x + y in {i - 3, i - 1, i, i + 2}"}

  - {for: fzn_all_different_int, write: all_different(xs)}
  - {for: "fzn_alldifferent_except, assignment", write: "all_different(xs, s)"}
  - {for: fzn_all_equal_int, write: all_equal(xs)}
  - {for: fzn_among, write: "among(x, xs, s)"}
  - {for: fzn_at_least_int, write: "at_least(i, xs, j)"}
  - {for: fzn_at_most_int, write: "at_most(i, xs, j)"}
  - {for: fzn_bin_packing_load, write: "bin_packing_load(ys, xs, values)"}
  - {for: "fzn_circuit, one_tour, visit_order", write: circuit(xs)}
  - {for: "fzn_subcircuit, at_most_one_tour", write: subcircuit(xs)}
  - {for: fzn_count_eq, write: "count_eq(xs, x, y)"}
  - {for: "fzn_cumulative, timetable", write: "cumulative(xs, ds, rs, x)"}
  - for: cumulative-by-time, post-timetable
    write: cumulative([x, y, z], [2, 1 + abs(i) mod 2, 2], [1, 1 + abs(j) mod 2, 1], 2)
  - {for: gecode-cumulative-unary, write: "cumulative([x, y], [1, 2], [bool2int(a), bool2int(b)], 1)"}
  - {for: gecode-table-with-repeat, write: "table([x, y, x], array2d(1..3, 1..3, [i, j, i, j, k, k, k, i, k]))"}
  - {for: fzn_cumulative_opt, write: "cumulative(os, values, highs, k)"}
  - {for: fzn_diffn, write: "diffn(xs, ys, ds, rs)"}
  - {for: fzn_disjoint, write: "disjoint(u, v)"}
  - {for: fzn_disjunctive, write: "disjunctive(xs, ds)"}
  - {for: fzn_disjunctive_opt, write: "disjunctive(os, values)"}
  - {for: fzn_disjunctive_strict, write: "disjunctive_strict(xs, ds)"}
  - {for: fzn_global_cardinality, write: "global_cardinality(xs, values, ys)"}
  - {for: fzn_global_cardinality_closed, write: "global_cardinality_closed(xs, values, ys)"}
  - {for: fzn_global_cardinality_low_up, write: "global_cardinality(xs, [i, j], [abs(k) div 2, 0], [abs(k), 1])"}
  - for: fzn_global_cardinality_low_up_closed
    write: global_cardinality_closed(xs, [i, j], [abs(k) div 2, 0], [abs(k), 2])
  - {for: gecode-arg-max-with-repeat, write: "let { var bool: m = not all_different([x, x, x]) } in m /\\ (m -> arg_max([y, 1, x]) = x)"}
  - {for: gecode-arg-min-with-repeat, write: "let { var bool: m = not all_different([x, x, x]) } in m /\\ (m -> arg_min([y, 1, x]) = x)"}
  - {for: fzn_increasing_int, write: increasing(xs)}
  - {for: fzn_int_set_channel, write: "int_set_channel(xs, us)"}
  - {for: fzn_inverse, write: "inverse(xs, ys)"}
  - {for: fzn_inverse_set, write: "inverse_set(us, vs)"}
  - {for: fzn_lex_less_bool, write: "lex_less(bs, cs)"}
  - {for: fzn_lex_less_int, write: "lex_less(xs, ys)"}
  - {for: fzn_lex_lesseq_bool, write: "lex_lesseq(bs, cs)"}
  - {for: fzn_lex_lesseq_int, write: "lex_lesseq(xs, ys)"}
  - {for: fzn_maximum_arg_bool, write: "maximum_arg(bs, x)"}
  - {for: fzn_maximum_arg_int, write: "maximum_arg(xs, x)"}
  - {for: fzn_member_bool, write: "member(bs, a)"}
  - {for: fzn_member_int, write: "member(xs, x)"}
  - {for: fzn_minimum_arg_bool, write: "minimum_arg(bs, x)"}
  - {for: fzn_minimum_arg_int, write: "minimum_arg(xs, x)"}
  - {for: fzn_nvalue, write: "nvalue(x, xs)"}
  - {for: fzn_partition_set, write: "partition_set(us, s)"}
  - {for: fzn_range, write: "range(xs, u, v)"}
  - {for: fzn_sliding_among_int, write: "sliding_among(min(i, j), max(i, j), k, xs, s)"}
  - {for: fzn_sort, write: "sort(xs, ys)"}
  - {for: fzn_sum_set, write: "sum_set(sort(values), [abs(n) | n in highs], u, x)"}
  - {for: fzn_table_bool, write: "table(bs, flags)"}
  - {for: "fzn_table_int, combination, table-within-domains", write: "table(xs, rows)"}
  - {for: fzn_value_precede_int, write: "value_precede(i, j, xs)"}
  - {for: fzn_value_precede_set, write: "value_precede(i, j, us)"}
  - for: fzn_regular, flow
    write: regular(xs, 2, 3, array2d(1..2, 1..3, [abs(n) mod 3 | n in [i, 1, j, k, i + j, 2]]), 1, 1 + abs(k) mod 2..2)
  - for: fzn_cost_regular, flow
    write: >-
      cost_regular(xs, 2, 2, [| 1 + abs(i) mod 2, 2 | abs(j) mod 3, 1 |], 1, 1 + abs(k) mod 2..2, [| 0, 1 | k, 0 |], x)
  - {for: gecode-all-different-domain, write: "all_different(xs) :: domain"}
  - {for: gecode-inverse-domain, write: "inverse(xs, ys) :: domain"}
