# Tells the backend which literals spell each integer of the output and of the objective.
declare: |
  % `x` is `base` plus the magnitude of each weight whose atom is true or, if the weight is negative, false.
  % `kind` is "order", "direct" or "binary".
  predicate spelled(var int: x, string: kind, int: base, array[int] of int: weights, array[int] of var bool: atoms)
    :: flat("sat spelled");
  predicate is_reported(var int: x);

  predicate spelled_by(var int: x, string: kind, int: base, array[int] of int: weights, array[int] of var bool: ls) =
    spelled(x, kind, base, signed_weights(weights, ls), atoms_of(ls));

  % The literals by which `--solve` limits a cost that is a sum. See `Meter` in targets/sat/formula.hpp.
  predicate meter_by_steps(string: kind, int: base, array[int] of int: weights, array[int] of var bool: atoms :: weighted,
                           array[int] of var bool: tares) :: private :: flat("sat meter");
  predicate meter_by_digits(string: kind, int: base, array[int] of int: weights, array[int] of var bool: atoms,
                            array[int] of var bool: tares) :: private :: flat("sat meter");
  predicate is_metered(var int: cost) :: private;

  function array[int] of int: signed_weights(array[int] of int: weights, array[int] of var bool: ls) :: private =
    [if is_negation(ls[i]) then -weights[i] else weights[i] endif | i in index_set(ls)];
  function array[int] of var bool: atoms_of(array[int] of var bool: ls) :: private =
    [if is_negation(l) then negated(l) else l endif | l in ls];

  function array[int] of int: sorted_values(var int: x) = sort([scale(x) * v + offset(x) | v in dom(core(x))]);

vars:
  x: var int
  f: var float
  is_objective: bool

rules:
  # Soft clauses need only the summands, and CNF has no objective. An optimisation lists no solutions, so it too can
  # read a sum from its summands.
  - name: observe-integer
    match: observed(x, is_objective)
    rewrite: >
      if purpose = "solve" /\ objective_sign() != 0 /\ summand_count(x) > 1 then
        forall(y in summands(x))(is_reported(y)) /\ (is_objective -> is_metered(objective_sign() * x))
      elseif not is_objective \/ purpose = "solve" then is_reported(x)
      else purpose = "wcnf" -> forall(y in summands(x))(is_reported(y))
      endif

  - name: observe-float
    match: observed(f, is_objective)
    rewrite: refuse("`\(f)` is a float, and clauses cannot express floats")

  # A watchdog, whose tares the search sets for each limit; or adders, if that is too large.
  - name: meter-cost
    match: posted(is_metered(x))
    rewrite: >
      is_bounded(x) /\
      let { any: parts = interned(unary_parts(x)); int: columns = columns_for(parts, max(finest_meter, 2 * length(parts))) } in
      if linear_encoding != "adder" /\ watchdog_size(parts, columns) <= largest_meter then
        let { array[1..columns] of var bool: tares; any: steps = steps_reached(parts, tares) } in
        meter_by_steps("order", least_of_parts(x), signed_weights([pow(2, columns) | step in steps], steps), atoms_of(steps), tares)
      else
        let { any: bits = added_up(x, 0) } in
        within_limit(adders_size(x), "adder") /\
        meter_by_digits("binary", origin_of(x), signed_weights([pow(2, j - 1) | j in index_set(bits)], bits), atoms_of(bits), [])
      endif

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
