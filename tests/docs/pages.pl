:- module(doc_pages,
          [ doc_page/1,                 % -Page
            page_examples/3,            % +Page, +Language, -Examples
            shows/2                     % +Expected, +Actual
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(trompo/text/read), [read_text_lines/3]).
:- use_module(test_support(project)).

/** <module> The examples in the manual's fenced blocks

An example is clauses(Line, Text), query(Line, Goal, Answer) or command(Line, Command, Output).
*/

doc_page(Page) :-
    project_file('README.md', Page),
    exists_file(Page).
doc_page(Page) :-
    project_file(docs, Folder),
    exists_directory(Folder),
    directory_member(Folder, Page, [recursive(true), extensions([md])]).

page_examples(Page, Language, Examples) :-
    read_text_lines(Page, Lines, []),
    findall(Example,
            ( block(Lines, Language, Block),
              phrase(examples(Language, InBlock), Block),
              member(Example, InBlock)
            ),
            Examples).

block(Lines, Language, Block) :-
    append(_, [_-Opening|After], Lines),
    string_concat(Fence, Language, Opening),
    string_concat(Indent, "```", Fence),
    split_string(Indent, "", " ", [""]),
    once(append(Indented, [_-Fence|_], After)),
    maplist(unindented(Indent), Indented, Block).

unindented(Indent, Number-Line, Number-Rest) :-
    (   string_concat(Indent, Rest, Line)
    ->  true
    ;   Rest = Line
    ).

examples(_, []) -->
    \+ [_],
    !.
examples(Language, [Example|Examples]) -->
    example(Language, Example),
    !,
    examples(Language, Examples).

example(prolog, query(Line, Goal, Answer)) -->
    prompted("?- ", Line, First),
    !,
    goal_lines(First, Lines),
    { atomic_list_concat(Lines, '\n', Goal) },
    up_to("?- ", Answer).
example(prolog, clauses(Line, Text)) -->
    [Line-First],
    up_to("?- ", Rest),
    { atomic_list_concat([First, Rest], '\n', Text) }.
example(console, command(Line, Command, Output)) -->
    prompted("$ ", Line, First),
    !,
    command_lines(First, Lines),
    { atomic_list_concat(Lines, '\n', Command) },
    up_to("$ ", Output).
example(console, command(Line, '', Output)) -->
    [Line-First],
    up_to("$ ", Rest),
    { atomic_list_concat([First, Rest], '\n', Output) }.

prompted(Prompt, Line, Rest) -->
    [Line-Text],
    { string_concat(Prompt, Rest, Text) }.

goal_lines(Text, [Text|More]) -->
    (   { ends_goal(Text) }
    ->  { More = [] }
    ;   [_-Next]
    ->  goal_lines(Next, More)
    ;   { More = [] }
    ).

ends_goal(Text) :-
    (   sub_string(Text, Before, _, _, " % ")
    ->  sub_string(Text, 0, Before, _, Code)
    ;   Code = Text
    ),
    split_string(Code, "", " ", [Trimmed]),
    string_concat(_, ".", Trimmed).

command_lines(Text, [Text|More]) -->
    (   { string_concat(_, "\\", Text) },
        [_-Next]
    ->  command_lines(Next, More)
    ;   { More = [] }
    ).

up_to(Prompt, Text) -->
    lines_before(Prompt, Lines),
    { pairs_values(Lines, Strings),
      atomic_list_concat(Strings, '\n', Text)
    }.

lines_before(Prompt, [Line|Lines]) -->
    \+ prompted(Prompt, _, _),
    [Line],
    !,
    lines_before(Prompt, Lines).
lines_before(_, []) -->
    [].

%   Actual is Expected, but for white space and with any text for each `...`.
shows(Expected, Actual) :-
    atomic_list_concat(Pieces, '...', Expected),
    maplist(squeezed, Pieces, [First|Others]),
    squeezed(Actual, Text),
    string_concat(First, Rest, Text),
    pieces_in_order(Others, Rest).

pieces_in_order([], "").
pieces_in_order([Last], Text) :-
    !,
    string_concat(_, Last, Text).
pieces_in_order([Piece|Pieces], Text) :-
    once(sub_string(Text, _, _, After, Piece)),
    sub_string(Text, _, After, 0, Rest),
    pieces_in_order(Pieces, Rest).

squeezed(Text, Squeezed) :-
    split_string(Text, " \t\n", "", Words),
    atomics_to_string(Words, Squeezed).
