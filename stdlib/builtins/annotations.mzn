% Annotations on declarations, constraints and functions. A `directive` is for the compiler, and is never written
% out; most are accepted only so that any model is. A `naming` one names its expression, as a string does. Any other
% annotation is handed to the solver.

annotation empty_annotation :: directive;

% Output.
annotation add_to_output :: directive;
annotation 'output' :: directive;
annotation output_only :: directive;
annotation no_output :: directive;
annotation output_var :: directive;
annotation output_array(array[$X] of set of int: a) :: directive;
annotation json_section(string: s) :: directive;
annotation mzn_output_section(string: s) :: directive;
annotation doc_comment(string: s) :: directive;

% Functions.
annotation promise_total :: directive;
annotation promise_commutative :: directive;
annotation promise_ctx_monotone :: directive;
annotation promise_ctx_antitone :: directive;
annotation no_cse :: directive;
annotation cache_result :: directive;
annotation annotated_expression :: directive;
annotation mzn_internal_representation :: directive;
annotation mzn_add_annotated_expression(int: idx) :: directive;
annotation mzn_deprecated(string: version, string: url) :: directive;
function any $T: mzn_deprecate(string: name, string: version, string: url, any $T: x) = x;

% Propagation strength.
annotation bounds;
annotation domain;
annotation bounds_propagation = bounds;
annotation domain_propagation = domain;
annotation value_propagation;

% Expressions.
annotation maybe_partial :: directive;
annotation ctx_root :: directive;
annotation ctx_pos :: directive;
annotation ctx_neg :: directive;
annotation ctx_mix :: directive;
annotation mzn_break_here :: directive;
annotation constraint_name(string: s) :: naming;
annotation expression_name(string: s) :: naming;
annotation expression_name_dbg(string: s) :: directive;
annotation mzn_constraint_name(string: s) :: naming;
annotation mzn_expression_name(string: s) :: naming;
annotation mzn_path(string: s) :: directive;

% What a compiler records in FlatZinc.
annotation is_defined_var :: directive;
annotation var_is_introduced :: directive;
annotation is_reverse_map :: directive;
annotation computed_domain :: directive;
annotation domain_change_constraint :: directive;
annotation mzn_rhs_from_assignment :: directive;
annotation mzn_check_var :: directive;
annotation defines_var(any $T: c) :: directive;
annotation mzn_check_enum_var(array[int] of set of int: enums) :: directive;

% `has_ann` sees the annotations of a variable's declaration, and those that `annotate` has added so far.
test annotate(any $T: x, ann: a) :: primitive("annotate");
test has_ann(any $T: x, ann: a) :: primitive("has_annotation");
