# Floats. Leaves `<=` and `<` between a core and a constant, in either order, and `f = r`.
declare: |
  function set of float: hull(array[int] of float: values) = min(values)..max(values);
  function array[int] of var float: first_half(array[int] of var float: fs) =
    [nth(fs, i) | i in 1..length(fs) div 2];
  function array[int] of var float: second_half(array[int] of var float: fs) =
    [nth(fs, i) | i in length(fs) div 2 + 1..length(fs)];

vars:
  f, g: var float
  r: float
  s: set of float
  fs: array[int] of var float
  x, name: var int
  a: var bool

rules:
  - name: float-greater
    match: f > g
    rewrite: g < f

  - name: float-at-least
    match: f >= g
    rewrite: g <= f

  # `=` and `!=` then share one Boolean, and a target has one relation fewer to define.
  - name: float-differ
    match: f != g
    rewrite: not (f = g)

  # The constant moves to the limit, as does the factor of a single variable, so that spellings of a comparison become
  # one term. A negative factor turns it round.
  - name: float-at-most-divide
    match: f <= r
    when: not is_core(f)
    rewrite: >
      let { float: limit = (r - offset(f)) / scale(f) } in
      if scale(f) > 0.0 then core(f) <= limit else limit <= core(f) endif

  - name: float-at-least-divide
    match: r <= f
    when: not is_core(f)
    rewrite: >
      let { float: limit = (r - offset(f)) / scale(f) } in
      if scale(f) > 0.0 then limit <= core(f) else core(f) <= limit endif

  - name: float-at-most-decided
    match: f <= r
    when: ub(f) <= r \/ lb(f) > r
    rewrite: ub(f) <= r

  - name: float-at-least-decided
    match: r <= f
    when: r <= lb(f) \/ r > ub(f)
    rewrite: r <= lb(f)

  # With all variables on one side, like terms cancel and each spelling of a comparison is the same term.
  - name: float-at-most-collect
    match: f <= g
    when: not is_value(f) /\ not is_value(g)
    rewrite: f - g <= 0.0

  - name: float-below-divide
    match: f < r
    when: not is_core(f)
    rewrite: >
      let { float: limit = (r - offset(f)) / scale(f) } in
      if scale(f) > 0.0 then core(f) < limit else limit < core(f) endif

  - name: float-above-divide
    match: r < f
    when: not is_core(f)
    rewrite: >
      let { float: limit = (r - offset(f)) / scale(f) } in
      if scale(f) > 0.0 then limit < core(f) else core(f) < limit endif

  - name: float-below-decided
    match: f < r
    when: ub(f) < r \/ lb(f) >= r
    rewrite: ub(f) < r

  - name: float-above-decided
    match: r < f
    when: r < lb(f) \/ r >= ub(f)
    rewrite: r < lb(f)

  - name: float-below-collect
    match: f < g
    when: not is_value(f) /\ not is_value(g)
    rewrite: f - g < 0.0

  - name: float-equal-turn
    match: r = f
    rewrite: f = r

  - name: float-equal-collect
    match: f = g
    when: not is_value(g)
    rewrite: f - g = 0.0

  - name: float-equal-divide
    match: f = r
    when: not is_core(f)
    rewrite: core(f) = (r - offset(f)) / scale(f)

  # Derived bounds are rounded, so only a variable's own can rule a value out.
  - name: float-equal-decided
    match: f = r
    when: is_variable(f) /\ not (r in dom(f))
    rewrite: "false"

  # Targets have no membership of floats, and a set of floats is a union of closed ranges.
  - name: float-member
    match: f in s
    rewrite: exists(part in ranges(s))(min(part) <= f /\ f <= max(part))

  # A comparison of integers is exact and needs no float variable.
  - name: int2float-at-most
    match: int2float(x) <= r
    rewrite: x <= floor(r)

  - name: int2float-at-least
    match: r <= int2float(x)
    rewrite: ceil(r) <= x

  - name: int2float-below
    match: int2float(x) < r
    rewrite: x < ceil(r)

  - name: int2float-above
    match: r < int2float(x)
    rewrite: floor(r) < x

  # No integer equals an `r` that is not whole.
  - name: int2float-equal
    match: int2float(x) = r
    rewrite: floor(r) = ceil(r) /\ x = floor(r)

  # The summands join the float sum around them, so the integer sum needs no variable.
  - name: int2float-of-sum
    match: int2float(x)
    when: is_sum(x)
    rewrite: >
      let { array[int] of int: ks = coefficients(x); array[int] of var int: xs = summands(x) } in
      offset(x) + sum(i in index_set(xs))(int2float(ks[i]) * int2float(xs[i]))

  - name: float-times-constant
    match: r * f
    rewrite: scaled(r, f)

  # `(2.0 * f) * g` then shares its product with `f * g`.
  - name: float-times-factor
    match: f * g
    when: is_sum(f) /\ offset(f) = 0.0 /\ scale(f) != 1.0
    rewrite: scale(f) * (core(f) * g)

  - name: float-product
    match: product(fs)
    rewrite: nth(fs, 1) * product(i in 2..length(fs))(nth(fs, i))

  # A whole exponent needs no logarithm, so the base may be negative.
  - name: float-power-by-squaring
    match: pow(f, r)
    when: floor(r) = ceil(r)
    rewrite: >
      if r = 0.0 then 1.0
      elseif r < 0.0 then 1.0 / pow(f, -r)
      elseif floor(r) mod 2 = 1 then f * pow(f, r - 1.0)
      else let { var float: root = pow(f, r / 2.0) } in root * root
      endif

  - name: float-power-of-half
    match: pow(f, 0.5)
    rewrite: sqrt(f)

  - name: float-abs-of-known-sign
    match: abs(f)
    when: lb(f) >= 0.0 \/ ub(f) <= 0.0
    rewrite: if lb(f) >= 0.0 then f else -f endif

  - name: float-max-decided
    match: max(f, g)
    when: ub(f) <= lb(g)
    rewrite: g

  - name: float-min-decided
    match: min(f, g)
    when: ub(f) <= lb(g)
    rewrite: f

  # Targets need only the binary form. Halving keeps the depth logarithmic.
  - name: float-maximum
    match: max(fs)
    rewrite: if length(fs) = 1 then nth(fs, 1) else max(max(first_half(fs)), max(second_half(fs))) endif

  - name: float-minimum
    match: min(fs)
    rewrite: if length(fs) = 1 then nth(fs, 1) else min(min(first_half(fs)), min(second_half(fs))) endif

  # `ceil` and `round` go through `floor`, so that only one rounding needs a definition.
  - name: ceil
    match: ceil(f)
    rewrite: -floor(-f)

  # A half is rounded away from zero.
  - name: round
    match: round(f)
    rewrite: if f >= 0.0 then floor(f + 0.5) else ceil(f - 0.5) endif

  # These two comparisons leave one integer, on any target that has floats.
  - name: floor-definition
    match: defines(floor(f), name)
    rewrite: name <= f /\ f < name + 1

  # The logarithms and the hyperbolic functions are written with `ln`, `exp` and `sqrt`, so a target needs no others.
  - name: log10
    match: log10(f)
    rewrite: ln(f) / ln(10.0)

  - name: log2
    match: log2(f)
    rewrite: ln(f) / ln(2.0)

  - name: sinh
    match: sinh(f)
    rewrite: (exp(f) - exp(-f)) / 2.0

  - name: cosh
    match: cosh(f)
    rewrite: (exp(f) + exp(-f)) / 2.0

  # This form mentions `f` once, so interval reasoning gives it tight bounds within -1..1.
  - name: tanh
    match: tanh(f)
    rewrite: 1.0 - 2.0 / (exp(2.0 * f) + 1.0)

  - name: asinh
    match: asinh(f)
    rewrite: ln(f + sqrt(f * f + 1.0))

  # The logarithm's own condition excludes the same values, but this one is a bound that presolve can use.
  - name: acosh
    match: acosh(f)
    rewrite: let { constraint f >= 1.0 } in ln(f + sqrt(f * f - 1.0))

  - name: atanh
    match: atanh(f)
    rewrite: (ln(1.0 + f) - ln(1.0 - f)) / 2.0

  # As `name-definition` for integers: a long sum is not copied, and a declared domain is kept.
  - name: name-float-definition
    match: needs_variable(f, s)
    rewrite: summand_count(f) > 1 \/ not (dom(f) subset s)

  - name: int2float-domain
    match: float_domain(int2float(x))
    rewrite: int2float(lb(x))..int2float(ub(x))

  # It comes before the rule for any product, whose corners would allow a negative square.
  - name: float-square-domain
    match: float_domain(f * f)
    rewrite: 0.0..max(saturated_times(lb(f), lb(f)), saturated_times(ub(f), ub(f)))

  - name: float-times-domain
    match: float_domain(f * g)
    rewrite: hull([saturated_times(i, j) | i in [lb(f), ub(f)], j in [lb(g), ub(g)]])

  # A divisor that can come near 0 leaves the quotient without bounds.
  - name: quotient-domain
    match: float_domain(quotient(f, g))
    when: lb(g) > 1e-100 \/ ub(g) < -1e-100
    rewrite: hull([saturated_times(i, 1.0 / j) | i in [lb(f), ub(f)], j in [lb(g), ub(g)]])

  - name: float-abs-domain
    match: float_domain(abs(f))
    rewrite: 0.0..max(-lb(f), ub(f))

  - name: float-max-domain
    match: float_domain(max(f, g))
    rewrite: max(lb(f), lb(g))..max(ub(f), ub(g))

  - name: float-min-domain
    match: float_domain(min(f, g))
    rewrite: min(lb(f), lb(g))..min(ub(f), ub(g))

  - name: float-choice-domain
    match: float_domain(choice(a, f, g))
    rewrite: min(lb(f), lb(g))..max(ub(f), ub(g))

  - name: float-element-domain
    match: float_domain(element_at(fs, x))
    rewrite: lb_array(fs)..ub_array(fs)

  - name: sqrt-domain
    match: float_domain(sqrt(f))
    rewrite: sqrt(lb(f))..sqrt(ub(f))

  - name: ln-domain
    match: float_domain(ln(f))
    rewrite: ln(lb(f))..ln(ub(f))

  # `exp` overflows a float a little above 709.
  - name: exp-domain
    match: float_domain(exp(f))
    rewrite: exp(min(lb(f), 700.0))..if ub(f) < 700.0 then exp(ub(f)) else infinity endif

  - name: sin-domain
    match: float_domain(sin(f))
    rewrite: -1.0..1.0

  - name: cos-domain
    match: float_domain(cos(f))
    rewrite: -1.0..1.0
