:- module(trompo_toy_terminal,
          [ open_terminal/1,            % :Names
            is_terminal/0,
            read_entry/1,               % -Text
            read_reply/2                % +Question, -Reply
          ]).
:- use_module('../syntax/lexer', [tokens/3]).
:- autoload(library(apply), [foldl/4, include/3]).
:- autoload(library(lists), [last/2]).
:- autoload(library(readutil), [read_line_to_string/2]).

/** <module> Reading what the user types

On a terminal there are prompts, line editing, completion, and a history in `~/.trompo_history`. From a pipe there are
none of these, and the reply to a question may be left out.
*/

:- meta_predicate open_terminal(2).
:- dynamic unread/1, editing/0, abandoned/0.

%!  is_terminal is semidet.
is_terminal :-
    stream_property(user_input, tty(true)).

%!  open_terminal(:Names) is det.
%
%   call(Names, Kind, List) gives the names to complete; Kind is `command` or `name`.
open_terminal(Names) :-
    (   is_terminal,
        exists_source(library(editline)),
        catch(use_module(library(editline), []), error(_, _), fail)
    ->  editline:el_wrap,
        editline:el_addfn(user_input, complete_toy, 'Complete a name', trompo_toy_terminal:complete),
        editline:el_bind(user_input, ["^I", complete_toy]),
        read_control_c_as_a_key,
        nb_setval(trompo_toy_completions, Names),
        assertz(editing),
        with_history_file(el_read_history)
    ;   true
    ).

%   As a signal it would wait for the end of the line, and then interrupt that line's goal.
read_control_c_as_a_key :-
    editline:el_addfn(user_input, abandon_toy, 'Abandon the line', trompo_toy_terminal:abandon),
    setup_call_cleanup(tmp_file_stream(text, File, Stream), format(Stream, "setty -d -intr~n", []), close(Stream)),
    call_cleanup(editline:el_source(user_input, File), delete_file(File)),
    editline:el_bind(user_input, ["^]", abandon_toy]),
    editline:el_bind(user_input, ["-s", "^C", "^]^J"]).

abandon(_, _, norm) :-
    assertz(abandoned).

with_history_file(Action) :-
    (   getenv('HOME', Home)
    ->  atom_concat(Home, '/.trompo_history', File),
        ignore(catch(call(editline:Action, user_input, File), error(_, _), true))
    ;   true
    ).

%!  read_entry(-Text) is det.
%
%   Text is a goal or command, or `end_of_file`. It goes on to the next line after a comma, an operator or an open
%   bracket, up to an empty line.
%
%   @throws toy_interrupted on Ctrl-C.
read_entry(Text) :-
    read_line('Toy> ', First),
    (   First == end_of_file
    ->  Text = First
    ;   continued(First, Whole),
        split_string(Whole, "", " \t\r\n\uFEFF", [Text]),
        remember(Text)
    ).

continued(Text, Whole) :-
    (   is_unfinished(Text),
        read_line('   | ', Line),
        Line \== end_of_file,
        Line \== ""
    ->  atomics_to_string([Text, "\n     ", Line], Longer),
        continued(Longer, Whole)
    ;   Whole = Text
    ).

is_unfinished(Text) :-
    tokens(goal, Text, Tokens),
    \+ ( Tokens = [t(op(/), _, _), t(name(Command), _, _)|_], \+ memberchk(Command, [type, trace, why, tree]) ),
    last(Tokens, t(Last, _, _)),
    (   ( memberchk(Last, [',', if, then, else, =, ->]) ; Last = op(Name), Name \== '.' )
    ->  true
    ;   foldl(depth, Tokens, 0, Depth),
        Depth > 0
    ).

depth(t(Kind, _, _), Depth0, Depth) :-
    (   memberchk(Kind, ['(', '[', '{'])
    ->  Depth is Depth0 + 1
    ;   memberchk(Kind, [')', ']', '}'])
    ->  Depth is Depth0 - 1
    ;   Depth = Depth0
    ).

remember(Text) :-
    (   editing,
        Text \== ""
    ->  editline:el_add_history(user_input, Text),
        with_history_file(el_write_history)
    ;   true
    ).

read_line(_, Line) :-
    retract(unread(Unread)),
    !,
    Line = Unread.
read_line(Prompt, Line) :-
    flush_output,
    prompt(_, ''),
    (   is_terminal
    ->  prompt1(Prompt)
    ;   true
    ),
    read_line_to_string(user_input, Line),
    (   retract(abandoned)
    ->  throw(toy_interrupted)
    ;   true
    ).

%!  read_reply(+Question:string, -Reply:oneof([yes,no,all,debug])) is det.
read_reply(Question, Reply) :-
    (   is_terminal
    ->  true
    ;   writeln(Question)
    ),
    atom_concat(Question, ' ', Prompt),
    read_line(Prompt, Line),
    (   Line \== end_of_file,
        split_string(Line, "", " \t\r", [Word]),
        string_lower(Word, Lower),
        reply(Lower, Known)
    ->  Reply = Known
    ;   Line \== end_of_file,
        is_terminal
    ->  format("Enter or y: the next answer; n: stop; a: all the rest~n"),
        read_reply(Question, Reply)
    ;   assertz(unread(Line)),
        Reply = no
    ).

reply("", yes).
reply("y", yes).
reply(";", yes).
reply("n", no).
reply("a", all).
reply("d", debug).

:- public abandon/3, complete/3.

complete(Input, _, Continue) :-
    editline:el_line(Input, line(Before, _)),
    completions(Before, Start, Matches),
    (   Matches = [First|Others]
    ->  foldl(common_start, Others, First, Common),
        atom_concat(Start, Addition, Common),
        (   Addition == '',
            Others \== []
        ->  atomic_list_concat(Matches, '  ', Listed),
            format(user_error, "~n~w~n", [Listed]),
            Continue = redisplay
        ;   ignore(editline:el_insertstr(Input, Addition)),
            Continue = refresh
        )
    ;   Continue = refresh_beep
    ).

completions(Before, Start, Matches) :-
    tokens(goal, Before, Tokens),
    (   last(Tokens, t(name(Start), _, span(_, _, End))),
        string_length(Before, End)
    ->  (   Tokens = [t(op(/), _, _), _]
        ->  Kind = command
        ;   Kind = name
        ),
        nb_getval(trompo_toy_completions, Names),
        call(Names, Kind, Candidates),
        include(starts_with(Start), Candidates, Found),
        sort(Found, Matches)
    ;   Matches = []
    ).

starts_with(Start, Name) :-
    sub_atom(Name, 0, _, _, Start).

common_start(Name, Other, Common) :-
    atom_length(Other, Length),
    between(0, Length, Dropped),
    sub_atom(Other, 0, _, Dropped, Common),
    starts_with(Common, Name),
    !.
