% Annotations on declarations, constraints and functions. Only those that choose the output or shape a function
% have an effect; the others are accepted, so that any model is.

annotation empty_annotation;

% Output.
annotation add_to_output;
annotation 'output';
annotation output_only;
annotation no_output;
annotation output_var;
annotation output_array(array[$X] of set of int: a);
annotation json_section(string: s);
annotation mzn_output_section(string: s);
annotation doc_comment(string: s);

% Functions.
annotation promise_total;
annotation promise_commutative;
annotation promise_ctx_monotone;
annotation promise_ctx_antitone;
annotation no_cse;
annotation cache_result;
annotation annotated_expression;
annotation mzn_internal_representation;
annotation mzn_add_annotated_expression(int: idx);
annotation mzn_deprecated(string: version, string: url);
function any $T: mzn_deprecate(string: name, string: version, string: url, any $T: x) = x;

% Propagation strength.
annotation bounds;
annotation domain;
annotation bounds_propagation;
annotation domain_propagation;
annotation value_propagation;

% Expressions.
annotation maybe_partial;
annotation ctx_root;
annotation ctx_pos;
annotation ctx_neg;
annotation ctx_mix;
annotation mzn_break_here;
annotation constraint_name(string: s);
annotation expression_name(string: s);
annotation expression_name_dbg(string: s);
annotation mzn_constraint_name(string: s);
annotation mzn_expression_name(string: s);
annotation mzn_path(string: s);

% What a compiler records in FlatZinc.
annotation is_defined_var;
annotation var_is_introduced;
annotation is_reverse_map;
annotation computed_domain;
annotation domain_change_constraint;
annotation mzn_rhs_from_assignment;
annotation mzn_check_var;
annotation defines_var(any $T: c);
annotation mzn_check_enum_var(array[int] of set of int: enums);

% Variables keep no annotations, so none can be added or found.
test annotate(any $T: x, ann: a) = true;
test has_ann(any $T: x, ann: a) = refuse("`has_ann` is not supported: terms carry no annotations");
