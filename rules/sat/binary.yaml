# The binary encoding: a literal for each digit of `x - binary_base(x)`. Arrays of bits begin with the lowest.
declare: |
  % 0 where that costs at most one more digit, since it spares sums and products a constant.
  function int: binary_base(var int: x) =
    if card(dom(x)) > 2 /\ lb(x) in 0..ub(x) div 8 then 0 else lb(x) endif;
  function array[int] of var bool: bits_of(var int: x) =
    [bit_literal(x, j) | j in 0..if is_bounded(x) then bit_length(ub(x) - binary_base(x)) - 1 else 0 endif];

  % A 1 of the bound must be matched, unless a higher digit is already greater.
  predicate bits_at_least_if(var bool: r, array[int] of var bool: bits, int: c) =
    forall(j in index_set(bits) where has_bit(c, j - 1))(
      add_clause([negated(r), bits[j]] ++ [bits[i] | i in j + 1..length(bits) where not has_bit(c, i - 1)]));
  predicate bits_at_most_if(var bool: r, array[int] of var bool: bits, int: c) =
    bits_at_least_if(r, [negated(b) | b in bits], pow(2, length(bits)) - 1 - c);

  % The literals that hold where `x = v`.
  function array[int] of var bool: pattern_of(var int: x, int: v) =
    let { any: bits = bits_of(x) } in
    [if has_bit(v - binary_base(x), j - 1) then bits[j] else negated(bits[j]) endif | j in index_set(bits)];

vars:
  x, n: var int
  v, j: int
  r: var bool

rules:
  # The digits can spell numbers that are not in the domain, so its bounds and its gaps are excluded.
  - name: binary-encoding
    alternative: int_encoding=binary
    match: defines(encoded(x), n)
    when: encoding_of(x) = "binary"
    auto: "true"
    rewrite: >
      needs(x) /\
      bits_at_least_if(true, bits_of(x), lb(x) - binary_base(x)) /\
      bits_at_most_if(true, bits_of(x), ub(x) - binary_base(x)) /\
      forall(gap in ranges((lb(x)..ub(x)) diff dom(x)))(
        if card(gap) = 1 then add_clause([negated(b) | b in pattern_of(x, min(gap))])
        else add_implication(order_literal(x, min(gap)), order_literal(x, max(gap) + 1))
        endif)

  # A digit is free. Reaching one only brings in the clauses that keep `x` within its domain.
  - name: own-bit-holds
    match: holds_if(r, bit_literal(x, j))
    when: encoding_of(x) = "binary"
    rewrite: needs(encoded(x))

  - name: own-bit-fails
    match: fails_if(r, bit_literal(x, j))
    when: encoding_of(x) = "binary"
    rewrite: needs(encoded(x))

  # A bound is a comparison of the digits with a constant, which needs no new variable.
  - name: order-by-bits-holds
    match: holds_if(r, order_literal(x, v))
    when: encoding_of(x) = "binary"
    rewrite: bits_at_least_if(r, bits_of(x), v - binary_base(x))

  - name: order-by-bits-fails
    match: fails_if(r, order_literal(x, v))
    when: encoding_of(x) = "binary"
    rewrite: bits_at_most_if(r, bits_of(x), v - 1 - binary_base(x))

  - name: equal-by-bits-holds
    match: holds_if(r, direct_literal(x, v))
    when: encoding_of(x) = "binary"
    rewrite: forall(b in pattern_of(x, v))(add_implication(r, b))

  - name: equal-by-bits-fails
    match: fails_if(r, direct_literal(x, v))
    when: encoding_of(x) = "binary"
    rewrite: add_clause([negated(r)] ++ [negated(b) | b in pattern_of(x, v)])
