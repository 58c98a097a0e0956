# Array access by a variable index. Leaves `element_at` with a position that is not fixed.
vars:
  bs: array[int] of var bool
  xs: array[int] of var int
  fs: array[int] of var float
  us: array[int] of var set of int
  flags: array[int] of bool
  i: var int
  p: int

rules:
  # `position` counts from 1 and states the condition that the index is in range, so `element_at` is total.
  - name: access-int
    match: xs[i]
    rewrite: element_at(xs, position([index_set(xs)], [i]))

  # A membership needs no guard, since it is false for an index out of range, and at the root it is just a domain.
  - name: access-fixed-bool
    match: flags[i]
    rewrite: i in {k | k in index_set(flags) where flags[k]}

  - name: access-bool
    match: bs[i]
    rewrite: element_at(bs, position([index_set(bs)], [i]))

  - name: access-float
    match: fs[i]
    rewrite: element_at(fs, position([index_set(fs)], [i]))

  - name: access-set
    match: us[i]
    rewrite: element_at(us, position([index_set(us)], [i]))

  # Presolve may fix a position after the access has been rewritten.
  - name: element-int-fixed
    match: element_at(xs, p)
    rewrite: nth(xs, p)

  - name: element-bool-fixed
    match: element_at(bs, p)
    rewrite: nth(bs, p)

  - name: element-float-fixed
    match: element_at(fs, p)
    rewrite: nth(fs, p)

  - name: element-set-fixed
    match: element_at(us, p)
    rewrite: nth(us, p)

  - name: element-bool-alike
    match: element_at(flags, i)
    when: forall(flags) \/ not exists(flags)
    rewrite: nth(flags, 1)
