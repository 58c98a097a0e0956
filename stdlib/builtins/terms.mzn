% The vocabulary of rules, described in docs/rules.md. Models cannot call it.

% Hooks that the engine applies.
function set of int: int_domain(var int: x) :: role("int_domain") :: internal;
function set of float: float_domain(var float: x) :: role("float_domain") :: internal;
function set of int: set_domain(var set of int: x) :: role("set_domain") :: internal;
predicate implied(var int: x, int: low, int: high) :: role("implied") :: internal;
test needs_variable(var int: x, set of int: declared) :: role("int_needs_variable") :: internal;
test needs_variable(var float: x, set of float: declared) :: role("float_needs_variable") :: internal;
predicate branches_defined(var bool: c, var bool: a, var bool: b) :: role("branches_defined") :: internal;
predicate pinned(var bool: occurs, var bool: x, set of int: declared) :: role("bool_pinned") :: internal;
predicate pinned(var bool: occurs, var int: x, set of int: declared) :: role("int_pinned") :: internal;
predicate pinned(var bool: occurs, var float: x, set of float: declared) :: role("float_pinned") :: internal;
function var bool: improved(var bool: c) :: role("bool_improved") :: internal;
function var int: improved(var int: x) :: role("int_improved") :: internal;
predicate stands_for(var int: variable, var int: x) :: role("stands_for") :: internal;
predicate posted(var bool: c) :: role("posted") :: internal;
predicate defines(var bool: c, var bool: name) :: role("bool_defines") :: internal;
predicate defines(var int: x, var int: name) :: role("int_defines") :: internal;
predicate defines(var float: x, var float: name) :: role("float_defines") :: internal;
predicate defines(var set of int: x, var set of int: name) :: role("set_defines") :: internal;
predicate half_reified(var bool: c, var bool: name) :: role("half_reified") :: internal;
predicate reverse_reified(var bool: c, var bool: name) :: role("reverse_reified") :: internal;
predicate underestimates(var int: x, var int: name) :: role("int_underestimates") :: internal;
predicate underestimates(var float: x, var float: name) :: role("float_underestimates") :: internal;
predicate overestimates(var int: x, var int: name) :: role("int_overestimates") :: internal;
predicate overestimates(var float: x, var float: name) :: role("float_overestimates") :: internal;
predicate restricted(var bool: x) :: role("bool_restricted") :: internal;
predicate restricted(var int: x) :: role("int_restricted") :: internal;
predicate restricted(var float: x) :: role("float_restricted") :: internal;
predicate restricted(var set of int: x) :: role("set_restricted") :: internal;
predicate emitted(var int: count) :: role("emitted") :: internal;
predicate observed(var int: x, bool: is_objective) :: role("int_observed") :: internal;
predicate observed(var float: x, bool: is_objective) :: role("float_observed") :: internal;
function var set of int: reported(var set of int: s) :: role("reported") :: internal;
function var set of int: reported_members(set of int: universe, array[int] of var bool: present)
  :: role("members") :: evaluate("select") :: internal
  :: spelt("{{set2array({0})[i] | i in index_set({1}) where {1}[i]}}");
predicate same(any $T: x, any $T: y) :: role("same") :: flat :: internal;
% A constraint that is annotated `domain`.
predicate domain_consistent(var bool: c) :: internal;
predicate free_local(string: name) :: role("free_local") :: internal :: spelt("true");

% `x[i]`, which is partial.
function var bool: access(array[int] of var bool: x, var int: i) :: role("bool_access") :: internal;
function var int: access(array[int] of var int: x, var int: i) :: role("int_access") :: internal;
function var float: access(array[int] of var float: x, var int: i) :: role("float_access") :: internal;
function var set of int: access(array[int] of var set of int: x, var int: i) :: role("set_access") :: internal;
function var int: position(array[int] of set of int: index_sets, array[int] of var int: indices)
  :: role("position") :: internal;

