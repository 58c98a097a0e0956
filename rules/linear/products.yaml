# Products, quotients and remainders of integers. The envelope of a product is exact if a factor has two
# values; a factor with more is taken apart into values or into bits.
declare: |
  % Whether the planes of a product stay within the compiler's own integers, given the bounds of its factors.
  test has_small_product(int: a, int: b, float: c, float: d) :: private = true;
  test has_small_product(int: a, int: b, int: c, int: d) =
    saturated_times(max(abs(a), abs(b)), max(abs(c), abs(d))) < 1000000000000000000 \/
    refuse("the linear form of this needs a product beyond 10^18: tighten the bounds of its operands");

  % The two planes above `x * y` on the box of their bounds. The planes below it are those of `x * -y`.
  predicate at_most_product(var $T: n, var int: x, var $T: y) =
    bounded(x) /\ bounded(y) /\ has_small_product(most(x), least(x), most(y), least(y)) /\
    big_m(int2float(most(x) - least(x)) * (most(y) - least(y))) /\
    at_most_zero(n - most(x) * y - weighted(least(y), x - most(x))) /\
    at_most_zero(n - least(x) * y - weighted(most(y), x - least(x)));
  predicate within_envelope(var $T: n, var int: x, var $T: y) =
    at_most_product(n, x, y) /\ at_most_product(-n, x, -y);

  test has_two_values(var int: x) = has_at_most(core(x), 2);
  % The number of values of the core; infinite if it is unbounded.
  function int: breadth(var int: x) = if has_bounds(x) then card(dom(core(x))) else infinity endif;

  % `y` where `x = v`, and else 0.
  function var int: share(var int: y, var int: x, int: v);

  % The digits of `x - least(x)` in base two, for a core x.
  predicate binary_encoding(var int: x);
  function array[int] of var int: bits_of(var int: x) =
    [binary(binary_encoding(x), k) | k in 0..61 where saturated_pow(2, k) <= most(x) - least(x)];

  % 1 where `x < 0`.
  function var int: is_negative(var int: x) = truth(x < 0);

vars:
  low, high: int
  x, y, n: var int
  c: int
  r: var bool

rules:
  # The core's table stops at the integers of a CP solver. Squaring instead would multiply wide factors.
  - name: power-from-wide-table
    match: pow(c, y)
    stage: lower
    when: lb(y) >= 0 /\ ub(y) < 64 /\ abs(c) > 1 /\ is_usable(saturated_pow(abs(c), ub(y)))
    rewrite: element_at([pow(c, k) | k in 0..ub(y)], y + 1)

  # A big-M on the dividend needs its bounds.
  - name: quotient-bounds-dividend
    match: implied(x div c, low, high)
    when: c > 0 /\ (not has_bounds(x) \/ reach(x) > largest_row_coefficient)
    rewrite: >
      let { int: first = saturated_times(c, low); int: last = saturated_times(c, high) } in
      (not is_usable(abs(first)) \/ first - c < x) /\ (not is_usable(abs(last)) \/ x < last + c)

  - name: times-two-values-at-most
    match: underestimates(x * y, n)
    when: has_two_values(x)
    rewrite: at_most_product(n, x, y)

  - name: times-two-values-at-least
    match: overestimates(x * y, n)
    when: has_two_values(x)
    rewrite: at_most_product(-n, x, -y)

  - name: times-two-values
    match: defines(x * y, n)
    when: has_two_values(x)
    rewrite: within_envelope(n, x, y)

  # A square is a lookup in its operand, so it pays on more values than a product does.
  - name: square-by-values
    match: defines(x * x, n)
    when: has_at_most(core(x), 4 * most_encoded_values)
    rewrite: equal_zero(n - sum(v in values_of(x))(v * v * indicator(x, v)))

  # The share of the value that `x` takes is all of `y`, and the others are 0.
  - name: times-by-values
    match: defines(x * y, n)
    when: breadth(x) <= min(breadth(y), most_enumerated_values)
    rewrite: >
      bounded(y) /\ big_m(max(most(y), most(-y))) /\
      equal_zero(y - sum(v in values_of(x))(share(y, x, v))) /\
      equal_zero(n - sum(v in values_of(x))(v * share(y, x, v))) /\
      forall(v in values_of(x))(
        at_most_zero(share(y, x, v) - most(y) * indicator(x, v)) /\
        at_most_zero(least(y) * indicator(x, v) - share(y, x, v)))

  - {name: share-domain, match: "int_domain(share(y, x, c))", rewrite: "min(0, lb(y))..max(0, ub(y))"}
  - {name: share-is-free, match: "defines(share(y, x, c), n)", rewrite: "true"}

  # Long multiplication by the narrower factor, in which each product has a binary factor. The envelope only tightens
  # the relaxation.
  - name: times-by-bits
    match: defines(x * y, n)
    when: breadth(x) <= breadth(y)
    rewrite: >
      within_envelope(n, x, y) /\ depends_on(binary_encoding(core(x))) /\
      let { array[int] of var int: bits = bits_of(core(x)) } in
      equal_zero(n - (offset(x) + scale(x) * least(core(x))) * y -
                 scale(x) * sum(k in index_set(bits))(pow(2, k - 1) * (bits[k] * y)))

  - name: define-binary-encoding
    match: half_reified(binary_encoding(x), r)
    rewrite: >
      let { array[int] of var int: bits = bits_of(x) } in
      equal_zero(least(x) + sum(k in index_set(bits))(pow(2, k - 1) * bits[k]) - x)

  # The remainder has the sign of x.
  - name: div-by-constant
    match: defines(x div c, n)
    rewrite: >
      let { var int: rest = x - c * n + (abs(c) - 1) * is_negative(x) } in
      at_most_zero(-rest) /\ at_most_zero(rest - abs(c) + 1)

  # The remainder has the sign of x, and is smaller than y.
  - name: div-by-variable
    match: defines(x div y, n)
    rewrite: >
      let { var int: rest = x - n * y } in
      at_most_zero_if(-rest, 1 - is_negative(x)) /\ at_most_zero_if(rest, is_negative(x)) /\
      (ub(x) < 0 \/ at_most_zero(rest + 1 - abs(y))) /\ (lb(x) >= 0 \/ at_most_zero(1 - rest - abs(y)))

  - name: mod-by-div
    match: defines(x mod y, n)
    rewrite: equal_zero(n - x + y * (x div y))
