# Several operations on one small variable become one lookup. Each operation alone sees only the bounds of its
# operands, and the lookup knows which results go with which values.
declare: |
  % The work is the number of values times the size of the term. Each term of the model gets an equal share of the budget.
  test is_within_budget(int: evaluations) :: private = evaluations <= 4 + tabulation_budget div max(1, term_count());
  test is_listable(var int: variable) :: private =
    not is_value(variable) /\ has_bounds(variable) /\ ub(variable) - lb(variable) < most_looked_up_values /\
    is_within_budget(card(dom(variable)));

  % A relaxation follows such a function closely if it is made of `max`, `min` and `abs`, and not if it is a lookup.
  test bends_one_way(array[int] of int: values) :: private =
    let { any: bends = [values[i] - 2 * values[i - 1] + values[i - 2] | i in 3..length(values)] } in
    min(bends) >= 0 \/ max(bends) <= 0;

  function var int: as_lookup(var int: x) :: private =
    let { var int: variable = sole_variable(x); array[int] of int: values = values_over_range(x) } in
    if length(values) < 2 then x
    elseif forall(i in 3..length(values))(values[i] - values[i - 1] = values[2] - values[1]) then
      values[1] + (values[2] - values[1]) * (variable - lb(variable))
    elseif length(values) > most_convex_values /\ bends_one_way(values) then x
    else element_at(values, variable - lb(variable) + 1)
    endif;

  % The summands of `x` at these places.
  function var int: part_at(var int: x, set of int: places) :: private =
    let { array[int] of int: ks = coefficients(x) } in sum(i in places)(scaled(ks[i], summand(x, i)));

vars:
  x: var int
  c: var bool

rules:
  # A price for each value of a variable, as in `3 * (x = 1) + 5 * (x = 2)`, is at most the highest and not their sum.
  - name: summands-of-one-variable
    match: improved(x)
    when: is_sum(x) /\ exists(group in groups_by_variable(x))(is_listable(sole_variable(summand(x, min(group)))))
    rewrite: >
      let { var int: whole = interned(x) } in
      whole + sum(group in groups_by_variable(whole), part = part_at(whole, group) where is_listable(sole_variable(part)))(
        as_lookup(part) - part)

  # The truth of a comparison has two values, and needs no lookup.
  - name: function-of-one-variable
    match: improved(x)
    when: >
      not is_sum(x) /\ not is_value(sole_variable(x)) /\ operation_count(x, 1) > 1 /\ dom(x) != 0..1 /\
      is_listable(sole_variable(x))
    rewrite: as_lookup(x)

  - name: condition-on-one-variable
    match: improved(c)
    when: not is_value(sole_variable(c)) /\ operation_count(c, 1) > 1 /\ is_listable(sole_variable(c))
    rewrite: >
      let { set of int: values = array2set(satisfying_rows(c)) } in
      if values = {} then c else sole_variable(c) in values endif
