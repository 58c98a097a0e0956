# An integer can be read by three kinds of literal. Those of its own encoding are free, and `encoded(x)` keeps
# them consistent; each of the others is defined from those if a clause reaches it. A view, `k * x + c`, is
# read by the literals of `x`.
declare: |
  % `x >= v`, `x = v`, and the digit worth `2^j` of `x - binary_base(x)`, for an `x` that is a core.
  predicate order_literal(var int: x, int: v);
  predicate direct_literal(var int: x, int: v);
  predicate bit_literal(var int: x, int: j);
  % A stand-in whose definition is the clauses of the encoding of `x`.
  function var int: encoded(var int: x);
  % A sum with an encoding of its own, as a variable has.
  function var int: named(var int: x);

  function string: encoding_of(var int: x) =
    if is_sum(x) then "sum"
    elseif card(dom(x)) <= 2 then "order"
    elseif int_encoding != "auto" then int_encoding
    elseif card(dom(x)) <= largest_unary_domain then "order"
    else "binary"
    endif;
  test is_binary(var int: x) = encoding_of(core(x)) = "binary";

  test is_bounded(var int: x) =
    has_bounds(x) \/
    forall(y in summands(x) where is_variable(y))(
      has_bounds(y) \/
      refuse("`\(y)` has no bounds, and clauses need them; declare it with a domain, " ++
             "or pass --default-bound N to take it as within -N..N")) /\
    refuse("`\(x)` has no bounds within 62 bits, and clauses need them; declare smaller domains for its variables");

  function int: value_count(var int: x) = card(dom(core(x)));
  function set of int: values_of(var int: x) = image(dom(core(x)), scale(x), offset(x));
  function int: span_of(var int: x) = ub(x) - lb(x);

  % `x` as a view, with a name for its core if that is a sum.
  function var int: as_view(var int: x) =
    if summand_count(x) > 1 then scale(x) * named(core(x)) + offset(x) else x endif;
  % The place of a summand that moves `s` in steps which all the others together cannot make up; 0 if there is none.
  function int: leading_place(var int: s) :: private =
    let { any: ks = coefficients(s); int: i = arg_max([abs(k) | k in ks]) } in
    if abs(ks[i]) > span_of(s - scaled(ks[i], summand(s, i))) then i else 0 endif;
  % Whether each value of `s` comes from one choice of its summands, as a place in a matrix does.
  test is_positional(var int: s) :: private =
    summand_count(s) <= 1 \/
    (summand_count(s) <= 4 /\ forall(x in summands(s))(has_bounds(x) /\ not is_binary(x)) /\
     let { int: i = leading_place(s) } in i > 0 /\ is_positional(s - scaled(coefficients(s)[i], summand(s, i))));
  % The indices of a matrix select an element as they are.
  function var int: as_position(var int: p) =
    if (summand_count(p) = 2 /\ is_bounded(p) /\
        saturated_times(card(dom(summand(p, 1))), card(dom(summand(p, 2)))) <= card(dom(p))) \/ is_positional(p)
    then p
    else as_view(p)
    endif;

  % The literal for `x >= v`. Bounds with no value between them share it.
  predicate is_at_least(var int: x, int: v) =
    if is_core(x) then core_at_least(x, v)
    elseif scale(x) > 0 then core_at_least(core(x), ceil_div(v - offset(x), scale(x)))
    elseif scale(x) < 0 then negated(core_at_least(core(x), floor_div(v - offset(x), scale(x)) + 1))
    else offset(x) >= v
    endif;
  predicate core_at_least(var int: x, int: v) =
    if splits(x, v - 1) then order_literal(x, next_member(dom(x), v)) else v <= lb(x) endif;

  % The literal for `x = v`.
  predicate is_equal(var int: x, int: v) =
    if is_core(x) then core_equal(x, v)
    elseif scale(x) = 0 then offset(x) = v
    elseif (v - offset(x)) mod scale(x) = 0 then core_equal(core(x), (v - offset(x)) div scale(x))
    else false
    endif;
  predicate core_equal(var int: x, int: v) =
    if not straddles(x, v) then v in dom(x)
    elseif v = ub(x) /\ encoding_of(x) = "order" then order_literal(x, v)
    elseif v = lb(x) /\ encoding_of(x) = "order" then negated(core_at_least(x, v + 1))
    else direct_literal(x, v)
    endif;

  % `r -> x in s`, for a core.
  predicate member_if(var bool: r, var int: x, set of int: s) =
    if card(dom(x)) <= 64 /\ not is_binary(x) /\ not is_range(s) then
      add_clause([negated(r)] ++ [is_equal(x, v) | v in s]) /\
      forall(v in dom(x) diff s)(add_implication(r, negated(is_equal(x, v))))
    else
      forall(gap in ranges((lb(x)..ub(x)) diff s))(
        add_clause([negated(r), negated(is_at_least(x, min(gap))), is_at_least(x, max(gap) + 1)]))
    endif;

vars:
  x, n: var int
  c: int
  s: set of int
  a, r: var bool

rules:
  # `x <= 3` is the negation of `x >= 4`, and `x != 3` of `x = 3`, so each pair has one variable.
  - name: literal-of-at-least
    match: literal(c <= x)
    rewrite: core_at_least(x, c)

  - name: literal-of-at-most
    match: literal(x <= c)
    rewrite: negated(core_at_least(x, c + 1))

  - name: literal-of-equal
    match: literal(x = c)
    rewrite: core_equal(x, c)

  - name: literal-of-differ
    match: literal(x != c)
    rewrite: negated(core_equal(x, c))

  # Either direction alone would be correct, but would not carry a removed value to the bounds and back.
  - name: channel-equal-when-positive
    match: half_reified(direct_literal(x, c), r)
    when: not is_sum(x)
    rewrite: defines(r, r)

  - name: channel-equal-when-negative
    match: reverse_reified(direct_literal(x, c), r)
    when: not is_sum(x)
    rewrite: defines(r, r)

  - name: member-holds
    match: holds_if(r, x in s)
    rewrite: is_bounded(x) /\ member_if(r, as_view(x), s)

  # It is in the rest of the domain.
  - name: member-fails
    match: fails_if(r, x in s)
    rewrite: is_bounded(x) /\ member_if(r, as_view(x), dom(x) diff s)

  # The only bound that splits 0..1 is `>= 1`, which is the formula itself.
  - name: literal-of-bool2int
    match: order_literal(bool2int(a), c)
    rewrite: literal(a)

  # Its literal is the operand's, so only a narrowed domain has anything to say.
  - name: define-bool2int
    match: defines(bool2int(a), n)
    rewrite: (lb(n) = 1 -> add_clause([literal(a)])) /\ (ub(n) = 0 -> add_clause([negated(literal(a))]))

  # A view has the literals of its variable already.
  - name: name-of-view
    match: named(x)
    when: summand_count(x) <= 1
    rewrite: x

  - name: name-domain
    match: int_domain(named(x))
    rewrite: dom(x)

  # One equation ties the name to the sum, and every use then reads the name's literals.
  - name: define-name
    match: defines(named(x), n)
    rewrite: equal_if(true, x - n, 0)
