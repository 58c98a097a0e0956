# In an optimisation, a variable that only one equation mentions gives way to the rest of that equation. Its bounds
# become inequalities, of which one is often implied. If it is the objective, the search sees which terms cost.
declare: |
  function array[int] of int: total_places(var int: x) :: private =
    [i | i in defined_places(x) where card(dom(summand(x, i))) > 2 /\ is_range(dom(summand(x, i)))];

vars:
  x: var int
  c: int

rules:
  # It waits for the decompositions, which show the sums in `count` and in other globals.
  - name: total-by-its-sum
    match: improved(x = c)
    stage: lower
    context: root
    when: objective_sign() != 0 /\ summand_count(x) > 1 /\ length(total_places(x)) > 0
    rewrite: >
      let {
        array[int] of int: places = total_places(x);
        int: place = places[arg_max([if objective_weight(y) != 0 then infinity else card(dom(y)) endif
                                     | i in places, y = summand(x, i)])];
        var int: variable = summand(x, place);
      } in
      stands_for(variable, variable + coefficients(x)[place] * (c - x))
