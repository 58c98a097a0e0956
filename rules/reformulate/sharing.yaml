# A part that several sums have in common gets a variable, so that what one of them concludes of it reaches the others.
declare: |
  function var int: common_sum(var int: x) :: private :: spelt("({})");
  test is_worth_sharing(var int: x, set of int: places) :: private =
    card(places) > 2 /\ let { var int: part = part_at(x, places) } in has_bounds(part) /\ card(dom(core(part))) <= most_case_values;

vars:
  x, n: var int

rules:
  - name: share-parts-of-sums
    match: improved(x)
    when: summand_count(x) > 2 /\ exists(group in common_groups(x))(is_worth_sharing(x, group))
    rewrite: >
      let { var int: whole = interned(x) } in
      whole + sum(group in common_groups(whole) where is_worth_sharing(whole, group), part = part_at(whole, group))(
        scale(part) * common_sum(core(part)) - part)

  - {name: common-sum-of-one, match: "common_sum(x)", when: "summand_count(x) <= 1", rewrite: "x"}
  - {name: common-sum-domain, match: "int_domain(common_sum(x))", rewrite: "dom(x)"}
  - {name: define-common-sum, match: "defines(common_sum(x), n)", rewrite: "x = n"}