% The element at position `p`, counted from 1 whatever the shape. `p` must be within the array.
function var bool: element_at(array[$X] of var bool: x, var int: p)
  :: role("bool_element") :: internal :: spelt("array1d({})[{}]");
function var int: element_at(array[$X] of var int: x, var int: p) :: role("int_element") :: internal;
function var float: element_at(array[$X] of var float: x, var int: p) :: role("float_element") :: internal;
function var set of int: element_at(array[$X] of var set of int: x, var int: p)
  :: role("set_element") :: internal;

% If-then-else on total operands.
function var bool: choice(var bool: c, var bool: a, var bool: b)
  :: role("bool_choice") :: internal :: spelt("if {} then {} else {} endif");
function var int: choice(var bool: c, var int: a, var int: b) :: role("int_choice") :: internal;
function var float: choice(var bool: c, var float: a, var float: b) :: role("float_choice") :: internal;
function var set of int: choice(var bool: c, var set of int: a, var set of int: b)
  :: role("set_choice") :: internal;

% The members of `universe` whose Boolean holds.
function var set of int: set_of_members(set of int: universe, array[int] of var bool: present)
  :: evaluate("select") :: internal :: spelt("{{set2array({0})[i] | i in index_set({1}) where {1}[i]}}");

% The form of a term.
test is_value(any $T: x) :: primitive("is_value") :: internal;
test is_variable(any $T: x) :: primitive("is_variable") :: internal;
test is_absent(any $T: x) :: primitive("is_absent") :: internal;
test is_negation(var bool: a) :: primitive("is_negation") :: internal;
test is_free_local(var bool: a) :: primitive("is_free_local") :: internal;
% Whether `a` is true, or is itself a constraint of the model. The answer is settled only in the emit stage.
test is_posted(var bool: a) :: primitive("is_posted") :: internal;
% The same term, read as a number that is 0 or 1. Unlike `bool2int(a)`, it has no variable of its own.
function var int: as_integer(var bool: a) :: primitive("as_integer") :: internal;
function var float: as_float(var int: zero_or_one) :: primitive("as_float") :: internal;
function string: term_text(any $T: x) :: primitive("term_text") :: internal;
function array[int] of var bool: positives(array[$X] of var bool: literals) :: primitive("positives") :: internal;
function array[int] of var bool: negatives(array[$X] of var bool: literals) :: primitive("negatives") :: internal;

% Any number is `offset(x) + scale(x) * core(x)`.
test is_sum(any $T: x) :: primitive("is_sum") :: internal;
test is_core(var int: x) :: primitive("is_core") :: internal;
function int: offset(var int: x) :: primitive("offset") :: internal;
function int: scale(var int: x) :: primitive("scale") :: internal;
function var int: core(var int: x) :: primitive("core") :: internal;
function int: summand_count(var int: x) :: primitive("summand_count") :: internal;
function array[int] of int: coefficients(var int: x) :: primitive("coefficients") :: internal;
function array[int] of var int: summands(var int: x) :: primitive("summands") :: internal;
function var int: summand(var int: x, int: p) :: primitive("summand") :: internal;
function var int: scaled(int: k, var int: x) :: primitive("scaled") :: internal;
% Whether `x` is `a - b`, for its two summands.
test is_difference(var int: x) :: primitive("is_difference") :: internal;
test is_core(var float: x) :: primitive("real_is_core") :: internal;
function float: offset(var float: x) :: primitive("real_offset") :: internal;
function float: scale(var float: x) :: primitive("real_scale") :: internal;
function var float: core(var float: x) :: primitive("real_core") :: internal;
function int: summand_count(var float: x) :: primitive("real_summand_count") :: internal;
function array[int] of float: coefficients(var float: x) :: primitive("real_coefficients") :: internal;
function array[int] of var float: summands(var float: x) :: primitive("real_summands") :: internal;
function var float: scaled(float: k, var float: x) :: primitive("real_scaled") :: internal;
test is_difference(var float: x) :: primitive("real_is_difference") :: internal;

