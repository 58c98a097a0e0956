# Formulas as FlatZinc. `posted` writes a constraint of the model. `defines` ties a term that some constraint
# mentions to its variable; the contexts of the operands follow from the annotations on the parameters.
declare: |
  predicate bool_eq(var bool: a, var bool: b) :: flat;
  predicate bool_eq_reif(var bool: a, var bool: b, var bool: r :: result) :: flat;
  predicate bool_not(var bool: a :: antitone, var bool: r :: result) :: flat;
  predicate bool_xor(var bool: a, var bool: b, var bool: r :: result) :: flat;
  predicate bool_clause(array[int] of var bool: as :: monotone, array[int] of var bool: bs :: antitone) :: flat;
  predicate bool_clause_reif(
    array[int] of var bool: as :: monotone, array[int] of var bool: bs :: antitone, var bool: r :: result) :: flat;
  predicate array_bool_and(array[int] of var bool: as :: monotone, var bool: r :: result) :: flat;
  predicate array_bool_or(array[int] of var bool: as :: monotone, var bool: r :: result) :: flat;
  predicate array_bool_xor(array[int] of var bool: as) :: flat;
  predicate array_bool_element(var int: p, array[int] of bool: as, var bool: r :: result) :: flat;
  predicate array_var_bool_element(var int: p, array[int] of var bool: as, var bool: r :: result) :: flat;
  predicate flat_bool2int(var bool: a :: monotone, var int: r :: result) :: flat("bool2int");

vars:
  a, b, r: var bool
  bs: array[int] of var bool
  flags: array[int] of bool
  p, n: var int
  label: string

rules:
  # FlatZinc has no item that just fails, so this is a constraint that cannot hold.
  - name: post-false
    match: posted(false)
    rewrite: bool_eq(false, true)

  - name: post-clause
    match: posted(exists(bs))
    rewrite: bool_clause(positives(bs), negatives(bs))

  # The two sides share one variable, which takes no constraint.
  - name: post-iff
    match: posted(a <-> b)
    rewrite: same(a, b)

  - name: post-xor
    match: posted(a xor b)
    rewrite: bool_not(a, b)

  - name: post-parity
    match: posted(xorall(bs))
    rewrite: array_bool_xor(bs)

  # The marker only records the context of a free local variable, and the root is a legal one.
  - name: post-free-local
    match: posted(free_local(label))
    rewrite: "true"

  - name: reify-forall
    match: defines(forall(bs), r)
    rewrite: array_bool_and(bs, r)

  # `bool_clause_reif` spares each negated literal a variable, but is not in FlatZinc 1.6.
  - name: reify-exists
    match: defines(exists(bs), r)
    rewrite: >
      if length(negatives(bs)) = 0 then array_bool_or(bs, r)
      else bool_clause_reif(positives(bs), negatives(bs), r)
      endif

  - name: reify-not
    match: defines(not a, r)
    rewrite: bool_not(a, r)

  - name: reify-iff
    match: defines(a <-> b, r)
    rewrite: bool_eq_reif(a, b, r)

  - name: reify-xor
    match: defines(a xor b, r)
    rewrite: bool_xor(a, b, r)

  # `array_bool_xor` has no reified form. `r` equals the parity just if `bs` and `r` are even together, and `true`
  # makes that odd.
  - name: reify-parity
    match: defines(xorall(bs), r)
    rewrite: array_bool_xor(array1d(bs) ++ [r, true])

  - name: reify-fixed-element
    match: defines(element_at(flags, p), r)
    rewrite: array_bool_element(index_within(p, length(flags)), flags, r)

  - name: reify-element
    match: defines(element_at(bs, p), r)
    rewrite: array_var_bool_element(index_within(p, length(bs)), bs, r)

  - name: define-bool2int
    match: defines(bool2int(a), n)
    rewrite: flat_bool2int(a, n)

  # A free local variable is legal in a positive context alone, so no rule defines it in any other.
  - name: half-reify-free-local
    match: half_reified(free_local(label), r)
    rewrite: bool_eq(r, true)
