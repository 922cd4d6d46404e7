:- module(layers, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(dcg/basics), [blanks//0, remainder//1, string_without//2]).
:- use_module(library(filesex), [directory_member/3, relative_file_name/3]).
:- use_module(library(lists), [append/3, last/2, member/2, nth1/3, reverse/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(ugraphs), [neighbours/3, transitive_closure/2, vertices_edges_to_ugraph/3]).

/** <module> Checks the layers of the sources, for scripts/lint

    swipl scripts/layers.pl -- TABLE

Run from the project's root. The head of scripts/layers.txt gives the rules. The sources are read and never loaded, so
nothing needs to be built. Each fault is a line of output, and makes the exit status 1.
*/

:- initialization(main, main).

:- dynamic
    layer/2,                            % Path, Depth: 1 is the top
    reserved/2,                         % Start of a header's name, Path
    open_module/1,                      % Module
    module_file/2,                      % Module, File
    uses/3.                             % File, Line, file(Used) | header(Name)

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Table),
    read_table(Table),
    findall(File, source(prolog, File), PrologFiles),
    maplist(read_module_head, PrologFiles),
    maplist(read_prolog, PrologFiles),
    forall(source(cpp, File), read_cpp(File)),
    findall(Fault, fault(Fault), Found),
    sort(Found, Faults),
    maplist(print_fault, Faults),
    (   Faults == []
    ->  halt(0)
    ;   halt(1)
    ).

source(Language, File) :-
    member(Language-Folder-Extensions, [prolog-prolog-[pl], cpp-glue-[cpp, hpp], cpp-native-[cpp, hpp]]),
    exists_directory(Folder),
    directory_member(Folder, File, [recursive(true), extensions(Extensions)]).

file_line(File, Number, Line) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    nth1(Number, Lines, Line).

read_table(Table) :-
    forall(( file_line(Table, Number, Line), line_words(Line, Words) ), add_row(Words, Number)).

line_words(Line, Words) :-
    split_string(Line, "#", "", [Content|_]),
    split_string(Content, " ", " ", Parts),
    exclude(==(""), Parts, Strings),
    maplist(atom_string, Words, Strings).

add_row([only, Path, includes|Headers], _) :-
    !,
    forall(member(Header, Headers), assertz(reserved(Header, Path))).
add_row([open, module, Module], _) :-
    !,
    assertz(open_module(Module)).
add_row(Paths, Depth) :-
    forall(member(Path, Paths), assertz(layer(Path, Depth))).

fault(unplaced(File)) :-
    source(_, File),
    \+ file_layer(File, _, _).
fault(crossing(File, Line, Used, Relation)) :-
    uses(File, Line, file(Used)),
    file_layer(File, Layer, Depth),
    file_layer(Used, UsedLayer, UsedDepth),
    Layer \== UsedLayer,
    (   UsedDepth < Depth
    ->  Relation = above
    ;   UsedDepth =:= Depth
    ->  Relation = beside
    ).
fault(reserved(File, Line, Header, Path)) :-
    uses(File, Line, header(Header)),
    reserved(Start, Path),
    sub_atom(Header, 0, _, _, Start),
    \+ lies_in(File, Path).
fault(cycle(Shortest)) :-
    findall(File-Used, ( uses(File, _, file(Used)), file_name_extension(_, pl, File), File \== Used ), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    component(Graph, Files),
    aggregate_all(min(Length, Cycle),
                  ( member(File, Files), shortest_cycle([[File]], [], File, Graph, Cycle), length(Cycle, Length) ),
                  min(_, Shortest)).

%   Files all reach each other. One wrong use can make many cycles among them, so only the shortest is reported.
component(Graph, [First|Others]) :-
    transitive_closure(Graph, Closure),
    member(First-Reached, Closure),
    findall(File, ( member(File, Reached), neighbours(File, Closure, Back), ord_memberchk(First, Back) ),
            [First|Others]).

%   A file belongs to the longest path of the table that holds it.
file_layer(File, Layer, Depth) :-
    findall(Path-Row, ( layer(Path, Row), lies_in(File, Path) ), Candidates),
    msort(Candidates, Sorted),
    last(Sorted, Layer-Depth).

lies_in(File, File) :-
    !.
lies_in(File, Folder) :-
    atom_concat(Folder, /, Prefix),
    sub_atom(File, 0, _, _, Prefix).

%   Breadth first. Each path in the queue is reversed.
shortest_cycle([[File|Before]|Queue], Seen, Start, Graph, Cycle) :-
    neighbours(File, Graph, Next),
    (   memberchk(Start, Next)
    ->  reverse([File|Before], Cycle)
    ;   findall([Used, File|Before], ( member(Used, Next), \+ memberchk(Used, Seen) ), Longer),
        append(Queue, Longer, Queue1),
        append(Next, Seen, Seen1),
        shortest_cycle(Queue1, Seen1, Start, Graph, Cycle)
    ).

print_fault(unplaced(File)) :-
    format("~w: is in no layer~n", [File]).
print_fault(crossing(File, Line, Used, Relation)) :-
    format("~w:~d: uses ~w, which is ~w its layer~n", [File, Line, Used, Relation]).
print_fault(reserved(File, Line, Header, Path)) :-
    format("~w:~d: includes ~w, which only ~w may~n", [File, Line, Header, Path]).
print_fault(cycle([First|Others])) :-
    atomic_list_concat([First|Others], ' -> ', Path),
    format("cycle: ~w -> ~w~n", [Path, First]).

read_cpp(File) :-
    forall(( file_line(File, Number, Line),
             sub_string(Line, _, _, _, "include"),
             string_codes(Line, Codes),
             phrase(include_line(Name), Codes)
           ),
           (   included(File, Name, Used),
               assertz(uses(File, Number, Used))
           )).

include_line(Name) -->
    blanks, "#", blanks, "include", blanks, ( "\"" | "<" ), string_without(`">`, Codes), remainder(_),
    { atom_codes(Name, Codes) }.

included(File, Name, file(Used)) :-
    member(Base, [File, '.']),
    absolute_file_name(Name, Path, [relative_to(Base), access(exist), file_errors(fail)]),
    exists_file(Path),
    !,
    project_path(Path, Used).
included(_, Name, header(Name)).

project_path(Path, Relative) :-
    working_directory(Root, Root),
    atom_concat(Root, any, InRoot),
    relative_file_name(Path, InRoot, Relative).

%   All files are read with every operator that any of them declares or imports.
read_module_head(File) :-
    (   module_head(File, Module, Exports)
    ->  assertz(module_file(Module, File)),
        declare_operators(Exports)
    ;   true
    ).

module_head(File, Module, Exports) :-
    once(( file_term(File, _, Term), Term \= (:- encoding(_)) )),
    Term = (:- module(Module, Exports)).

declare_operators(Terms) :-
    forall(member(op(Priority, Type, Name), Terms), op(Priority, Type, layers_syntax:Name)).

file_term(File, Line, Term) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]), stream_term(In, Line, Term), close(In)).

