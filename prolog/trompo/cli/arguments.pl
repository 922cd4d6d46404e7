:- module(trompo_cli_arguments,
          [ common_flag/3,              % ?Name, ?Type, ?Help
            flag_spelling/2,            % +Name, -Spelling
            take_flag/4,                % +Flags, +Arguments, -Option, -Rest
            parse_arguments/4,          % +Flags, +Arguments, -Options, -Operands
            allow_only/3,               % +Names, +Options, +Use
            apply_stack_limit/1,        % +Options
            usage_error/2               % +Format, +Arguments
          ]).
:- autoload(library(lists), [member/2]).

/** <module> The command's options

A flag is flag(Name, Type, Help). The flag `time_limit` is spelled `--time-limit` and gives the option
time_limit(Value); a name of one letter takes one dash. Type is one of `switch`, `seconds`, `bytes`,
between(Low, High), one_of(Atoms), text(Placeholder), `input_file` and `output_file`.
*/

%!  common_flag(?Name:atom, ?Type, ?Help:string) is nondet.
%
%   The flags that are not particular to one kind of problem, in the order of `--help`.

common_flag(g,           text('GOAL'),                    "run GOAL and leave").
common_flag(all,         switch,                          "print all the answers of a TOY goal or MiniZinc model").
common_flag(n,           between(1, inf),                 "print the first N of them").
common_flag(check,       switch,                          "check the syntax and types of TOY files, and leave").
common_flag(json,        switch,                          "print JSON, one object a line").
common_flag(html,        output_file,                     "draw the solution of `solve` as a web page").
common_flag(time_limit,  seconds,                         "stop after this long, with the best answer so far").
common_flag(threads,     between(1, 256),                 "search on N threads").
common_flag(engine,      one_of([auto, portfolio, local, kernel, gecode, learning, sat]), "the search engine").
common_flag(seed,        between(0, 4294967295),          "the seed of random choices").
common_flag(stats,       switch,                          "report nodes, failures, propagations, time and engines").
common_flag(solver,      one_of([trompo, clpfd]),         "the constraint library, to compare the two").
common_flag(q,           switch,                          "as in swipl: no banner or informational messages").
common_flag('O',         switch,                          "as in swipl: compile arithmetic").
common_flag(t,           text('GOAL'),                    "as in swipl: run GOAL in place of the top level").
common_flag(stack_limit, bytes,                           "the limit of Prolog's stacks, such as 512m or 4g").
common_flag(help,        switch,                          "print this text").
common_flag(version,     switch,                          "print the version").

%!  flag_spelling(+Name:atom, -Spelling:atom) is det.

flag_spelling(Name, Spelling) :-
    (   atom_length(Name, 1)
    ->  atom_concat(-, Name, Spelling)
    ;   atomic_list_concat(Words, '_', Name),
        atomic_list_concat([-|Words], -, Spelling)
    ).

%!  parse_arguments(+Flags:list, +Arguments:list(atom), -Options:list, -Operands:list(atom)) is det.
%
%   Options and operands may come in any order; all after `--` are operands. Of two equal flags the later counts.
%
%   @error usage_error(Message)

parse_arguments(_, [], [], []) :-
    !.
parse_arguments(_, [--|Operands], [], Operands) :-
    !.
parse_arguments(Flags, Arguments, Options, Operands) :-
    take_flag(Flags, Arguments, Option, Rest),
    !,
    parse_arguments(Flags, Rest, Later, Operands),
    functor(Option, Name, 1),
    functor(Same, Name, 1),
    (   \+ memberchk(Same, Later)
    ->  Options = [Option|Later]
    ;   Name == g
    ->  usage_error("give -g once; join goals with a comma", [])
    ;   Options = Later
    ).
parse_arguments(Flags, [Argument|_], _, _) :-
    sub_atom(Argument, 0, 1, After, -),
    After > 0,
    !,
    unknown_flag(Flags, Argument).
parse_arguments(Flags, [Operand|Arguments], Options, [Operand|Operands]) :-
    parse_arguments(Flags, Arguments, Options, Operands).

unknown_flag(Flags, Argument) :-
    (   member(flag(Name, _, _), Flags),
        flag_spelling(Name, Spelling),
        resembles(Argument, Spelling)
    ->  usage_error("unknown option ~w; did you mean ~w?", [Argument, Spelling])
    ;   usage_error("unknown option ~w", [Argument])
    ).

resembles(Argument, Spelling) :-
    split_string(Argument, "=", "-", [Given|_]),
    split_string(Spelling, "", "-", [Known]),
    (   sub_string(Given, 0, 4, _, Start),
        string_concat(Start, _, Known)
    ;   string_length(Known, Length),
        Length > 2,
        dwim_match(Given, Known)
    ).

