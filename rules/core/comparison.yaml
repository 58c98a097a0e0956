# Comparisons of integers. Leaves `x <= c`, `c <= x`, `x = c`, `x != c` and `x in s`, undecided by the domains,
# where x is a core: a sum with no constant, coprime coefficients and the first one positive.
vars:
  x, y: var int
  c: int
  s: set of int
  a: var bool
  xs: array[int] of var int

rules:
  # Between integers a strict comparison is a weak one that is off by 1, so later rules need not know `<`.
  - name: less
    match: x < y
    rewrite: if is_value(x) then x + 1 <= y elseif is_value(y) then x <= y - 1 else x - y <= -1 endif

  - name: greater
    match: x > y
    rewrite: y < x

  - name: at-least
    match: x >= y
    rewrite: y <= x

  # `2 * x + 1 <= 6` and `-x >= -2` both become `x <= 2`. A core is an integer, so the limit is rounded inwards.
  - name: at-most-divide
    match: x <= c
    when: not is_core(x)
    rewrite: >
      if scale(x) > 0 then core(x) <= floor_div(c - offset(x), scale(x))
      else ceil_div(c - offset(x), scale(x)) <= core(x)
      endif

  - name: at-least-divide
    match: c <= x
    when: not is_core(x)
    rewrite: >
      if scale(x) > 0 then ceil_div(c - offset(x), scale(x)) <= core(x)
      else core(x) <= floor_div(c - offset(x), scale(x))
      endif

  - name: at-most-decided
    match: x <= c
    when: not splits(x, c)
    rewrite: ub(x) <= c

  - name: at-least-decided
    match: c <= x
    when: not splits(x, c - 1)
    rewrite: c <= lb(x)

  # The rules above have decided every other `c`, so it is 0 here and 1 in the next rule.
  - name: bool2int-at-most
    match: bool2int(a) <= c
    rewrite: not a

  - name: bool2int-at-least
    match: c <= bool2int(a)
    rewrite: a

  # With all variables on one side, like terms cancel and each spelling of a comparison is the same term.
  - name: at-most-collect
    match: x <= y
    when: not is_value(x) /\ not is_value(y)
    rewrite: x - y <= 0

  - name: equal-turn
    match: c = x
    rewrite: x = c

  - name: equal-collect
    match: x = y
    when: not is_value(y)
    rewrite: x - y = 0

  # A core is an integer, so there is no solution unless the division is exact.
  - name: equal-divide
    match: x = c
    when: not is_core(x)
    rewrite: (c - offset(x)) mod scale(x) = 0 /\ core(x) = (c - offset(x)) div scale(x)

  # Either `c` is outside the domain or it is the only value left.
  - name: equal-decided
    match: x = c
    when: not straddles(x, c)
    rewrite: c in dom(x)

  # `equal-decided` has taken every `c` but 0 and 1.
  - name: bool2int-equal
    match: bool2int(a) = c
    rewrite: if c = 1 then a else not a endif

  - name: differ-turn
    match: c != x
    rewrite: x != c

  - name: differ-collect
    match: x != y
    when: not is_value(y)
    rewrite: x - y != 0

  - name: differ-divide
    match: x != c
    when: not is_core(x)
    rewrite: (c - offset(x)) mod scale(x) != 0 \/ core(x) != (c - offset(x)) div scale(x)

  - name: differ-decided
    match: x != c
    when: not straddles(x, c)
    rewrite: not (c in dom(x))

  - name: bool2int-differ
    match: bool2int(a) != c
    rewrite: if c = 0 then a else not a endif

  - name: member-divide
    match: x in s
    when: not is_core(x)
    rewrite: core(x) in preimage(s, scale(x), offset(x))

  - name: member-decided
    match: x in s
    when: dom(x) subset s \/ not overlaps(dom(x), s)
    rewrite: dom(x) subset s

  # Sets that differ only outside the domain give one term. The rules below rely on `s` being within the domain.
  - name: member-trim
    match: x in s
    when: not (s subset dom(x))
    rewrite: x in (s intersect dom(x))

  - name: member-of-one
    match: x in s
    when: card(s) = 1
    rewrite: x = min(s)

  # `s` is all of the domain up to some value, and a bound is cheaper than a membership on every target.
  - name: member-of-lowest
    match: x in s
    when: max(s) < min(dom(x) diff s)
    rewrite: x <= max(s)

  - name: member-of-highest
    match: x in s
    when: min(s) > max(dom(x) diff s)
    rewrite: min(s) <= x

  - name: member-of-all-but-one
    match: x in s
    when: card(dom(x) diff s) = 1
    rewrite: x != min(dom(x) diff s)

  # Two inequalities spare the sum a variable of its own.
  - name: sum-in-range
    match: x in s
    when: is_sum(x) /\ is_range(s)
    rewrite: min(s) <= x /\ x <= max(s)

  # The bounds go to the elements' domains, and the maximum needs no variable. Below the root that would cost a
  # Boolean for each element.
  - name: max-at-most
    match: max(xs) <= c
    context: root
    rewrite: forall(x in xs)(x <= c)

  - name: min-at-least
    match: c <= min(xs)
    context: root
    rewrite: forall(x in xs)(c <= x)
