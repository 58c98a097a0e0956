# Not rules, but what `rules prove` takes each operator to mean that has neither a primitive nor a body. A name starts
# with the folder that declares the operator, or with `engine`. No compilation reads this file.
declare: |
  % Assumed where the operator is in a pattern, and to be shown where it is in a result.
  predicate caller_ensures(var bool: fact) :: private;
  % The operator may be true or false here.
  function var bool: either_answer() :: private;

  function var int: place_in(array[int] of set of int: index_sets, array[int] of var int: indices, int: d) :: private =
    if d = 0 then 0
    else
      let { set of int: range = nth(index_sets, d) } in
      place_in(index_sets, indices, d - 1) * card(range) + max(min(range), min(max(range), nth(indices, d))) - min(range)
    endif;

vars:
  a, b, c, r: var bool
  x, y, n, p: var int
  u, v, w: var set of int
  k, low, high: int
  bs, cs: array[int] of var bool
  xs: array[int] of var int
  us: array[int] of var set of int
  ks: array[int] of int
  flags: array[int] of bool
  index_sets: array[int] of set of int

rules:
  - {name: engine/bool-choice, match: "choice(c, a, b)", rewrite: "if c then a else b endif"}
  - {name: engine/int-choice, match: "choice(c, x, y)", rewrite: "if c then x else y endif"}
  - {name: engine/set-choice, match: "choice(c, u, v)", rewrite: "if c then u else v endif"}
  - {name: engine/branches-defined, match: "branches_defined(c, a, b)", rewrite: "if c then a else b endif"}
  - {name: engine/domain-consistent, match: "domain_consistent(a)", rewrite: "a"}

  - name: engine/bool-element
    match: element_at(bs, p)
    rewrite: caller_ensures(p in 1..length(bs)) /\ array1d(bs)[p]

  - name: engine/int-element
    match: element_at(xs, p)
    rewrite: let { constraint caller_ensures(p in 1..length(xs)) } in array1d(xs)[p]

  - name: engine/set-element
    match: element_at(us, p)
    rewrite: let { constraint caller_ensures(p in 1..length(us)) } in array1d(us)[p]

  - name: engine/position
    match: position(index_sets, xs)
    rewrite: >
      let {
        constraint caller_ensures(
          index_set(xs) = 1..length(index_sets) /\ index_set(index_sets) = index_set(xs) /\
          forall(range in index_sets)(is_range(range) /\ is_finite(card(range))));
        constraint forall(d in 1..length(xs))(nth(xs, d) in nth(index_sets, d));
      } in 1 + place_in(index_sets, xs, length(xs))

  - {name: engine/posted, match: "posted(c)", rewrite: "c"}
  - {name: engine/bool-defines, match: "defines(c, r)", rewrite: "r <-> c"}
  - {name: engine/int-defines, match: "defines(x, n)", rewrite: "n = x"}
  - {name: engine/set-defines, match: "defines(u, v)", rewrite: "v = u"}
  - {name: engine/half-reified, match: "half_reified(c, r)", rewrite: "(r <-> c) \\/ (c /\\ either_answer())"}
  - {name: engine/reverse-reified, match: "reverse_reified(c, r)", rewrite: "(r <-> c) \\/ (r /\\ either_answer())"}
  - {name: engine/underestimates, match: "underestimates(x, n)", rewrite: "n = x \\/ (n < x /\\ either_answer())"}
  - {name: engine/overestimates, match: "overestimates(x, n)", rewrite: "n = x \\/ (n > x /\\ either_answer())"}
  - {name: engine/implied, match: "implied(x, low, high)", rewrite: "x in low..high \\/ either_answer()"}
  - {name: engine/bool-improved, match: "improved(c)", rewrite: "c"}
  - {name: engine/int-improved, match: "improved(x)", rewrite: "x"}

  - {name: core/nonzero, match: "nonzero(y)", rewrite: "if y = 0 then 1 else y endif"}

  # The constraints of FlatZinc.
  - {name: cp/bool_eq, match: "bool_eq(a, b)", rewrite: "a <-> b"}
  - {name: cp/bool_eq_reif, match: "bool_eq_reif(a, b, r)", rewrite: "r <-> (a <-> b)"}
  - {name: cp/bool_not, match: "bool_not(a, r)", rewrite: "r xor a"}
  - {name: cp/bool_xor, match: "bool_xor(a, b, r)", rewrite: "r <-> (a xor b)"}
  - {name: cp/bool_clause, match: "bool_clause(bs, cs)", rewrite: "clause(bs, cs)"}
  - {name: cp/bool_clause_reif, match: "bool_clause_reif(bs, cs, r)", rewrite: "r <-> clause(bs, cs)"}
  - {name: cp/array_bool_and, match: "array_bool_and(bs, r)", rewrite: "r <-> forall(bs)"}
  - {name: cp/array_bool_or, match: "array_bool_or(bs, r)", rewrite: "r <-> exists(bs)"}
  - {name: cp/array_bool_xor, match: "array_bool_xor(bs)", rewrite: "xorall(bs)"}
  - {name: cp/array_bool_element, match: "array_bool_element(p, flags, r)", rewrite: "p in 1..length(flags) /\\ r = array1d(flags)[p]"}
  - {name: cp/array_var_bool_element, match: "array_var_bool_element(p, bs, r)", rewrite: "p in 1..length(bs) /\\ r = array1d(bs)[p]"}
  - {name: cp/flat_bool2int, match: "flat_bool2int(a, n)", rewrite: "n = bool2int(a)"}
  - {name: cp/int_le, match: "int_le(x, y)", rewrite: "x <= y"}
  - {name: cp/int_eq, match: "int_eq(x, y)", rewrite: "x = y"}
  - {name: cp/int_ne, match: "int_ne(x, y)", rewrite: "x != y"}
  - {name: cp/set_in, match: "set_in(x, u)", rewrite: "x in u"}
  - {name: cp/int_lin_le, match: "int_lin_le(ks, xs, k)", rewrite: "lin_exp(ks, xs, 0) <= k"}
  - {name: cp/int_lin_eq, match: "int_lin_eq(ks, xs, k)", rewrite: "lin_exp(ks, xs, 0) = k"}
  - {name: cp/int_lin_ne, match: "int_lin_ne(ks, xs, k)", rewrite: "lin_exp(ks, xs, 0) != k"}
  - {name: cp/int_lin_eq_domain, match: "int_lin_eq_domain(ks, xs, k)", rewrite: "lin_exp(ks, xs, 0) = k"}
  - {name: cp/int_le_reif, match: "int_le_reif(x, y, r)", rewrite: "r <-> x <= y"}
  - {name: cp/int_eq_reif, match: "int_eq_reif(x, y, r)", rewrite: "r <-> x = y"}
  - {name: cp/int_ne_reif, match: "int_ne_reif(x, y, r)", rewrite: "r <-> x != y"}
  - {name: cp/set_in_reif, match: "set_in_reif(x, u, r)", rewrite: "r <-> x in u"}
  - {name: cp/int_lin_le_reif, match: "int_lin_le_reif(ks, xs, k, r)", rewrite: "r <-> lin_exp(ks, xs, 0) <= k"}
  - {name: cp/int_lin_eq_reif, match: "int_lin_eq_reif(ks, xs, k, r)", rewrite: "r <-> lin_exp(ks, xs, 0) = k"}
  - {name: cp/int_lin_ne_reif, match: "int_lin_ne_reif(ks, xs, k, r)", rewrite: "r <-> lin_exp(ks, xs, 0) != k"}
  - {name: cp/int_times, match: "int_times(x, y, n)", rewrite: "n = x * y"}
  - {name: cp/int_div, match: "int_div(x, y, n)", rewrite: "n = x div y"}
  - {name: cp/int_mod, match: "int_mod(x, y, n)", rewrite: "n = x mod y"}
  - {name: cp/int_min, match: "int_min(x, y, n)", rewrite: "n = min(x, y)"}
  - {name: cp/int_max, match: "int_max(x, y, n)", rewrite: "n = max(x, y)"}
  - {name: cp/int_abs, match: "int_abs(x, n)", rewrite: "n = abs(x)"}
  - {name: cp/array_int_minimum, match: "array_int_minimum(n, xs)", rewrite: "n = min(xs)"}
  - {name: cp/array_int_maximum, match: "array_int_maximum(n, xs)", rewrite: "n = max(xs)"}
  - {name: cp/array_int_element, match: "array_int_element(p, ks, n)", rewrite: "n = array1d(ks)[p]"}
  - {name: cp/array_var_int_element, match: "array_var_int_element(p, xs, n)", rewrite: "n = array1d(xs)[p]"}
  - {name: cp/index_variable, match: "index_variable(p)", rewrite: "p"}
  - {name: cp/int_le_imp, match: "int_le_imp(x, y, r)", rewrite: "r -> x <= y"}
  - {name: cp/int_eq_imp, match: "int_eq_imp(x, y, r)", rewrite: "r -> x = y"}
  - {name: cp/int_ne_imp, match: "int_ne_imp(x, y, r)", rewrite: "r -> x != y"}
  - {name: cp/int_lin_eq_imp, match: "int_lin_eq_imp(ks, xs, k, r)", rewrite: "r -> lin_exp(ks, xs, 0) = k"}
  - {name: cp/int_lin_ne_imp, match: "int_lin_ne_imp(ks, xs, k, r)", rewrite: "r -> lin_exp(ks, xs, 0) != k"}
  - {name: cp/array_bool_and_imp, match: "array_bool_and_imp(bs, r)", rewrite: "r -> forall(bs)"}
  - {name: cp/set_eq, match: "set_eq(u, v)", rewrite: "u = v"}
  - {name: cp/set_ne, match: "set_ne(u, v)", rewrite: "u != v"}
  - {name: cp/set_subset, match: "set_subset(u, v)", rewrite: "u subset v"}
  - {name: cp/set_eq_reif, match: "set_eq_reif(u, v, r)", rewrite: "r <-> u = v"}
  - {name: cp/set_subset_reif, match: "set_subset_reif(u, v, r)", rewrite: "r <-> u subset v"}
  - {name: cp/set_card, match: "set_card(u, n)", rewrite: "n = card(u)"}
  - {name: cp/set_union, match: "set_union(u, v, w)", rewrite: "w = u union v"}
  - {name: cp/set_intersect, match: "set_intersect(u, v, w)", rewrite: "w = u intersect v"}
  - {name: cp/set_diff, match: "set_diff(u, v, w)", rewrite: "w = u diff v"}
  - {name: cp/set_symdiff, match: "set_symdiff(u, v, w)", rewrite: "w = u symdiff v"}

  - {name: linear/truth, match: "truth(a)", rewrite: "bool2int(a)"}

  - {name: smt/assert, match: "smt_assert(a)", rewrite: "a"}
  - {name: smt/formula-of, match: "formula_of(a)", rewrite: "a"}
  - {name: smt/same, match: "smt_same(a, r)", rewrite: "r <-> a"}
  - {name: smt/not, match: "smt_not(a, r)", rewrite: "r xor a"}
  - {name: smt/and, match: "smt_and(bs, r)", rewrite: "r <-> forall(bs)"}
  - {name: smt/or, match: "smt_or(bs, r)", rewrite: "r <-> exists(bs)"}
  - {name: smt/xor, match: "smt_xor(bs, r)", rewrite: "r <-> xorall(bs)"}
  - {name: smt/bool-equal, match: "smt_equal(a, b, r)", rewrite: "r <-> (a <-> b)"}
  - {name: smt/int-equal, match: "smt_equal(x, y, r)", rewrite: "r <-> x = y"}
  - {name: smt/at-most, match: "smt_at_most(x, y, r)", rewrite: "r <-> x <= y"}
  - {name: smt/distinct, match: "smt_distinct(xs, r)", rewrite: "r <-> all_different(xs)"}
  - {name: smt/are-distinct, match: "are_distinct(xs)", rewrite: "all_different(xs)"}
  - {name: smt/times, match: "smt_times(x, y, n)", rewrite: "n = x * y"}
  - {name: smt/div, match: "smt_div(x, y, n)", rewrite: "x - n * y in 0..infinity /\\ x - n * y < abs(y)"}
  - {name: smt/mod, match: "smt_mod(x, y, n)", rewrite: "n = x mod y + abs(y) * (x mod y < 0)"}
  - {name: smt/signed-div, match: "smt_signed_div(x, y, n)", rewrite: "n = x div y"}
  - {name: smt/signed-mod, match: "smt_signed_mod(x, y, n)", rewrite: "n = x mod y"}
  - {name: smt/abs, match: "smt_abs(x, n)", rewrite: "n = abs(x)"}
  - {name: smt/min, match: "smt_min(x, y, n)", rewrite: "n = min(x, y)"}
  - {name: smt/max, match: "smt_max(x, y, n)", rewrite: "n = max(x, y)"}
  - {name: smt/choice, match: "smt_choice(a, x, y, n)", rewrite: "n = if a then x else y endif"}
  - {name: smt/indicator, match: "smt_indicator(a, n)", rewrite: "n = bool2int(a)"}
