% Printing values, and text that a model emits while it is compiled.

function string: show(any $T: x) :: primitive("show") :: typed;
function string: showDzn(any $T: x) :: primitive("show_dzn") :: typed;
function string: showJSON(any $T: x) :: primitive("show_json") :: typed;
function string: showDznId(string: x) :: primitive("show_name");
% A solution checker's text is printed by itself, before the solution.
function string: showCheckerOutput = "";

% `w` is a width, as for `format_justify_string`. `p` is the number of digits after a float's point, or the
% most characters of what is not a number.
function string: format(any $T: x) :: primitive("show") :: typed;
function string: format(int: w, any $T: x) :: primitive("format") :: typed;
function string: format(int: w, int: p, any $T: x) :: primitive("format") :: typed;
function string: show_int(int: w, var int: x) = format(w, x);
function string: show_float(int: w, int: p, var float: x) = format(w, p, x);

function string: show_indexed(array[int] of string: idx, array[int] of string: x) =
  "[" ++ join(", ", [nth(idx, i) ++ ": " ++ nth(x, i) | i in 1..length(x)]) ++ "]";
function string: show2d(array[$$E, $$F] of any $T: x) :: primitive("show_2d") :: typed;
function string: show2d_indexed(array[int] of string: row_hdr, array[int] of string: col_hdr,
                                array[int, int] of string: vs) :: primitive("show_table");

function string: show3d(array[$$E, $$F, $$G] of any $T: x) =
  if length(x) = 0 then "[| | | |]"
  else
    let {
      int: width = max(y in x)(string_length(show(y)));
      array[int] of string: planes = [
        "| " ++ join("\n     ", [
          join(", ", [format_justify_string(width, show(x[i, j, k])) | k in index_set_3of3(x)]) ++ " |"
          | j in index_set_2of3(x)])
        | i in index_set_1of3(x)];
    } in "[| " ++ join(",\n\n   ", planes) ++ " |]\n"
  endif;

% A picture with a block for each `true`. The columns' numbers are written downwards.
function string: show_array2d_bool(array[int, int] of bool: x) =
  let {
    set of int: rows = index_set_1of2(x);
    set of int: columns = index_set_2of2(x);
    int: margin = max([0] ++ [string_length(show(i)) | i in rows]);
    int: height = max([0] ++ [string_length(show(abs(j))) | j in columns]);
    array[int] of string: heads = [
      format_justify_string(margin + 1, "") ++ concat(j in columns)(
        if place > 1 /\ abs(j) < place then " " else show(abs(j) div place mod 10) endif) ++ "\n"
      | line in 1..height, place = pow(10, height - line)];
  } in concat(heads) ++ concat(i in rows)(
    format(margin, i) ++ " " ++ concat(j in columns)(if x[i, j] then "█" else " " endif) ++ "\n");

% In a model, the checker puts off the second argument of these two until there is a solution.
test output_to_section(string: s, string: o) :: primitive("output_to_section");
test output_to_json_section(string: s, any $T: o) = output_to_section(s, showJSON(fix(o)) ++ "\n");

% The checker gives the first three a form `trace(msg, x)`, which prints before it evaluates `x`.
test trace(string: msg) :: primitive("trace");
test trace_stdout(string: msg) :: primitive("trace_stdout");
test trace_logstream(string: msg) :: primitive("trace_logstream");
function string: logstream_to_string() :: primitive("logstream");
function any $T: trace_exp(any $T: x) = trace(show(x) ++ "\n", x);
test trace_to_section(string: section, string: msg) :: primitive("trace_stdout");
function any $T: trace_to_section(string: section, string: msg, any $T: x) =
  if trace_to_section(section, msg) then x else x endif;
test trace_to_json_section(string: section, any $T: x) = trace_json_text(section, showJSON(x) ++ "\n");
test trace_json_text(string: section, string: json) :: primitive("trace_json") :: internal;
% 0 at its first call, then 1, and so on.
function int: next_count() :: primitive("next_count") :: internal;

% The checker keeps their arguments from being evaluated without `debug_mode`.
test trace_dbg(string: msg) = if debug_mode then trace(msg) endif;
test assert_dbg(bool: b, string: msg) = if debug_mode then assert(b, msg) endif;
