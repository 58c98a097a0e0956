# A table loses the rows that the domains rule out, and its variables lose the values that no row is left for. That may
# rule out rows of other tables, before any of them is encoded.
vars:
  xs: array[int] of var int
  rows: array[int, int] of int

rules:
  - name: table-within-domains
    match: improved(fzn_table_int(xs, rows))
    context: root
    when: >
      length(xs) > 0 /\
      let { array[int] of int: cells = rows_within(xs, rows); any: columns = column_values(cells, length(xs)) } in
      length(cells) < length(rows) \/ exists(j in index_set(xs))(is_variable(xs[j]) /\ dom(xs[j]) != columns[j])
    rewrite: >
      let { array[int] of int: cells = rows_within(xs, rows); any: columns = column_values(cells, length(xs)) } in
      if length(cells) = 0 then false
      else
        forall(j in index_set(xs) where is_variable(xs[j]))(xs[j] in columns[j]) /\
        fzn_table_int(xs, array2d(1..length(cells) div length(xs), 1..length(xs), cells))
      endif
