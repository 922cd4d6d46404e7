:- module(trompo_explain_collect,
          [ collect/4,                  % :Goal, :Refuted, -Groups, -Ending
            in_group/2                  % +Label, :Goal
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(dif), [dif/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(prolog_wrap), [current_predicate_wrapper/4, wrap_predicate/4]).
:- use_module('../../trompo').
:- use_module('../store/store', [intercept/1, is_intercepting/0, stop_intercepting/0]).

/** <module> Running a goal to list its constraints instead of posting them

Posting would let propagation bind variables, and later constraints would show numbers where the user wrote variables.
Only what steers the goal is evaluated: a constraint with no variable left is a test, and an equation that gives a new
variable the value of a ground expression is arithmetic.

A goal may fail or raise an error before its end. Each constraint, and each binding of a constrained variable, is
therefore an event with a serial number, and such a goal is run again up to the event that had the most behind it.
*/

:- meta_predicate
    collect(0, 1, -, -),
    in_group(+, 0).

%!  collect(:Goal, :Refuted, -Groups:list, -Ending) is det.
%
%   Groups are group(Label, Posts), in order, where Label is named(Name) or `granted`, and Posts are goals that post.
%   A search in Goal is skipped, or is where Goal stops if call(Refuted, GroupsSoFar) holds. Ending is raised(Error)
%   if Goal did, and otherwise `quiet`.

collect(Goal, Refuted, Groups, Ending) :-
    divert_predicates,
    term_variables(Goal, Variables),
    Events = events(0, 0, 0),           % how many there were, the serial number of the deepest, and its depth
    catch(( ignore(run(Goal, Variables, Refuted, Events, none, Snapshot)), Ending = quiet ),
          error(Formal, Context),
          Ending = raised(error(Formal, Context))),
    arg(2, Events, Deepest),
    (   (   nonvar(Snapshot)
        ;   Deepest > 0,
            run(Goal, Variables, Refuted, events(0, 0, 0), Deepest, Snapshot)
        ),
        Snapshot = Variables-Entries
    ->  entry_groups(Entries, Groups)
    ;   Groups = []
    ).

run(Goal, Variables, Refuted, Events, Last, Snapshot) :-
    Kept = kept(none),
    State = state{variables: Variables, refuted: Refuted, events: Events, last: Last, kept: Kept,
                  entries: [], depth: 0, searched: 0, group: none},
    catch(( b_setval(trompo_collecting, State),
            maplist(watch([]), Variables),
            intercept(posted(State)),
            call(Goal),
            stop(State)
          ),
          trompo_collected,
          arg(1, Kept, Snapshot)).

%   The snapshot holds goals that will be called, so it does not travel in a ball, which sandboxed code could throw too.
stop(State) :-
    _{variables: Variables, entries: Entries, kept: Kept} :< State,
    copy_term_nat(Variables-Entries, Snapshot),
    nb_setarg(1, Kept, Snapshot),
    throw(trompo_collected).

entry_groups(Entries, Groups) :-
    reverse(Entries, InOrder),
    group_pairs_by_key(InOrder, Grouped),
    maplist(entry_group, Grouped, Groups).

entry_group((_-Label)-Posts, group(Label, Posts)).

%   These are wrapped only now, so that they pay nothing in a program that never asks for a conflict.
divert_predicates :-
    forall(( member(Name/Arity, [ indomain/1, label/1, labeling/2, lab/4, labB/4, labW/4, labO/5,
                                  frag/5, fragB/5, fragW/5, fragO/6
                                ]),
             functor(Search, Name, Arity)
           ),
           divert(Search, searched)),
    divert(dif(Left, Right), differ(Left, Right)).

divert(Head, Action) :-
    predicate_property(Head, imported_from(Module)),
    (   current_predicate_wrapper(Module:Head, conflict, _, _)
    ->  true
    ;   wrap_predicate(Module:Head, conflict, Original, trompo_explain_collect:diverted(Action, Original))
    ).

:- public diverted/2.

diverted(Action, Original) :-
    (   collecting(State)
    ->  call(Action, State)
    ;   call(Original)
    ).

differ(Left, Right, State) :-
    posted(State, dif(Left, Right), dif(Left, Right)).

collecting(State) :-
    nb_current(trompo_collecting, State),
    is_dict(State).

searched(State) :-
    _{entries: Entries, depth: Depth, searched: Searched, refuted: Refuted} :< State,
    (   Depth > Searched,
        entry_groups(Entries, Groups),
        not_collecting(call(Refuted, Groups))
    ->  stop(State)
    ;   b_set_dict(searched, State, Depth)
    ).

posted(State, Shown, Post) :-
    (   is_arithmetic(Shown)
    ->  not_collecting(Post)
    ;   add_entry(State, Shown, Post),
        event(State),
        term_variables(Shown, Variables),
        maplist(watch([Shown-Post]), Variables),
        test_if_ground(Shown-Post),
        ignore(declare_domain(Shown, Variables, Post))
    ).

%   A domain is posted for real while goals are collected, since later goals may read it, unless that binds a variable.
declare_domain(Shown, Variables, Post) :-
    (   Shown = (_ in _)
    ;   Shown = (_ ins _)
    ),
    not_collecting(Post),
    maplist(var, Variables).

is_arithmetic(Left #= Right) :-
    (   defines(Left, Right)
    ->  true
    ;   defines(Right, Left)
    ).

defines(Variable, Expression) :-
    var(Variable),
    \+ attvar(Variable),
    compound(Expression),
    ground(Expression).

add_entry(State, Shown, Post) :-
    _{entries: Entries, depth: Depth, group: Open} :< State,
    (   Open == none
    ->  Key = Depth-named(Shown)
    ;   Key = Open
    ),
    b_set_dict(entries, State, [Key-Post|Entries]).

event(State) :-
    _{events: Events, last: Last, depth: Earlier} :< State,
    Depth is Earlier + 1,
    b_set_dict(depth, State, Depth),
    Events = events(Before, _, Greatest),
    Serial is Before + 1,
    nb_setarg(1, Events, Serial),
    (   Serial == Last
    ->  stop(State)
    ;   Depth > Greatest
    ->  nb_setarg(2, Events, Serial),
        nb_setarg(3, Events, Depth)
    ;   true
    ).

:- meta_predicate not_collecting(0).

not_collecting(Goal) :-
    b_getval(trompo_collecting, State),
    b_setval(trompo_collecting, none),
    (   is_intercepting
    ->  stop_intercepting,
        call(Goal),
        intercept(posted(State))
    ;   call(Goal)
    ),
    b_setval(trompo_collecting, State).

test_if_ground(Shown-Post) :-
    (   ground(Shown)
    ->  \+ \+ not_collecting(Post)
    ;   true
    ).

watch(Posts, Variable) :-
    (   get_attr(Variable, trompo_explain_collect, Earlier)
    ->  append(Posts, Earlier, All)
    ;   All = Posts
    ),
    put_attr(Variable, trompo_explain_collect, All).

attr_unify_hook(Posts, Value) :-
    (   collecting(State)
    ->  event(State),
        (   var(Value)
        ->  watch(Posts, Value)
        ;   maplist(test_if_ground, Posts)
        )
    ;   true
    ).

%!  in_group(+Label, :Goal) is nondet.
%
%   Calls Goal. While a goal is being collected, its constraints form one group.

in_group(Label, Goal) :-
    (   collecting(State),
        _{group: none, depth: Depth} :< State
    ->  b_set_dict(group, State, Depth-Label),
        call(Goal),
        b_set_dict(group, State, none)
    ;   call(Goal)
    ).
