:- module(trompo_clpfd_scheduling,
          [ serialized/2,               % +Starts, +Durations
            cumulative/1,               % +Tasks
            cumulative/2,               % +Tasks, +Options
            disjoint2/1                 % +Rectangles
          ]).
:- use_module('../store/store', [is_intercepting/0, post/2, post_formula/1]).
:- use_module(arguments).
:- use_module('../store/operators').
:- use_module(reflection, [fd_inf/2, fd_size/2]).
:- use_module(library(apply), [foldl/4, foldl/5, foldl/6, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3, same_length/2]).

/** <module> The scheduling and packing constraints of library(clpfd)
*/

%!  serialized(+Starts:list, +Durations:list(nonneg)) is semidet.
%
%   Of any two tasks, one ends no later than the other starts.

serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    same_length(Durations, Starts),
    must_be_variables(Starts),
    maplist(=<(0), Durations),
    all_present(Starts, Presences),
    post(serialized(Starts, Durations), [unary(Starts, Durations, Presences)]).

all_present(Starts, Presences) :-
    same_length(Starts, Presences),
    maplist(=(1), Presences).

%!  cumulative(+Tasks:list) is semidet.
%!  cumulative(+Tasks:list, +Options:list) is semidet.
%
%   Each task is task(Start, Duration, End, Usage, Id), with a positive Duration and Start + Duration = End. The tasks
%   that run at any time use at most the limit together. Options is `[]` or [limit(Limit)]; the default limit is 1.
%
%   @error instantiation_error if the domain of a start, a duration or an end is infinite.
%   @error domain_error(cumulative_options_empty_or_limit, Options)

cumulative(Tasks) :-
    cumulative(Tasks, [limit(1)]).

cumulative(Tasks, Options) :-
    must_be(list(list), [Tasks, Options]),
    (   Options = []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    (   Tasks == []
    ->  true
    ;   task_columns(Tasks, Starts, Durations, Ends, Usages),
        Limit >= 0,
        foldl(tie_end, Starts, Durations, Ends, Ties, []),
        all_present(Starts, Presences),
        affordable_level(Tasks, Level),
        foldl(added_energy, Durations, Usages, 0, Energy),
        post(cumulative(Tasks, Options),
             [ Usages ins 0..Limit,
               cumulative(Starts, Durations, Usages, Presences, Limit, Level),
               extremum(min, Starts, First, bounds),
               extremum(max, Ends, Last, bounds),
               Limit * (Last - First) #>= Energy
             | Ties
             ])
    ).

task_columns([], [], [], [], []).
task_columns([task(Start, Duration, End, Usage, _)|Tasks], [Start|Ss], [Duration|Ds], [End|Es], [Usage|Us]) :-
    must_be_variables([Duration, Usage, Start, End]),
    task_columns(Tasks, Ss, Ds, Es, Us).

%   An interceptor must see the whole constraint as one, so then the ties are items of it.
tie_end(Start, Duration, End) -->
    { Ties = [#(Duration) #> 0, #(End) #= #(Start) + #(Duration)] },
    (   { is_intercepting }
    ->  Ties
    ;   { maplist(post_formula, Ties),
          maplist(must_be_finite, [End, Start, Duration])
        }
    ).

must_be_finite(Variable) :-
    (   fd_size(Variable, sup)
    ->  instantiation_error(Variable)
    ;   true
    ).

%   Edge finding shortens proofs on a few tasks, but on many it costs more at each node than it saves.
affordable_level(Tasks, Level) :-
    length(Tasks, Count),
    (   Count =< 30
    ->  Level = bounds
    ;   Level = value
    ).

added_energy(Duration, Usage, Energy, Energy + Duration * Usage).

%!  disjoint2(+Rectangles:list) is semidet.
%
%   No two of Rectangles overlap. Each is a term F(X, Width, Y, Height), with any name F.

disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(arguments, Rectangles, Boxes),
    (   Boxes = [_, _|_]
    ->  maplist(must_be_variables, Boxes),
        partition(is_solid, Boxes, Solid, Thin),
        box_columns(Solid, Xs, Widths, Ys, Heights),
        phrase(thin_boxes_apart(Thin, Solid), Items),
        post(disjoint2(Rectangles), [disjoint_rectangles(Xs, Widths, Ys, Heights)|Items])
    ;   true
    ).

arguments(Rectangle, Box) :-
    Rectangle =.. [_|Box].

is_solid([_, Width, _, Height]) :-
    is_positive(Width),
    is_positive(Height).

is_positive(Variable) :-
    fd_inf(Variable, Least),
    Least \== inf,
    Least > 0.

box_columns([], [], [], [], []).
box_columns([[X, Width, Y, Height]|Boxes], [X|Xs], [Width|Ws], [Y|Ys], [Height|Hs]) :-
    box_columns(Boxes, Xs, Ws, Ys, Hs).

%   A box that may have no area has clpfd's meaning: where one box begins inside another along one axis, they are apart
%   along the other.
thin_boxes_apart([], _) -->
    [].
thin_boxes_apart([Box|Thin], Solid) -->
    { append(Thin, Solid, Others) },
    foldl(boxes_apart(Box), Others),
    thin_boxes_apart(Thin, Solid).

boxes_apart([AX, AW, AY, AH], [BX, BW, BY, BH]) -->
    apart_if_begun(AX-AW, BX-BW, AY-AH, BY-BH),
    apart_if_begun(AY-AH, BY-BH, AX-AW, BX-BW).

apart_if_begun(A-ALength, B-BLength, C-CLength, D-DLength) -->
    [ A #=< B #/\ B #< A + ALength #\/ B #=< A #/\ A #< B + BLength
      #==> C + CLength #=< D #\/ D + DLength #=< C
    ].
