# A constraint with many operations on a few small variables becomes a table, which removes every value that is in
# none of its solutions. This is the tabulation of Akgün, Gent, Jefferson, Kiziltan, Miguel, Nightingale, Salamon and
# Ulrich-Oltean, arXiv:2202.13250.
declare: |
  function int: combinations(array[int] of var int: xs) :: private =
    if forall(x in xs)(has_bounds(x) /\ card(dom(x)) <= most_table_rows) then product(x in xs)(card(dom(x))) else infinity endif;

vars:
  c: var bool

rules:
  # A clause has one operation more than it has variables, and propagates fully as it is.
  - name: constraint-as-table
    match: improved(c)
    context: root
    when: >
      operation_count(c, 4) > 4 /\
      let { array[int] of var int: xs = variables_of(c) } in
      length(xs) > 1 /\ operation_count(c, 4) > length(xs) + 2 /\ exists(x in xs)(is_variable(x) /\ card(dom(x)) > 2) /\
      count(x in xs)(not is_variable(x)) <= most_table_booleans /\ combinations(xs) <= most_table_rows /\
      is_within_budget(combinations(xs))
    rewrite: >
      let {
        array[int] of var int: xs = variables_of(c);
        array[int] of int: cells = satisfying_rows(c);
        int: rows = length(cells) div length(xs);
      } in
      if rows = 0 then c else rows = combinations(xs) \/ fzn_table_int(xs, array2d(1..rows, 1..length(xs), cells)) endif
