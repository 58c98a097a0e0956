# A new at-most-one encoding: rewrite --target sat --rules bitwise.yaml --encoding amo=bitwise model.mzn
declare: |
  predicate position_bit(array[int] of var bool: literals, int: j);

vars:
  r: var bool
  literals: array[int] of var bool
  j: int

rules:
  # Each literal spells its own position on the same bits.
  - name: at-most-one-bitwise
    alternative: amo_encoding=bitwise
    match: at_most_one_if(r, literals)
    rewrite: >
      forall(j in 0..bit_length(length(literals) - 1) - 1)(
        let { var bool: bit = position_bit(literals, j) } in
        forall(i in index_set(literals))(
          add_clause([negated(r), negated(literals[i]), if has_bit(i - 1, j) then bit else negated(bit) endif])))

  - name: position-bit-is-free
    match: holds_if(r, position_bit(literals, j))
    rewrite: "true"

  - name: position-bit-is-free-when-negative
    match: fails_if(r, position_bit(literals, j))
    rewrite: "true"