% Whether `x` may be at most `c` and may be greater; whether it may equal `c` and may differ.
test splits(var int: x, int: c) :: primitive("splits") :: internal;
test straddles(var int: x, int: c) :: primitive("straddles") :: internal;

% Of the graph with an edge between `xs[i]` and `ys[i]`: cliques that between them hold every edge, and its
% connected components.
function array[int] of array[int] of var int: cliques(array[int] of var int: xs, array[int] of var int: ys)
  :: primitive("cliques") :: internal;
function array[int] of array[int] of var bool: cliques(array[int] of var bool: xs, array[int] of var bool: ys)
  :: primitive("cliques") :: internal;
function array[int] of array[int] of var int: components(array[int] of var int: xs, array[int] of var int: ys)
  :: primitive("components") :: internal;
function array[int] of array[int] of var bool: components(array[int] of var bool: xs, array[int] of var bool: ys)
  :: primitive("components") :: internal;
% The places of its edges that are in no clique of three.
function set of int: lone_edges(array[int] of any $T: xs, array[int] of any $T: ys) :: primitive("lone_edges") :: internal;
% In the result of a rule that collects constraints at the root: those at these places stay as they are.
predicate keeps(set of int: places) :: role("keeps") :: internal;

% 1 if the model minimises, -1 if it maximises, and else 0; and the coefficient of a summand of its objective.
function int: objective_sign() :: primitive("objective_sign") :: internal;
function int: objective_weight(var int: x) :: primitive("objective_weight") :: internal;

% A term as a function of its variables. The one integer variable in `x`; 0 if it has others, or none.
function var int: sole_variable(any $T: x) :: primitive("sole_variable") :: internal;
% The places of the summands of `x` that have the same `sole_variable`, where those are several.
function array[int] of set of int: groups_by_variable(var int: x) :: primitive("groups_by_variable") :: internal;
% Its operations other than sums and `bool2int`. At most 1 if it has more variables than `most`, or cannot be evaluated.
function int: operation_count(any $T: x, int: most) :: primitive("operation_count") :: internal;
% The value of `x` for each value between the bounds of its sole variable. Empty if that cannot be told.
function array[int] of int: values_over_range(var int: x) :: primitive("values_over_range") :: internal;
% The variables of `c`, a Boolean as 0 or 1; and their values in each solution of `c`, row by row.
function array[int] of var int: variables_of(var bool: c) :: primitive("variables_of") :: internal;
function array[int] of int: satisfying_rows(var bool: c) :: primitive("satisfying_rows") :: internal;
% The rows of a table that are within the domains of `xs`, one after another; and the values in each column of such rows.
function array[int] of int: rows_within(array[int] of var int: xs, array[int, int] of int: rows)
  :: primitive("rows_within") :: internal;
function array[int] of set of int: column_values(array[int] of int: cells, int: width)
  :: evaluate("column_values") :: internal;
% `c` with `v` in the place of the variable `x`; `c` itself if that could be undefined, or is too much work.
predicate with_value(var bool: c, var int: x, int: v) :: primitive("with_value") :: internal;

% Only for the rules of `improved`, and those that give flat constraints. How many terms the constraints have, and how
% many summands those that are sums of more than two.
function int: summand_total() :: primitive("summand_total") :: internal;
function int: term_count() :: primitive("term_count") :: internal;
% The places of the variables in the sum `x` that have the coefficient 1 or -1, if no other term of a constraint has
% them and one constraint alone has `x`.
function set of int: defined_places(var int: x) :: primitive("defined_places") :: internal;
% Places of summands of `x` that are 0 or 1, and of which a constraint on another sum allows at most one to be 1. With
% each group goes whether one must be.
function array[int] of tuple(set of int, bool): exclusive_groups(var int: x)
  :: primitive("exclusive_groups") :: internal;
