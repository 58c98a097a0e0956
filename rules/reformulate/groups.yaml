# Where a constraint allows at most one of some summands to be 1, they add one weight and not the total of theirs. One
# integer for that weight gives the sum tighter bounds, and so a smaller encoding or a smaller big-M.
declare: |
  % The weight of the one of `xs` that is 1. It is 0 if none is, which cannot be if `is_exact`.
  function var int: chosen_weight(array[int] of int: weights, array[int] of var int: xs, bool: is_exact) :: private
    :: spelt("sum(i_ in index_set({0}))({0}[i_] * {1}[i_])");

vars:
  x, n: var int
  weights: array[int] of int
  xs: array[int] of var int
  is_exact: bool

rules:
  - name: exclusive-summands
    match: improved(x)
    when: summand_count(x) > 2 /\ exists(group in exclusive_groups(x))(card(group.1) > 2)
    rewrite: >
      let { var int: whole = interned(x); array[int] of int: ks = coefficients(x) } in
      whole + sum(group in exclusive_groups(whole) where card(group.1) > 2)(
        let { array[int] of int: own = [ks[i] | i in group.1] } in
        if group.2 /\ min(own) = max(own) then own[1]
        else chosen_weight(own, [summand(whole, i) | i in group.1], group.2)
        endif - sum(i in group.1)(scaled(ks[i], summand(whole, i))))

  - name: chosen-weight-domain
    match: int_domain(chosen_weight(weights, xs, is_exact))
    rewrite: array2set(weights) union if is_exact then {} else {0} endif

  - name: define-chosen-weight
    match: defines(chosen_weight(weights, xs, is_exact), n)
    rewrite: >
      tabulated(n, [is_at_least(x, 1) | x in xs] ++ if is_exact then [] else [literal(forall(x in xs)(x <= 0))] endif,
                weights ++ if is_exact then [] else [0] endif)
