# What is left when no other rule applies, so the manifest lists this file last. An operator has rules either
# for each direction or for both at once, and these supply the others.
declare: |
  predicate both_estimates(var $T: x) = underestimates(x, x) /\ overestimates(x, x);

vars:
  a, r: var bool
  x, y, n: var int
  xs: array[int] of var int
  f, g, m: var float
  fs: array[int] of var float

rules:
  # A constraint is a formula whose column is 1.
  - name: post-as-half-reified
    match: posted(a)
    rewrite: if is_value(a) \/ is_variable(a) then at_most_zero(1 - as_integer(a)) else half_reified(a, true) endif

  - name: reify-both-ways
    match: defines(a, r)
    rewrite: half_reified(a, r) /\ reverse_reified(a, r)

  - {name: define-choice, match: "defines(choice(a, x, y), n)", rewrite: "both_estimates(n)"}
  - {name: define-max, match: "defines(max(x, y), n)", rewrite: "both_estimates(n)"}
  - {name: define-min, match: "defines(min(x, y), n)", rewrite: "both_estimates(n)"}
  - {name: define-maximum, match: "defines(max(xs), n)", rewrite: "both_estimates(n)"}
  - {name: define-minimum, match: "defines(min(xs), n)", rewrite: "both_estimates(n)"}
  - {name: define-abs, match: "defines(abs(x), n)", rewrite: "both_estimates(n)"}
  - {name: define-element, match: "defines(element_at(xs, x), n)", rewrite: "both_estimates(n)"}
  - {name: define-float-choice, match: "defines(choice(a, f, g), m)", rewrite: "both_estimates(m)"}
  - {name: define-float-max, match: "defines(max(f, g), m)", rewrite: "both_estimates(m)"}
  - {name: define-float-min, match: "defines(min(f, g), m)", rewrite: "both_estimates(m)"}
  - {name: define-float-abs, match: "defines(abs(f), m)", rewrite: "both_estimates(m)"}
  - {name: define-float-element, match: "defines(element_at(fs, x), m)", rewrite: "both_estimates(m)"}

  - {name: underestimate-exactly, match: "underestimates(x, n)", rewrite: "defines(x, n)"}
  - {name: overestimate-exactly, match: "overestimates(x, n)", rewrite: "defines(x, n)"}
  - {name: underestimate-float-exactly, match: "underestimates(f, m)", rewrite: "defines(f, m)"}
  - {name: overestimate-float-exactly, match: "overestimates(f, m)", rewrite: "defines(f, m)"}
