"""Models for what random instances do not reach: enums, unbounded variables and faulty arguments.

Each has the global's name, its items, and the number of solutions or a part of the error message.
"""

ENUMS = "enum Colour = {R, G, B}; enum Seat = S(1..3); array[Seat] of var Colour: x;\n"
SUM_IS_ZERO = "array[1..2] of var int: x; constraint x[1] = -x[2] /\\ abs(x[1]) <= 1;\n"
THREE = "array[1..3] of var 1..3: x;\n"

MODELS = [
    ("all_different", ENUMS + "constraint all_different(x);", 6),
    ("all_different", ENUMS + "constraint all_different(xs: x, except: {R, G});", 20),
    ("inverse", ENUMS + "array[Colour] of var Seat: y = inverse(x); constraint y[R] = S(2);", 2),
    ("arg_max", ENUMS + "var Seat: s = arg_max(x); constraint s = S(3);", 5),
    ("arg_val", ENUMS + "var Seat: s = arg_val(x, B); constraint s = S(2);", 6),
    ("arg_sort", ENUMS + "array[int] of var Seat: p = arg_sort(x); constraint p = [S(3), S(2), S(1)];", 1),
    ("sort", ENUMS + "array[int] of var Colour: y = sort(x); constraint y[1] = G;", 7),
    ("count", ENUMS + "constraint count(x, G) = 2;", 6),
    ("global_cardinality", ENUMS + "constraint global_cardinality(x, [R, B], [1, 2]);", 3),
    ("bin_packing_load", ENUMS + "array[Seat] of int: w = [1, 2, 4];\n"
     "array[Colour] of var int: load = bin_packing_load(x, w); constraint load[G] = 3;", 2),
    ("value_precede_chain", ENUMS + "constraint value_precede_chain([R, G, B], x);", 5),
    ("table", ENUMS + "array[1..2, Seat] of Colour: t = [| R, G, B | B, B, R |]; constraint table(x, t);", 2),
    ("regular", ENUMS + 'constraint regular(x, "R+ [G B]");', 2),
    ("regular", ENUMS + "enum State = {Even, Odd};\n"
     "array[State, Colour] of opt State: d = [| Odd, Even, <> | Even, Odd, <> |];\n"
     "constraint regular(x, d, Even, {Odd});", 4),
    ("circuit", "enum Town = T(1..4); array[Town] of var Town: x; constraint circuit(x);", 6),
    ("dpath", "enum Town = {A, B, C}; array[Town] of var bool: ns; array[1..3] of var bool: es;\n"
     "constraint dpath([A, B, A], [B, C, C], A, C, ns, es);", 2),

    ("all_different_except_0", SUM_IS_ZERO + "constraint all_different_except_0(x);", 3),
    ("nvalue", SUM_IS_ZERO + "constraint nvalue(x) = 2;", 2),
    ("cumulative", SUM_IS_ZERO + "constraint cumulative(x ++ [0], [2, 2, 1], [1, 1, 1], 2);", 2),
    ("bin_packing", SUM_IS_ZERO + "constraint bin_packing(3, x, [2, 2]);", 2),
    ("sort", SUM_IS_ZERO + "constraint sort(x)[1] = -1;", 2),
    ("value_precede_chain", SUM_IS_ZERO + "constraint value_precede_chain([1, -1, 5], x);", 2),

    ("increasing", "var bool: a; var bool: b; constraint increasing([a, a, b, false]);", 1),
    *((name, "var 1..3: y; var bool: z; constraint"
             f" if z then {name}([{first}, 2, y]) = y else all_different([y, y, y]) endif;", count)
      for name, first, count in (("arg_max", 0, 2), ("arg_min", 3, 1))),

    ("cumulative", THREE + "constraint cumulative(x, [1, 1], [1, 1, 1], 2);", "same index set"),
    ("cumulative", THREE + "constraint cumulative(x, [1, -1, 1], [1, 1, 1], 2);", "is negative"),
    ("table", THREE + "constraint table(x, [| 1, 2 |]);", "3 variables, but each row has 2"),
    ("regular", THREE + "constraint regular(x, 1, 3, [| 1, 2, 0 |], 1, {1});", "every transition"),
    ("global_cardinality", THREE + "constraint global_cardinality(x, [1, 2], [1]);", "same index sets"),
    ("roots", THREE + "constraint roots(x, {4}, {1});", "not indices of xs"),
    ("tree", "constraint tree([1], [3], 1, [true, true], [true]);", "outside the nodes"),
]
