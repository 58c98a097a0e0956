# `cumulative` with a row for each time while that is small, and else with a row for each task. A disjunctive
# resource needs no rule: each clause of its decomposition is one switch and two big-M rows.
declare: |
  predicate timetable(array[int] of var int: starts, array[int] of int: durations, array[int] of int: amounts,
                      var int: capacity) :: spelt(
    "let {{ any: s_ = {0} }} in forall(t_ in s_)(sum(i_ in index_set(s_))({2}[i_] * (s_[i_] <= t_ /\\ t_ < s_[i_] + {1}[i_])) <= {3})");

  function array[int] of int: real_tasks(array[int] of var int: durations, array[int] of var int: amounts) =
    [i | i in index_set(durations) where ub(durations[i]) > 0 /\ ub(amounts[i]) > 0];

  % Whether no two tasks fit together, and some take more than one step.
  test is_disjunctive(array[int] of int: durations, array[int] of int: amounts, var int: capacity) =
    let { array[int] of int: sizes = sort([amounts[i] | i in real_tasks(durations, amounts)]) } in
    length(sizes) < 2 \/ (sizes[1] + sizes[2] > ub(capacity) /\ max(durations) > 1);

  test has_short_horizon(array[int] of var int: starts, array[int] of int: durations) =
    forall(s in starts)(has_at_most(s, most_time_indexed_entries)) /\
    sum(i in index_set(starts))(card(dom(starts[i])) * min(durations[i], card(dom(starts[i])))) <=
    most_time_indexed_entries;

vars:
  starts: array[int] of var int
  durations, amounts: array[int] of int
  capacity: var int

rules:
  # The bound on the capacity is tighter than the rows make it in the relaxation.
  - name: cumulative-by-time
    alternative: cumulative_encoding=times
    match: fzn_cumulative(starts, durations, amounts, capacity)
    stage: lower
    context: root
    when: >
      sum(amounts) > lb(capacity) /\ not is_disjunctive(durations, amounts, capacity) /\
      has_short_horizon(starts, durations)
    auto: "true"
    rewrite: >
      let { array[int] of int: tasks = real_tasks(durations, amounts); any: own = [starts[i] | i in tasks] } in
      max(i in tasks)(amounts[i]) <= capacity /\ all_encoded(own) /\
      timetable(own, [durations[i] | i in tasks], [amounts[i] | i in tasks], capacity)

  # The load rises only when a task starts.
  - name: post-timetable
    match: posted(timetable(starts, durations, amounts, capacity))
    rewrite: >
      forall(t in dom_array(starts))(
        let {
          array[int] of set of int: running =
            [dom(starts[i]) intersect (t - durations[i] + 1..t) | i in index_set(starts)];
        } in
        sum(i in index_set(starts) where running[i] != {})(amounts[i]) <= lb(capacity) \/
        at_most_zero(
          sum(i in index_set(starts), v in running[i])(amounts[i] * indicator(starts[i], v)) - capacity))
