% The formulas `b` are assumed to hold. A solver that has assumptions can say which of them conflict; for any
% other they are ordinary constraints.
predicate assume(array[int] of var bool: b) = fzn_assume(array1d(b));

predicate fzn_assume(array[int] of var bool: b) = forall(b);
