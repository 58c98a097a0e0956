% What a model can ask about its compiler.

% The version of the language, 2.10.0, as `10000 * major + 1000 * minor + patch`.
function int: mzn_compiler_version = 30000;
function string: mzn_version_to_string(int: v) = "\(v div 10000).\(v div 1000 mod 10).\(v mod 1000)";

test debug_mode = false;
test mzn_internal_check_debug_mode() = debug_mode;

% True only where the enclosing constraint is sure to hold outright.
test mzn_in_root_context() :: primitive("at_root");
test mzn_in_root_context(any $T: x) :: primitive("at_root");

% A model or its data may assign `true` to these, to leave out the constraints that are so labelled.
function opt bool: mzn_ignore_redundant_constraints = <>;
function opt bool: mzn_ignore_symmetry_breaking_constraints = <>;
test mzn_check_ignore_redundant_constraints = mzn_ignore_redundant_constraints default false;
test mzn_check_ignore_symmetry_breaking_constraints = mzn_ignore_symmetry_breaking_constraints default false;

% The other options of MiniZinc's own library, at their defaults. A model may assign to them, to no effect.
function opt int: mzn_min_version_required = <>;
function opt bool: mzn_absent_zero = <>;
function opt bool: mzn_half_reify_clause = <>;
function opt bool: mzn_opt_annotate_computed_domains = <>;
function opt bool: mzn_opt_annotate_defines_var = <>;
function opt bool: mzn_opt_only_range_domains = <>;
test mzn_check_absent_zero = true;
test mzn_check_half_reify_clause = true;
test mzn_check_annotate_computed_domains = false;
test mzn_check_annotate_defines_var = true;
test mzn_check_only_range_domains = false;
