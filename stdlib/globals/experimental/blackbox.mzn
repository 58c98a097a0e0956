% Propagators that are programs outside the model. A model may declare them, and use their fixed overloads.
% Posting one is an error: the annotation that names the program does not reach the solver.

annotation blackbox_exec(string: executable, list of string: args = []);
annotation blackbox_dll(string: library, list of string: args = []);
annotation minizinc_value_propagator;
annotation minizinc_bounds_propagator;

predicate blackbox(list of var int: int_input, list of var float: float_input,
                   list of var int: int_output, list of var float: float_output) =
  refuse("`blackbox` runs a program inside the solver, which is not supported");

% Which bound of a variable is part of a reason.
enum PropBnd = {PR_LB, PR_UB};

predicate blackbox_bounds(
  list of var int: int_input, list of var float: float_input,
  list of tuple(int, list of tuple(int, PropBnd), list of tuple(int, PropBnd)): reason) =
  refuse("`blackbox_bounds` runs a program inside the solver, which is not supported");

% The reason that blames every bound of all `n` variables for each new bound.
function list of tuple(int, list of tuple(int, PropBnd), list of tuple(int, PropBnd)):
  blackbox_default_reason(int: n) =
  [(changed, every_bound, every_bound)
   | every_bound = [(variable, side) | variable in 1..n, side in PropBnd], changed in 1..n];
