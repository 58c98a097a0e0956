# Floats as FlatZinc. Assumes the normal forms of core/floats.yaml.
declare: |
  predicate float_le(var float: a, var float: b) :: flat;
  predicate float_ne(var float: a, var float: b) :: flat;
  predicate float_lin_le(array[int] of float: ks, array[int] of var float: fs, float: c) :: flat;
  predicate float_lin_lt(array[int] of float: ks, array[int] of var float: fs, float: c) :: flat;
  predicate float_lin_eq(array[int] of float: ks, array[int] of var float: fs, float: c) :: flat;
  predicate float_eq_reif(var float: a, var float: b, var bool: r :: result) :: flat;
  predicate float_lin_le_reif(
    array[int] of float: ks, array[int] of var float: fs, float: c, var bool: r :: result) :: flat;
  predicate float_lin_lt_reif(
    array[int] of float: ks, array[int] of var float: fs, float: c, var bool: r :: result) :: flat;
  predicate float_lin_eq_reif(
    array[int] of float: ks, array[int] of var float: fs, float: c, var bool: r :: result) :: flat;
  predicate flat_int2float(var int: a, var float: r :: result) :: flat("int2float");
  predicate float_times(var float: a, var float: b, var float: r :: result) :: flat;
  predicate float_div(var float: a, var float: b, var float: r :: result) :: flat;
  predicate float_min(var float: a, var float: b, var float: r :: result) :: flat;
  predicate float_max(var float: a, var float: b, var float: r :: result) :: flat;
  predicate float_abs(var float: a, var float: r :: result) :: flat;
  predicate float_sqrt(var float: a, var float: r :: result) :: flat;
  predicate float_exp(var float: a, var float: r :: result) :: flat;
  predicate float_ln(var float: a, var float: r :: result) :: flat;
  predicate float_sin(var float: a, var float: r :: result) :: flat;
  predicate float_cos(var float: a, var float: r :: result) :: flat;
  predicate float_tan(var float: a, var float: r :: result) :: flat;
  predicate float_asin(var float: a, var float: r :: result) :: flat;
  predicate float_acos(var float: a, var float: r :: result) :: flat;
  predicate float_atan(var float: a, var float: r :: result) :: flat;

vars:
  f, g, n: var float
  c: float
  fs: array[int] of var float
  x: var int
  a, r: var bool

rules:
  - name: post-float-at-most
    match: posted(f <= c)
    rewrite: float_lin_le(coefficients(f), summands(f), c)

  # FlatZinc has no `>=`, so both sides are negated.
  - name: post-float-at-least
    match: posted(c <= f)
    rewrite: float_lin_le(coefficients(-f), summands(f), -c)

  - name: post-float-below
    match: posted(f < c)
    rewrite: float_lin_lt(coefficients(f), summands(f), c)

  - name: post-float-above
    match: posted(c < f)
    rewrite: float_lin_lt(coefficients(-f), summands(f), -c)

  # Two floats that are equal share one variable.
  - name: post-float-equal
    match: posted(f = c)
    rewrite: >
      if c = 0.0 /\ is_difference(f) then same(summands(f)[1], summands(f)[2])
      else float_lin_eq(coefficients(f), summands(f), c)
      endif

  - name: post-float-differ
    match: posted(not (f = c))
    rewrite: float_ne(f, c)

  - name: reify-float-at-most
    match: defines(f <= c, r)
    rewrite: float_lin_le_reif(coefficients(f), summands(f), c, r)

  - name: reify-float-at-least
    match: defines(c <= f, r)
    rewrite: float_lin_le_reif(coefficients(-f), summands(f), -c, r)

  - name: reify-float-below
    match: defines(f < c, r)
    rewrite: float_lin_lt_reif(coefficients(f), summands(f), c, r)

  - name: reify-float-above
    match: defines(c < f, r)
    rewrite: float_lin_lt_reif(coefficients(-f), summands(f), -c, r)

  - name: reify-float-equal
    match: defines(f = c, r)
    rewrite: >
      if is_sum(f) then float_lin_eq_reif(coefficients(f), summands(f), c, r) else float_eq_reif(f, c, r) endif

  - name: define-float-sum
    match: defines(f, n)
    when: is_sum(f)
    rewrite: float_lin_eq(coefficients(f) ++ [-1.0], summands(f) ++ [n], -offset(f))

  # Gecode 6.2 has no element constraint on floats, so this rule and the next are written as cases.
  - name: define-float-choice
    match: defines(choice(a, f, g), n)
    rewrite: (a -> n = f) /\ (a \/ n = g)

  - name: define-float-element
    match: defines(element_at(fs, x), n)
    rewrite: forall(p in dom(x) intersect (1..length(fs)))(x = p -> n = nth(fs, p))

  # Gecode 6.2 has no `float_pow`. A base of 0 has no logarithm, and its power is 0 since the exponent is then
  # positive.
  - name: float-power-by-logarithm
    match: pow(f, g)
    stage: lower
    when: lb(f) >= 0.0 /\ (lb(f) > 0.0 \/ lb(g) > 0.0)
    rewrite: choice(f > 0.0, exp(g * ln(above_zero(f))), 0.0)

  - {name: define-int2float, match: "defines(int2float(x), n)", rewrite: "flat_int2float(x, n)"}
  - {name: define-float-times, match: "defines(f * g, n)", rewrite: "float_times(f, g, n)"}
  - {name: define-quotient, match: "defines(quotient(f, g), n)", rewrite: "float_div(f, g, n)"}
  - {name: define-float-min, match: "defines(min(f, g), n)", rewrite: "float_min(f, g, n)"}
  - {name: define-float-max, match: "defines(max(f, g), n)", rewrite: "float_max(f, g, n)"}
  - {name: define-float-abs, match: "defines(abs(f), n)", rewrite: "float_abs(f, n)"}
  - {name: define-sqrt, match: "defines(sqrt(f), n)", rewrite: "float_sqrt(f, n)"}
  - {name: define-exp, match: "defines(exp(f), n)", rewrite: "float_exp(f, n)"}
  - {name: define-ln, match: "defines(ln(f), n)", rewrite: "float_ln(f, n)"}
  - {name: define-sin, match: "defines(sin(f), n)", rewrite: "float_sin(f, n)"}
  - {name: define-cos, match: "defines(cos(f), n)", rewrite: "float_cos(f, n)"}
  - {name: define-tan, match: "defines(tan(f), n)", rewrite: "float_tan(f, n)"}
  - {name: define-asin, match: "defines(asin(f), n)", rewrite: "float_asin(f, n)"}
  - {name: define-acos, match: "defines(acos(f), n)", rewrite: "float_acos(f, n)"}
  - {name: define-atan, match: "defines(atan(f), n)", rewrite: "float_atan(f, n)"}

  # What the variable's declaration cannot say: a single bound, and holes.
  - name: restrict-float
    match: restricted(f)
    when: not has_bounds(f) \/ not is_range(dom(f))
    rewrite: >
      (is_finite(lb(f)) -> float_le(lb(f), f)) /\ (is_finite(ub(f)) -> float_le(f, ub(f))) /\
      (is_range(dom(f)) \/ f in dom(f))
