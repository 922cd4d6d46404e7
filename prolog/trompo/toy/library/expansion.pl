:- module(trompo_toy_library_expansion,
          [ library_clauses/2           % +Unit, -Clauses
          ]).
:- use_module('../compiler', [compile_unit/4]).
:- use_module('../diagnostics', [collect_diagnostics/2, print_diagnostics/1]).
:- use_module('../reader', [read_program/4]).
:- use_module('../symbols', [library_unit/2, symbol/4, forget_symbols/1]).
:- autoload(library(lists), [member/2]).

/** <module> Compiles a library's NAME.toy into its module NAME.pl
*/

%!  library_clauses(+Unit:atom, -Clauses:list) is det.
%
%   Compiles the library Unit to the clauses that its module consists of.
library_clauses(Unit, Clauses) :-
    module_property(trompo_toy_library_expansion, file(Here)),
    absolute_file_name(Unit, File, [relative_to(Here), extensions([toy]), access(read)]),
    library_unit(Unit, Scope),
    forget_symbols(Unit),
    collect_diagnostics(( read_program([File], Declarations, _, _),
                          compile_unit(Scope, Declarations, plain, Code)
                        ),
                        Warnings),
    print_diagnostics(Warnings),
    findall(trompo_toy_symbols:symbol(Key, Space, Unit, Entry), symbol(Key, Space, Unit, Entry), Symbols),
    forget_symbols(Unit),
    findall(Indicator-(trompo_toy_code:Clause), ( member(Clause, Code), indicator(Clause, Indicator) ), Keyed),
    keysort(Keyed, Together),
    findall(Clause, member(_-Clause, Together), Clauses, Symbols).

indicator(Clause, Name/Arity) :-
    (   Clause = (Head :- _)
    ->  true
    ;   Head = Clause
    ),
    functor(Head, Name, Arity).
