# Floats as SMT-LIB's `Real`, which is exact. Assumes the normal forms of core/floats.yaml. The standard has no
# exponential or trigonometric functions, so no rule defines them.
declare: |
  predicate smt_assert_root(var float: f, var float: root) :: flat;
  predicate smt_at_most(var float: f, var float: g, var bool: r :: result) :: flat;
  predicate smt_below(var float: f, var float: g, var bool: r :: result) :: flat;
  predicate smt_equal(var float: f, var float: g, var bool: r :: result) :: flat;
  predicate smt_sum(array[int] of var float: units, array[int] of float: ks, array[int] of var float: fs,
                    var float: n :: result) :: flat;
  predicate smt_times(var float: f, var float: g, var float: n :: result) :: flat;
  predicate smt_quotient(var float: f, var float: g, var float: n :: result) :: flat;
  predicate smt_min(var float: f, var float: g, var float: n :: result) :: flat;
  predicate smt_max(var float: f, var float: g, var float: n :: result) :: flat;
  predicate smt_choice(var bool: a, var float: f, var float: g, var float: n :: result) :: flat;
  predicate smt_cases(var int: p, array[int] of int: places, array[int] of var float: fs, var float: last,
                      var float: n :: result) :: flat;
  predicate smt_to_real(var int: x, var float: n :: result) :: flat;
  predicate smt_floor(var float: f, var int: n :: result) :: flat;

vars:
  f, g, n: var float
  fs: array[int] of var float
  x: var int
  a, r: var bool

rules:
  - {name: write-float-at-most, match: "defines(f <= g, r)", rewrite: "smt_at_most(f, g, r)"}
  - {name: write-float-below, match: "defines(f < g, r)", rewrite: "smt_below(f, g, r)"}
  - {name: write-float-equal, match: "defines(f = g, r)", rewrite: "smt_equal(f, g, r)"}

  - name: write-float-sum
    match: defines(f, n)
    when: is_sum(f)
    rewrite: >
      let {
        any: ks = coefficients(f); any: parts = summands(f);
        any: others = [i | i in index_set(ks) where ks[i] != 1.0];
      } in
      if offset(f) = 0.0 /\ length(ks) = 1 then smt_times(ks[1], parts[1], n)
      else
        smt_sum([parts[i] | i in index_set(ks) where ks[i] = 1.0] ++ [k | k in [offset(f)] where k != 0.0],
                [-ks[i] | i in others], [parts[i] | i in others], n)
      endif

  - {name: write-float-times, match: "defines(f * g, n)", rewrite: "smt_times(f, g, n)"}
  - {name: write-quotient, match: "defines(quotient(f, g), n)", rewrite: "smt_quotient(f, g, n)"}
  - {name: write-float-min, match: "defines(min(f, g), n)", rewrite: "smt_min(f, g, n)"}
  - {name: write-float-max, match: "defines(max(f, g), n)", rewrite: "smt_max(f, g, n)"}
  - {name: write-float-choice, match: "defines(choice(a, f, g), n)", rewrite: "smt_choice(a, f, g, n)"}
  - {name: write-int2float, match: "defines(int2float(x), n)", rewrite: "smt_to_real(x, n)"}
  - {name: write-floor, match: "defines(floor(f), x)", rewrite: "smt_floor(f, x)"}

  # The standard's `abs` is for integers.
  - {name: write-float-abs, match: "defines(abs(f), n)", rewrite: "smt_max(f, -f, n)"}

  # There is no expression for a root, so it is a variable. Its guard has made the operand not negative.
  - {name: assert-root, match: "defines(sqrt(f), n)", rewrite: "smt_assert_root(f, n)"}

  - name: write-float-element
    match: defines(element_at(fs, x), n)
    rewrite: >
      let { any: places = earlier_places(x, length(fs)) } in
      smt_cases(x, places, [nth(fs, i) | i in places], nth(fs, max(places_of(x, length(fs)))), n)
