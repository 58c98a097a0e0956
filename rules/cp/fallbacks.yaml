# What is left when no other rule of the target applies, so the manifest lists this file after those.
vars:
  a, r: var bool

rules:
  # A clause of one literal needs no variable for the negation.
  - name: post-not
    match: posted(not a)
    rewrite: bool_clause([], [a])

  # A formula that has only a reified form is posted by fixing its result.
  - name: post-as-reified
    match: posted(a)
    rewrite: if is_variable(a) then bool_eq(a, true) else defines(a, true) endif

  # An equivalence is correct wherever one direction would be enough.
  - name: half-reify-fully
    match: half_reified(a, r)
    rewrite: defines(a, r)

  - name: reverse-reify-fully
    match: reverse_reified(a, r)
    rewrite: defines(a, r)
