# A constraint on an element of an array of variables becomes one constraint for each index. The element then needs no
# variable, and a lookup by the same index becomes a constant: `t[next] >= s + d[next]` gives `next = 3 -> t[3] >= s + 7`.
declare: |
  test is_simple_case(var bool: c, var bool: case_of_c) :: private =
    is_value(case_of_c) \/
    let { array[int] of var int: xs = variables_of(case_of_c) } in
    not is_same(c, case_of_c) /\ length(xs) in 1..most_case_variables /\ forall(x in xs)(card(dom(x)) <= most_case_values);

vars:
  c: var bool

rules:
  - name: constraint-by-cases
    match: improved(c)
    context: root
    when: >
      not is_value(selector_of(c)) /\
      let { var int: index = selector_of(c) } in
      is_listable(index) /\ forall(v in [lb(index), ub(index)])(is_simple_case(c, with_value(c, index, v)))
    rewrite: >
      let { var int: index = selector_of(c) } in forall(v in dom(index))(index != v \/ with_value(c, index, v))
