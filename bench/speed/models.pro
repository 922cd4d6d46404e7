% The benchmark's models, in the Prolog that SWI-Prolog and GNU Prolog share. swi.pl and gnu.pro include this file, and
% define what their solvers spell differently. model(Name, Size, Result) gives a count of answers or an optimum.

model(queens, N, Count) :-
    count(( queens(N, Rows), search(smallest_domain, Rows) ), Count).
model(first_queens, N, 1) :-
    queens(N, Rows),
    search(smallest_domain, Rows).
model(golomb, N, Length) :-
    Limit is N * N,
    ruler(N, Limit, Marks),
    last(Marks, Length),
    minimise(Length, leftmost, Marks).
model(magic_sequence, N, Count) :-
    Last is N - 1,
    variables(N, 0, Last, Counts),
    range(0, Last, Values),
    occurrences(Counts, Values, Counts),
    total(Counts, N),
    weighted_total(Values, Counts, N),
    count(search(smallest_domain, Counts), Count).
model(langford, N, Count) :-
    Places is 2 * N,
    variables(N, 1, Places, Earlier),
    variables(N, 1, Places, Later),
    spaced(Earlier, Later, 2),
    append(Earlier, Later, All),
    different(All),
    count(search(smallest_domain, All), Count).
model(latin, N, Count) :-
    grid(N, N, Rows, Columns, Cells),
    range(1, N, Top),
    Rows = [Top|_],
    append(Rows, Columns, Lines),
    maplist(strictly_different, Lines),
    count(search(leftmost, Cells), Count).
model(magic_square, N, Count) :-
    Largest is N * N,
    Sum is N * (Largest + 1) // 2,
    grid(N, Largest, Rows, Columns, Cells),
    different(Cells),
    reverse(Rows, UpsideDown),
    range(1, N, Places),
    maplist(nth1, Places, Rows, Falling),
    maplist(nth1, Places, UpsideDown, Rising),
    append([Falling, Rising|Rows], Columns, Lines),
    maplist(adds_up_to(Sum), Lines),
    count(( Cells = [1|_], search(smallest_domain, Cells) ), Count).
model(job_shop, Jobs, End) :-
    Horizon is 45 * Jobs,
    within([End], 0, Horizon),
    findall(task(Job, Machine, Length, _),
            ( between(1, Jobs, Job),
              between(0, 4, Step),
              Machine is (Job * Job + Step * (1 + Job mod 4)) mod 5,
              Length is 1 + (7 * Job + 5 * Step * Step + Job * Step) mod 9
            ),
            Tasks),
    in_job_order(Tasks, Horizon, End),
    machine_orders(Tasks, Orders),
    minimise(End, leftmost, [End|Orders]).
model(tour, N, Length) :-
    variables(N, 1, N, Successors),
    one_cycle(Successors),
    range(1, N, Towns),
    maplist(distance(Towns), Towns, Successors, Distances),
    total(Distances, Length),
    minimise(Length, smallest_domain, Successors).
model(rota, Days, Count) :-
    length(People, 3),
    maplist(variables(Days, 0, 2), People),
    maplist(rested, People),
    columns(People, ByDay),
    findall(Shifts, permutation([0, 1, 2], Shifts), Allowed),
    maplist(one_of(Allowed), ByDay),
    joined(ByDay, Cells),
    count(search(leftmost, Cells), Count).
model(costas, N, Count) :-
    variables(N, 1, N, Rows),
    different(Rows),
    displacements_differ(Rows, Rows, N),
    count(search(leftmost, Rows), Count).
model(partition, N, Count) :-
    variables(N, 0, 1, Chosen),
    Chosen = [1|_],
    range(1, N, Numbers),
    findall(Square, ( member(Number, Numbers), Square is Number * Number ), Squares),
    Half is N // 2,
    HalfSum is N * (N + 1) // 4,
    HalfSquares is N * (N + 1) * (2 * N + 1) // 12,
    total(Chosen, Half),
    weighted_total(Numbers, Chosen, HalfSum),
    weighted_total(Squares, Chosen, HalfSquares),
    reverse(Chosen, LargestFirst),
    count(search(leftmost, LargestFirst), Count).
