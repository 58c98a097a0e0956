predicate int_eq_imp(var int: a, var int: b, var bool: r);
predicate int_le_imp(var int: a, var int: b, var bool: r);
predicate int_lin_eq_imp(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r);
predicate int_lin_le_imp(array[int] of int: ks, array[int] of var int: xs, int: c, var bool: r);
