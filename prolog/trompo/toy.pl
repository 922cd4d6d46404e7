:- module(trompo_toy,
          [ toy_load/1,                 % :File
            toy/2,                      % +Goal, ?Bindings
            toy/4                       % +Content, +Variables, +Names, -Goal
          ]).
:- use_module(load/precompiled, []).
:- use_module(library(quasi_quotations), [quasi_quotation_syntax/1, with_quasi_quotation_input/3]).
:- use_module(toy/check/types, [type_arguments/3]).
:- use_module(toy/diagnostics, []).
:- use_module(toy/libraries, [load_library/1]).
:- use_module(toy/program).
:- use_module(toy/runtime/code, [normal_form/2]).
:- use_module(toy/runtime/support, [apply_function/3, enter_scope/1]).
:- use_module(toy/runtime/values).
:- use_module(toy/symbols, [library_unit/2, symbol/4]).
:- autoload(library(apply), [maplist/3, maplist/4]).
:- autoload(library(error), [existence_error/2, must_be/2, type_error/2]).
:- autoload(library(lists), [append/2, append/3, member/2, same_length/2, select/3]).
:- autoload(library(pairs), [pairs_keys_values/3]).

/** <module> TOY from Prolog

    ?- toy("map (* 2) [1, 2, 3] == Doubles", Bindings).
    Bindings = ['Doubles'=[2, 4, 6]].

    ?- X in 1..9, {|toy(X, Y)|| X #* X #= Y, Y #< 5 |}, X #> 1.
    X = 2, Y = 4.

Numbers, lists, `true` and `false` are the same in both languages, and so are variables, with their constraints. A
constructor is a compound, a tuple is `(A, B)`, and a character is an atom of one character. A string may stand for a
list of characters. What is passed to TOY is checked against its types.
*/

:- meta_predicate toy_load(:).
:- quasi_quotation_syntax(toy).

:- dynamic
    loaded/2,                           % Path, Program; the latest first
    defined/2,                          % Path, Module:Name/Arity
    prepared/2.                         % Text, Goal

%!  toy_load(:File) is det.
%
%   Loads the TOY program in File, whose `.toy` may be left off, in place of an earlier version of it. While a Prolog
%   file is loading, File is looked for beside it first.
%
%   Each function of n arguments becomes a predicate of n+1 in the calling module; the last is the result, fully
%   evaluated. A name that is taken there gets a warning instead, and toy/2 can still call that function.
%
%   @error toy_error(Diagnostics) if the program has errors; the earlier version then stays.
toy_load(Module:File) :-
    absolute_file_name(File, Path, [extensions([toy, '']), access(read)]),
    with_mutex(trompo_toy, replace(Path, Module)).

replace(Path, Module) :-
    load_program([Path], [module(Module)], Program, Warnings),
    forall(member(diagnostic(_, Span, Title, Details), Warnings),
           print_message(warning, toy_diagnostics([diagnostic(note, Span, Title, Details)]))),
    forall(retract(prepared(_, Goal)), discard_goal(Goal)),
    forall(retract(defined(Path, Predicate)), remove_predicate(Predicate)),
    forall(retract(loaded(Path, Old)), unload_program(Old)),
    asserta(loaded(Path, Program)),
    forall(function_arity(Program, Name, Entry, Count), add_predicate(Path, Module, Program, Name, Entry, Count)).

%   A function whose rules have fewer arguments than its type can be called with either number.
function_arity(program([Unit|_], _), Name, function(Id, Arity), Count) :-
    symbol(Name, value, Unit, function(Id, Arity)),
    \+ symbol(Id, primitive, Unit, _),
    symbol(Id, scheme, Unit, Type),
    type_arguments(Type, Arguments, _),
    length(Arguments, Most),
    between(Arity, Most, Count).

add_predicate(Path, Module, program(Scope, _), Name, Entry, Count) :-
    length(Arguments, Count),
    append(Arguments, [Result], All),
    Head =.. [Name|All],
    functor(Head, _, Arity),
    (   retract(defined(_, Module:Name/Arity))
    ->  remove_predicate(Module:Name/Arity)
    ;   true
    ),
    (   is_free(Module:Head),
        catch(assertz(Module:(Head :- trompo_toy:call_function(Scope, Entry, Arguments, Result))), error(_, _), fail)
    ->  assertz(defined(Path, Module:Name/Arity))
    ;   print_message(warning, toy_name_taken(Module:Name/Arity))
    ).

is_free(Module:Head) :-
    functor(Head, Name, Arity),
    (   current_predicate(system:Name/Arity)
    ->  \+ predicate_property(system:Head, iso),
        \+ predicate_property(system:Head, transparent),
        Module:redefine_system_predicate(Head)
    ;   \+ current_predicate(Module:Name/Arity)
    ->  true
    ;   predicate_property(Module:Head, dynamic),
        \+ clause(Module:Head, _)
    ).