%!  take_flag(+Flags:list, +Arguments:list(atom), -Option, -Rest:list(atom)) is semidet.
%
%   Arguments start with one of Flags, as `--name`, `--name value` or `--name=value`.
%
%   @error usage_error(Message) if its value is missing or wrong.

take_flag(Flags, [Argument|Arguments], Option, Rest) :-
    (   sub_atom(Argument, 0, _, _, --),
        sub_atom(Argument, Before, 1, After, =)
    ->  sub_atom(Argument, 0, Before, _, Spelling),
        sub_atom(Argument, _, After, 0, Attached),
        Given = attached(Attached)
    ;   Spelling = Argument,
        Given = apart
    ),
    spelled(Flags, Spelling, Name, Type),
    flag_value(Type, Given, Spelling, Arguments, Value, Rest),
    Option =.. [Name, Value].

spelled(Flags, '-h', Name, Type) :-
    !,
    spelled(Flags, '--help', Name, Type).
spelled([flag(Candidate, CandidateType, _)|Flags], Spelling, Name, Type) :-
    (   flag_spelling(Candidate, Spelling)
    ->  Name = Candidate,
        Type = CandidateType
    ;   spelled(Flags, Spelling, Name, Type)
    ).

flag_value(switch, Given, Spelling, Rest, true, Rest) :-
    !,
    (   Given == apart
    ->  true
    ;   usage_error("~w takes no value", [Spelling])
    ).
flag_value(Type, Given, Spelling, Arguments, Value, Rest) :-
    (   Given = attached(Text)
    ->  Rest = Arguments
    ;   Arguments = [Text|Rest],
        \+ sub_atom(Text, 0, _, _, --)
    ->  true
    ;   wanted(Type, Wanted),
        usage_error("~w needs ~w", [Spelling, Wanted])
    ),
    (   value(Type, Text, Value)
    ->  true
    ;   wanted(Type, Wanted),
        usage_error("~w needs ~w, not `~w`", [Spelling, Wanted, Text])
    ).

value(seconds, Text, Seconds) :-
    split_string(Text, "", "0123456789.", [""]),
    atom_concat('0', Text, Padded),
    atom_number(Padded, Seconds),
    Seconds > 0,
    Seconds =< 1_000_000_000.
value(between(Low, High), Text, Integer) :-
    split_string(Text, "", "0123456789", [""]),
    atom_number(Text, Integer),
    between(Low, High, Integer).
value(bytes, Text, Bytes) :-
    downcase_atom(Text, Lower),
    member(Unit-Shift, [k-10, m-20, g-30, b-0, ''-0]),
    atom_concat(Digits, Unit, Lower),
    value(between(1, inf), Digits, Count),
    Bytes is Count << Shift,
    Bytes >= 1 << 20,
    Bytes < 1 << 50.
value(one_of(Atoms), Atom, Atom) :-
    memberchk(Atom, Atoms).
value(text(_), Text, Text).
value(input_file, File, File) :-
    File \== ''.
value(output_file, File, File) :-
    File \== ''.

wanted(seconds, "a positive number of seconds").
wanted(bytes, "a size of at least 1m, such as 512m or 4g").
wanted(between(Low, High), Wanted) :-
    (   High == inf
    ->  format(string(Wanted), "a whole number, at least ~d", [Low])
    ;   format(string(Wanted), "a whole number from ~d to ~d", [Low, High])
    ).
wanted(one_of(Atoms), Wanted) :-
    atomic_list_concat(Atoms, ', ', Listed),
    format(string(Wanted), "one of ~w", [Listed]).
wanted(text(Placeholder), Wanted) :-
    format(string(Wanted), "a value (~w)", [Placeholder]).
wanted(input_file, "a file name").
wanted(output_file, "a file name").

%!  allow_only(+Names:list(atom), +Options:list, +Use:string) is det.
%
%   @error usage_error(Message) if one of Options is not in Names, and so would have no effect on Use.

allow_only(_, [], _) :-
    !.
allow_only(Names, [Option|Options], Use) :-
    functor(Option, Name, _),
    (   memberchk(Name, Names)
    ->  allow_only(Names, Options, Use)
    ;   flag_spelling(Name, Spelling),
        usage_error("~w does not apply to ~w", [Spelling, Use])
    ).

%!  apply_stack_limit(+Options:list) is det.

apply_stack_limit(Options) :-
    forall(memberchk(stack_limit(Bytes), Options), set_prolog_flag(stack_limit, Bytes)).

%!  usage_error(+Format, +Arguments:list) is det.
%
%   Throws error(usage_error(Message), _), for a command line that makes no sense.

usage_error(Format, Arguments) :-
    format(string(Message), Format, Arguments),
    throw(error(usage_error(Message), _)).
