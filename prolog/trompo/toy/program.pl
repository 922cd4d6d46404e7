:- module(trompo_toy_program,
          [ load_program/4,             % +Files, +Options, -Program, -Warnings
            unload_program/1,           % +Program
            prepare_goal/4,             % +Program, +Text, +Mode, -Goal
            discard_goal/1,             % +Goal
            solve_goal/3,               % +Goal, ?Values, -Result
            expression_type/3           % +Program, +Text, -Type
          ]).
:- use_module(compiler).
:- use_module(diagnostics).
:- use_module(libraries, [load_library/1, with_library_advice/2]).
:- use_module(reader).
:- use_module(runtime/code, [normal_form/2]).
:- use_module(runtime/support, [enter_scope/1]).
:- use_module(source, [register_source/2]).
:- use_module(symbols).
:- autoload('runtime/foreign', [link_primitives/3]).
:- autoload('runtime/values', [has_type/3]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [member/2]).
:- autoload(library(pairs), [pairs_keys_values/3, pairs_values/2]).

/** <module> Loading programs, and running goals on them

A program is `program(Scope, Claimed)`; see symbols.pl and claimed_words/2. A goal is a dict with its `text`, its `kind`
(`conditions` or `expression`), its `variables` as `Name-Type` pairs, the `type` of its result, and its `scope`.
*/

:- dynamic owned_clause/2.

%!  load_program(+Files:list(atom), +Options:list, -Program, -Warnings:list) is det.
%
%   Compiles and loads Files as one program. With no files, the program is the libraries. Options:
%
%     - mode(Mode): `plain`, or `observed` for code that reports its steps.
%     - libraries(Units): libraries to include besides those that Files name.
%     - module(Module): where the predicates of its primitives are; the default is `user`.
%
%   @error toy_error(Diagnostics); nothing is loaded then.
load_program(Files, Options, Program, Warnings) :-
    new_unit(program, Unit),
    or_discard(Unit, compiling(load(Files, Options, Unit, Program), Warnings)).

load(Files, Options, Unit, program([Unit|Libraries], Claimed)) :-
    read_program(Files, Declarations, Includes, Claimed),
    \+ memberchk(missing, Includes),
    setting(libraries(Always), Options, []),
    once(( library_unit(Widest, Libraries),
           ( Files == [] ; Widest == basic ; memberchk(library(Widest), Includes) ; memberchk(Widest, Always) )
         )),
    load_library(Widest),
    forall(( member(broken(Names), Declarations), member(Name, Names) ), define(Name, broken, Unit, true)),
    setting(mode(Mode), Options, plain),
    compile_unit([Unit|Libraries], Declarations, Mode, Clauses),
    (   ( memberchk(prolog(_, _), Includes) ; symbol(_, primitive, Unit, _) )
    ->  setting(module(Module), Options, user),
        link_primitives(Unit, Includes, Module)
    ;   true
    ),
    install(Unit, Clauses).

setting(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).

new_unit(Kind, Unit) :-
    flag(trompo_toy_units, Count, Count + 1),
    atom_concat(Kind, Count, Unit).

:- meta_predicate
    compiling(0, -),
    or_discard(+, 0).

compiling(Goal, Warnings) :-
    catch(collect_diagnostics(Goal, Warnings), error(toy_error(Errors), Context),
          ( maplist(with_library_advice, Errors, Advised), throw(error(toy_error(Advised), Context)) )).

or_discard(Unit, Goal) :-
    catch(Goal, Error, true),
    (   var(Error)
    ->  true
    ;   discard_unit(Unit),
        Error = error(resource_error(_), _)
    ->  reject(none, "out of memory while compiling", [note-"`--stack-limit` gives more room"])
    ;   throw(Error)
    ).

install(Unit, Clauses) :-
    current_prolog_flag(optimise, Old),
    setup_call_cleanup(set_prolog_flag(optimise, true),
                       forall(member(Clause, Clauses), install_clause(Unit, Clause)),
                       set_prolog_flag(optimise, Old)).

install_clause(Unit, Clause) :-
    catch(assertz(trompo_toy_code:Clause, Reference), error(resource_error(c_stack), _), too_deep(Unit, Clause)),
    assertz(owned_clause(Unit, Reference)).

too_deep(Unit, (Head :- _)) :-
    (   functor(Head, Predicate, _),
        id_parts(Predicate, Unit, Name),
        qualified(Unit, Name, Id),
        symbol(Id, place, Unit, Span)
    ->  true
    ;   Span = none
    ),
    reject(Span, "a rule is nested too deeply to compile", []).

discard_unit(Unit) :-
    forall(retract(owned_clause(Unit, Reference)), erase(Reference)),
    forget_symbols(Unit).

%!  unload_program(+Program) is det.
unload_program(program([Unit|_], _)) :-
    discard_unit(Unit).

%!  prepare_goal(+Program, +Text:string, +Mode:oneof([plain,observed]), -Goal:dict) is det.
%
%   @error toy_error(Diagnostics)
prepare_goal(program(Outer, Claimed), Text, Mode, Goal) :-
    new_unit(goal, Unit),
    Scope = [Unit|Outer],
    or_discard(Unit,
               compiling(( read_goal(Text, Claimed, Kind, Rule),
                           compile_goal(Scope, Rule, Mode, Variables, Type, Clauses),
                           install(Unit, Clauses)
                         ),
                         _)),
    Goal = goal{text: Text, kind: Kind, variables: Variables, type: Type, scope: Scope}.

%!  discard_goal(+Goal:dict) is det.
discard_goal(Goal) :-
    get_dict(scope, Goal, [Unit|_]),
    discard_unit(Unit).

%!  solve_goal(+Goal:dict, ?Values:list, -Result) is nondet.
%
%   Values are those of the goal's variables, and Result is that of its expression, fully evaluated.
solve_goal(Goal, Values, Result) :-
    goal{text: Text, variables: Variables, scope: Scope} :< Goal,
    register_source(goal, Text),
    enter_scope(Scope),
    Scope = [Unit|_],
    qualified(Unit, goal, Id),
    pairs_values(Variables, Types),
    pairs_keys_values(Typed, Values, Types),
    b_setval(trompo_toy_types, Typed),
    call(trompo_toy_code:Id, Values, Head),
    normal_form(Head, Result),
    (   nb_current(trompo_toy_guessed, true)
    ->  \+ \+ maplist(has_type(Scope), Values, Types)
    ;   true
    ).

%!  expression_type(+Program, +Text:string, -Type) is det.
%
%   @error toy_error(Diagnostics)
expression_type(program(Scope, Claimed), Text, Type) :-
    string_concat("> ", Text, Marked),
    compiling(( read_goal(Marked, Claimed, _, Rule), goal_type(Scope, Rule, Type) ), _).