remove_predicate(Module:Name/Arity) :-
    functor(Head, Name, Arity),
    retractall(Module:Head).

:- multifile prolog:message//1.

prolog:message(toy_name_taken(Predicate)) -->
    [ '~q is taken, so only toy/2 can call the TOY function of that name'-[Predicate] ].

:- public call_function/4.

call_function(Scope, function(Id, Arity), Arguments, Result) :-
    once(symbol(Id, scheme, _, Type)),
    type_arguments(Type, AllTypes, _),
    same_length(Arguments, Types),
    append(Types, _, AllTypes),
    !,
    exchanging(Scope, Types, Arguments, Values, result(Scope, Id, Arity, Values, Value)),
    prolog_term(Value, Term),
    agree(Term, Result).

result(Scope, Id, Arity, Values, Value) :-
    enter_scope(Scope),
    length(Own, Arity),
    append(Own, Further, Values),
    Call =.. [Id|Own],
    (   Further == []
    ->  Head = '$lazy'(Call, _)
    ;   apply_function('$lazy'(Call, _), Further, Head)
    ),
    normal_form(Head, Value).

%   Goal runs on Values, the Terms as TOY holds them, and what it binds comes back.
exchanging(Scope, Types, Terms, Values, Goal) :-
    with_own_variables(Terms, Copies),
    maplist(toy_value(Scope), Types, Copies, Values),
    term_variables(Terms, Outer),
    term_variables(Copies, Inner),
    call(Goal),
    maplist(prolog_term, Inner, Found),
    Outer = Found.

agree(Term, Result) :-
    (   string(Result)
    ->  string_chars(Result, Term)
    ;   Result = Term
    ).

%!  toy(+Goal:text, ?Bindings:list) is nondet.
%
%   Solves the TOY Goal on all that has been loaded, later programs hiding earlier ones, and on all the libraries.
%   Bindings has a `Name = Value` for each variable of Goal. If it is given, it may name just some, and pass values in.
%
%   @error toy_error(Diagnostics) if Goal has errors, or raises one.
%   @error existence_error(toy_variable, Name) if Goal has no variable Name.
%   @error type_error(Type, Value) if Value does not have the type of its variable.
toy(Written, Bindings) :-
    must_be(text, Written),
    must_be(list_or_partial_list, Bindings),
    text_to_string(Written, Text),
    with_mutex(trompo_toy, goal(Text, Goal)),
    goal{variables: Variables, scope: Scope} :< Goal,
    pairs_keys_values(Variables, Names, Types),
    maplist(binding, Names, Terms, All),
    share(Bindings, All, All),
    exchanging(Scope, Types, Terms, Values, solve_goal(Goal, Values, _)).

binding(Name, Term, Name = Term).

share(Bindings, _, Unnamed) :-
    var(Bindings),
    !,
    Bindings = Unnamed.
share([], _, _).
share([Binding|Bindings], All, Unnamed) :-
    (   Binding = (Given = Term)
    ->  true
    ;   type_error(binding, Binding)
    ),
    (   string(Given)
    ->  atom_string(Name, Given)
    ;   Name = Given
    ),
    (   select(Name = Own, Unnamed, Others)
    ->  Own = Term,
        share(Bindings, All, Others)
    ;   memberchk(Name = Own, All)
    ->  Own = Term,
        share(Bindings, All, Unnamed)
    ;   existence_error(toy_variable, Name)
    ).

goal(Text, Goal) :-
    (   prepared(Text, Known)
    ->  Goal = Known
    ;   findall(Unit-Words, loaded(_, program([Unit|_], Words)), Loaded),
        pairs_keys_values(Loaded, Units, WordLists),
        append(WordLists, Claimed),
        load_library(globals),
        library_unit(globals, Libraries),
        append(Units, Libraries, Scope),
        prepare_goal(program(Scope, Claimed), Text, plain, Goal),
        assertz(prepared(Text, Goal))
    ).

%!  toy(+Content, +Variables:list, +Names:list, -Goal:callable) is det.
%
%   The quasi-quotation `{|toy(X, Y)|| GOAL |}` is a Prolog goal that solves the TOY GOAL. The variables that it lists
%   are shared with those of the same names in GOAL.
toy(Content, Variables, Names, trompo_toy:toy(Text, Bindings)) :-
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Text)),
    maplist(named_variable(Names), Variables, Bindings).

named_variable(Names, Variable, Name = Variable) :-
    (   member(Name = Named, Names),
        Named == Variable
    ->  true
    ;   type_error(named_variable, Variable)
    ).
