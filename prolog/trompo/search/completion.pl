:- module(trompo_search_completion,
          [ with_connected/4,           % +Settings0, +Vars, +Task, -Settings
            connected_variables/2,      % +Search, -Connected
            can_complete/1              % +Search
          ]).
:- use_module('../constraints/reflection', [fd_inf/2, fd_size/2, fd_var/1]).
:- use_module(live, [decide/1]).
:- use_module(native, [count_node/1, has_completion/1]).
:- autoload(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2]).

/** <module> Answers that the unlabeled variables can live with

Propagation can accept values for the labeled variables that leave the others with none. So a search that claims an
answer to be feasible or optimal first finds values for every connected variable with a finite domain, and then takes
them back. A primitive that is told to stop short of values makes no such claim.
*/

%!  with_connected(+Settings0:list, +Vars:list, +Task, -Settings:list) is det.
%
%   Notes the variables that are connected to Vars and to the objectives in Task, if the search makes a claim.

with_connected(Settings0, Vars, Task, Settings) :-
    (   makes_claim(Settings0)
    ->  term_attvars(Vars-Task, Attributed),
        (   wakes_no_goal(Attributed)
        ->  Settings = [connected(Attributed)|Settings0]
        ;   % A waiting goal may yet constrain any variable that it holds.
            maplist(get_attrs, Attributed, Attributes),
            term_variables(Attributed-Attributes, Connected),
            Settings = [connected(Connected), connects_goals(true)|Settings0]
        )
    ;   Settings = Settings0
    ).

makes_claim(Settings) :-
    once(( member(Claim, [objective(_), status(_), engine(portfolio), engine(local), engine(learning), engine(sat)]),
           memberchk(Claim, Settings)
         )),
    \+ memberchk(pieces(_), Settings),
    \+ ( memberchk(picks(Count), Settings), Count > 0 ).

%!  connected_variables(+Search, -Connected:list) is det.

connected_variables(search(_, _, Settings, _), Connected) :-
    (   memberchk(connected(Noted), Settings)
    ->  Connected = Noted
    ;   Connected = []
    ).

%!  can_complete(+Search) is semidet.
%
%   The connected variables can take values at this leaf of the live store. Nothing is bound. Fails at a limit too.

can_complete(Search) :-
    connected_variables(Search, Connected),
    arg(3, Search, Settings),
    (   memberchk(connects_goals(_), Settings)
    ->  \+ \+ complete(Connected, Search)
    ;   has_completion(Search)
    ).

wakes_no_goal([]).
wakes_no_goal([X|Xs]) :-
    get_attrs(X, att(trompo_store, _, [])),
    wakes_no_goal(Xs).

%   Values may make more domains finite, and woken goals may bring more variables.
complete(Vars, Search) :-
    term_attvars(Vars, Open),
    include(needs_value, Open, Finite),
    (   Finite == []
    ->  true
    ;   give_values(Finite, Search),
        complete(Vars-Open, Search)
    ).

needs_value(X) :-
    fd_var(X),
    fd_size(X, Size),
    Size \== sup.

give_values([], _).
give_values([X|Xs], Search) :-
    (   nonvar(X)
    ->  give_values(Xs, Search)
    ;   count_node(Search),
        fd_inf(X, Least),
        ( decide(equal(X, Least)) ; decide(differ(X, Least)) ),
        give_values([X|Xs], Search)
    ).
