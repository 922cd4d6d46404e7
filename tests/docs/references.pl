:- module(doc_references,
          [ broken_link/2,              % +Page, -Target
            missing_path/2,             % +Page, -Path
            missing_page/2,             % -SourceFile, -Path
            unlisted_page/1             % -Page
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(test_support(project)).
:- use_module(pages, [doc_page/1]).

/** <module> What the manual refers to, and what refers to it
*/

%   Target names no file, or no heading of that file.
broken_link(Page, Target) :-
    link(Page, Target, File, Anchors),
    \+ ( exists(File), forall(member(Anchor, Anchors), anchor(File, Anchor)) ).

link(Page, Target, File, Anchors) :-
    prose(Page, Text),
    atomic_list_concat([_|Pieces], '](', Text),
    member(Piece, Pieces),
    split_string(Piece, ")", "", [Target|_]),
    \+ sub_string(Target, _, _, _, "://"),
    split_string(Target, "#", "", [Relative|Anchors]),
    (   Relative == ""
    ->  File = Page
    ;   file_directory_name(Page, Folder),
        absolute_file_name(Relative, File, [relative_to(Folder)])
    ).

%   The text outside fenced blocks.
prose(Page, Text) :-
    read_file_to_string(Page, Whole, [encoding(utf8)]),
    atomic_list_concat(Parts, '```', Whole),
    every_other(Parts, Outside),
    atomic_list_concat(Outside, Text).

every_other([Part], [Part]) :-
    !.
every_other([Part, _|Parts], [Part|Others]) :-
    every_other(Parts, Others).

%   As GitHub makes them from headings.
anchor(Page, Anchor) :-
    prose(Page, Text),
    split_string(Text, "\n", "", Lines),
    member(Line, Lines),
    string_concat("#", _, Line),
    split_string(Line, "", "# ", [Heading]),
    string_lower(Heading, Lower),
    string_chars(Lower, Characters),
    convlist(anchor_character, Characters, Kept),
    string_chars(Anchor, Kept).

anchor_character(Character, Kept) :-
    (   memberchk(Character, [' ', -])
    ->  Kept = (-)
    ;   char_type(Character, csym),
        Kept = Character
    ).

%   Path is a word of Page that starts in a folder of the project, and is not there.
missing_path(Page, Path) :-
    word(Page, Path),
    split_string(Path, "/", "", [First, _|_]),
    atom_string(Folder, First),
    ( source_folder(Folder) -> true ; Folder == docs ),
    \+ in_project(Path).

%   SourceFile names Path as a page of the manual, and there is none.
missing_page(SourceFile, Path) :-
    source_folder(Name),
    project_file(Name, Folder),
    directory_member(Folder, SourceFile, [recursive(true), extensions(['', '1', cmake, cpp, hpp, pl, sh, toy])]),
    exists_file(SourceFile),
    word(SourceFile, Path),
    string_concat("docs/", _, Path),
    string_concat(_, ".md", Path),
    \+ in_project(Path).

source_folder(Name) :-
    member(Name, [bench, cmake, examples, glue, native, prolog, scripts, share, tests]).

%   Read as bytes, since a path is ASCII and a source file need not be UTF-8.
word(File, Word) :-
    read_file_to_string(File, Text, [encoding(octet)]),
    split_string(Text, " \n`'\"()[],;:=#|", ".", Words),
    member(Word, Words).

%   A program may be named without its extension.
in_project(Path) :-
    project_file(Path, File),
    (   exists(File)
    ->  true
    ;   file_name_extension(File, toy, Program),
        exists_file(Program)
    ).

exists(File) :-
    ( exists_file(File) -> true ; exists_directory(File) ).

%   No README.md under docs/ links to Page.
unlisted_page(Page) :-
    project_file('docs/README.md', Main),
    findall(File, ( index(Index), link(Index, _, File, _) ), Listed),
    doc_page(Page),
    \+ project_file('README.md', Page),
    \+ memberchk(Page, [Main|Listed]).

index(Index) :-
    doc_page(Index),
    file_base_name(Index, 'README.md'),
    \+ project_file('README.md', Index).
