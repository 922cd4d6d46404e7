% The built-ins of MiniZinc 2.0, which fzn-trompo reads as they are. It refuses the variables of the last two.
predicate bool_clause_reif(array[int] of var bool: positive, array[int] of var bool: negative, var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: x);
predicate array_int_minimum(var int: m, array[int] of var int: x);
predicate array_float_maximum(var float: m, array[int] of var float: x);
predicate array_float_minimum(var float: m, array[int] of var float: x);
