% What a solver knows when it restarts, from which a model builds a neighbourhood search. No constraint can
% express it, so each `fzn_` predicate is an error unless the solver's library has its own.

annotation on_restart(string: pred);

% How the search before this restart ended.
enum STATUS = {START, UNKNOWN, UNSAT, SAT, OPT};
function var STATUS: status() :: promise_total =
  let { var STATUS: outcome; constraint fzn_on_restart_status(outcome) } in outcome;

% Where it holds, the search is over.
predicate complete() = fzn_on_restart_complete(true);
predicate complete_reif(var bool: marker) = fzn_on_restart_complete(marker);

% A value that is drawn anew at each restart.
function var $$E: uniform_on_restart($$E: low, $$E: high) :: promise_total :: no_cse =
  let { var low..high: drawn; constraint fzn_on_restart_uniform_int(low, high, drawn) } in drawn;
function var float: uniform_on_restart(float: low, float: high) :: promise_total :: no_cse =
  let { var low..high: drawn; constraint fzn_on_restart_uniform_float(low, high, drawn) } in drawn;
function var $$E: uniform_on_restart(set of $$E: S) :: no_cse = set2array(S)[uniform_on_restart(1, card(S))];

% The value of `x` in the latest solution.
function var bool: sol(var bool: x) :: promise_total =
  let { var bool: before; constraint fzn_on_restart_sol_bool(x, before) } in before;
function var $$E: sol(var $$E: x) :: promise_total =
  let { var dom(x): before; constraint fzn_on_restart_sol_int(x, before) } in before;
function var float: sol(var float: x) :: promise_total =
  let { var lb(x)..ub(x): before; constraint fzn_on_restart_sol_float(x, before) } in before;
function var set of $$E: sol(var set of $$E: x) :: promise_total =
  let { var set of ub(x): before; constraint fzn_on_restart_sol_set(x, before) } in before;
function var opt $$E: sol(var opt $$E: x) =
  if is_absent(x) then <> elseif sol(occurs(x)) then sol(deopt(x)) else <> endif;
function array[$X] of var $T: sol(array[$X] of var $T: x) = arrayXd(x, [sol(y) | y in x]);

% The value that `x` was given last.
function var bool: last_val(var bool: x) :: promise_total =
  let { var bool: before; constraint fzn_on_restart_last_val_bool(x, before) } in before;
function var $$E: last_val(var $$E: x) :: promise_total =
  let { var dom(x): before; constraint fzn_on_restart_last_val_int(x, before) } in before;
function var float: last_val(var float: x) :: promise_total =
  let { var lb(x)..ub(x): before; constraint fzn_on_restart_last_val_float(x, before) } in before;
function var set of $$E: last_val(var set of $$E: x) :: promise_total =
  let { var set of ub(x): before; constraint fzn_on_restart_last_val_set(x, before) } in before;
function var opt $$E: last_val(var opt $$E: x) =
  if is_absent(x) then <> elseif last_val(occurs(x)) then last_val(deopt(x)) else <> endif;

% The neighbourhood holds in each search but the first.
predicate basic_lns(var bool: nbh) = status() = START \/ nbh;

% After the first search, each takes the next neighbourhood, and the last is followed by the first.
predicate round_robin(array[int] of var bool: nbhs) =
  let { var 0..length(nbhs): turn } in
  turn = if status() = START then 0 else last_val(turn) mod length(nbhs) + 1 endif /\
  forall(i in 1..length(nbhs))(turn = i -> nth(nbhs, i));

test needs_restarts(string: name) :: internal =
  refuse("`" ++ name ++ "` needs a solver whose library has the `on_restart` constraints");

predicate fzn_on_restart_status(var int: s) = needs_restarts("status");
predicate fzn_on_restart_complete(var bool: marker) = needs_restarts("complete");
predicate fzn_on_restart_uniform_int(int: low, int: high, var int: out) =
  needs_restarts("uniform_on_restart");
predicate fzn_on_restart_uniform_float(float: low, float: high, var float: out) =
  needs_restarts("uniform_on_restart");
predicate fzn_on_restart_sol_bool(var bool: x, var bool: out) = needs_restarts("sol");
predicate fzn_on_restart_sol_int(var int: x, var int: out) = needs_restarts("sol");
predicate fzn_on_restart_sol_float(var float: x, var float: out) = needs_restarts("sol");
predicate fzn_on_restart_sol_set(var set of int: x, var set of int: out) = needs_restarts("sol");
predicate fzn_on_restart_last_val_bool(var bool: x, var bool: out) = needs_restarts("last_val");
predicate fzn_on_restart_last_val_int(var int: x, var int: out) = needs_restarts("last_val");
predicate fzn_on_restart_last_val_float(var float: x, var float: out) = needs_restarts("last_val");
predicate fzn_on_restart_last_val_set(var set of int: x, var set of int: out) = needs_restarts("last_val");
