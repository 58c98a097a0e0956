# For a solver with no set variables; list it before the other files. `c in u`, for a constant and a variable,
# is a free Boolean, and everything else about sets becomes a formula over those.
declare: |
  function set of int: finite_members(var set of int: u) =
    if has_ub_set(u) \/ refuse("a set variable needs a finite domain") then ub(u) else {} endif;

vars:
  u, v: var set of int
  us: array[int] of var set of int
  x, p: var int
  c: int
  a, r: var bool
  selection, value, exploration: ann

rules:
  # The solver reports the Booleans, and the output puts the set together from them.
  - name: report-members
    match: reported(u)
    rewrite: reported_members(finite_members(u), [k in u | k in finite_members(u)])

  # Without this the membership would be a free Boolean, and could be true.
  - name: member-outside
    match: c in u
    when: not (c in ub(u))
    rewrite: "false"

  - name: member-of-union
    match: c in (u union v)
    rewrite: c in u \/ c in v

  - name: member-of-intersection
    match: c in (u intersect v)
    rewrite: c in u /\ c in v

  - name: member-of-diff
    match: c in (u diff v)
    rewrite: c in u /\ not (c in v)

  - name: member-of-symdiff
    match: c in (u symdiff v)
    rewrite: c in u xor c in v

  - name: member-of-choice
    match: c in choice(a, u, v)
    rewrite: choice(a, c in u, c in v)

  - name: member-of-element
    match: c in element_at(us, p)
    rewrite: element_at([c in u | u in us], p)

  # Only a constant's membership is a Boolean, so each value that `x` may take is a case.
  - name: member-by-position
    match: x in u
    when: not is_value(x) /\ not is_value(u)
    rewrite: exists(k in dom(x) intersect finite_members(u))(x = k /\ k in u)

  - name: card-by-members
    match: card(u)
    rewrite: count(k in finite_members(u))(k in u)

  # What is surely in `v` needs no clause.
  - name: subset-by-members
    match: u subset v
    rewrite: forall(k in finite_members(u) diff lb(v))(k in u -> k in v)

  - name: set-equal-by-members
    match: u = v
    rewrite: forall(k in finite_members(u) union finite_members(v))(k in u <-> k in v)

  # It tries to include each member first, the least first. The set's own heuristics have no counterpart on Booleans.
  - name: set-search-by-members
    match: set_search(us, selection, value, exploration)
    rewrite: bool_search([k in u | u in us, k in finite_members(u)], input_order, indomain_max, exploration)

  # A constraint of the model counts as true wherever else it occurs, so this one needs no variable.
  - name: post-membership
    match: posted(c in u)
    rewrite: "true"

  # The Boolean is the set's own variable, so nothing defines it, in any context.
  - name: membership-is-free
    match: defines(c in u, r)
    rewrite: "true"

  - name: membership-is-free-when-positive
    match: half_reified(c in u, r)
    rewrite: "true"

  - name: membership-is-free-when-negative
    match: reverse_reified(c in u, r)
    rewrite: "true"
