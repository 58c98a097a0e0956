% Equality and order on tuples and records that hold variables. A record's fields go in the order of their names.
%
% A signature that is marked `on_structures` takes only such arguments. `fieldwise("<", x, y)` is the list
% `[x.1 < y.1, x.2 < y.2, …]`, whatever the number of fields and their types.

predicate '='(any $T: x, any $T: y) :: on_structures = forall(fieldwise("=", x, y));
predicate '!='(any $T: x, any $T: y) :: on_structures = not (x = y);
predicate '<'(any $T: x, any $T: y) :: on_structures =
  let { any: less = fieldwise("<", x, y) } in ordered_from(1, fieldwise("<=", x, y), less, less[length(less)]);
predicate '<='(any $T: x, any $T: y) :: on_structures =
  let { any: at_most = fieldwise("<=", x, y) } in
  ordered_from(1, at_most, fieldwise("<", x, y), at_most[length(at_most)]);
predicate '>'(any $T: x, any $T: y) :: on_structures = y < x;
predicate '>='(any $T: x, any $T: y) :: on_structures = y <= x;

% From field `i` on, the first that differs is less. If none before the last differs, `last` decides.
predicate ordered_from(int: i, array[int] of var bool: at_most, array[int] of var bool: less, var bool: last)
  :: internal =
  if i = length(less) then last else at_most[i] /\ (less[i] \/ ordered_from(i + 1, at_most, less, last)) endif;
