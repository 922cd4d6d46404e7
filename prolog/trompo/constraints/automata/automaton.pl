:- module(trompo_automaton,
          [ automaton/3,                % +Word, +Nodes, +Arcs
            automaton/8                 % ?Sequence, ?Template, +Word, +Nodes, +Arcs, +Counters, +Initials, ?Finals
          ]).
:- use_module('../../store/store', [post/2]).
:- use_module('../arguments').
:- use_module('../../store/operators').
:- use_module(library(apply), [convlist/3, foldl/4, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/2, same_length/2]).

/** <module> Automata with counters

Each step is a table over the state before it, the symbol, the state after it, and for each counter the number of the
update that the arc applies (Beldiceanu, Carlsson and Petit, CP 2004). Without counters the chain has no cycle, so it
is domain consistent.
*/

%!  automaton(+Word:list, +Nodes:list, +Arcs:list) is semidet.
%
%   The automaton, which need not be deterministic, accepts Word. Nodes are terms source(Node) and sink(Node); Arcs
%   are terms arc(From, Symbol, To), with integer symbols.

automaton(Word, Nodes, Arcs) :-
    automaton_items(_, _, Word, Nodes, Arcs, [], [], _, Items),
    post(automaton(Word, Nodes, Arcs), Items).

%!  automaton(?Sequence:list, ?Template, +Word:list, +Nodes:list, +Arcs:list, +Counters:list(var),
%!            +Initials:list, ?Finals:list) is semidet.
%
%   As automaton/3, with counters that start as Initials and end as Finals. An arc(From, Symbol, To, Updates) gives each
%   counter's next value as an expression; arc/3 leaves them as they are. In Updates, a variable of Counters stands for
%   that counter's present value, and a variable of Template for the same part of the present element of Sequence.
%   Sequence is as long as Word, and is Word if unbound.
%
%       ?- automaton(_, _, [1, 0, 1], [source(s), sink(s)], [arc(s, 0, s), arc(s, 1, s, [C + 1])], [C], [0], [Ones]).
%       Ones = 2.
%
%   @error domain_error(variable_from_template_or_counters, Variable)

automaton(Sequence, Template, Word, Nodes, Arcs, Counters, Initials, Finals) :-
    automaton_items(Sequence, Template, Word, Nodes, Arcs, Counters, Initials, Finals, Items),
    copy_term_nat(Template-Arcs-Counters, ShownTemplate-ShownArcs-ShownCounters),
    post(automaton(Sequence, ShownTemplate, Word, Nodes, ShownArcs, ShownCounters, Initials, Finals), Items).

automaton_items(Sequence, Template, Word, Nodes, Arcs0, Counters, Initials, Finals, Items) :-
    must_be(list(list), [Word, Nodes, Arcs0, Counters, Initials]),
    (   nonvar(Sequence)
    ->  must_be(list, Sequence)
    ;   current_prolog_flag(clpfd_monotonic, true)
    ->  instantiation_error(Sequence)
    ;   Sequence = Word
    ),
    must_be_variables(Word),
    maplist(with_updates(Counters), Arcs0, Arcs),
    node_numbers(Nodes, Arcs, Numbers),
    update_choices(Counters, Arcs, Choices, Columns),
    maplist(arc_row(Numbers), Arcs, Columns, Rows),
    role_domain(source, Nodes, Numbers, Sources),
    role_domain(sink, Nodes, Numbers, Sinks),
    (   Word == []
    ->  true
    ;   updates_of(Choices, Template, Counters, Updates)
    ),
    Items = [First in Sources, Last in Sinks|Steps],
    phrase(steps(Word, Sequence, Rows, Updates, First-Initials, Last-Finals), Steps).

with_updates(Counters, Arc, arc(From, Symbol, To, Updates)) :-
    (   Arc = arc(From, Symbol, To, Updates)
    ->  same_length(Counters, Updates)
    ;   Arc = arc(From, Symbol, To),
        Updates = Counters
    ),
    must_be(integer, Symbol).

