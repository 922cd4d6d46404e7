:- module(write_reference, []).
:- use_module(library(doc_files), [doc_save/2]).
:- use_module(library(filesex), [directory_file_path/3, make_directory_path/1]).
:- use_module(library(http/html_write), [page//2, print_html/2]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(pldoc), [doc_collect/1]).

/** <module> The Prolog part of scripts/pldoc

A public module gathers predicates from several files. Each of those files gets PlDoc's page, and the index lists them.
*/

:- initialization(main, main).

public_library(Library) :-
    member(Library, [trompo, trompo/globals, trompo/toy, trompo/explain, trompo/replay]).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Folder),
    make_directory_path(Folder),
    retractall(user:prolog_file_type(qlf, qlf)),    % compiled files hold no comments
    doc_collect(true),
    findall(Section, ( public_library(Library), library_section(Folder, Library, Section) ), Sections),
    phrase(page(title('Trompo'), [h1('Trompo')|Sections]), Tokens),
    directory_file_path(Folder, 'index.html', Index),
    setup_call_cleanup(open(Index, write, Out), print_html(Out, Tokens), close(Out)).

library_section(Folder, Library, div([h2(Title), ul(Items)])) :-
    use_module(library(Library), []),
    format(atom(Title), "library(~w)", [Library]),
    findall(Module-Indicator, export(Library, Module, Indicator), Pairs),
    msort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Parts),
    findall(Item, ( member(Part, Parts), part_item(Folder, Part, Item) ), Items).

export(Library, Home, Indicator) :-
    absolute_file_name(library(Library), File, [extensions([pl]), access(read)]),
    source_file_property(File, module(Module)),
    module_property(Module, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Home)),
    format(atom(Indicator), "~w/~d", [Name, Arity]).

part_item(Folder, Module-Indicators, li(a(href(Address), Listed))) :-
    module_property(Module, file(File)),
    directory_file_path(Folder, Module, Subfolder),
    doc_save(File, [doc_root(Subfolder)]),
    file_base_name(File, Base),
    file_name_extension(Name, _, Base),
    format(atom(Address), "~w/~w.html", [Module, Name]),
    atomic_list_concat(Indicators, ', ', Listed).
