:- module(trompo_toy_search,
          [ search_primitive/1,         % +Call
            start_searches/1,           % +Counted
            set_search_deadline/1,      % +Time
            search_statistics/1         % -Statistics
          ]).
:- use_module('../symbols', [lookup/4, symbol/4]).
:- use_module(backend).
:- use_module(code, [normal_form/2]).
:- use_module(solver).
:- use_module(support, [apply_function/3, current_scope/1]).
:- autoload('../../search/defaults', [with_search_defaults/2, new_tally/1, tally_statistics/2]).
:- autoload('../check/types', [fits/4, type_texts/2]).
:- autoload(io, [characters_text/2]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [select/3]).

/** <module> Labeling and the eight search primitives, from TOY
*/

%!  start_searches(+Counted:boolean) is det.
%
%   Starts the statistics anew, with no deadline. Keeping them slows each answer, so they are kept only if Counted is
%   `true` or the program reads them.
start_searches(Counted) :-
    flag(trompo_toy_constraints, _, 0),
    nb_setval(trompo_toy_counted, Counted),
    nb_setval(trompo_toy_deadline, []),
    nb_setval(trompo_toy_tally, []).

%!  set_search_deadline(+Time:float) is det.
set_search_deadline(Time) :-
    nb_setval(trompo_toy_deadline, Time).

%!  search_statistics(-Statistics:dict) is det.
%
%   As tally_statistics/2, for the searches since start_searches/1.
search_statistics(Statistics) :-
    (   nb_current(trompo_toy_tally, Tally),
        Tally \== []
    ->  tally_statistics(Tally, Statistics)
    ;   Statistics = _{nodes: 0, failures: 0, propagations: 0, restarts: 0, seconds: 0.0, stopped: false, engines: []}
    ).

tally(Tally) :-
    (   nb_current(trompo_toy_tally, Tally),
        Tally \== []
    ->  true
    ;   new_tally(New),
        nb_setval(trompo_toy_tally, New),
        nb_getval(trompo_toy_tally, Tally)
    ).

%!  search_primitive(+Call) is nondet.
search_primitive(labeling(Written, Variables)) :-
    !,
    must_be(list, Written),
    must_be(list, Variables),
    foldl(option(Variables), Written, Options0, []),
    wanted_counts(Options0, Options, Statistics, Counts),
    (   solver_name(trompo)
    ->  counted(labeling(Options, Variables)),
        maplist(read_count(Statistics), Counts)
    ;   clpfd_labeling(Options0, Variables)
    ).
search_primitive(indomain(Variable)) :-
    !,
    search_primitive(labeling([], [Variable])).
search_primitive(Call) :-
    Call =.. [Name|Written],
    needs_trompo(Name),
    maplist(argument, Written, Arguments),
    Search =.. [Name|Arguments],
    counted(Search).

counted(Search) :-
    (   ( nb_current(trompo_toy_counted, true) ; is_counting )
    ->  solver_module(_),
        tally(Tally),
        findall(time_limit(Seconds), seconds_left(Seconds), Limits),
        with_search_defaults([tally(Tally)|Limits], search(Search))
    ;   search(Search)
    ).

seconds_left(Seconds) :-
    nb_current(trompo_toy_deadline, Time),
    Time \== [],
    get_time(Now),
    Seconds is max(0.001, Time - Now).

option(Variables, Written) -->
    { must_be(nonvar, Written) },
    (   { memberchk(Written, [each, 'misc all']) }
    ->  []
    ;   { translation(Written, Variables, Option) }
    ->  [Option]
    ;   [Written]
    ).

translation(mini, _, min).
translation(maxi, _, max).
translation(toMinimize(Cost), _, minimize(Cost)).
translation(toMaximize(Gain), _, maximize(Gain)).
translation(ascending(Cost), _, min(Cost)).
translation(descending(Gain), _, max(Gain)).
translation(lns_by(Function), _, lns(trompo_toy_search:criterion(Function))).
translation(on_solution(Function), Variables, on_solution(trompo_toy_search:criterion(Function, Variables, _))).
translation(engine(Written), _, engine(Name)) :-
    atom(Written),
    atom_concat(Name, 'Engine', Written).
translation(nogoods(Kind), _, nogoods(Name)) :-
    memberchk(Kind-Name, [boundNogoods-bounds, disjunctiveNogoods-disjunctive]).
translation(counters(Encoding), _, counters(Name)) :-
    atom_concat(Name, 'Counters', Encoding).
translation(record(Characters), _, record(File)) :-
    characters_text(Characters, File).
translation(tree(Characters), _, tree(File)) :-
    characters_text(Characters, File).
translation(phases(Written), _, phases(Phases)) :-
    must_be(list, Written),
    maplist(phase, Written, Phases).

phase('$tuple'(Variables, Written), phase(Variables, Options)) :-
    must_be(list, Written),
    foldl(option(Variables), Written, Options, []).

wanted_counts(Given, Options, Statistics, Counts) :-
    partition(is_count, Given, Counts, Others),
    (   Counts == []
    ->  Options = Others
    ;   Options = [statistics(Statistics)|Others]
    ).

is_count(nodes(_)).
is_count(failures(_)).

read_count(Statistics, Option) :-
    Option =.. [Key, Count],
    get_dict(Key, Statistics, Count).

clpfd_labeling(Options, Variables) :-
    (   select(Objective, Options, Others),
        memberchk(Objective-Order, [minimize(Cost)-min(Cost), maximize(Cost)-max(Cost)])
    ->  maplist(must_be_clpfd_option, Others),
        once(search(labeling([Order|Others], Variables)))
    ;   maplist(must_be_clpfd_option, Options),
        search(labeling(Options, Variables))
    ).

must_be_clpfd_option(Option) :-
    functor(Option, Name, _),
    (   memberchk(Name, [leftmost, ff, ffc, min, max, up, down, step, enum, bisect])
    ->  true
    ;   needs_trompo(Name)
    ).

argument(Written, Argument) :-
    (   nonvar(Written),
        user_criterion(Written, Name, Function)
    ->  Argument =.. [Name, trompo_toy_search:criterion(Function)]
    ;   Argument = Written
    ).

user_criterion(varBy(Function), userVar, Function).
user_criterion(valBy(Function), userVal, Function).
user_criterion(boundBy(Function), userBound, Function).
user_criterion(userVar, userVar, Function) :-
    named_criterion(userVar, myVarOrder, list(number(int)), Function).
user_criterion(userVal, userVal, Function) :-
    named_criterion(userVal, myValOrder, list(list(number(int))), Function).
user_criterion(userBound, userBound, Function) :-
    named_criterion(userBound, myBound, list(number(int)), Function).

named_criterion(Criterion, Name, Input, Function) :-
    current_scope(Scope),
    Wanted = function(Input, number(int)),
    (   lookup(Scope, value, Name, function(Id, Arity)),
        symbol(Id, scheme, _, Type),
        fits(Type, Wanted, _, [])
    ->  (   Arity =:= 0
        ->  Function = '$lazy'(Id, _)
        ;   Function = Id
        )
    ;   type_texts([Wanted], [Text]),
        throw(error(toy_complaint("`~w` needs a function `~w :: ~s`"-[Criterion, Name, Text]), _))
    ).

:- public criterion/3.

criterion(Function, Input, Output) :-
    apply_function(Function, [Input], Head),
    normal_form(Head, Output).
