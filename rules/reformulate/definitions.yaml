# A variable that an equation defines as a function of one other gives way to that function. What the model says of
# several such variables is then seen to be about one, and can become a single lookup.
declare: |
  % The variables of the sum `x` that are functions of the one variable in its other summands.
  function array[int] of int: function_places(var int: x) :: private =
    [i | i in 1..2 where abs(coefficients(x)[i]) = 1 /\ is_variable(summand(x, i)) /\ use_count(summand(x, i)) > 1 /\
                         is_function_of_another(summand(x, 3 - i), summand(x, i))];
  test is_function_of_another(var int: x, var int: variable) :: private =
    not is_variable(x) /\ not is_same(sole_variable(x), variable) /\ is_listable(sole_variable(x));

vars:
  x: var int
  c: int

rules:
  - name: variable-by-its-function
    match: improved(x = c)
    context: root
    when: summand_count(x) = 2 /\ length(function_places(x)) > 0
    rewrite: >
      let { int: place = function_places(x)[1]; var int: variable = summand(x, place) } in
      stands_for(variable, variable + coefficients(x)[place] * (c - x))
