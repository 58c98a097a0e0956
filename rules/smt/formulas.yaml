# Formulas as SMT-LIB. Each operator becomes a flat constraint whose last argument is its value. The backend writes
# that as an expression in the place of its one use, so a formula keeps its shape.
declare: |
  predicate smt_assert(var bool: a :: monotone) :: flat;
  predicate smt_same(var bool: a :: monotone, var bool: r :: result) :: flat;
  predicate smt_not(var bool: a :: antitone, var bool: r :: result) :: flat;
  predicate smt_and(array[int] of var bool: bs :: monotone, var bool: r :: result) :: flat;
  predicate smt_or(array[int] of var bool: bs :: monotone, var bool: r :: result) :: flat;
  predicate smt_xor(array[int] of var bool: bs, var bool: r :: result) :: flat;
  predicate smt_equal(var bool: a, var bool: b, var bool: r :: result) :: flat;
  predicate smt_cases(var int: p, array[int] of int: places, array[int] of var bool: bs, var bool: last,
                      var bool: r :: result) :: flat;

  % A constraint of the model counts as true wherever it occurs. This is its formula, as another term.
  predicate formula_of(var bool: a) :: private;

  % The places that `p` can select in an array of this length, and those but the last.
  function set of int: places_of(var int: p, int: length) :: private =
    let { set of int: places = dom(p) intersect 1..length } in if card(places) = 0 then {1} else places endif;
  function array[int] of int: earlier_places(var int: p, int: length) :: private =
    set2array(places_of(p, length) diff {max(places_of(p, length))});

vars:
  a, b, r: var bool
  bs: array[int] of var bool
  p: var int

rules:
  - name: assert-formula
    match: posted(a)
    rewrite: if is_value(a) \/ is_variable(a) then smt_assert(a) else smt_assert(formula_of(a)) endif

  - name: write-asserted
    match: half_reified(formula_of(a), r)
    rewrite: half_reified(a, r)

  - {name: write-not, match: "defines(not a, r)", rewrite: "smt_not(a, r)"}
  - {name: write-forall, match: "defines(forall(bs), r)", rewrite: "smt_and(bs, r)"}
  - {name: write-exists, match: "defines(exists(bs), r)", rewrite: "smt_or(bs, r)"}
  - {name: write-iff, match: "defines(a <-> b, r)", rewrite: "smt_equal(a, b, r)"}
  - {name: write-xor, match: "defines(a xor b, r)", rewrite: "smt_xor([a, b], r)"}
  - {name: write-parity, match: "defines(xorall(bs), r)", rewrite: "smt_xor(array1d(bs), r)"}

  - name: write-formula-element
    match: defines(element_at(bs, p), r)
    rewrite: >
      let { any: places = earlier_places(p, length(bs)) } in
      smt_cases(p, places, [nth(bs, i) | i in places], nth(bs, max(places_of(p, length(bs)))), r)

  # An expression is the same in every context. The marker of a free local variable is legal in a positive one alone,
  # so no rule defines it in any other.
  - name: write-when-positive
    match: half_reified(a, r)
    rewrite: if is_free_local(a) then smt_same(true, r) else defines(a, r) endif

  - {name: write-when-negative, match: "reverse_reified(a, r)", rewrite: "defines(a, r)"}
