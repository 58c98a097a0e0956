# A solver with `_imp` constraints takes a comparison under any condition. So one that a single formula uses needs no
# Boolean of its own: `a -> x <= y` is `int_lin_le_imp` under `a`. Needs literals.yaml.
declare: |
  predicate at_most_under(array[int] of int: ks, array[int] of var int: xs :: weighted, int: c, var bool: r :: antitone)
    :: private :: flat("int_lin_le_imp");
  predicate equal_under(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r :: antitone)
    :: private :: flat("int_lin_eq_imp");

  % Whether `a` can be stated under a condition; and `r -> a`, for such an `a`.
  test takes_condition(var bool: a) :: private = false;
  predicate holds_under(var bool: a, var bool: r) :: private;
  test has_conditions() :: private = solver_declares("int_lin_le_imp") /\ solver_declares("int_lin_eq_imp");

  test is_inlined(var bool: a) :: private = takes_condition(a) /\ use_count(a) = 1 /\ has_conditions();
  % For a clause of two. Unless the other literal is a negation, its opposite would need a Boolean in turn.
  test is_inlined_in(array[int] of var bool: bs, int: i) :: private = is_inlined(bs[i]) /\ is_negation(as_literal(bs[3 - i]));
  test has_inlined(array[int] of var bool: bs) :: private = exists(b in bs)(is_inlined(b));
  function var bool: opposite(var bool: a) :: private = negated(as_literal(a));

vars:
  x, y, n: var int
  c: int
  a, r: var bool
  bs: array[int] of var bool

rules:
  - {name: at-most-takes-condition, match: "takes_condition(x <= c)", rewrite: "is_sum(x)"}
  - {name: at-least-takes-condition, match: "takes_condition(c <= x)", rewrite: "is_sum(x)"}
  - {name: equal-takes-condition, match: "takes_condition(x = c)", rewrite: "is_sum(x)"}
  - {name: at-most-under, match: "holds_under(x <= c, r)", rewrite: "at_most_under(coefficients(x), summands(x), c, r)"}
  - {name: at-least-under, match: "holds_under(c <= x, r)", rewrite: "at_most_under(coefficients(-x), summands(x), -c, r)"}
  - {name: equal-under, match: "holds_under(x = c, r)", rewrite: "equal_under(coefficients(x), summands(x), c, r)"}

  - name: post-clause-of-literals
    match: posted(exists(bs))
    rewrite: >
      if length(bs) = 2 /\ is_inlined_in(bs, 2) then holds_under(bs[2], opposite(bs[1]))
      elseif length(bs) = 2 /\ is_inlined_in(bs, 1) then holds_under(bs[1], opposite(bs[2]))
      else literal_clause(bs)
      endif

  - name: disjunction-under-condition
    match: half_reified(exists(bs), r)
    rewrite: literal_clause(bs ++ [negated(r)])

  # The marker of a free local variable is true in a positive context.
  - name: conjunction-under-condition
    match: half_reified(forall(bs), r)
    when: has_inlined(bs)
    rewrite: >
      forall(b in bs where not is_free_local(b))(
        if is_inlined(b) then holds_under(b, r) else literal_clause([b, negated(r)]) endif)

  - name: choice-under-conditions
    match: defines(choice(a, x, y), n)
    when: has_conditions()
    rewrite: >
      equal_under(coefficients(x) ++ [-1], summands(x) ++ [n], -offset(x), as_literal(a)) /\
      equal_under(coefficients(y) ++ [-1], summands(y) ++ [n], -offset(y), opposite(a))
