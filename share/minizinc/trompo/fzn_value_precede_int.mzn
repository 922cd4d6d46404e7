include "trompo.mzn";

predicate fzn_value_precede_int(int: first, int: second, array[int] of var int: x) =
    if first = second then forall(v in x)(v != second) else trompo_value_precede([first, second], x) endif;
