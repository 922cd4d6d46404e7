:- module(trompo_cli_profile,
          [ profile_command/3           % +Flags, +Arguments, -ExitStatus
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../chart/svg', [write_svg/2]).
:- use_module('../profile/chart', [printable/2, profile_chart/3]).
:- use_module('../profile/curves', [performance_profile/3]).
:- use_module('../text/profile_results', [read_results/2, results_schema/1]).
:- use_module('../profile/summary', [print_profile_json/1, print_summary/1]).
:- use_module('../text/write', [check_writable/1]).
:- use_module(arguments).
:- autoload('../profile/page', [profile_page/4]).
:- autoload(help, [print_flag/1]).
:- autoload('../text/page', [write_page/2]).

/** <module> `trompo profile RESULTS.json`
*/

profile_flag(svg,           output_file,    "write the plot here, not beside RESULTS.json").
profile_flag(html,          output_file,    "write a page with the plot and its controls").
profile_flag(json,          switch,         "print the ratios and the curves as JSON").
profile_flag(baseline,      text('SOLVER'), "take ratios against this solver; may be repeated").
profile_flag(without_label, text('LABEL'),  "leave out the instances with this label; may be repeated").
profile_flag(reduce,        text('S:C=P'),  "what if component C of solver S cost P percent less; may be repeated").
profile_flag(min_baseline,  text('METRIC'), "leave out the instances on which a baseline measured less").
profile_flag(unsolved,      text('METRIC'), "count a run that measured more as unsolved").
profile_flag(tau_min,       text('RATIO'),  "where the axis starts").
profile_flag(tau_max,       text('RATIO'),  "where it ends, or starts to shrink").
profile_flag(log,           switch,         "a logarithmic axis").
profile_flag(schema,        switch,         "print the JSON Schema of RESULTS.json").

%!  profile_command(+Flags:list, +Arguments:list(atom), -ExitStatus:integer) is det.
%
%   Arguments are those of the command without the word `profile`, and Flags the common ones.

profile_command(Flags, Arguments, 0) :-
    findall(flag(Name, Type, Help), profile_flag(Name, Type, Help), Own),
    append(Own, Flags, AllFlags),
    parse_arguments(AllFlags, Arguments, Options, Operands),
    (   option(help(true), Options)
    ->  format("Usage: trompo profile RESULTS.json [OPTION...]~n~nOptions:~n"),
        forall(member(Flag, Own), print_flag(Flag))
    ;   option(schema(true), Options)
    ->  results_schema(Schema),
        read_file_to_string(Schema, Text, []),
        write(Text)
    ;   Operands = [File]
    ->  findall(Name, profile_flag(Name, _, _), Names),
        allow_only([stack_limit|Names], Options, "profile"),
        apply_stack_limit(Options),
        findall(Option, given_option(AllFlags, Arguments, Option), Repeated),
        profile_file(File, Options, Repeated)
    ;   usage_error("profile needs one file: trompo profile RESULTS.json", [])
    ).

%   Unlike parse_arguments/4, gives each use of a flag.
given_option(Flags, Arguments, Option) :-
    (   take_flag(Flags, Arguments, First, Rest)
    ->  ( Option = First ; given_option(Flags, Rest, Option) )
    ;   Arguments = [Operand|Rest],
        Operand \== (--),
        given_option(Flags, Rest, Option)
    ).

profile_file(File, Options, Repeated) :-
    forall(( member(Option, [svg(Output), html(Output)]), option(Option, Options) ), check_output(File, Output)),
    read_results(File, Results),
    findall(Setting, setting(Results, Options, Repeated, Setting), Settings),
    check_range(Settings),
    performance_profile(Results, Settings, Profile),
    ( option(json(true), Options) -> print_profile_json(Profile) ; print_summary(Profile) ),
    (   svg_file(File, Options, SvgFile)
    ->  profile_chart(Profile, Settings, Svg),
        write_svg(SvgFile, Svg)
    ;   format(user_error, "trompo: no plot was written beside ~w; name a file with --svg~n", [File])
    ),
    forall(option(html(PageFile), Options),
           ( profile_page(Results, Settings, Profile, Page), write_page(PageFile, Page) )).

check_output(Input, Output) :-
    (   same_file(Input, Output)
    ->  usage_error("~w is the input and would be overwritten", [Output])
    ;   check_writable(Output)
    ).

%   A file that the user did not name is replaced only if it is an earlier plot.
svg_file(_, Options, File) :-
    option(svg(File), Options),
    !.
svg_file(Input, _, File) :-
    exists_file(Input),
    \+ sub_atom(Input, 0, _, _, '/dev/'),
    file_name_extension(Base, _, Input),
    atom_concat(Base, '.svg', File),
    catch(check_writable(File), error(input_error(_, _), _), fail),
    (   exists_file(File)
    ->  setup_call_cleanup(open(File, read, In, [type(binary)]), read_string(In, 100, Start), close(In)),
        once(sub_string(Start, _, _, _, "class=\"performance-profile\""))
    ;   true
    ).

setting(Results, _, Repeated, baselines(Baselines)) :-
    pairs_keys(Results.data, Solvers),
    findall(Solver, ( member(baseline(Name), Repeated), known(solver, Solvers, Name, Solver) ), Named),
    findall(Solver, ( member(Solver, Solvers), memberchk(Solver, Named) ), Baselines),
    Baselines \== [].
setting(Results, _, Repeated, without_labels(Labels)) :-
    findall(Label, ( member(without_label(Name), Repeated), known(label, Results.labels, Name, Label) ), Labels).
setting(Results, _, Repeated, reductions(Reductions)) :-
    findall(Reduction, ( member(reduce(Text), Repeated), reduction(Results.data, Text, Reduction) ), Reductions).
setting(_, Options, _, log(true)) :-
    option(log(true), Options).
setting(_, Options, _, Setting) :-
    member(Name, [min_baseline, unsolved, tau_min, tau_max]),
    Option =.. [Name, Text],
    option(Option, Options),
    (   measurement(Text, Number)
    ->  Setting =.. [Name, Number]
    ;   flag_spelling(Name, Spelling),
        usage_error("~w needs a number that is not negative, not `~w`", [Spelling, Text])
    ).

known(Noun, Names, Given, Name) :-
    atom_string(Given, Name),
    (   memberchk(Name, Names)
    ->  true
    ;   maplist(printable, Names, Shown),
        usage_error("there is no ~w ~q; the file has ~q", [Noun, Name, Shown])
    ).

%   Names may hold `:` and `=`, so the text is matched against the names.
reduction(Data, Text, reduce(Solver, Component, Percent)) :-
    (   member(Solver-Components, Data),
        member(Component-_, Components),
        atomic_list_concat([Solver, :, Component, =], Start),
        atom_concat(Start, Number, Text),
        measurement(Number, Percent),
        Percent =< 100
    ->  true
    ;   usage_error("--reduce needs SOLVER:COMPONENT=PERCENT, with names from the file and a percentage from 0 to \c
                     100, not `~w`", [Text])
    ).

measurement(Text, Number) :-
    split_string(Text, "", "0123456789.eE-+", [""]),
    atom_concat('0', Text, Padded),
    atom_number(Padded, Number),
    Text \== '',
    ( Number =:= 0 -> true ; Number >= 1.0e-100, Number =< 1.0e100 ).

check_range(Settings) :-
    option(tau_min(Low), Settings, 0),
    (   option(tau_max(High), Settings),
        High * (1 - 1.0e-12) =< Low
    ->  usage_error("--tau-max must be more than ~w", [Low])
    ;   true
    ).
