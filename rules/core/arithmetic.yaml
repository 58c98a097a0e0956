# Integer arithmetic beyond sums. Constant factors are moved outside, so that equal products are one term.
declare: |
  % The factor that a sum shares with its constant, or else just its sign.
  function int: common_factor(var int: x) =
    if offset(x) mod scale(x) = 0 then scale(x) elseif scale(x) < 0 then -1 else 1 endif;
  function var int: without_factor(var int: x) =
    scaled(scale(x) div common_factor(x), core(x)) + offset(x) div common_factor(x);

  function var int: product_of(array[int] of var int: xs, int: first, int: last) =
    if first = last then nth(xs, first)
    else product_of(xs, first, (first + last) div 2) * product_of(xs, (first + last) div 2 + 1, last)
    endif;

  % The elements that can be the greatest. One that attains the best lower bound is always among them.
  function array[int] of var int: greatest_candidates(array[int] of var int: xs) =
    let { int: best = arg_max([lb(x) | x in xs]) } in
    [nth(xs, i) | i in 1..length(xs) where i = best \/ ub(nth(xs, i)) > lb(nth(xs, best))];
  function array[int] of var int: least_candidates(array[int] of var int: xs) =
    let { int: best = arg_min([ub(x) | x in xs]) } in
    [nth(xs, i) | i in 1..length(xs) where i = best \/ lb(nth(xs, i)) < ub(nth(xs, best))];

vars:
  x, y: var int
  c: int
  a, b: var bool
  xs: array[int] of var int
  declared: set of int

rules:
  - name: times-constant
    match: c * x
    rewrite: scaled(c, x)

  # `(2 * x) * y` and `x * (4 * y)` then share one product, and the factors join the sum around it.
  - name: times-factor
    match: x * y
    when: is_sum(x) /\ common_factor(x) != 1
    rewrite: common_factor(x) * (without_factor(x) * y)

  # A conjunction is cheaper than a product on every target.
  - name: times-booleans
    match: bool2int(a) * bool2int(b)
    rewrite: bool2int(a /\ b)

  # A balanced tree: its depth is logarithmic, and its partial products have smaller domains than a chain's.
  - name: product
    match: product(xs)
    rewrite: product_of(xs, 1, length(xs))

  - name: div-by-unit
    match: x div c
    when: abs(c) = 1
    rewrite: c * x

  # `c` divides every value of `x`, so nothing is rounded and the quotient is linear.
  - name: div-exact
    match: x div c
    when: c != 0 /\ scale(x) mod c = 0 /\ offset(x) mod c = 0
    rewrite: (scale(x) div c) * core(x) + offset(x) div c

  # A remainder has the sign of the dividend, so this holds for a negative `x` too.
  - name: mod-of-small
    match: x mod c
    when: -abs(c) < lb(x) /\ ub(x) < abs(c)
    rewrite: x

  - name: mod-by-unit
    match: x mod c
    when: abs(c) = 1
    rewrite: "0"

  # Targets have products and no powers. `root` is one term, so there are at most two products for each bit of `c`.
  - name: power-by-squaring
    match: pow(x, c)
    when: c >= 0
    rewrite: >
      if c = 0 then 1
      elseif c mod 2 = 1 then x * pow(x, c - 1)
      else let { var int: root = pow(x, c div 2) } in root * root
      endif

  # One lookup propagates better than a chain of products. The guard keeps its entries within 32 bits.
  - name: power-from-table
    match: pow(c, y)
    stage: lower
    when: lb(y) >= 0 /\ ub(y) < 32 /\ saturated_pow(abs(c), ub(y)) < 2147483647
    rewrite: element_at([pow(c, k) | k in 0..ub(y)], y + 1)

  # The base is squared only where the exponent needs it, so no factor is larger than the result.
  - name: power-by-bits
    match: pow(x, y)
    stage: lower
    when: lb(y) >= 0 /\ has_bounds(y)
    rewrite: >
      if ub(y) <= 1 then choice(y = 1, x, 1)
      else let { var int: base = choice(y >= 2, x, 1) } in choice(y mod 2 = 1, x, 1) * pow(base * base, y div 2)
      endif

  - name: abs-of-known-sign
    match: abs(x)
    when: lb(x) >= 0 \/ ub(x) <= 0
    rewrite: if lb(x) >= 0 then x else -x endif

  # `abs(x - y)` and `abs(y - x)` become one term, as do the multiples of either.
  - name: abs-factor
    match: abs(x)
    when: is_sum(x) /\ common_factor(x) != 1
    rewrite: abs(common_factor(x)) * abs(without_factor(x))

  - name: max-decided
    match: max(x, y)
    when: ub(x) <= lb(y) \/ is_same(x, y)
    rewrite: y

  - name: min-decided
    match: min(x, y)
    when: ub(x) <= lb(y) \/ is_same(x, y)
    rewrite: x

  # The binary form has more rules, and is the same term as a `max(x, y)` that the model wrote.
  - name: max-of-few
    match: max(xs)
    when: length(xs) <= 2
    rewrite: max(nth(xs, 1), nth(xs, length(xs)))

  - name: min-of-few
    match: min(xs)
    when: length(xs) <= 2
    rewrite: min(nth(xs, 1), nth(xs, length(xs)))

  - name: max-prune
    match: max(xs)
    when: length(greatest_candidates(xs)) < length(xs)
    rewrite: max(greatest_candidates(xs))

  - name: min-prune
    match: min(xs)
    when: length(least_candidates(xs)) < length(xs)
    rewrite: min(least_candidates(xs))

  # A long sum would be copied into each of its uses, and a declared domain must be there for `lb` and `ub`.
  - name: name-definition
    match: needs_variable(x, declared)
    rewrite: summand_count(x) > 1 \/ (not (dom(x) subset declared) /\ not (is_sum(x) /\ has_bounds(x)))
