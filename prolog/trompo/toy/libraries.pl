:- module(trompo_toy_libraries,
          [ load_library/1,             % +Unit
            with_library_advice/2       % +Diagnostic, -Advised
          ]).
:- use_module(symbols, [symbol/4]).
:- autoload(library(lists), [member/2]).

/** <module> The libraries that are written in TOY

Beside each NAME.toy in library/ is a module NAME.pl, which expands to its symbols and code. So the libraries are
precompiled with the other modules, and starting costs no more than loading them.
*/

%!  load_library(+Unit:atom) is det.
load_library(Unit) :-
    module_property(trompo_toy_libraries, file(Here)),
    file_directory_name(Here, Folder),
    atomic_list_concat([Folder, library, Unit], /, File),
    use_module(File, []).

%!  with_library_advice(+Diagnostic, -Advised) is det.
%
%   If Diagnostic is about a name that a library outside the scope defines, Advised says to include that library.
with_library_advice(diagnostic(Severity, Span, Title, Details), diagnostic(Severity, Span, Title, Advice)) :-
    (   Details = [missing-name(Scope, Space, Name)|Notes]
    ->  (   defining_library(Scope, Space, Name, Library)
        ->  Advice = [note-("it is in the library: add `include \"~w.toy\"`"-[Library])]
        ;   Advice = Notes
        )
    ;   Advice = Details
    ).

defining_library(Scope, Space, Name, Library) :-
    member(Library, [misc, cflpfd, globals]),
    \+ memberchk(Library, Scope),
    load_library(Library),
    symbol(Name, Space, Library, _).
