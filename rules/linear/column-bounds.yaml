# A row with one column is a bound of that column. These rules come after those that shift and scale a row, which take
# the rows whose numbers are not of ordinary size.
declare: |
  predicate column_at_most(var int: x :: antitone, int: c) :: private :: flat;
  predicate column_at_most(var float: x :: antitone, float: c) :: private :: flat;
  predicate column_at_least(var int: x :: monotone, int: c) :: private :: flat;
  predicate column_at_least(var float: x :: monotone, float: c) :: private :: flat;

  % `k * x <= c`. The bound of an integer is rounded inwards.
  predicate column_bound(int: k, var int: x, int: c) :: private =
    if k > 0 then column_at_most(x, floor_div(c, k)) else column_at_least(x, ceil_div(c, k)) endif;
  predicate column_bound(float: k, var float: x, float: c) :: private =
    if k > 0.0 then column_at_most(x, c / k) else column_at_least(x, c / k) endif;
  predicate column_value(any $T: k, any $U: x, any $T: c) :: private = column_bound(k, x, c) /\ column_bound(-k, x, -c);

vars:
  k, c: int
  x: var int
  q, r: float
  f: var float

rules:
  - {name: row-is-bound, match: "row_at_most([k], [x], c)", stage: emit, rewrite: "column_bound(k, x, c)"}
  - {name: row-is-value, match: "row_equal([k], [x], c)", stage: emit, rewrite: "column_value(k, x, c)"}
  - {name: float-row-is-bound, match: "row_at_most([q], [f], r)", stage: emit, rewrite: "column_bound(q, f, r)"}
  - {name: float-row-is-value, match: "row_equal([q], [f], r)", stage: emit, rewrite: "column_value(q, f, r)"}
