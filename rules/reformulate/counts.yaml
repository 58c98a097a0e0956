# Counting that a model spells out. A native count needs no Boolean for each element.
declare: |
  % Of `bool2int(x = v)`: `x` and `{v}`. Of any other term, 0 and the empty set.
  function var int: counted_element(var int: indicator) :: private;
  function set of int: counted_value(var int: indicator) :: private;

  % The places of the summands that count one value, if all but at most one do, and all have one sign.
  function set of int: counting_places(var int: x) :: private =
    let {
      int: model = if counted_value(summand(x, 1)) != {} then 1 else 2 endif;
      set of int: value = counted_value(summand(x, model));
      array[int] of int: ks = coefficients(x);
    } in
    if value = {} \/ abs(ks[model]) != 1 then {}
    else {i | i in index_set(ks) where ks[i] = ks[model] /\ counted_value(summand(x, i)) = value}
    endif;

vars:
  x: var int
  c: int
  xs, counts: array[int] of var int
  values: array[int] of int

rules:
  - {name: element-of-count, match: "counted_element(bool2int(x = c))", rewrite: "x"}
  - {name: value-of-count, match: "counted_value(bool2int(x = c))", rewrite: "{c}"}
  - {name: no-value-of-count, match: "counted_value(x)", rewrite: "{}"}

  - name: equation-as-count
    match: improved(x = c)
    context: root
    when: summand_count(x) > 3 /\ card(counting_places(x)) >= summand_count(x) - 1
    rewrite: >
      let { set of int: places = counting_places(x); int: sign = coefficients(x)[min(places)] } in
      fzn_count_eq(in_term_order([counted_element(summand(x, i)) | i in places]),
                   min(counted_value(summand(x, min(places)))), sign * (c - x + part_at(x, places)))

  # Together the counts also know that no element is counted twice.
  - name: counts-as-cardinality
    match: forall(i in index_set(values))(fzn_count_eq(xs, values[i], counts[i]))
    stage: lower
    context: root
    when: length(values) > 2 /\ card(array2set(values)) = length(values)
    rewrite: fzn_global_cardinality(xs, values, counts)
