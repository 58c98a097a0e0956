# Tseitin's encoding, with polarity. Assumes negation normal form.
declare: |
  function var bool: parity_of(array[int] of var bool: bs, int: first, int: last) =
    if first > last then false
    elseif first = last then literal(nth(bs, first))
    else parity_gate(parity_of(bs, first, (first + last) div 2), parity_of(bs, (first + last) div 2 + 1, last), false)
    endif;

  predicate equivalent_if(var bool: r, var bool: a, var bool: b) =
    add_clause([negated(r), negated(a), b]) /\ add_clause([negated(r), a, negated(b)]);

  % `r` implies the one of `literals` that `p` selects.
  predicate selected_if(var bool: r, array[int] of var bool: literals, var int: p) =
    let { set of int: places = dom(p) intersect index_set(literals) } in
    forall(i in places)(add_clause([negated(r), negated(is_equal(p, i)), literals[i]])) /\
    (exists(i in places)(is_value(literals[i])) ->
      add_clause([negated(r)] ++ [is_equal(p, i) | i in places where not is_same(literals[i], false)]));

vars:
  a, b, r: var bool
  t: bool
  bs: array[int] of var bool
  p: var int
  label: string

rules:
  - name: literal-of-not
    match: literal(not a)
    rewrite: negated(literal(a))

  # `a xor b` and `a <-> b` share one variable.
  - name: literal-of-xor
    match: literal(a xor b)
    rewrite: negated(a <-> b)

  # Clauses for a parity double with each operand, so it is a balanced tree of gates on two.
  - name: literal-of-parity
    match: literal(xorall(bs))
    rewrite: parity_of(interned(bs), 1, length(bs))

  - name: constant-holds
    match: holds_if(r, t)
    rewrite: add_implication(r, t)

  - name: constant-fails
    match: fails_if(r, t)
    rewrite: add_implication(r, not t)

  - name: not-holds
    match: holds_if(r, not a)
    rewrite: fails_if(r, a)

  - name: not-fails
    match: fails_if(r, not a)
    rewrite: holds_if(r, a)

  # The marker of a free local variable is true in a positive context, so it needs no clause.
  - name: forall-holds
    match: holds_if(r, forall(bs))
    rewrite: forall(b in bs where not is_free_local(b))(add_implication(r, literal(b)))

  - name: forall-fails
    match: fails_if(r, forall(bs))
    rewrite: add_clause([negated(r)] ++ [negated(literal(b)) | b in bs])

  - name: exists-holds
    match: holds_if(r, exists(bs))
    rewrite: add_clause([negated(r)] ++ [literal(b) | b in bs])

  - name: exists-fails
    match: fails_if(r, exists(bs))
    rewrite: forall(b in bs)(add_implication(r, negated(literal(b))))

  - name: iff-holds
    match: holds_if(r, a <-> b)
    rewrite: equivalent_if(r, literal(a), literal(b))

  - name: iff-fails
    match: fails_if(r, a <-> b)
    rewrite: equivalent_if(r, literal(a), negated(literal(b)))

  - name: xor-holds
    match: holds_if(r, a xor b)
    rewrite: equivalent_if(r, literal(a), negated(literal(b)))

  - name: xor-fails
    match: fails_if(r, a xor b)
    rewrite: equivalent_if(r, literal(a), literal(b))

  - name: parity-holds
    match: holds_if(r, xorall(bs))
    rewrite: add_implication(r, literal(xorall(bs)))

  - name: parity-fails
    match: fails_if(r, xorall(bs))
    rewrite: add_implication(r, negated(literal(xorall(bs))))

  # Each position implies its element. Where some are constants, one more clause asks for a position whose element can
  # hold.
  - name: element-holds
    match: holds_if(r, element_at(bs, p))
    rewrite: selected_if(r, [literal(b) | b in bs], as_position(p))

  - name: element-fails
    match: fails_if(r, element_at(bs, p))
    rewrite: selected_if(r, [negated(literal(b)) | b in bs], as_position(p))

  # A free local variable is legal in a positive context alone, so no rule defines it in any other.
  - name: free-local-holds
    match: holds_if(r, free_local(label))
    rewrite: "true"
