:- module(trompo_inferences, []).

/** <module> Counts work done in C++ against the limit of call_with_inference_limit/3

SWI-Prolog has no way to add to its count but to make inferences. So they are made, and only while a limit is in force.
*/

:- public charge/1.                     % called from C++

charge(Count) :-
    (   is_limited
    ->  \+ ( between(1, Count, _), idle )
    ;   true
    ).

idle :-
    fail.

%   The one way to read the limit also sets it, so it is put back.
is_limited :-
    '$inference_limit'(0x4000000000000000, Limit),
    \+ '$inference_limit_false'(Limit),
    Limit < 0x4000000000000000.
