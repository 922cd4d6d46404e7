:- module(trompo_search_criteria,
          [ user_position/3,            % +Criterion, +Vars, -Position
            user_value/3,               % +Criterion, +Var, -Value
            user_score/3,               % +Criterion, +Vars, -Score
            freed_positions/3           % +Goal, +Values, -Positions
          ]).
:- use_module(live, [domain_intervals/2]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).

/** <module> Asking the user's goals what a search should do

Each goal is called once, and whatever it binds or posts is undone. An answer that is missing or out of range raises an
error: failing instead would claim that there is no solution.
*/

%!  user_position(+Criterion, +Vars:list, -Position:nonneg) is det.

user_position(Criterion, Vars, Position) :-
    ask(userVar, Criterion, Vars, Position),
    length(Vars, Count),
    must_be_position(userVar, Count, Position).

%!  user_value(+Criterion, +Var, -Value:integer) is det.

user_value(Criterion, Var, Value) :-
    domain_intervals(Var, Intervals),
    ask(userVal, Criterion, Intervals, Value),
    expect(userVal, integer, Value),
    (   member([Min, Max], Intervals),
        between(Min, Max, Value)
    ->  true
    ;   blame(userVal, domain_error(value_in(Intervals), Value))
    ).

%!  user_score(+Criterion, +Vars:list, -Score:number) is det.

user_score(Criterion, Vars, Score) :-
    ask(userBound, Criterion, Vars, Score),
    expect(userBound, number, Score).

%!  freed_positions(+Goal, +Values:list(integer), -Positions:list(nonneg)) is det.

freed_positions(Goal, Values, Positions) :-
    ask(lns, Goal, Values, Positions),
    expect(lns, list, Positions),
    length(Values, Count),
    maplist(must_be_position(lns, Count), Positions).

ask(Role, Goal, Question, Answer) :-
    (   findall(Reply, once(call(Goal, Question, Reply)), [Answer])
    ->  true
    ;   blame(Role, existence_error(answer, Goal))
    ).

must_be_position(Role, Count, Position) :-
    expect(Role, integer, Position),
    Last is Count - 1,
    (   between(0, Last, Position)
    ->  true
    ;   blame(Role, domain_error(between(0, Last), Position))
    ).

expect(Role, Type, Answer) :-
    (   has_type(Type, Answer)
    ->  true
    ;   var(Answer)
    ->  blame(Role, instantiation_error)
    ;   blame(Role, type_error(Type, Answer))
    ).

has_type(integer, Answer) :-
    integer(Answer).
has_type(number, Answer) :-
    number(Answer).
has_type(list, Answer) :-
    is_list(Answer).

blame(Role, Error) :-
    format(string(Message), "in the answer of the ~w goal", [Role]),
    throw(error(Error, context(_, Message))).
