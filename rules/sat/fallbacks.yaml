# The engine's hooks in terms of `holds_if` and `fails_if`, and what is left when no encoding applies.
# The manifest lists this file after the other files of the target.
declare: |
  test unknown_encoding(string: kind, string: name) = abort("no rule gives the encoding `\(kind)=\(name)`");
  % No rule rewrites this hook, so the engine says why the formula cannot be expressed.
  predicate has_no_clauses(var bool: a) = defines(a, true);

vars:
  a, r: var bool
  literals: array[int] of var bool
  u: var set of int
  x: var int
  f: var float
  c: int

rules:
  # With `true` as its condition a formula needs no variable, since constants drop out of clauses.
  - name: post-formula
    match: posted(a)
    rewrite: holds_if(true, a)

  - name: half-reify
    match: half_reified(a, r)
    rewrite: holds_if(r, a)

  # `a -> r` is `not r -> not a`.
  - name: reverse-reify
    match: reverse_reified(a, r)
    rewrite: fails_if(negated(r), a)

  # The guard leaves `defines(a, true)` without a rule, which `has_no_clauses` relies on.
  - name: reify
    match: defines(a, r)
    when: not is_value(r)
    rewrite: holds_if(r, a) /\ fails_if(negated(r), a)

  # A constant's membership in a set variable is a free Boolean, and so its own literal.
  - name: membership-holds
    match: holds_if(r, c in u)
    when: not is_value(u)
    rewrite: add_implication(r, c in u)

  - name: membership-fails
    match: fails_if(r, c in u)
    when: not is_value(u)
    rewrite: add_implication(r, negated(c in u))

  # Each known encoding has a rule for its order literals, so the name is one that no rule gives.
  - name: unknown-integer-encoding-holds
    match: holds_if(r, order_literal(x, c))
    rewrite: unknown_encoding("int", int_encoding)

  - name: unknown-integer-encoding-fails
    match: fails_if(r, order_literal(x, c))
    rewrite: unknown_encoding("int", int_encoding)

  # Every formula that has clauses has matched by now, so what is not a variable cannot be expressed.
  - name: variable-holds
    match: holds_if(r, a)
    rewrite: if is_variable(a) then add_implication(r, a) else has_no_clauses(a) endif

  - name: variable-fails
    match: fails_if(r, a)
    rewrite: if is_variable(a) then add_implication(r, negated(a)) else has_no_clauses(a) endif

  # The hook is asked of every variable that is reached, so no float is dropped in silence.
  - name: float-variable
    match: restricted(f)
    rewrite: refuse("`\(f)` is a float, and clauses cannot express floats")

  - name: unknown-at-most-one-encoding
    match: at_most_one_if(r, literals)
    rewrite: unknown_encoding("amo", amo_encoding)

  - name: unknown-linear-encoding
    match: sum_at_least_if(r, x, c)
    rewrite: unknown_encoding("linear", linear_encoding)
