# Connectives over the `truth` of their operands. One comparison or conjunction of a clause needs no column:
# the other literals switch its rows off.
declare: |
  % `a` holds where the guard `g` is 1.
  predicate holds_if(var bool: a, var int: g);
  % How much is saved by giving `a` no column.
  function int: saving(var bool: a);

  predicate some_holds_if(array[int] of var bool: bs, var int: g) =
    let { array[int] of int: savings = [saving(b) | b in bs]; int: last = arg_max(savings) } in
    if savings[last] = 0 \/ (savings[last] > 1 /\ length(bs) > 4) then at_most_zero(g - sum(b in bs)(truth(b)))
    else holds_if(bs[last], g - sum(i in index_set(bs) where i != last)(truth(bs[i])))
    endif;

  % The parts of a conjunction are not taken apart further, or a shared formula would be copied without end.
  predicate part_holds_if(var bool: a, var int: g);

  % Half the number of `bs` that hold, rounded down.
  function var int: pairs_among(array[int] of var bool: bs);

vars:
  a, b, r: var bool
  bs: array[int] of var bool
  x, g, p: var int
  f: var float
  c: int
  z: float
  label: string

rules:
  - name: post-clause
    match: posted(exists(bs))
    rewrite: some_holds_if(bs, 1)

  - name: post-not
    match: posted(not a)
    rewrite: at_most_zero(truth(a))

  - name: post-iff
    match: posted(a <-> b)
    rewrite: equal_zero(truth(a) - truth(b))

  - name: post-xor
    match: posted(a xor b)
    rewrite: equal_zero(truth(a) + truth(b) - 1)

  # A conjunction saves its own column and often those of its parts. A comparison saves one, unless a unary encoding
  # gives its truth for nothing.
  - {name: saving-of-forall, match: "saving(forall(bs))", rewrite: "2"}
  - {name: saving-of-at-most, match: "saving(x <= c)", rewrite: "bool2int(not is_enumerated(x))"}
  - {name: saving-of-at-least, match: "saving(c <= x)", rewrite: "bool2int(not is_enumerated(x))"}
  - name: saving-of-equal
    match: saving(x = c)
    rewrite: bool2int(not is_encoded(x) /\ not equates_by_values(x))
  - {name: saving-of-float-at-most, match: "saving(f <= z)", rewrite: "1"}
  - {name: saving-of-float-at-least, match: "saving(z <= f)", rewrite: "1"}
  - {name: no-saving, match: "saving(a)", rewrite: "0"}

  - name: guard-forall
    match: holds_if(forall(bs), g)
    rewrite: forall(part in bs)(part_holds_if(part, g))

  - name: guard-column
    match: holds_if(a, g)
    when: saving(a) = 0
    rewrite: at_most_zero(g - truth(a))

  - {name: guard-at-most, match: "holds_if(x <= c, g)", rewrite: "at_most_zero_if(x - c, g)"}
  - {name: guard-at-least, match: "holds_if(c <= x, g)", rewrite: "at_most_zero_if(c - x, g)"}
  - {name: guard-equal, match: "holds_if(x = c, g)", rewrite: "zero_if(x - c, g)"}
  - {name: guard-float-at-most, match: "holds_if(f <= z, g)", rewrite: "at_most_zero_if(f - z, g)"}
  - {name: guard-float-at-least, match: "holds_if(z <= f, g)", rewrite: "at_most_zero_if(z - f, g)"}

  # A clause within a conjunction is one row over the columns of its literals.
  - name: guard-clause
    match: part_holds_if(exists(bs), g)
    rewrite: at_most_zero(g - sum(literal in bs)(truth(literal)))

  - name: guard-part
    match: part_holds_if(a, g)
    rewrite: is_free_local(a) \/ holds_if(a, g)

  - name: half-reify-forall
    match: half_reified(forall(bs), r)
    rewrite: forall(part in bs)(part_holds_if(part, as_integer(r)))

  # The sum reaches 1 only if every part holds.
  - name: reverse-reify-forall
    match: reverse_reified(forall(bs), r)
    rewrite: at_most_zero(sum(part in bs)(truth(part)) + 1 - length(bs) - as_integer(r))

  # The parts need columns for the reverse direction, so the other direction uses them too.
  - name: reify-forall
    match: defines(forall(bs), r)
    rewrite: forall(part in bs)(at_most_zero(as_integer(r) - truth(part))) /\ reverse_reified(forall(bs), r)

  - name: half-reify-exists
    match: half_reified(exists(bs), r)
    rewrite: some_holds_if(bs, as_integer(r))

  - name: reverse-reify-exists
    match: reverse_reified(exists(bs), r)
    rewrite: forall(part in bs)(at_most_zero(truth(part) - as_integer(r)))

  - name: reify-exists
    match: defines(exists(bs), r)
    rewrite: at_most_zero(as_integer(r) - sum(part in bs)(truth(part))) /\ reverse_reified(exists(bs), r)

  # Where `r` is 1, the two rows say that neither side exceeds the other.
  - name: half-reify-iff
    match: half_reified(a <-> b, r)
    rewrite: >
      at_most_zero(as_integer(r) + truth(a) - truth(b) - 1) /\
      at_most_zero(as_integer(r) + truth(b) - truth(a) - 1)

  # `r` must be 1 if both sides fail, and if both hold.
  - name: reverse-reify-iff
    match: reverse_reified(a <-> b, r)
    rewrite: >
      at_most_zero(1 - truth(a) - truth(b) - as_integer(r)) /\
      at_most_zero(truth(a) + truth(b) - 1 - as_integer(r))

  # What is left of the count once the pairs are taken away is its parity.
  - name: reify-parity
    match: defines(xorall(bs), r)
    rewrite: equal_zero(sum(part in bs)(truth(part)) - 2 * pairs_among(bs) - as_integer(r))

  - {name: half-reify-parity, match: "half_reified(xorall(bs), r)", rewrite: "defines(xorall(bs), r)"}
  - {name: reverse-reify-parity, match: "reverse_reified(xorall(bs), r)", rewrite: "defines(xorall(bs), r)"}
  - {name: pairs-domain, match: "int_domain(pairs_among(bs))", rewrite: "0..length(bs) div 2"}
  - {name: pairs-are-free, match: "defines(pairs_among(bs), x)", rewrite: "true"}

  # A free local variable is legal in a positive context alone, so no rule defines it in any other.
  - name: half-reify-free-local
    match: half_reified(free_local(label), r)
    rewrite: "true"
