# Set variables. Leaves `in`, `subset`, `=`, `card`, the four binary operations and `set_of_members`.
declare: |
  function var set of int: union_of(array[int] of var set of int: us, int: count) =
    if count = 1 then nth(us, 1) else union_of(us, count - 1) union nth(us, count) endif;
  function var set of int: intersection_of(array[int] of var set of int: us, int: count) =
    if count = 1 then nth(us, 1) else intersection_of(us, count - 1) intersect nth(us, count) endif;

  % For the members from `values[i]` on: whether u is at most v, whether u has any, and whether v has any.
  function tuple(var bool, var bool, var bool): order_from(
    var set of int: u, var set of int: v, array[int] of int: values, int: i) =
    if i > length(values) then (true, false, false)
    else
      let { any: later = order_from(u, v, values, i + 1); any: a = values[i] in u; any: b = values[i] in v } in
      (if a = b then later.1 elseif a then later.3 else not later.2 endif, a \/ later.2, b \/ later.3)
    endif;

vars:
  u, v: var set of int
  us: array[int] of var set of int
  s: set of int
  x: var int
  c: int
  a: var bool
  bs: array[int] of var bool

rules:
  - name: member-impossible
    match: x in u
    when: not overlaps(dom(x), ub(u))
    rewrite: "false"

  # The Booleans are in the order of `s`, so the place of `c` is the number of members up to it. `member-impossible`
  # has taken a `c` outside `s`.
  - name: member-of-members
    match: c in set_of_members(s, bs)
    rewrite: nth(bs, card(s intersect (min(s)..c)))

  - name: card-of-members
    match: card(set_of_members(s, bs))
    rewrite: count(bs)

  # The bounds settle it either way: all that `u` may hold is surely in `v`, or something surely in `u` cannot be in
  # `v`.
  - name: subset-decided
    match: u subset v
    when: is_same(u, v) \/ ub(u) subset lb(v) \/ not (lb(u) subset ub(v))
    rewrite: lb(u) subset ub(v)

  # Sets that differ only in what `u` cannot hold give one term.
  - name: subset-trim
    match: u subset s
    when: not (s subset ub(u))
    rewrite: u subset (s intersect ub(u))

  # Either the two are one term, or `u` has a member that `v` cannot have.
  - name: set-equal-decided
    match: u = v
    when: is_same(u, v) \/ not (lb(u) subset ub(v))
    rewrite: is_same(u, v)

  # Sets are ordered as the sorted lists of their members, so `{1, 3} <= {2}`. `order_from` finds the first
  # difference.
  - name: set-order
    match: u <= v
    rewrite: order_from(u, v, set2array(ub(u) union ub(v)), 1).1

  - name: union-with-empty
    match: u union s
    when: s = {}
    rewrite: u

  - name: union-of-array
    match: array_union(us)
    rewrite: union_of(us, length(us))

  - name: intersection-of-array
    match: array_intersect(us)
    rewrite: intersection_of(us, length(us))

  # The empty set has no least member. An absent `k` counts as the greatest candidate, so it never lowers the minimum.
  - name: least-member
    match: min(u)
    rewrite: let { constraint card(u) > 0 } in min(k in ub(u))(choice(k in u, k, max(ub(u))))

  - name: greatest-member
    match: max(u)
    rewrite: let { constraint card(u) > 0 } in max(k in ub(u))(choice(k in u, k, min(ub(u))))

  - name: union-domain
    match: set_domain(u union v)
    rewrite: ub(u) union ub(v)

  - name: intersect-domain
    match: set_domain(u intersect v)
    rewrite: ub(u) intersect ub(v)

  # Only what is surely in `v` is surely taken out.
  - name: diff-domain
    match: set_domain(u diff v)
    rewrite: ub(u) diff lb(v)

  - name: symdiff-domain
    match: set_domain(u symdiff v)
    rewrite: ub(u) union ub(v)

  - name: set-choice-domain
    match: set_domain(choice(a, u, v))
    rewrite: ub(u) union ub(v)

  - name: set-element-domain
    match: set_domain(element_at(us, x))
    rewrite: dom_at(us, dom(x))

  - name: members-domain
    match: set_domain(set_of_members(s, bs))
    rewrite: s
