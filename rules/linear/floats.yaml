# Floats, with the formulations that integers have. Assumes the normal forms of core/floats.yaml.
vars:
  f, g, n: var float
  c: float
  fs: array[int] of var float
  values: array[int] of float
  x: var int
  a, r: var bool

rules:
  - {name: post-float-at-most, match: "posted(f <= c)", rewrite: "row_at_most(coefficients(f), summands(f), c)"}
  - {name: post-float-at-least, match: "posted(c <= f)", rewrite: "row_at_most(coefficients(-f), summands(f), -c)"}
  - {name: post-float-below, match: "posted(f < c)", rewrite: "below_zero_if(f - c, 1)"}
  - {name: post-float-above, match: "posted(c < f)", rewrite: "below_zero_if(c - f, 1)"}
  - {name: post-float-equal, match: "posted(f = c)", rewrite: "equal_zero(f - c)"}

  - name: half-reify-float-at-most
    match: half_reified(f <= c, r)
    rewrite: at_most_zero_if(f - c, as_integer(r))

  # Where `r` is 0 the opposite holds, and that is strict.
  - name: reverse-reify-float-at-most
    match: reverse_reified(f <= c, r)
    rewrite: below_zero_if(c - f, 1 - as_integer(r))

  - name: half-reify-float-at-least
    match: half_reified(c <= f, r)
    rewrite: at_most_zero_if(c - f, as_integer(r))

  - name: reverse-reify-float-at-least
    match: reverse_reified(c <= f, r)
    rewrite: below_zero_if(f - c, 1 - as_integer(r))

  - {name: half-reify-float-equal, match: "half_reified(f = c, r)", rewrite: "zero_if(f - c, as_integer(r))"}
  - name: reverse-reify-float-equal
    match: reverse_reified(f = c, r)
    rewrite: apart_unless(f - c, as_integer(r))
  - name: reify-float-equal
    match: defines(f = c, r)
    rewrite: zero_if(f - c, as_integer(r)) /\ apart_unless(f - c, as_integer(r))

  - name: define-float-sum
    match: defines(f, n)
    when: is_sum(f)
    rewrite: row_equal(coefficients(f) ++ [-1.0], summands(f) ++ [n], -offset(f))

  # A solver has one kind of number, so the two share a column.
  - name: define-int2float
    match: defines(int2float(x), n)
    rewrite: is_column(x, n)

  - name: float-holes
    match: restricted(f)
    when: not is_range(dom(f))
    rewrite: in_one_range(f, ranges(dom(f)))

  - name: float-choice-at-most
    match: underestimates(choice(a, f, g), n)
    rewrite: at_most_chosen(n, [f, g], [truth(a), 1 - truth(a)])

  - name: float-choice-at-least
    match: overestimates(choice(a, f, g), n)
    rewrite: at_least_chosen(n, [f, g], [truth(a), 1 - truth(a)])

  - {name: float-max-at-most, match: "underestimates(max(f, g), n)", rewrite: "at_most_some(n, [f, g])"}
  - {name: float-max-at-least, match: "overestimates(max(f, g), n)", rewrite: "at_least_all(n, [f, g])"}

  # A minimum is the negated maximum of the negations.
  - {name: float-min-at-most, match: "underestimates(min(f, g), n)", rewrite: "at_least_all(-n, [-f, -g])"}
  - {name: float-min-at-least, match: "overestimates(min(f, g), n)", rewrite: "at_most_some(-n, [-f, -g])"}
  - {name: float-abs-at-most, match: "underestimates(abs(f), n)", rewrite: "at_most_magnitude(n, f)"}
  - {name: float-abs-at-least, match: "overestimates(abs(f), n)", rewrite: "at_least_all(n, [f, -f])"}

  - name: define-fixed-float-element
    match: defines(element_at(values, x), n)
    rewrite: is_looked_up(n, reachable_elements(values, x), place_indicators(x, length(values)))

  - name: float-element-at-most
    match: underestimates(element_at(fs, x), n)
    when: not is_value(fs)
    rewrite: at_most_chosen(n, reachable_elements(fs, x), place_indicators(x, length(fs)))

  - name: float-element-at-least
    match: overestimates(element_at(fs, x), n)
    when: not is_value(fs)
    rewrite: at_least_chosen(n, reachable_elements(fs, x), place_indicators(x, length(fs)))
