# A formula as a linear expression that is 1 where it holds and 0 elsewhere. A formula and its negation share
# a column, and a comparison of an encoded integer needs none of its own.
declare: |
  function var int: truth(var bool: a);
  test has_own_column(var bool: a) = is_same(truth(a), as_integer(a));

  % `x in s` as comparisons.
  predicate in_some_range(var int: x, set of int: s) = exists(part in ranges(s))(min(part) <= x /\ x <= max(part));

vars:
  a, b, r: var bool
  x, n: var int
  c: int
  s: set of int
  f: var float
  z: float

rules:
  - name: truth-of-not
    match: truth(not a)
    rewrite: 1 - truth(a)

  - name: truth-of-xor
    match: truth(a xor b)
    rewrite: 1 - truth(a <-> b)

  - name: truth-of-differ
    match: truth(x != c)
    rewrite: 1 - truth(x = c)

  # Only `x <= c` gets a column, so a comparison and its opposite share one.
  - name: truth-of-at-least
    match: truth(c <= x)
    rewrite: 1 - truth(x <= c - 1)

  - name: truth-of-float-below
    match: truth(f < z)
    rewrite: 1 - truth(z <= f)

  - name: truth-of-float-above
    match: truth(z < f)
    rewrite: 1 - truth(f <= z)

  - name: truth-of-at-most-by-values
    match: truth(x <= c)
    when: is_enumerated(x)
    rewrite: indicator_of_set(x, lb(x)..c)

  - name: truth-of-equal-by-value
    match: truth(x = c)
    when: is_encoded(x)
    rewrite: indicator(x, c)

  # At a bound, one inequality says it, which saves a row and a switch.
  - name: truth-of-equal-to-bound
    match: truth(x = c)
    when: c = lb(x) \/ c = ub(x)
    rewrite: if c = lb(x) then truth(x <= c) else truth(c <= x) endif

  - name: truth-of-member
    match: truth(x in s)
    rewrite: if is_encoded(x) then indicator_of_set(x, s) else truth(in_some_range(x, s)) endif

  - name: truth-is-column
    match: truth(a)
    rewrite: as_integer(a)

  # Opposite comparisons then cancel in a sum.
  - name: bool2int-of-differ
    match: bool2int(x != c)
    rewrite: 1 - bool2int(x = c)

  - name: bool2int-of-at-least
    match: bool2int(c <= x)
    rewrite: 1 - bool2int(x <= c - 1)

  # A truth that is one column serves as the integer too, and passes its context on.
  - name: define-bool2int
    match: defines(bool2int(a), n)
    rewrite: if is_sum(truth(a)) then equal_zero(n - truth(a)) else is_column(truth(a), n) endif

  # Only the output, or a user's rule, asks for a column for such a formula.
  - name: reify-by-truth
    match: defines(a, r)
    when: not has_own_column(a)
    rewrite: equal_zero(as_integer(r) - truth(a))
