:- module(trompo_search_options,
          [ labeling_settings/4         % +Options, +Module, +Vars, -Settings
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [member/2, reverse/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys/2]).

/** <module> Checking the options of labeling/2

Each option becomes one _setting_, a term Name(Value). Two options that give the same Name conflict.
*/

%!  labeling_settings(+Options:list, +Module:atom, +Vars:list, -Settings:list) is det.
%
%   Goals in Options belong to Module. Only `ordering(_)` may occur in Settings more than once.
%
%   @error domain_error(labeling_option, Option) for an unknown or malformed Option.
%   @error domain_error(nonrepeating_labeling_options, Options) if an option is given twice.
%   @error domain_error(consistent_labeling_options, Options) if options conflict.

labeling_settings([], _, _, []) :-
    !.
labeling_settings(Options, Module, Vars, Settings) :-
    read_options(Options, Options, Module, Vars, [], Read),
    (   member(Setting-Option, Read),
        unmet_need(Setting, Read, Need)
    ->  conflict(Options, "~q needs ~w", [Option, Need])
    ;   reverse(Read, InOrder),
        pairs_keys(InOrder, Settings)
    ).

read_options([], _, _, _, Read, Read).
read_options([Option|Options], All, Module, Vars, Read0, Read) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   setting(Option, Module, Vars, Setting)
    ->  must_agree(Read0, Setting, Option, All)
    ;   domain_error(labeling_option, Option)
    ),
    read_options(Options, All, Module, Vars, [Setting-Option|Read0], Read).

must_agree([], _, _, _).
must_agree([Other-Earlier|Read], Setting, Option, All) :-
    (   \+ clash(Other, Setting)
    ->  must_agree(Read, Setting, Option, All)
    ;   Earlier == Option
    ->  domain_error(nonrepeating_labeling_options, All)
    ;   conflict(All, "~q conflicts with ~q", [Option, Earlier])
    ).

conflict(Options, Format, Arguments) :-
    copy_term_nat(Arguments, Plain),
    format(string(Message), Format, Plain),
    throw(error(domain_error(consistent_labeling_options, Options), context(labeling/2, Message))).

clash(A, B) :-
    functor(A, Name, 1),
    functor(B, Name, 1),
    !,
    Name \== ordering,
    Name \== consistency.
clash(A, B) :-
    (   excludes(A, B)
    ->  true
    ;   excludes(B, A)
    ).

excludes(objective(_), ordering(_)).
excludes(record(_), ordering(_)).
excludes(discrepancies(_), restarts(_)).
excludes(discrepancies(_), neighbourhood(_)).
excludes(engine(Engine), Setting) :-
    memberchk(Engine, [portfolio, local, learning, sat]),
    needs_a_tree(Setting).

needs_a_tree(discrepancies(_)).
needs_a_tree(record(_)).
needs_a_tree(tree(_)).
needs_a_tree(assumptions(_)).

unmet_need(neighbourhood(_), Read, "an objective") :-
    \+ memberchk(objective(_)-_, Read),
    \+ memberchk(ordering(_)-_, Read).
unmet_need(Setting, Read, engine(Engine)) :-
    engine_of(Setting, Engine),
    \+ memberchk(engine(Engine)-_, Read).

engine_of(nogoods(_), learning).
engine_of(learning_branching(_), learning).
engine_of(counters(_), sat).

%   setting(+Option, +Module, +Vars, -Setting) fails for a value of the right type that is out of range.
setting(leftmost,       _, _, variable_order(leftmost)).
setting(ff,             _, _, variable_order(smallest_domain)).
setting(ffc,            _, _, variable_order(smallest_domain_then_degree)).
setting(min,            _, _, variable_order(smallest_min)).
setting(max,            _, _, variable_order(largest_max)).
setting(dom_w_deg,      _, _, variable_order(domain_over_weighted_degree)).
setting(activity,       _, _, variable_order(activity)).
setting(conflict_order, _, _, variable_order(conflict_order)).
setting(up,             _, _, value_order(smallest)).
setting(down,           _, _, value_order(largest)).
setting(step,           _, _, branching(step)).
setting(enum,           _, _, branching(enumerate)).
setting(bisect,         _, _, branching(bisect)).
setting(upto_ground,    _, _, consistency(ground)).
setting(upto_in,        _, _, consistency(in(_))).
setting(upto_in(Count), _, _, consistency(in(Count))).
setting(min(E),         _, _, ordering(minimize(E))).
setting(max(E),         _, _, ordering(maximize(E))).
setting(minimize(E),    _, _, objective(minimize(E))).
setting(maximize(E),    _, _, objective(maximize(E))).
setting(status(S),      _, _, status(S)).
setting(statistics(S),  _, _, statistics(S)).
setting(assumptions(K), _, _, assumptions(K)).
setting(random_variable(Seed), _, _, variable_order(random(Seed))) :-
    must_be(integer, Seed).
