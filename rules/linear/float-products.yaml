# A product of floats is linear if one factor takes few values: it is built from integers, lookups and choices. The
# product is then spread over that factor's parts, until each is an integer times the other factor.
declare: |
  test is_integral(var float: f);
  test is_made_of_integers(var float: f) = forall(part in summands(f))(is_integral(part));

  % `known` lists the variables whose equations led here, so that no equation is followed in a circle.
  test takes_few_values(var float: f, array[int] of var float: known) :: private;
  test all_take_few_values(array[int] of var float: fs, array[int] of var float: known) :: private =
    forall(f in fs)(takes_few_values(f, known));

  % What each linear equation of the model that mentions `f` says that it is. Settled only in the emit stage.
  function array[int] of var float: equal_to(var float: f) :: private :: primitive("equal_to");

  % What the model's equations say that the variable `f` is, where that takes few values.
  function array[int] of var float: few_valued_forms(var float: f, array[int] of var float: known) :: private =
    [form | form in equal_to(f) where
     length(known) < 6 /\ not exists(other in known)(is_same(f, other)) /\ takes_few_values(form, known ++ [f])];
  test is_listed(var float: f) :: private = forall(part in ranges(dom(f)))(min(part) = max(part));

  % `f * g`, where `takes_few_values(f, known)`.
  function var float: spread(var float: f, var float: g, array[int] of var float: known) :: private;
  function var float: spread_magnitude(var float: f, var float: g, array[int] of var float: known) :: private =
    let { var float: product = spread(f, g, known) } in choice(f <= 0.0, -product, product);

  % `g` as a weighted sum of integers, if it is a short one. Products of those are exact, whereas the envelope of a
  % float passes a solver's tolerance on, multiplied by the other factor.
  function var float: spelt_out(var float: g) :: private =
    let { var float: parts = if takes_few_values(g, []) then spread(g, 1.0, []) else g endif } in
    if is_made_of_integers(parts) /\ summand_count(parts) <= most_enumerated_values then parts else g endif;

  test refuse_nonlinear(var float: f) =
    refuse("`" ++ term_text(f) ++ "` is not linear: make a factor a constant, an integer or a choice of a few " ++
           "values, or approximate it with `piecewise_linear`");

vars:
  f, g, h, n: var float
  c: float
  fs, known: array[int] of var float
  values: array[int] of float
  x, y: var int
  a: var bool

