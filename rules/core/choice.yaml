# If-then-else on a variable condition, with total branches. Numbers and sets are left to the target.
vars:
  a, b, c: var bool
  t: bool
  x, y: var int
  j, k: int
  f, g: var float
  q, r: float
  u, v: var set of int
  s: set of int
  reals: set of float

rules:
  # Two clauses, one for each branch. A constant branch leaves a single connective.
  - name: choose-formula
    match: choice(c, a, b)
    rewrite: >
      if is_value(a) then if fix(a) then c \/ b else not c /\ b endif
      elseif is_value(b) then if fix(b) then not c \/ a else c /\ a endif
      else (not c \/ a) /\ (c \/ b)
      endif

  # Presolve may fix the condition after the choice has been built.
  - name: choose-decided
    match: choice(t, x, y)
    rewrite: if t then x else y endif

  - name: choose-alike
    match: choice(c, x, x)
    rewrite: x

  # The result is linear in the condition, so it joins the sum around it and needs no variable.
  - name: choose-constants
    match: choice(c, j, k)
    rewrite: k + (j - k) * bool2int(c)

  # The negation then needs no Boolean, and both spellings are one term.
  - name: choose-not
    match: choice(not c, x, y)
    rewrite: choice(c, y, x)

  - name: choose-float-decided
    match: choice(t, f, g)
    rewrite: if t then f else g endif

  - name: choose-float-constants
    match: choice(c, q, r)
    rewrite: r + (q - r) * bool2int(c)

  - name: choose-set-decided
    match: choice(t, u, v)
    rewrite: if t then u else v endif

  # An optional variable is a choice too: a Boolean `c` for whether it occurs, and a content. Where it is absent
  # the content is pinned to one value of its domain, so that it does not multiply the solutions.
  - name: pin-absent-bool
    match: pinned(c, a, s)
    rewrite: c \/ (a <-> min(s) = 1)

  - name: pin-absent-int
    match: pinned(c, x, s)
    rewrite: c \/ x = if is_finite(min(s)) then min(s) else min(0, max(ranges(s)[1])) endif

  - name: pin-absent-float
    match: pinned(c, f, reals)
    rewrite: c \/ f = if is_finite(min(reals)) then min(reals) else min(0.0, max(ranges(reals)[1])) endif
