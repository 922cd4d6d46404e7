:- module(command,
          [ trompo/2,                   % +Arguments, -Run
            trompo/3,                   % +Arguments, +Options, -Run
            trompo_json/3,              % +Arguments, -Status, -Json
            run_program/4,              % +Program, +Arguments, +Options, -Run
            contains/2                  % +Text, +Part
          ]).
:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(option), [option/3]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(project).
:- use_module(scratch).

/** <module> Running the trompo command, or another program, from the project's root

Run is a dict with the exit `status` and the strings `out` and `err`. Options are input(Text), environment(Pairs)
and seconds(Limit), after which the program is killed.
*/

trompo(Arguments, Run) :-
    trompo(Arguments, [], Run).

trompo(Arguments, Options, Run) :-
    built_file(trompo, Trompo),
    run_program(Trompo, Arguments, Options, Run).

trompo_json(Arguments, Status, Json) :-
    trompo(['--json'|Arguments], Run),
    _{status: Status, out: Out} :< Run,
    atom_json_dict(Out, Json, [default_tag(json)]).

run_program(Program, Arguments, Options, run{status: Status, out: Out, err: Err}) :-
    option(input(Input), Options, ""),
    option(environment(Environment), Options, []),
    option(seconds(Seconds), Options, 300),
    scratch_file(standard_input, Input, InFile),
    scratch_path(standard_error, ErrFile),
    project_file('.', Root),
    setup_call_cleanup(
        ( open(InFile, read, In, [type(binary)]), open(ErrFile, write, ErrStream) ),
        ( process_create(path(timeout), ['--signal=KILL', Seconds, Program|Arguments],
                         [ stdin(stream(In)), stdout(pipe(OutStream, [encoding(utf8)])), stderr(stream(ErrStream)),
                           cwd(Root), environment(Environment), process(Process)
                         ]),
          call_cleanup(read_string(OutStream, _, Out), close(OutStream)),
          process_wait(Process, Ending)
        ),
        ( close(In), close(ErrStream) )),
    (   Ending = exit(Code)
    ->  Status = Code
    ;   Status = Ending
    ),
    read_file_to_string(ErrFile, Err, [encoding(utf8)]).

contains(Text, Part) :-
    (   sub_string(Text, _, _, _, Part)
    ->  true
    ;   format(user_error, "~q is not in ~q~n", [Part, Text]),
        fail
    ).