stream_term(In, Line, Term) :-
    repeat,
    read_term(In, Term, [module(layers_syntax), term_position(Position), quasi_quotations(_)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   stream_position_data(line_count, Position, Line)
    ).

read_prolog(File) :-
    forall(file_term(File, Line, Term),
           (   follow_syntax(Term),
               forall(term_uses(Term, File, Used), assertz(uses(File, Line, file(Used))))
           )).

follow_syntax((:- op(Priority, Type, Name))) :-
    !,
    declare_operators([op(Priority, Type, Name)]).
follow_syntax((:- Directive)) :-
    loads(Directive, library(Name)),
    absolute_file_name(library(Name), Path, [extensions([pl]), access(read), file_errors(fail)]),
    module_head(Path, _, Exports),
    !,
    declare_operators(Exports).
follow_syntax(_).

term_uses(Term, File, Used) :-
    sub_term(Part, Term),
    compound(Part),
    (   Part = Module:_
    ->  atom(Module),
        \+ open_module(Module),
        module_file(Module, Used)
    ;   loads(Part, Specification),
        project_source(Specification, File, Used)
    ).

loads(Goal, Specification) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Qualified|_]),
    memberchk(Name, [use_module, autoload, reexport, include, ensure_loaded, load_files, consult]),
    (   nonvar(Qualified),
        Qualified = _:Files
    ->  true
    ;   Files = Qualified
    ),
    ground(Files),
    (   is_list(Files)
    ->  member(Specification, Files)
    ;   Specification = Files
    ).

project_source(Specification, File, Used) :-
    (   Specification = library(Name)
    ->  Base = prolog
    ;   Name = Specification,
        Base = File
    ),
    format(atom(Relative), "~w", [Name]),
    absolute_file_name(Relative, Path, [relative_to(Base), extensions([pl]), access(read), file_errors(fail)]),
    project_path(Path, Used).
