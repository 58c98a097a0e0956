# Tells the backend which literals spell each integer of the output and of the objective.
declare: |
  % `x` is `base` plus the magnitude of each weight whose atom is true or, if the weight is negative, false.
  % `kind` is "order", "direct" or "binary".
  predicate spelled(var int: x, string: kind, int: base, array[int] of int: weights, array[int] of var bool: atoms)
    :: flat("sat spelled");
  predicate is_reported(var int: x);

  predicate spelled_by(var int: x, string: kind, int: base, array[int] of int: weights, array[int] of var bool: ls) =
    spelled(x, kind, base, [if is_negation(ls[i]) then -weights[i] else weights[i] endif | i in index_set(ls)],
            [if is_negation(l) then negated(l) else l endif | l in ls]);

  function array[int] of int: sorted_values(var int: x) = sort([scale(x) * v + offset(x) | v in dom(core(x))]);

vars:
  x: var int
  f: var float
  is_objective: bool

rules:
  # Soft clauses need only the summands, and CNF has no objective.
  - name: observe-integer
    match: observed(x, is_objective)
    rewrite: >
      if not is_objective \/ purpose = "solve" then is_reported(x)
      else purpose = "wcnf" -> forall(y in summands(x))(is_reported(y))
      endif

  - name: observe-float
    match: observed(f, is_objective)
    rewrite: refuse("`\(f)` is a float, and clauses cannot express floats")

  # The digits are there already. Order literals would cost a comparison for each value.
  - name: report-in-binary
    match: posted(is_reported(x))
    when: is_bounded(x) /\ is_binary(as_view(x))
    rewrite: >
      let { var int: view = as_view(x) } in spelled_by(x, "binary", origin_of(view), weights_of(view), digits_of(view))

  # Not for `--solve`, whose search bounds an objective by its order literals. The base is one below the least value,
  # so that every weight is positive.
  - name: report-by-values
    match: posted(is_reported(x))
    when: encoding_of(core(as_view(x))) = "direct" /\ purpose != "solve"
    rewrite: >
      within_limit(value_count(as_view(x)), "direct") /\
      let { var int: view = as_view(x); any: values = sorted_values(view) } in
      spelled_by(x, "direct", values[1] - 1, [v - values[1] + 1 | v in values], [is_equal(view, v) | v in values])

  # Each literal adds the step from the value before it, so a domain with holes needs no more literals.
  - name: report-in-order
    match: posted(is_reported(x))
    rewrite: >
      within_limit(value_count(as_view(x)), "order") /\
      let { var int: view = as_view(x); any: values = sorted_values(view); set of int: steps = 2..length(values) } in
      spelled_by(x, "order", values[1], [values[i] - values[i - 1] | i in steps],
                 [is_at_least(view, values[i]) | i in steps])