%   Numbers has the different Terms as its arguments, so the position of one is its rank.
ranks(Terms, Different, Numbers) :-
    sort(Terms, Different),
    compound_name_arguments(Numbers, ranks, Different).

rank_of(Numbers, Term, Rank) :-
    compound_name_arity(Numbers, _, Count),
    rank_between(1, Count, Numbers, Term, Rank).

rank_between(Low, High, Numbers, Term, Rank) :-
    Low =< High,
    Middle is (Low + High) // 2,
    arg(Middle, Numbers, Pivot),
    (   Term == Pivot
    ->  Rank = Middle
    ;   Term @< Pivot
    ->  Below is Middle - 1,
        rank_between(Low, Below, Numbers, Term, Rank)
    ;   Above is Middle + 1,
        rank_between(Above, High, Numbers, Term, Rank)
    ).

node_numbers(Nodes, Arcs, Numbers) :-
    convlist(node_with_role(source), Nodes, Sources),
    convlist(node_with_role(sink), Nodes, Sinks),
    maplist(arg(1), Arcs, Origins),
    maplist(arg(3), Arcs, Targets),
    append([Sources, Sinks, Origins, Targets], All),
    ranks(All, _, Numbers).

node_with_role(Role, Term, Node) :-
    Term =.. [Role, Node].

role_domain(Role, Nodes, Numbers, Domain) :-
    convlist(node_with_role(Role), Nodes, Chosen),
    maplist(rank_of(Numbers), Chosen, Ranks),
    values_domain(Ranks, Domain).

%   Choices has the different updates of each counter; Columns has, for each arc, the ranks of its own among them.
update_choices(Counters, Arcs, Choices, Columns) :-
    maplist(arg(4), Arcs, Updates),
    ranked_columns(Counters, Updates, Choices, Columns).

ranked_columns([], Rows, [], Rows).
ranked_columns([_|Counters], Rows, [Different|Choices], RankRows) :-
    maplist(head_and_tail, Rows, Column, Tails),
    ranks(Column, Different, Numbers),
    maplist(rank_of(Numbers), Column, Ranks),
    ranked_columns(Counters, Tails, Choices, RankTails),
    maplist(head_and_tail, RankRows, Ranks, RankTails).

head_and_tail([Head|Tail], Head, Tail).

arc_row(Numbers, arc(From, Symbol, To, _), Ranks, [Origin, Symbol, Target|Ranks]) :-
    rank_of(Numbers, From, Origin),
    rank_of(Numbers, To, Target).

%   Each variable of the updates is paired with the place where a step finds its value.
updates_of(Choices, Template, Counters, updates(Places, Variables-Choices)) :-
    term_variables(Choices, Variables),
    maplist(place_of(Template-Counters), Variables, Places).

place_of(Scope, Variable, Place) :-
    (   path_to(Scope, Variable, Place)
    ->  true
    ;   domain_error(variable_from_template_or_counters, Variable)
    ).

path_to(Term, Variable, []) :-
    Term == Variable.
path_to(Term, Variable, [Position|Path]) :-
    compound(Term),
    arg(Position, Term, Part),
    path_to(Part, Variable, Path).

value_at(Scope, Path, Value) :-
    foldl(arg, Path, Scope, Value).

steps([], [], _, _, End, End) -->
    [].
steps([Symbol|Word], [Element|Sequence], Rows, Updates, State-Values, End) -->
    { Updates = updates(Places, Pattern),
      copy_term_nat(Pattern, Variables-Choices),
      maplist(value_at(Element-Values), Places, Variables)
    },
    [table([State, Symbol, Next|Ranks], Rows)],
    foldl(counter_step, Choices, Ranks, NextValues),
    steps(Word, Sequence, Rows, Updates, Next-NextValues, End).

counter_step(Expressions, Rank, Next) -->
    foldl(evaluated, Expressions, Candidates),
    [element(Rank, Candidates, Next)].

evaluated(Expression, Value) -->
    (   { var(Expression) ; integer(Expression) }
    ->  { Value = Expression }
    ;   [Value #= Expression]
    ).
