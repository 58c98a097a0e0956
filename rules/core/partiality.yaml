# Partial operations. Each states its condition in a `let`, from where it floats to the nearest Boolean
# context, and gives a value that is total because the operand has been made safe.
declare: |
  % `y`, or 1 where that is 0.
  function var int: nonzero(var int: y) :: spelt("{0} + bool2int({0} = 0)");
  % `x / y`, where `y` is known not to be 0.
  function var float: quotient(var float: x, var float: y) :: evaluate("real_divide") :: spelt("{} / {}");
  function var int: clamp(var int: i, set of int: range) = max(min(range), min(max(range), i));
  function var float: above_zero(var float: f) = max(f, 1e-300);
  % The distance between neighbours in dimension `d`.
  function int: stride(array[int] of set of int: index_sets, int: d) =
    product(e in d + 1..length(index_sets))(card(index_sets[e]));

vars:
  a, b, c: var bool
  x, y, i, name: var int
  f, g: var float
  r: float
  index_sets: array[int] of set of int
  indices: array[int] of var int

rules:
  # Where `y` is 0 the formula around it is false anyway, so any quotient will do. The solver must still find one.
  - name: div-guard
    match: x div y
    when: 0 in dom(y)
    rewrite: let { constraint y != 0 } in x div nonzero(y)

  - name: mod-guard
    match: x mod y
    when: 0 in dom(y)
    rewrite: let { constraint y != 0 } in x mod nonzero(y)

  # Once presolve has fixed `y` or removed 0, the right side is a constant or `y` itself, and the guard costs nothing.
  - name: nonzero-already
    match: nonzero(y)
    when: is_value(y) \/ not (0 in dom(y))
    rewrite: y + bool2int(y = 0)

  # As a sum it would seem able to be 0, and `div-guard` would fire again. That is why it is an operator.
  - name: nonzero-domain
    match: int_domain(nonzero(y))
    rewrite: (dom(y) diff {0}) union {1}

  - name: nonzero-definition
    match: defines(nonzero(y), name)
    rewrite: name = y + bool2int(y = 0)

  # With a negative exponent the power is `1 div pow(x, -y)`: undefined for 0, and 0 for any base but 1 and -1.
  - name: power-guard
    match: pow(x, y)
    when: lb(y) < 0
    rewrite: >
      let { constraint y >= 0 \/ x != 0 } in
      if y >= 0 then pow(x, max(y, 0)) elseif abs(x) != 1 then 0 elseif y mod 2 = 0 then 1 else x endif

  # At the root the condition holds outright, so the index is safe as it is.
  - name: position-at-root
    match: position(index_sets, indices)
    context: root
    rewrite: >
      let { constraint forall(d in index_set(indices))(indices[d] in index_sets[d]) } in
      1 + sum(d in index_set(indices))((indices[d] - min(index_sets[d])) * stride(index_sets, d))

  # An index out of range must make only the nearest formula false, so the lookup itself gets one that is in range.
  - name: position-guard
    match: position(index_sets, indices)
    rewrite: >
      let { constraint forall(d in index_set(indices))(indices[d] in index_sets[d]) } in
      1 + sum(d in index_set(indices))(
        (clamp(indices[d], index_sets[d]) - min(index_sets[d])) * stride(index_sets, d))

  - name: divide-by-constant
    match: f / r
    rewrite: let { constraint r != 0.0 } in (1.0 / r) * f

  # At the root the condition holds outright, so the divisor is safe as it is.
  - name: divide-at-root
    match: f / g
    context: root
    rewrite: let { constraint g != 0.0 } in quotient(f, g)

  - name: divide-guard
    match: f / g
    rewrite: let { constraint g != 0.0 } in quotient(f, choice(g != 0.0, g, 1.0))

  # Presolve has fixed the divisor, so the quotient is linear after all.
  - name: quotient-by-constant
    match: quotient(f, r)
    rewrite: f / r

  - name: sqrt-guard
    match: sqrt(f)
    when: lb(f) < 0.0
    rewrite: let { constraint f >= 0.0 } in sqrt(max(f, 0.0))

  # `f > 0.0` gives no bound that a logarithm can start from, so the safe operand is kept above a tiny constant.
  - name: ln-guard
    match: ln(f)
    when: lb(f) <= 0.0
    rewrite: let { constraint f > 0.0 } in ln(above_zero(f))

  - name: asin-guard
    match: asin(f)
    when: lb(f) < -1.0 \/ ub(f) > 1.0
    rewrite: let { constraint f in -1.0..1.0 } in asin(max(-1.0, min(1.0, f)))

  - name: acos-guard
    match: acos(f)
    when: lb(f) < -1.0 \/ ub(f) > 1.0
    rewrite: let { constraint f in -1.0..1.0 } in acos(max(-1.0, min(1.0, f)))

  # `if c then … else … endif` and `default`, whose branches are defined where `a` and `b` hold. Only the
  # branch that is taken has to be defined.
  - name: branches-defined-alike
    match: branches_defined(c, a, a)
    rewrite: a

  - name: branch-defined-where-taken
    match: branches_defined(c, a, b)
    rewrite: choice(c, a, b)
