%   The wall time of a long proof on one thread and on two: no Golomb ruler of 11 marks is shorter than 72.
%
%       trompo bench/speed/threads.pl -g compare_threads

:- ensure_loaded(swi).

%!  compare_threads is semidet.

compare_threads :-
    maplist(median_seconds, [1, 2], [One, Two]),
    format("one thread ~2f s, two threads ~2f s: ~2f times~n", [One, Two, One / Two]).

median_seconds(Threads, Median) :-
    findall(Seconds, ( between(1, 3, _), proof_seconds(Threads, Seconds) ), Runs),
    msort(Runs, [_, Median, _]).

proof_seconds(Threads, Seconds) :-
    ruler(11, 71, Marks),
    get_time(Start),
    \+ labeling([threads(Threads)], Marks),
    get_time(End),
    Seconds is End - Start.
