# The direct encoding: a literal `x = v` for each value, of which exactly one holds.
vars:
  x, n: var int
  v, j: int
  r: var bool

rules:
  - name: direct-encoding
    alternative: int_encoding=direct
    match: defines(encoded(x), n)
    when: encoding_of(x) = "direct"
    rewrite: >
      is_bounded(x) /\ within_limit(saturated_times(3, card(dom(x))), "direct") /\ needs(x) /\
      let { any: values = [direct_literal(x, v) | v in dom(x)] } in
      add_clause(values) /\ at_most_one_if(true, values)

  # The literal is free. Reaching one only brings in the clauses that make exactly one hold.
  - name: own-direct-literal-holds
    match: holds_if(r, direct_literal(x, v))
    when: encoding_of(x) = "direct"
    rewrite: needs(encoded(x))

  - name: own-direct-literal-fails
    match: fails_if(r, direct_literal(x, v))
    when: encoding_of(x) = "direct"
    rewrite: needs(encoded(x))

  # A ladder: `x >= v` is `x = v` or the next rung. The other two clauses pass it down the ladder, so that propagation
  # rules out each lower value.
  - name: order-by-direct-holds
    match: holds_if(r, order_literal(x, v))
    when: encoding_of(x) = "direct"
    rewrite: >
      add_clause([negated(r), direct_literal(x, v), core_at_least(x, v + 1)]) /\
      let { int: before = max(dom(x) intersect (lb(x)..v - 1)) } in
      add_implication(r, negated(direct_literal(x, before))) /\ add_implication(r, core_at_least(x, before))

  # `x < v` rules out `v`, and the next rung does the same for the values above.
  - name: order-by-direct-fails
    match: fails_if(r, order_literal(x, v))
    when: encoding_of(x) = "direct"
    rewrite: add_implication(r, negated(direct_literal(x, v))) /\ add_implication(r, negated(core_at_least(x, v + 1)))

  # Some value holds, so it is enough to rule out those that have the other digit.
  - name: bit-by-direct-holds
    match: holds_if(r, bit_literal(x, j))
    when: encoding_of(x) = "direct"
    rewrite: >
      forall(v in dom(x) where not has_bit(v - binary_base(x), j))(add_implication(r, negated(direct_literal(x, v))))

  - name: bit-by-direct-fails
    match: fails_if(r, bit_literal(x, j))
    when: encoding_of(x) = "direct"
    rewrite: >
      forall(v in dom(x) where has_bit(v - binary_base(x), j))(add_implication(r, negated(direct_literal(x, v))))
