% Integers and enums.

function var int: '+'(var int: x, var int: y) :: primitive("add");
function var int: '-'(var int: x, var int: y) :: primitive("subtract");
function var int: '-'(var int: x) :: primitive("negate");
function var int: '+'(var int: x) = x;
function var int: sum(array[$X] of var int: x) :: primitive("sum");
function var int: '*'(var int: x, var int: y) :: evaluate("multiply") :: commutative;
function var int: product(array[$X] of var int: x) :: evaluate("product");
function var int: 'div'(var int: x, var int: y) :: evaluate("div");
function var int: 'mod'(var int: x, var int: y) :: evaluate("mod");
function var int: abs(var int: x) :: evaluate("abs");
function var int: pow(var int: x, var int: y) :: evaluate("power");
function var int: '^'(var int: x, var int: y) = pow(x, y);
function var $$E: min(var $$E: x, var $$E: y) :: evaluate("lesser") :: commutative;
function var $$E: max(var $$E: x, var $$E: y) :: evaluate("larger") :: commutative;
function var $$E: min(array[$X] of var $$E: x) :: evaluate("least");
function var $$E: max(array[$X] of var $$E: x) :: evaluate("greatest");

function var bool: '='(var int: x, var int: y) :: evaluate("equal") :: role("int_equal");
function var bool: '!='(var int: x, var int: y) :: evaluate("not_equal") :: role("int_not_equal");
function var bool: '<='(var int: x, var int: y) :: evaluate("at_most") :: role("int_at_most");
function var bool: '<'(var int: x, var int: y) :: evaluate("less");
function var bool: '>='(var int: x, var int: y) :: evaluate("at_least");
function var bool: '>'(var int: x, var int: y) :: evaluate("greater");

function var int: enum2int(var $$E: x) = x;
function var set of int: enum2int(var set of $$E: x) = x;
function var opt int: enum2int(var opt $$E: x) = x;
function opt set of int: enum2int(opt set of $$E: x) = x;
function array[$X] of opt set of int: enum2int(array[$X] of opt set of $$E: x) = x;
function array[$X] of var int: enum2int(array[$X] of var $$E: x) = x;
function array[$X] of var opt int: enum2int(array[$X] of var opt $$E: x) = x;
function array[$X] of var set of int: enum2int(array[$X] of var set of $$E: x) = x;

% `x` under the type of `members`, unchecked.
function var $$E: as_member(set of $$E: members, var int: x) :: primitive("second") :: internal;
function var set of $$E: as_members(set of $$E: members, var set of int: x) :: primitive("second") :: internal;

function var $$E: to_enum(set of $$E: X, var int: x) =
  let { constraint x in enum_of(X) } in as_member(X, x);
function var opt $$E: to_enum(set of $$E: X, var opt int: x) =
  if occurs(x) then to_enum(X, deopt(x)) else <> endif;
function var set of $$E: to_enum(set of $$E: X, var set of int: x) =
  let { constraint x subset enum_of(X) } in as_members(X, x);
function array[$X] of var $$E: to_enum(set of $$E: X, array[$X] of var int: x) =
  arrayXd(x, [to_enum(X, y) | y in x]);
function array[$X] of var opt $$E: to_enum(set of $$E: X, array[$X] of var opt int: x) =
  arrayXd(x, [to_enum(X, y) | y in x]);
function array[$X] of var set of $$E: to_enum(set of $$E: X, array[$X] of var set of int: x) =
  arrayXd(x, [to_enum(X, y) | y in x]);

function var $$E: enum_next(var $$E: x) = to_enum(enum_of(x), x + 1);
function var $$E: enum_prev(var $$E: x) = to_enum(enum_of(x), x - 1);
function var opt $$E: enum_next(var opt $$E: x) = if occurs(x) then enum_next(deopt(x)) else <> endif;
function var opt $$E: enum_prev(var opt $$E: x) = if occurs(x) then enum_prev(deopt(x)) else <> endif;
function var $$E: enum_next(set of $$E: e, var $$E: x) =
  let { constraint x + 1 in e } in as_member(e, x + 1);
function var $$E: enum_prev(set of $$E: e, var $$E: x) =
  let { constraint x - 1 in e } in as_member(e, x - 1);
function var opt $$E: enum_next(set of $$E: e, var opt $$E: x) =
  if occurs(x) then enum_next(e, deopt(x)) else <> endif;
function var opt $$E: enum_prev(set of $$E: e, var opt $$E: x) =
  if occurs(x) then enum_prev(e, deopt(x)) else <> endif;
function set of int: anon_enum(int: n) = 1..n;

% An enum constructor maps `source`, in order, to the members after the first `before`.
function var int: enum_image_of(int: before, set of int: source, var int: x) :: internal =
  let { constraint x in source } in
  if is_range(source) then before + x - min(source) + 1
  else before + [card(source intersect (min(source)..v)) | v in min(source)..max(source)][x - min(source) + 1]
  endif;
function var opt int: enum_image_of(int: before, set of int: source, var opt int: x) :: internal =
  if occurs(x) then enum_image_of(before, source, deopt(x)) else <> endif;
function var set of int: enum_image_of(int: before, set of int: source, var set of int: x) :: internal =
  { enum_image_of(before, source, v) | v in x };
function var int: enum_source_of(int: before, set of int: source, var int: x) :: internal =
  if is_range(source) then let { constraint x - before in 1..card(source) } in x - before + min(source) - 1
  else set2array(source)[x - before]
  endif;
function var opt int: enum_source_of(int: before, set of int: source, var opt int: x) :: internal =
  if occurs(x) then enum_source_of(before, source, deopt(x)) else <> endif;
function var set of int: enum_source_of(int: before, set of int: source, var set of int: x) :: internal =
  { enum_source_of(before, source, v) | v in x };
