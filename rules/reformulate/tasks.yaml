# Tasks that may not overlap in pairs share a machine. Its global reasons on sets of tasks.
declare: |
  % A task is known by its end, which is its start plus a constant.
  function var int: end_before(var int: start, int: duration, var int: next) :: private = start + duration - offset(next);

vars:
  xs, ys: array[int] of var int
  as, bs: array[int] of int

rules:
  - name: pairs-as-disjunctive
    match: forall(i in index_set(xs))(xs[i] + as[i] <= ys[i] \/ ys[i] + bs[i] <= xs[i])
    stage: lower
    context: root
    when: length(xs) > 2
    rewrite: >
      let {
        array[int] of var int: firsts = [end_before(xs[i], as[i], ys[i]) | i in index_set(xs)];
        array[int] of var int: seconds = [end_before(ys[i], bs[i], xs[i]) | i in index_set(xs)];
        set of int: tasks = {i | i in index_set(xs) where min(offset(firsts[i]), offset(seconds[i])) > 0 /\
                                 summand_count(firsts[i]) = 1 /\ summand_count(seconds[i]) = 1};
        array[int] of int: pairs = set2array(tasks);
        set of int: rest = tasks diff {pairs[k] | k in lone_edges([firsts[i] | i in tasks], [seconds[i] | i in tasks])};
      } in
      keeps(index_set(xs) diff rest) /\
      forall(ends in cliques([firsts[i] | i in rest], [seconds[i] | i in rest]))(
        fzn_disjunctive_strict([end - offset(end) | end in ends], [offset(end) | end in ends]))
