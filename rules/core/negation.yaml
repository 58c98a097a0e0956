# Negation normal form. Operands are total: a partial comparison has already become a conjunction with its
# conditions. Leaves `not` only on variables, calls of globals and relations that have no opposite.
vars:
  a, b: var bool
  bs: array[int] of var bool
  x: var int
  c: int
  s: set of int
  f: var float
  r: float

rules:
  - name: not-not
    match: not (not a)
    rewrite: a

  - name: not-forall
    match: not forall(bs)
    rewrite: exists(b in bs)(not b)

  - name: not-exists
    match: not exists(bs)
    rewrite: forall(b in bs)(not b)

  - name: not-iff
    match: not (a <-> b)
    rewrite: a xor b

  - name: not-xor
    match: not (a xor b)
    rewrite: a <-> b

  # Integers only: for floats the result is a strict inequality.
  - name: not-at-most
    match: not (x <= c)
    rewrite: c + 1 <= x

  - name: not-at-least
    match: not (c <= x)
    rewrite: x <= c - 1

  - name: not-equal
    match: not (x = c)
    rewrite: x != c

  - name: not-differ
    match: not (x != c)
    rewrite: x = c

  # The complement is taken within the domain, so it is finite if that is.
  - name: not-member
    match: not (x in s)
    rewrite: x in (dom(x) diff s)

  - name: not-float-at-most
    match: not (f <= r)
    rewrite: r < f

  - name: not-float-at-least
    match: not (r <= f)
    rewrite: f < r

  - name: not-float-below
    match: not (f < r)
    rewrite: r <= f

  - name: not-float-above
    match: not (r < f)
    rewrite: f <= r
