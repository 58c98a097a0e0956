# The domain that each integer operator implies, and what a narrower domain implies for its operands.
declare: |
  function set of int: hull(array[int] of int: values) = min(values)..max(values);
  function int: magnitude(var int: x) = max(-lb(x), ub(x));

vars:
  x, y, p: var int
  a: var bool
  xs: array[int] of var int
  low, high: int
  f: var float
  u: var set of int

rules:
  - name: bool2int-domain
    match: int_domain(bool2int(a))
    rewrite: 0..1

  # It comes before the rule for any product, whose corners would allow a negative square.
  - name: square-domain
    match: int_domain(x * x)
    rewrite: >
      let { int: least = max(0, max(lb(x), -ub(x))) } in
      saturated_times(least, least)..saturated_times(magnitude(x), magnitude(x))

  # A product is linear in each factor, so its extremes are at the corners. A corner that overflows is infinite.
  - name: times-domain
    match: int_domain(x * y)
    rewrite: hull([saturated_times(i, j) | i in [lb(x), ub(x)], j in [lb(y), ub(y)]])

  # On each side of 0 a quotient is monotone in the divisor, so its extremes are at the divisor's bounds or at 1 or
  # -1.
  - name: div-domain
    match: int_domain(x div y)
    rewrite: >
      hull([i div j | i in [lb(x), ub(x)], j in [lb(y), -1, 1, ub(y)] where j != 0 /\ j in lb(y)..ub(y)])

  # A remainder has the sign of `x`, is no larger than `x`, and is smaller than `y`.
  - name: mod-domain
    match: int_domain(x mod y)
    rewrite: min(0, max(lb(x), 1 - magnitude(y)))..max(0, min(ub(x), magnitude(y) - 1))

  # The exponent is not negative, thanks to `power-guard`. The `max` is for an exponent of 0.
  - name: power-domain
    match: int_domain(pow(x, y))
    rewrite: >
      let { int: most = max(1, saturated_pow(magnitude(x), ub(y))) } in
      if lb(x) > 0 then saturated_pow(lb(x), lb(y)) elseif lb(x) = 0 then 0 else -most endif..most

  # `abs-of-known-sign` has taken every `x` whose bounds do not straddle 0.
  - name: abs-domain
    match: int_domain(abs(x))
    rewrite: 0..magnitude(x)

  - name: max-domain
    match: int_domain(max(x, y))
    rewrite: max(lb(x), lb(y))..max(ub(x), ub(y))

  - name: min-domain
    match: int_domain(min(x, y))
    rewrite: min(lb(x), lb(y))..min(ub(x), ub(y))

  - name: maximum-domain
    match: int_domain(max(xs))
    rewrite: max(x in xs)(lb(x))..ub_array(xs)

  - name: minimum-domain
    match: int_domain(min(xs))
    rewrite: lb_array(xs)..min(x in xs)(ub(x))

  - name: choice-domain
    match: int_domain(choice(a, x, y))
    rewrite: dom(x) union dom(y)

  - name: element-domain
    match: int_domain(element_at(xs, p))
    rewrite: dom_at(xs, dom(p))

  - name: card-domain
    match: int_domain(card(u))
    rewrite: 0..card(ub(u))

  - name: floor-domain
    match: int_domain(floor(f))
    rewrite: floor(lb(f))..floor(ub(f))

  # Below 2^52 a float holds the square exactly.
  - name: square-implies
    match: implied(x * x, low, high)
    when: high < 4503599627370496 /\ not (is_sum(x) /\ has_bounds(x))
    rewrite: >
      let { int: root = floor(sqrt(high)) } in -root <= x /\ x <= root

  # Each factor is largest where the other is least. This bounds a factor that was declared without an upper bound.
  - name: times-implies
    match: implied(x * y, low, high)
    when: lb(x) >= 0 /\ lb(y) >= 0 /\ not is_sum(x) /\ not is_sum(y)
    rewrite: (lb(y) > 0 -> x <= high div lb(y)) /\ (lb(x) > 0 -> y <= high div lb(x))

  - name: bool2int-implies
    match: implied(bool2int(a), low, high)
    rewrite: (low >= 1 -> a) /\ (high <= 0 -> not a)

  - name: abs-implies
    match: implied(abs(x), low, high)
    rewrite: -high <= x /\ x <= high

  - name: max-implies
    match: implied(max(x, y), low, high)
    rewrite: x <= high /\ y <= high

  - name: min-implies
    match: implied(min(x, y), low, high)
    rewrite: low <= x /\ low <= y
