:- module(trompo_json_depth,
          [ must_be_shallow_json/2      % +File, +Text
          ]).
:- use_module(input_error, [input_error/3]).

/** <module> A limit on nesting, which the JSON library lacks
*/

:- set_prolog_flag(optimise, true).

%!  must_be_shallow_json(+File, +Text:string) is det.
%
%   @error input_error(Place, Message) if lists and objects in Text, from File, are nested more than 100 deep.

must_be_shallow_json(File, Text) :-
    setup_call_cleanup(open_string(Text, In), outside_strings(File, In, 0), close(In)).

outside_strings(File, In, Depth) :-
    read_string(In, "[]{}\"", "", Mark, _),
    (   Mark == -1
    ->  true
    ;   Mark == 0'"
    ->  skip_string(In),
        outside_strings(File, In, Depth)
    ;   memberchk(Mark, `]}`)
    ->  Outer is Depth - 1,
        outside_strings(File, In, Outer)
    ;   Depth < 100
    ->  Inner is Depth + 1,
        outside_strings(File, In, Inner)
    ;   line_count(In, Line),
        input_error(line(File, Line), "lists and objects are nested too deeply; the limit is 100", [])
    ).

skip_string(In) :-
    read_string(In, "\"\\", "", Mark, _),
    (   Mark == 0'\\
    ->  get_code(In, _),
        skip_string(In)
    ;   true
    ).
