:- module(trompo_precedence_graph,
          [ precedence_graph/5          % +Activities, +Transitions, +Closed, -Edges, -Formulas
          ]).
:- use_module(library(apply), [foldl/6]).
:- use_module(library(lists), [append/2, nth1/3]).

/** <module> The precedence graph of a unary resource, as a truth value for each pair of activities
*/

%!  precedence_graph(+Activities:list, +Transitions:list(list), +Closed:boolean, -Edges:list, -Formulas:list) is det.
%
%   Formulas, for post/2, give Edges the meaning that unary_resource/3 describes.

precedence_graph(Activities, Transitions, Closed, Edges, Formulas) :-
    phrase(rows(Activities, 1, Transitions, Rows), Formulas, Closure),
    append(Rows, Edges),
    (   Closed == true
    ->  phrase(closure(Activities, Rows), Closure)
    ;   Closure = []
    ).

%   A row has the edges from one activity to those after it in the list.
rows([], _, _, []) -->
    [].
rows([Activity|Later], I, Transitions, [Row|Rows]) -->
    { Next is I + 1 },
    edges_from(Later, Next, I-Activity, Transitions, Row),
    rows(Later, Next, Transitions, Rows).

edges_from([], _, _, _, []) -->
    [].
edges_from([Second|Later], J, I-First, Transitions, [precedes(I, J, Truth)|Edges]) -->
    { follows(First, Second, Transitions, Forward),
      follows(Second, First, Transitions, Backward),
      First = activity(_, _, _, FirstPresent),
      Second = activity(_, _, _, SecondPresent),
      Next is J + 1
    },
    (   { FirstPresent == 1, SecondPresent == 1 }
    ->  [ #<==>(Truth, Forward), #\/(Truth, Backward) ]
    ;   { Both = #/\(FirstPresent, SecondPresent) },
        [ #<==>(Truth, #/\(Both, Forward)), #==>(Both, #\/(Truth, Backward)) ]
    ),
    edges_from(Later, Next, I-First, Transitions, Edges).

follows(activity(Start, Duration, From, _), activity(NextStart, _, To, _), Transitions, #=<(Start + Gap, NextStart)) :-
    nth1(From, Transitions, Row),
    nth1(To, Row, Transition),
    Gap is Duration + Transition.

closure([], []) -->
    [].
closure([First|Later], [Row|Rows]) -->
    triangles(Later, Row, Rows, First),
    closure(Later, Rows).

triangles([], [], [], _) -->
    [].
triangles([Second|Later], [precedes(_, _, FirstSecond)|FromFirst], [FromSecond|Rows], First) -->
    foldl(no_circle(First, Second, FirstSecond), Later, FromFirst, FromSecond),
    triangles(Later, FromFirst, Rows, First).

%   Activities that take no time can precede each other in a circle, at one instant.
no_circle(activity(_, D1, _, _), activity(_, D2, _, Present), FirstSecond, activity(_, D3, _, _),
          precedes(_, _, FirstThird), precedes(_, _, SecondThird)) -->
    (   { D1 + D2 + D3 > 0 }
    ->  [ #==>(#/\(FirstSecond, SecondThird), FirstThird),
          #==>(#/\(FirstThird, Present), #\/(FirstSecond, SecondThird))
        ]
    ;   []
    ).
