# A solver that learns clauses has a literal for each `x = v` anyway, and learns more from counts of those than from
# pairs of variables.
vars:
  xs: array[int] of var int
  except: set of int

rules:
  - name: different-except-by-counts
    match: fzn_alldifferent_except(xs, except)
    stage: lower
    context: root
    when: length(xs) > 2 /\ forall(x in xs)(has_bounds(x) /\ card(dom(x)) <= min(4 * length(xs), most_case_values))
    rewrite: forall(v in dom_array(xs) diff except)(count(x in xs)(x = v) <= 1)
