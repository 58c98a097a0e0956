# For a solver with `_imp` constraints. In a positive context, a formula's variable need only imply it.
declare: |
  predicate int_le_imp(var int: a :: antitone, var int: b :: monotone, var bool: r :: result) :: flat;
  predicate int_eq_imp(var int: a, var int: b, var bool: r :: result) :: flat;
  predicate int_ne_imp(var int: a, var int: b, var bool: r :: result) :: flat;
  predicate int_lin_le_imp(
    array[int] of int: ks, array[int] of var int: xs :: weighted, int: c, var bool: r :: result) :: flat;
  predicate int_lin_eq_imp(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r :: result) :: flat;
  predicate int_lin_ne_imp(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r :: result) :: flat;
  predicate array_bool_and_imp(array[int] of var bool: as :: monotone, var bool: r :: result) :: flat;

vars:
  x: var int
  c: int
  r: var bool
  bs: array[int] of var bool

rules:
  - name: half-reify-at-most
    match: half_reified(x <= c, r)
    rewrite: >
      if is_sum(x) then int_lin_le_imp(coefficients(x), summands(x), c, r) else int_le_imp(x, c, r) endif

  - name: half-reify-at-least
    match: half_reified(c <= x, r)
    rewrite: >
      if is_sum(x) then int_lin_le_imp(coefficients(-x), summands(x), -c, r) else int_le_imp(c, x, r) endif

  - name: half-reify-equal
    match: half_reified(x = c, r)
    rewrite: >
      if not is_sum(x) then int_eq_imp(x, c, r)
      elseif c = 0 /\ is_difference(x) then int_eq_imp(summand(x, 1), summand(x, 2), r)
      else int_lin_eq_imp(coefficients(x), summands(x), c, r)
      endif

  - name: half-reify-differ
    match: half_reified(x != c, r)
    rewrite: >
      if not is_sum(x) then int_ne_imp(x, c, r)
      elseif c = 0 /\ is_difference(x) then int_ne_imp(summand(x, 1), summand(x, 2), r)
      else int_lin_ne_imp(coefficients(x), summands(x), c, r)
      endif

  # The marker of a free local variable is true in a positive context, and is left out so that it needs no variable.
  - name: half-reify-forall
    match: half_reified(forall(bs), r)
    rewrite: array_bool_and_imp([b | b in bs where not is_free_local(b)], r)

  # `r` implies a disjunction just if a clause with `not r` holds, so no `_imp` constraint is needed.
  - name: half-reify-exists
    match: half_reified(exists(bs), r)
    rewrite: bool_clause(positives(bs), negatives(bs) ++ [r])