model(colouring, Side, 1) :-
    grid(Side, 4, Rows, Columns, Cells),
    append(Rows, Columns, Lines),
    maplist(neighbours_differ, Lines),
    search(leftmost, Cells).

variables(N, Low, High, Xs) :-
    length(Xs, N),
    within(Xs, Low, High).

range(Low, High, Numbers) :-
    findall(Number, between(Low, High, Number), Numbers).

grid(Side, Largest, Rows, Columns, Cells) :-
    length(Rows, Side),
    maplist(variables(Side, 1, Largest), Rows),
    columns(Rows, Columns),
    joined(Rows, Cells).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :-
    maplist(head_and_tail, Rows, Column, Rests),
    columns(Rests, Columns).

head_and_tail([Head|Tail], Head, Tail).

joined([], []).
joined([List|Lists], All) :-
    append(List, Rest, All),
    joined(Lists, Rest).

total(Xs, Sum) :-
    findall(1, member(_, Xs), Ones),
    weighted_total(Ones, Xs, Sum).

adds_up_to(Sum, Xs) :-
    total(Xs, Sum).

queens(N, Rows) :-
    variables(N, 1, N, Rows),
    peaceful(Rows).

peaceful([]).
peaceful([Row|Rows]) :-
    out_of_reach(Rows, Row, 1),
    peaceful(Rows).

out_of_reach([], _, _).
out_of_reach([Other|Others], Row, Distance) :-
    Row #\= Other,
    Row + Distance #\= Other,
    Other + Distance #\= Row,
    Next is Distance + 1,
    out_of_reach(Others, Row, Next).

ruler(N, Limit, Marks) :-
    variables(N, 0, Limit, Marks),
    Marks = [0|_],
    ascending(Marks),
    gaps(Marks, Gaps),
    within(Gaps, 1, Limit),
    different(Gaps),
    Gaps = [FirstGap|_],
    last(Gaps, LastGap),
    FirstGap #< LastGap.

ascending([_]) :- !.
ascending([X, Y|Rest]) :-
    X #< Y,
    ascending([Y|Rest]).

neighbours_differ([_]) :- !.
neighbours_differ([X, Y|Rest]) :-
    X #\= Y,
    neighbours_differ([Y|Rest]).

gaps([], []).
gaps([Mark|Marks], Gaps) :-
    maplist(gap(Mark), Marks, Own),
    append(Own, Rest, Gaps),
    gaps(Marks, Rest).

gap(From, To, Gap) :-
    From + Gap #= To.

spaced([], [], _).
spaced([X|Xs], [Y|Ys], Distance) :-
    shifted(X, Distance, Y),
    Next is Distance + 1,
    spaced(Xs, Ys, Next).

in_job_order([], _, _).
in_job_order([task(Job, _, Length, Start)|Tasks], Horizon, End) :-
    within([Start], 0, Horizon),
    ( Tasks = [task(Job, _, _, Next)|_] -> true ; Next = End ),
    Start + Length #=< Next,
    in_job_order(Tasks, Horizon, End).

machine_orders([], []).
machine_orders([Task|Tasks], Orders) :-
    rivals(Tasks, Task, Orders, Rest),
    machine_orders(Tasks, Rest).

rivals([], _, Orders, Orders).
rivals([task(_, Used, OtherLength, Other)|Tasks], Task, Orders, Rest) :-
    Task = task(_, Machine, Length, Start),
    (   Used =:= Machine
    ->  either(First, Start + Length #=< Other, Other + OtherLength #=< Start),
        Orders = [First|More]
    ;   Orders = More
    ),
    rivals(Tasks, Task, More, Rest).

distance(Towns, From, To, Distance) :-
    findall(D, ( member(Town, Towns), D is 1 + (31 * From + 17 * Town * Town + 7 * From * Town) mod 89 ), Row),
    lookup(To, Row, Distance).

% The differences between rows that are 1, 2, ... columns apart, moved up by N since GNU Prolog has no negative values.
displacements_differ([_], _, _) :- !.
displacements_differ([_|Later], Rows, N) :-
    displacements(Later, Rows, N, Displacements),
    different(Displacements),
    displacements_differ(Later, Rows, N).

displacements([], _, _, []).
displacements([To|Tos], [From|Froms], N, [Displacement|Rest]) :-
    Displacement + From #= To + N,
    displacements(Tos, Froms, N, Rest).
