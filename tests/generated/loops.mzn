% Loops that are long enough to be split, over terms that several threads build at once.
include "all_different.mzn";
include "table.mzn";
int: n;
set of int: Task = 1..n;
array[Task] of var 0..9: start;
array[Task] of var 1..4: machine;
array[Task] of var bool: is_paid;
array[1..4] of var set of 1..3: skills;
array[Task] of int: price = [250000000 + (i * i) mod 7 | i in Task];

function int: fibonacci(int: k) = if k < 2 then k else fibonacci(k - 1) + fibonacci(k - 2) endif;
function var int: gap(Task: i, Task: j) = abs(start[i] - start[j]);
predicate follows(Task: i, Task: j) = let { var 1..2: wait } in start[i] + wait <= start[j];

constraint forall(i, j in Task where i < j)(
  machine[i] = machine[j] -> start[i] + 1 + fibonacci(j mod 14) mod 2 <= start[j] \/ start[j] < start[i]);
constraint forall(i in Task, d in 1..4 where i + d <= n)(gap(i, i + d) >= 2 \/ follows(i, i + d) \/ is_paid[i]);
constraint forall(i in 1..n - 2)(all_different([machine[i], machine[i + 1], machine[i + 2]]));
constraint forall(i in 2..n)(table([machine[i - 1], machine[i]], [| 1, 2 | 2, 3 | 3, 4 | 4, 1 | 3, 1 | 2, 4 |]));
constraint forall(i in Task)(start[machine[i]] * machine[i] != start[i] div 2 /\ 1 + i mod 3 in skills[machine[i]]);
constraint forall(i in 1..n - 5 where i mod 5 = 0)(start[i] = start[i + 5] /\ start[i + 1] + 2 <= start[i]);
constraint forall(i in 1..n - 2)(sum(j in i..i + 2)(price[j] * is_paid[j]) <= 500000005);
solve minimize sum(i in Task)(start[i] + 3 * is_paid[i]);
