include "trompo.mzn";

% Trompo's constraint takes the rectangles that are sure to have an area.
predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                              array[int] of var int: dy) =
    let {
        set of int: solid = {i | i in index_set(x) where trompo_is_bounded([dx[i], dy[i]]) /\ lb_array([dx[i], dy[i]]) > 0};
    } in
    trompo_disjoint_rectangles([x[i] | i in solid], [dx[i] | i in solid], [y[i] | i in solid], [dy[i] | i in solid])
    /\ forall(i in index_set(x) diff solid, j in index_set(x) where j in solid \/ i < j)(
        dx[i] = 0 \/ dy[i] = 0 \/ dx[j] = 0 \/ dy[j] = 0 \/
        x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    );
