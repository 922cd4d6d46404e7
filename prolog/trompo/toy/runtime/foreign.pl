:- module(trompo_toy_foreign,
          [ link_primitives/3           % +Unit, +Includes, +Module
          ]).
:- use_module('../check/types', [type_arguments/3]).
:- use_module('../diagnostics', [errors_reported/0, report/4]).
:- use_module('../symbols').
:- use_module(support, [current_scope/1]).
:- use_module(values).
:- autoload(library(apply), [maplist/3, maplist/4]).
:- autoload(library(lists), [append/3, member/2]).

/** <module> A program's own primitives, which are Prolog predicates

`primitive f :: A -> B` calls `f(A, B)`. If the result is `bool` and there is a predicate `f(A)`, that is called
instead, as a test.
*/

%!  link_primitives(+Unit:atom, +Includes:list, +Module:atom) is semidet.
%
%   Loads the included Prolog files into Module, and finds the predicate of each primitive of Unit there. Fails after
%   reporting those that are missing.
link_primitives(Unit, Includes, Module) :-
    forall(member(prolog(Path, _), Includes), load_files(Module:Path, [])),
    forall(symbol(Id, primitive, Unit, _), link(Unit, Id, Module)),
    \+ errors_reported.

link(Unit, Id, Module) :-
    id_parts(Id, _, Name),
    symbol(Id, scheme, Unit, Type),
    type_arguments(Type, Arguments, Result),
    length(Arguments, Count),
    Arity is Count + 1,
    (   Result == bool,
        is_defined(Module, Name, Count)
    ->  define(Id, predicate, Unit, test(Module:Name))
    ;   is_defined(Module, Name, Arity)
    ->  define(Id, predicate, Unit, function(Module:Name))
    ;   symbol(Id, place, Unit, Span),
        report(error, Span, "the primitive `~w` needs a Prolog predicate ~q/~d"-[Name, Name, Arity],
               [note-"load it first, or write `include \"FILE.pl\"`"])
    ).

is_defined(Module, Name, Arity) :-
    functor(Head, Name, Arity),
    predicate_property(Module:Head, visible).

:- public primitive/2.

primitive(prolog(Id, Values), Result) :-
    once(( symbol(Id, predicate, _, Predicate), symbol(Id, scheme, _, Type) )),
    type_arguments(Type, Types, ResultType),
    current_scope(Scope),
    maplist(prolog_term, Values, Shared),
    exchanging(Scope, Types, Values, Shared, Terms, call_predicate(Predicate, Terms, Result, Answer)),
    toy_value(Scope, ResultType, Answer, Result).

call_predicate(function(Module:Name), Terms, _, Answer) :-
    append(Terms, [Answer], Arguments),
    Goal =.. [Name|Arguments],
    call(Module:Goal).
call_predicate(test(Module:Name), Terms, Wanted, Answer) :-
    Goal =.. [Name|Terms],
    (   Wanted == true
    ->  call(Module:Goal),
        Answer = true
    ;   call(Module:Goal)
    *-> Answer = true
    ;   Answer = false
    ).

%   What the predicate binds must be checked and converted before TOY sees it.
exchanging(Scope, Types, Values, Shared, Terms, Goal) :-
    with_own_variables(Shared, Terms),
    call(Goal),
    (   Terms == Shared
    ->  true
    ;   maplist(toy_value(Scope), Types, Terms, Values)
    ).
