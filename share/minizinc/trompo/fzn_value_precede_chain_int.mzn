include "fzn_value_precede_int.mzn";

predicate fzn_value_precede_chain_int(array[int] of int: values, array[int] of var int: x) =
    if trompo_are_distinct(values) then
        trompo_value_precede(values, x)
    else
        forall(i in 2..length(values))(fzn_value_precede_int(array1d(values)[i - 1], array1d(values)[i], x))
    endif;
