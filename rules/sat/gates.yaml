# Gates on literals, from which counters, networks and adders are built. Unlike `/\` and `\/` they are not
# flattened, so a circuit keeps its shape. A gate that no clause reaches costs nothing.
declare: |
  predicate and_gate(var bool: a, var bool: b) :: commutative;
  predicate or_gate(var bool: a, var bool: b) :: commutative;
  predicate majority_gate(var bool: a, var bool: b, var bool: c);
  % An odd number of the three hold. Only the last stays a constant.
  predicate parity_gate(var bool: a, var bool: b, var bool: c);

  predicate two_of_if(var bool: r, var bool: a, var bool: b, var bool: c) =
    add_clause([negated(r), a, b]) /\ add_clause([negated(r), a, c]) /\ add_clause([negated(r), b, c]);

  predicate odd_if(var bool: r, var bool: a, var bool: b, var bool: c) =
    add_clause([negated(r), a, b, c]) /\ add_clause([negated(r), a, negated(b), negated(c)]) /\
    add_clause([negated(r), negated(a), b, negated(c)]) /\ add_clause([negated(r), negated(a), negated(b), c]);

vars:
  a, b, c, r: var bool
  t: bool

rules:
  - name: and-gate-constant
    match: and_gate(a, t)
    rewrite: if t then a else false endif

  - name: or-gate-constant
    match: or_gate(a, t)
    rewrite: if t then true else a endif

  # Beside a true input one more is enough, and beside a false one both are needed.
  - name: majority-gate-constant
    match: majority_gate(a, b, t)
    rewrite: if t then or_gate(a, b) else and_gate(a, b) endif

  # The inputs rotate until the constant is last, where the rule above takes it.
  - name: majority-gate-turn
    match: majority_gate(a, b, c)
    when: is_value(a) \/ is_value(b)
    rewrite: majority_gate(c, a, b)

  # One constant moves to the last place, which leaves an `xor` of two. Two constants leave the literal or its
  # negation.
  - name: parity-gate-constant
    match: parity_gate(a, t, c)
    rewrite: >
      if not is_value(c) then parity_gate(a, c, t) elseif t = fix(c) then a else negated(a) endif

  # The constant moves to where the rule above takes it.
  - name: parity-gate-turn
    match: parity_gate(t, b, c)
    rewrite: parity_gate(b, t, c)

  - name: and-gate-holds
    match: holds_if(r, and_gate(a, b))
    rewrite: add_clause([negated(r), a]) /\ add_clause([negated(r), b])

  - name: and-gate-fails
    match: fails_if(r, and_gate(a, b))
    rewrite: add_clause([negated(r), negated(a), negated(b)])

  - name: or-gate-holds
    match: holds_if(r, or_gate(a, b))
    rewrite: add_clause([negated(r), a, b])

  - name: or-gate-fails
    match: fails_if(r, or_gate(a, b))
    rewrite: add_clause([negated(r), negated(a)]) /\ add_clause([negated(r), negated(b)])

  - name: majority-gate-holds
    match: holds_if(r, majority_gate(a, b, c))
    rewrite: two_of_if(r, a, b, c)

  # Of three inputs, two hold or two fail.
  - name: majority-gate-fails
    match: fails_if(r, majority_gate(a, b, c))
    rewrite: two_of_if(r, negated(a), negated(b), negated(c))

  - name: parity-gate-holds
    match: holds_if(r, parity_gate(a, b, c))
    rewrite: odd_if(r, a, b, c)

  # Flipping one input flips the parity.
  - name: parity-gate-fails
    match: fails_if(r, parity_gate(a, b, c))
    rewrite: odd_if(r, a, b, negated(c))
