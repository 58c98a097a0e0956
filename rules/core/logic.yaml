# Connectives. Leaves conjunctions, disjunctions, `xorall`, and `<->` and `xor` on operands that are not negated.
vars:
  a, b, c: var bool
  t: bool
  bs: array[int] of var bool

rules:
  - name: implies
    match: a -> b
    rewrite: not a \/ b

  - name: implied-by
    match: a <- b
    rewrite: a \/ not b

  - name: iff-constant
    match: a <-> t
    rewrite: if t then a else not a endif

  - name: iff-self
    match: a <-> a
    rewrite: "true"

  # A negation would need a Boolean of its own, and the opposite connective needs none.
  - name: iff-not
    match: (not a) <-> b
    rewrite: a xor b

  - name: xor-constant
    match: a xor t
    rewrite: if t then not a else a endif

  - name: xor-self
    match: a xor a
    rewrite: "false"

  - name: xor-not
    match: (not a) xor b
    rewrite: a <-> b

  # The constants fold to one truth value, which `xor-constant` then removes.
  - name: parity-of-constants
    match: xorall(bs)
    when: exists(b in bs)(is_value(b))
    rewrite: xorall(b in bs where is_value(b))(b) xor xorall(b in bs where not is_value(b))(b)

  - name: parity-of-one
    match: xorall([a])
    rewrite: a

  - name: parity-of-two
    match: xorall([a, b])
    rewrite: a xor b

  # A formula and its negation share one integer, and cancel in a sum.
  - name: bool2int-not
    match: bool2int(not a)
    rewrite: 1 - bool2int(a)

  # A solver's profile may take the hint first.
  - name: drop-propagation-hint
    match: domain_consistent(a)
    rewrite: a
