# A solver that learns clauses has its own literals `x = v` and `x <= v`. A Boolean that is equivalent to one of those
# costs it nothing, where one that only implies it is a further variable to learn about. So each such comparison is
# reified in full, and shares its Boolean with its opposite.
declare: |
  % The same formula, as an atom or the negation of one.
  predicate as_literal(var bool: a) :: private = a;
  predicate literal_clause(array[int] of var bool: bs) :: private =
    let { any: literals = [as_literal(b) | b in bs] } in bool_clause(positives(literals), negatives(literals));

vars:
  x: var int
  c: int
  r: var bool

rules:
  - {name: differ-as-literal, match: "as_literal(x != c)", when: "not is_sum(x)", rewrite: "negated(x = c)"}
  - {name: at-least-as-literal, match: "as_literal(c <= x)", when: "not is_sum(x)", rewrite: "negated(x <= c - 1)"}

  - {name: equal-literal-in-full, match: "half_reified(x = c, r)", when: "not is_sum(x)", rewrite: "int_eq_reif(x, c, r)"}
  - {name: at-most-literal-in-full, match: "half_reified(x <= c, r)", when: "not is_sum(x)", rewrite: "int_le_reif(x, c, r)"}
