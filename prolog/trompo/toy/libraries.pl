:- module(trompo_toy_libraries,
          [ load_library/1,             % +Unit
            library_clauses/2           % +Unit, -Clauses
          ]).
:- use_module(symbols, [library_unit/2, symbol/4, forget_symbols/1]).
:- autoload(compiler, [compile_unit/4]).
:- autoload(diagnostics, [collect_diagnostics/2, print_diagnostics/1]).
:- autoload(reader, [read_program/4]).
:- autoload(library(lists), [member/2]).

/** <module> The libraries that are written in TOY

Beside each NAME.toy in library/ is a module NAME.pl, which expands to its symbols and code. So the libraries are
precompiled with the other modules, and starting costs no more than loading them.
*/

library_file(Unit, File) :-
    module_property(trompo_toy_libraries, file(Here)),
    file_directory_name(Here, Folder),
    atomic_list_concat([Folder, library, Unit], /, File).

%!  load_library(+Unit:atom) is det.
load_library(Unit) :-
    library_file(Unit, File),
    use_module(File, []).

%!  library_clauses(+Unit:atom, -Clauses:list) is det.
%
%   Compiles the library Unit to the clauses that its module consists of.
library_clauses(Unit, Clauses) :-
    library_file(Unit, Base),
    file_name_extension(Base, toy, File),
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
