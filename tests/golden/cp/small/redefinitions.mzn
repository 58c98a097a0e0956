predicate int_le_imp(var int: a, var int: b, var bool: r);
predicate int_abs(var int: a, var int: b) = int_max(a, -a, b);