rules:
  - {name: integer-is-integral, match: "is_integral(int2float(x))", rewrite: "true"}
  - {name: other-is-not-integral, match: "is_integral(f)", rewrite: "false"}

  - name: times-of-integers
    match: int2float(x) * int2float(y)
    rewrite: int2float(x * y)

  # Multiplying out leaves products that each have one integer factor.
  - name: times-sum-of-integers
    match: f * g
    when: is_sum(f) /\ not is_value(g) /\ is_made_of_integers(f)
    rewrite: >
      let { array[int] of float: ks = coefficients(f); array[int] of var float: parts = summands(f) } in
      offset(f) * g + sum(i in index_set(parts))(ks[i] * (parts[i] * g))

  - name: float-times-two-values
    match: defines(int2float(x) * g, n)
    when: has_two_values(x)
    rewrite: within_envelope(n, x, g)

  # Long multiplication, as for two integers.
  - name: float-times-by-bits
    match: defines(int2float(x) * g, n)
    rewrite: >
      within_envelope(n, x, g) /\ depends_on(binary_encoding(x)) /\
      let { array[int] of var int: bits = bits_of(x) } in
      equal_zero(n - least(x) * g - sum(k in index_set(bits))(pow(2, k - 1) * (int2float(bits[k]) * g)))

  - name: float-times-fixed-element
    match: defines(element_at(values, x) * g, n)
    rewrite: equal_zero(n - spread(element_at(values, x), spelt_out(g), []))

  - name: float-times-few-values
    match: defines(f * g, n)
    when: takes_few_values(f, [])
    rewrite: equal_zero(n - spread(f, spelt_out(g), []))

  # The divisor is not 0 here, so the quotient is the number that it multiplies back to `f`.
  - name: quotient-by-integers
    match: defines(quotient(f, g), n)
    when: is_made_of_integers(g)
    rewrite: equal_zero(n * g - f)

  - name: quotient-by-few-values
    match: defines(quotient(f, g), n)
    when: takes_few_values(g, [])
    rewrite: equal_zero(spread(g, n, []) - f)

  - {name: refuse-float-times, match: "defines(f * g, n)", rewrite: "refuse_nonlinear(n)"}
  - {name: refuse-quotient, match: "defines(quotient(f, g), n)", rewrite: "refuse_nonlinear(n)"}

  - {name: few-values-of-integer, match: "takes_few_values(int2float(x), known)", rewrite: "true"}
  - {name: few-values-of-element, match: "takes_few_values(element_at(fs, x), known)", rewrite: "all_take_few_values(fs, known)"}
  - {name: few-values-of-choice, match: "takes_few_values(choice(a, f, g), known)", rewrite: "all_take_few_values([f, g], known)"}
  - {name: few-values-of-max, match: "takes_few_values(max(f, g), known)", rewrite: "all_take_few_values([f, g], known)"}
  - {name: few-values-of-min, match: "takes_few_values(min(f, g), known)", rewrite: "all_take_few_values([f, g], known)"}
  - {name: few-values-of-abs, match: "takes_few_values(abs(f), known)", rewrite: "takes_few_values(f, known)"}
  - {name: few-values-of-product, match: "takes_few_values(f * g, known)", rewrite: "all_take_few_values([f, g], known)"}

  # A variable takes few values if its domain lists them, or if an equation of the model defines it so.
  - name: few-values-of-other
    match: takes_few_values(f, known)
    rewrite: >
      if is_sum(f) then all_take_few_values(summands(f), known)
      else is_value(f) \/ (is_variable(f) /\ (is_listed(f) \/ length(few_valued_forms(f, known)) > 0))
      endif

  - {name: spread-constant, match: "spread(c, g, known)", rewrite: "c * g"}
  - {name: spread-integer, match: "spread(int2float(x), g, known)", rewrite: "int2float(x) * g"}

  - name: spread-fixed-element
    match: spread(element_at(values, x), g, known)
    rewrite: >
      let { any: elements = reachable_elements(values, x); any: chosen = place_indicators(x, length(values)) } in
      sum(k in index_set(chosen))(elements[k] * (int2float(chosen[k]) * g))

  - name: spread-element
    match: spread(element_at(fs, x), g, known)
    rewrite: element_at([spread(element, g, known) | element in fs], x)

  # Short sums of integers are switched by a product, which keeps the result a sum of integers.
  - name: spread-choice
    match: spread(choice(a, f, h), g, known)
    rewrite: >
      let { var float: yes = spread(f, g, known); var float: no = spread(h, g, known) } in
      if is_made_of_integers(yes - no) /\ summand_count(yes - no) <= most_enumerated_values then
        no + int2float(truth(a)) * (yes - no)
      else choice(a, yes, no)
      endif

  # The greater of two is their mean plus half their distance, and the lesser is their mean less that.
  - name: spread-max
    match: spread(max(f, h), g, known)
    rewrite: 0.5 * (spread(f + h, g, known) + spread_magnitude(f - h, g, known))

  - name: spread-min
    match: spread(min(f, h), g, known)
    rewrite: 0.5 * (spread(f + h, g, known) - spread_magnitude(f - h, g, known))

  - {name: spread-abs, match: "spread(abs(f), g, known)", rewrite: "spread_magnitude(f, g, known)"}
  - {name: spread-product, match: "spread(f * h, g, known)", rewrite: "spread(f, spread(h, g, known), known)"}

  - name: spread-sum
    match: spread(f, g, known)
    when: is_sum(f)
    rewrite: >
      let { array[int] of float: ks = coefficients(f); array[int] of var float: parts = summands(f) } in
      offset(f) * g + sum(i in index_set(parts))(ks[i] * spread(parts[i], g, known))

  # The switches are those with which `float-holes` keeps the variable in its domain.
  - name: spread-listed
    match: spread(f, g, known)
    when: is_listed(f)
    rewrite: >
      let { any: points = ranges(dom(f)); any: chosen = one_of(points, f, length(points)) } in
      sum(k in index_set(points))(min(points[k]) * (int2float(chosen[k]) * g))

  # What is left is a variable that an equation defines.
  - name: spread-equation
    match: spread(f, g, known)
    rewrite: spread(few_valued_forms(f, known)[1], g, known ++ [f])