% How many terms of the constraints have `x` as an operand, up to 8; and the same without the sums.
function int: use_count(any $T: x) :: primitive("use_count") :: internal;
function int: use_count_outside_sums(any $T: x) :: primitive("use_count_outside_sums") :: internal;
% Of a sum, conjunction or disjunction: groups of the places of operands that occur only together, and in another too.
function array[int] of set of int: common_groups(any $T: x) :: primitive("common_groups") :: internal;
% The variable that selects from an array of variables in `c`, if few other terms use that element. Else 0.
function var int: selector_of(var bool: c) :: primitive("selector_of") :: internal;

% Values.
function any $T: nth(array[$X] of any $T: x, int: p) :: primitive("nth") :: internal;
function int: floor_div(int: a, int: b) :: evaluate("floor_div") :: internal;
function int: ceil_div(int: a, int: b) :: evaluate("ceil_div") :: internal;
function int: gcd(int: a, int: b) :: evaluate("gcd") :: internal;
test is_finite(int: a) :: evaluate("is_finite") :: internal;
test is_finite(float: a) :: evaluate("is_finite") :: internal;
% For bounds: a result that is too large is infinite, and no error.
function int: saturated_times(int: a, int: b) :: evaluate("saturated_times") :: internal;
function int: saturated_pow(int: a, int: b) :: evaluate("saturated_power") :: internal;
function float: saturated_times(float: a, float: b) :: evaluate("real_saturated_times") :: internal;
test is_range(set of $T: s) :: evaluate("is_range") :: internal;
test overlaps(set of int: s, set of int: t) :: evaluate("overlaps") :: internal;
function array[int] of set of $T: ranges(set of $T: s) :: evaluate("ranges") :: internal;
% The integers `v` with `offset + scale * v` in `s`.
function set of int: preimage(set of int: s, int: scale, int: offset) :: evaluate("preimage") :: internal;
% The union of the domains of the elements at `positions`.
function set of int: dom_at(array[$X] of any $T: x, set of int: positions) :: primitive("domain_at") :: internal;
% The least member of `s` that is at least `v`.
function int: next_member(set of int: s, int: v) :: evaluate("next_member") :: internal;
% Every `offset + scale * v`, and every `u + v`. A result of very many ranges is widened to one.
function set of int: image(set of int: s, int: scale, int: offset) :: evaluate("image") :: internal;
function set of int: sumset(set of int: s, set of int: t) :: evaluate("sumset") :: internal;
function set of int: positions_of(array[$X] of int: values, int: v) :: evaluate("positions_of") :: internal;
% For each step of an automaton that reads one of `symbols[i]`: the moves that lie on an accepted path, as the states
% that they leave, the states that they enter, and the symbols on which they do.
function array[int] of tuple(array[int] of int, array[int] of int, array[int] of set of int): live_moves(
  array[int] of set of int: symbols, array[int, int] of int: moves, int: start, set of int: accepting)
  :: evaluate("live_moves") :: internal;
% The number of binary digits of `n >= 0`, how many of them are 1, and whether the one worth `2^j` is.
function int: bit_length(int: n) :: evaluate("bit_length") :: internal;
function int: bit_count(int: n) :: evaluate("bit_count") :: internal;
test has_bit(int: n, int: j) :: evaluate("has_bit") :: internal;
% A bound on the edges of the decision diagram for `sum(xs) >= c` that reads `xs` in order.
function int: diagram_size(array[int] of var int: xs, int: c) :: primitive("diagram_size") :: internal;
% `not a`, with no rule applied.
predicate negated(var bool: a) :: primitive("negated") :: internal;
% The same terms in an order that depends only on what they are.
function array[int] of var int: in_term_order(array[int] of var int: xs) :: primitive("in_term_order") :: internal;
% `x` itself, interned, so that each term or recursive call that it is passed to takes constant time.
function any $T: interned(any $T: x) :: primitive("interned") :: internal;
% Stops with exit status 3: the target cannot express the model.
test refuse(string: reason) :: primitive("refuse") :: internal;
test abort(string: msg) :: primitive("abort");
