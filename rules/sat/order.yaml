# The order encoding: a literal `x >= v` for each value but the least, and each implies the one before.
declare: |
  % `r` implies that digit `j` of `x` is `digit`: each run of values with the other digit is excluded.
  predicate digit_by_order_if(var bool: r, var int: x, int: j, bool: digit) =
    let { int: base = binary_base(x); int: run = pow(2, j) } in
    forall(q in {(v - base) div run | v in dom(x)} where has_bit(q, 0) != digit)(
      add_clause([negated(r), negated(core_at_least(x, base + q * run)), core_at_least(x, base + (q + 1) * run)]));

vars:
  x, n: var int
  v, j: int
  r: var bool

rules:
  - name: order-encoding
    alternative: int_encoding=order
    match: defines(encoded(x), n)
    when: encoding_of(x) = "order"
    auto: "true"
    rewrite: >
      is_bounded(x) /\ within_limit(card(dom(x)), "order") /\ needs(x) /\
      forall(v in dom(x))(add_implication(core_at_least(x, v + 1), core_at_least(x, v)))

  # Whichever encoding is chosen, two values are one order literal, which needs no clause.
  - name: two-value-encoding
    match: defines(encoded(x), n)
    when: encoding_of(x) = "order" /\ card(dom(x)) <= 2
    rewrite: needs(x)

  # The literal is free. Reaching one only brings in the chain of implications between them.
  - name: own-order-literal-holds
    match: holds_if(r, order_literal(x, v))
    when: encoding_of(x) = "order"
    rewrite: needs(encoded(x))

  - name: own-order-literal-fails
    match: fails_if(r, order_literal(x, v))
    when: encoding_of(x) = "order"
    rewrite: needs(encoded(x))

  # `x = v` is `x >= v` and not `x >= v + 1`.
  - name: equal-by-order-holds
    match: holds_if(r, direct_literal(x, v))
    when: encoding_of(x) = "order"
    rewrite: add_implication(r, core_at_least(x, v)) /\ add_implication(r, negated(core_at_least(x, v + 1)))

  - name: equal-by-order-fails
    match: fails_if(r, direct_literal(x, v))
    when: encoding_of(x) = "order"
    rewrite: add_clause([negated(r), negated(core_at_least(x, v)), core_at_least(x, v + 1)])

  - name: bit-by-order-holds
    match: holds_if(r, bit_literal(x, j))
    when: encoding_of(x) = "order"
    rewrite: digit_by_order_if(r, x, j, true)

  - name: bit-by-order-fails
    match: fails_if(r, bit_literal(x, j))
    when: encoding_of(x) = "order"
    rewrite: digit_by_order_if(r, x, j, false)
