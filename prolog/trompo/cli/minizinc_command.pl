:- module(trompo_cli_minizinc_command,
          [ minizinc_command/3          % +Files, +Options, -ExitStatus
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/2]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module(library(readutil), [read_line_to_string/2]).
:- use_module('../text/input_error', [input_error/3]).
:- use_module(arguments, [allow_only/3, usage_error/2]).

/** <module> `trompo MODEL.mzn [DATA.dzn...]`, a short way to `minizinc --solver trompo`
*/

:- dynamic running/1.

%!  minizinc_command(+Files:list(atom), +Options:list, -ExitStatus:between(0, 3)) is det.
%
%   Passes MiniZinc's output on, and reads the exit status off its status lines.

minizinc_command(Files, Options, ExitStatus) :-
    allow_only([all, n, time_limit, threads, seed, engine, stats], Options, "a MiniZinc model"),
    (   memberchk(all(_), Options),
        memberchk(n(_), Options)
    ->  usage_error("give either --all or -n", [])
    ;   maplist(must_be_readable, Files)
    ),
    getenv('TROMPO_BUILD', Folder),
    directory_file_path(Folder, 'trompo.msc', Solver),
    foldl(flag_words, Options, Flags, []),
    append([['--solver', Solver], Flags, Files], Arguments),
    (   absolute_file_name(path(minizinc), Program, [access(execute), file_errors(fail)])
    ->  run(Program, Arguments, ExitStatus)
    ;   format(user_error, "trompo: a .mzn file needs the program `minizinc`, which is not on the PATH.~n\c
                            On Debian or Ubuntu: sudo apt install minizinc~n", []),
        ExitStatus = 2
    ).

must_be_readable(File) :-
    (   exists_file(File)
    ->  true
    ;   input_error(file(File), "no such file", [])
    ).

flag_words(all(true))           --> ['-a'].
flag_words(n(Count))            --> ['-n', Count].
flag_words(threads(Count))      --> ['-p', Count].
flag_words(seed(Seed))          --> ['-r', Seed].
flag_words(engine(Name))        --> ['--engine', Name].
flag_words(stats(true))         --> ['-s'].
flag_words(time_limit(Seconds)) --> { Milliseconds is min(ceiling(Seconds * 1000), 2_000_000_000) },
                                    ['--time-limit', Milliseconds].

run(Program, Arguments, ExitStatus) :-
    process_create(Program, Arguments, [stdout(pipe(Output, [encoding(octet)])), process(Process)]),
    assertz(running(Process)),
    forall(( Signal = int ; Signal = term ; Signal = hup ), on_signal(Signal, _, pass_on)),
    on_signal(pipe, _, ignore),
    set_stream(user_output, encoding(octet)),
    catch(relay(Output, 3, Seen), error(io_error(write, _), _), ( pass_on(term), Seen = 0 )),
    close(Output),
    process_wait(Process, Ending),
    (   ( Ending == exit(0) ; \+ running(_) )
    ->  ExitStatus = Seen
    ;   ExitStatus = 2
    ).

%   A signal asks for the best answer so far. From a terminal it has reached MiniZinc too, which garbles its output on a
%   second one. So it is passed on only to a MiniZinc that is still there a little later.
pass_on(_) :-
    forall(retract(running(Process)),
           thread_create(( sleep(0.7), catch(process_kill(Process, int), error(existence_error(_, _), _), true) ), _,
                         [detached(true)])).

relay(Output, Before, After) :-
    read_line_to_string(Output, Line),
    (   Line == end_of_file
    ->  After = Before
    ;   format("~s~n", [Line]),
        flush_output,
        (   status_line(Line, Status)
        ->  relay(Output, Status, After)
        ;   relay(Output, Before, After)
        )
    ).

status_line("----------", 0).
status_line("=====UNSATISFIABLE=====", 1).
status_line("=====ERROR=====", 2).