setting(random_value(Seed), _, _, value_order(random(Seed))) :-
    must_be(integer, Seed).
setting(seed(Seed), _, _, seed(Seed)) :-
    must_be(integer, Seed).
setting(time_limit(Given), _, _, time_limit(Seconds)) :-
    must_be(number, Given),
    Given >= 0,
    Seconds is float(min(Given, 1.0e12)).
setting(node_limit(Given), _, _, node_limit(Count)) :-
    count(Given, 0, Count).
setting(fail_limit(Given), _, _, fail_limit(Count)) :-
    count(Given, 0, Count).
setting(lds(Given), _, _, discrepancies(Count)) :-
    count(Given, 0, Count).
setting(threads(Count), _, _, threads(Count)) :-
    must_be(integer, Count),
    between(1, 256, Count).
setting(restart(Policy), _, _, restarts(Restarts)) :-
    must_be(nonvar, Policy),
    restarts(Policy, Restarts).
setting(lns(How), Module, _, neighbourhood(Neighbourhood)) :-
    (   number(How)
    ->  How > 0,
        How =< 100,
        Neighbourhood is float(How)
    ;   goal(Module, How, Neighbourhood)
    ).
setting(on_solution(Goal), Module, _, on_solution(Qualified)) :-
    goal(Module, Goal, Qualified).
setting(stop_when(Goal), Module, _, stop_when(Qualified)) :-
    goal(Module, Goal, Qualified).
setting(progress(Bool), _, _, progress(Bool)) :-
    one_of(Bool, [true, false]).
setting(engine(Name), _, _, engine(Name)) :-
    one_of(Name, [auto, portfolio, local, kernel, gecode, learning, sat]).
setting(nogoods(Name), _, _, nogoods(Name)) :-
    one_of(Name, [bounds, disjunctive]).
setting(branching(Name), _, _, learning_branching(Name)) :-
    one_of(Name, [vsids, tasks, given]).
setting(counters(Name), _, _, counters(Name)) :-
    one_of(Name, [separate, shared, both]).
setting(record(File), _, _, record(Path)) :-
    output_path(File, Path).
setting(tree(File), _, _, tree(Path)) :-
    output_path(File, Path).
setting(hint(Values), _, Vars, hint(Hint)) :-
    must_be(list, Values),
    same_length(Values, Vars),
    maplist(hinted, Values, Hint).
setting(phases(Given), Module, Vars, phases(Phases)) :-
    must_be(list, Given),
    copy_term_nat(Vars-Given, Numbered-NumberedPhases),
    foldl(number_variable, Numbered, 0, _),
    maplist(phase(Module), NumberedPhases, Phases).

%   No search could reach a larger count.
count(Given, Least, Count) :-
    must_be(integer, Given),
    Given >= Least,
    Count is min(Given, 1 << 60).

restarts(luby(Given), luby(Scale)) :-
    count(Given, 1, Scale).
restarts(geometric(Given, Growth), geometric(Scale, Factor)) :-
    count(Given, 1, Scale),
    must_be(number, Growth),
    Factor is float(min(Growth, 1.0e12)),
    Factor > 1.

goal(Module, Goal, Module:Goal) :-
    strip_module(Module:Goal, _, Plain),
    must_be(callable, Plain).

one_of(Name, Names) :-
    must_be(nonvar, Name),
    memberchk(Name, Names).

output_path(File, Path) :-
    must_be(ground, File),
    absolute_file_name(File, Path).

hinted(Value, Hint) :-
    (   var(Value)
    ->  Hint = none
    ;   must_be(integer, Value),
        Hint = Value
    ).

number_variable(Var, Position, Next) :-
    ignore(Var = position(Position)),
    Next is Position + 1.

phase(Module, Phase, phase(Positions, Settings)) :-
    must_be(nonvar, Phase),
    Phase = phase(Members, Options),
    must_be(list, Members),
    must_be(list, Options),
    foldl(phase_member, Members, Positions, []),
    labeling_settings(Options, Module, [], Settings),
    maplist(phase_setting, Settings).

%   Fails for a variable that is not labeled.
phase_member(Member, Positions, Rest) :-
    (   integer(Member)
    ->  Positions = Rest
    ;   nonvar(Member),
        Member = position(Position),
        Positions = [Position|Rest]
    ).

phase_setting(variable_order(_)).
phase_setting(value_order(_)).
phase_setting(branching(_)).
