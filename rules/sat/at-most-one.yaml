# At most one of some literals.
declare: |
  predicate at_most_one_if(var bool: r, array[int] of var bool: literals);

  predicate no_two_if(var bool: r, array[int] of var bool: literals) :: private =
    within_limit(length(literals) * (length(literals) - 1) div 2, "pairwise") /\
    forall(i in index_set(literals), j in i + 1..length(literals))(
      add_clause([negated(r), negated(literals[i]), negated(literals[j])]));

  % One of the first `count` holds.
  function var bool: one_of_first(array[int] of var bool: literals, int: count) =
    if count = 1 then literals[1] else or_gate(one_of_first(literals, count - 1), literals[count]) endif;

vars:
  r: var bool
  literals: array[int] of var bool

rules:
  # No new variable, but a clause for each pair, so it suits few literals.
  - name: at-most-one-pairwise
    alternative: amo_encoding=pairwise
    match: at_most_one_if(r, literals)
    auto: length(literals) <= 8
    rewrite: no_two_if(r, literals)

  # A literal is false if any before it holds. The prefixes are a chain of gates, so the size is linear.
  - name: at-most-one-sequential
    alternative: amo_encoding=sequential
    match: at_most_one_if(r, literals)
    auto: length(literals) <= 32
    rewrite: >
      let { any: all = interned(literals) } in
      forall(i in 2..length(all))(add_clause([negated(r), negated(one_of_first(all, i - 1)), negated(all[i])]))

  # A grid of so few would be no smaller, so the product encoding ends here.
  - name: at-most-one-product-of-few
    alternative: amo_encoding=product
    match: at_most_one_if(r, literals)
    when: length(literals) <= 3
    rewrite: no_two_if(r, literals)

  # In a grid, two literals differ in their row or in their column.
  - name: at-most-one-product
    alternative: amo_encoding=product
    match: at_most_one_if(r, literals)
    auto: "true"
    rewrite: >
      let { int: n = length(literals); int: width = ceil(sqrt(n)); int: height = ceil_div(n, width) } in
      at_most_one_if(r, [exists(i in (y - 1) * width + 1..min(n, y * width))(literals[i]) | y in 1..height]) /\
      at_most_one_if(r, [exists(y in 0..(n - x) div width)(literals[y * width + x]) | x in 1..width])
