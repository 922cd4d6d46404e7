:- module(trompo_toy_io,
          [ perform/2,                  % +Action, -Outcome
            characters_text/2,          % +Characters, -Text
            text_characters/2           % +Text, -Characters
          ]).
:- autoload('../../text/read', [read_text_file/3]).
:- autoload('../../text/write', [write_whole_file/3]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(readutil), [read_line_to_string/2]).

/** <module> Input and output

An action runs when it is evaluated, and backtracking does not undo it. A handle is `handle_(Stream)`.
*/

%!  perform(+Action, -Outcome) is det.
perform(Action, Outcome) :-
    must_be(ground, Action),
    once(action(Action, Outcome)).

action(putChar(Character), Unit) :-
    action(putCharFile(handle_(current_output), Character), Unit).
action(putStr(Characters), Unit) :-
    action(putStrFile(handle_(current_output), Characters), Unit).
action(putStrLn(Characters), Unit) :-
    action(putStrLnFile(handle_(current_output), Characters), Unit).
action(getChar, Character) :-
    from_user(getCharFile(handle_(current_input)), Character).
action(getLine, Characters) :-
    from_user(getLineFile(handle_(current_input)), Characters).
action(readFile(Name), Characters) :-
    file_text(Name, Text),
    text_characters(Text, Characters).
action(writeFile(Name, Characters), '$tuple') :-
    file_name(Name, File),
    characters_text(Characters, Text),
    write_whole_file(File, write_text(Text), []).
action(openFile(Name, Mode), handle_(Stream)) :-
    (   Mode == readMode
    ->  file_text(Name, Text),
        open_string(Text, Stream)
    ;   file_name(Name, File),
        atom_concat(Access, 'Mode', Mode),
        open(File, Access, Stream, [encoding(utf8)])
    ).
action(closeFile(handle_(Stream)), '$tuple') :-
    close(Stream).
action(putCharFile(Handle, Character), Unit) :-
    action(putStrFile(Handle, [Character]), Unit).
action(putStrFile(Handle, Characters), '$tuple') :-
    stream(Handle, Stream),
    characters_text(Characters, Text),
    write(Stream, Text).
action(putStrLnFile(Handle, Characters), Unit) :-
    action(putStrFile(Handle, Characters), Unit),
    stream(Handle, Stream),
    nl(Stream).
action(getCharFile(Handle), '$char'(Code)) :-
    stream(Handle, Stream),
    get_code(Stream, Code),
    must_have_input(Code \== -1).
action(getLineFile(Handle), Characters) :-
    stream(Handle, Stream),
    read_line_to_string(Stream, Line),
    must_have_input(Line \== end_of_file),
    text_characters(Line, Characters).
action(readFileContents(handle_(Stream)), Characters) :-
    read_string(Stream, _, Text),
    text_characters(Text, Characters).
action(end_of_file(handle_(Stream)), Truth) :-
    (   peek_code(Stream, -1)
    ->  Truth = true
    ;   Truth = false
    ).

stream(handle_(Name), Stream) :-
    (   Name == current_output
    ->  current_output(Stream)
    ;   Name == current_input
    ->  current_input(Stream)
    ;   Stream = Name
    ).

from_user(Action, Outcome) :-
    flush_output,
    setup_call_cleanup(prompt(Old, ''), action(Action, Outcome), prompt(_, Old)).

must_have_input(Test) :-
    (   call(Test)
    ->  true
    ;   throw(error(toy_complaint("the input has ended"), _))
    ).

file_name(Characters, File) :-
    characters_text(Characters, Text),
    atom_string(File, Text).

file_text(Name, Text) :-
    file_name(Name, File),
    read_text_file(File, Text, []).

write_text(Text, Stream) :-
    write(Stream, Text).

%!  characters_text(+Characters:list, -Text:string) is det.
characters_text(Characters, Text) :-
    must_be(ground, Characters),
    maplist(character_code, Characters, Codes),
    string_codes(Text, Codes).

%!  text_characters(+Text, -Characters:list) is det.
text_characters(Text, Characters) :-
    string_codes(Text, Codes),
    maplist(character_code, Characters, Codes).

character_code('$char'(Code), Code).
