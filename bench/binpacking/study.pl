% The bin-packing study of Castiñeiras 2014, chapter 6. See docs/guide/binpacking-study.md, or:
%
%     build/trompo bench/binpacking/study.pl --help

:- use_module(library(lists), [member/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(trompo/cli/arguments)).
:- use_module(library(trompo/text/write), [check_writable/1, write_whole_file/3]).
:- use_module('../common/command').
:- use_module(settings).
:- use_module(sizes, [decimal/2]).
:- use_module(weibull, [scaled_capacity/3, weibull_sizes/3]).
:- autoload(fit, [fit_file/2]).
:- autoload(report, [report/1]).
:- autoload(sweep, [sweep/3]).

:- initialization(main, main).

step(sweep,    'FOLDER', "solve each instance at each capacity, or go on doing so, then report").
step(report,   'FOLDER', "print the table of a sweep, and draw its charts").
step(generate, 'FOLDER', "write the instances of a sweep as files for `trompo solve binpacking`").
step(fit,      'FILE',   "fit a Weibull distribution to item sizes, and test the fit").

step_flag(sweep, Name, Type, Help) :-
    setting_flag(Name, Type, Help).
step_flag(sweep, Name, Type, Help) :-
    shard_flag(flag(Name, Type, Help)).
step_flag(generate, Name, Type, Help) :-
    setting_flag(Name, Type, Help),
    \+ memberchk(Name, [time_limit, method]).
step_flag(fit, categories, between(2, 10_000), "the most categories of the chi-squared test").
step_flag(fit, tail, text('SIZE'), "one category above SIZE, and equal widths below; by default equal chances").
step_flag(fit, list, switch, "FILE holds sizes alone, even if it starts like an instance").
step_flag(fit, json, switch, "print JSON").
step_flag(fit, html, output_file, "draw the density and the quantiles").

main(Arguments) :-
    study_command(command(Arguments)).

command(Arguments) :-
    (   ( memberchk('--help', Arguments) ; memberchk('-h', Arguments) )
    ->  forall(step(Step, Operand, Help), print_help(Step, Operand, Help))
    ;   Arguments = [Step|Rest],
        step(Step, Operand, _)
    ->  findall(flag(Name, Type, Help), step_flag(Step, Name, Type, Help), Flags),
        parse_arguments(Flags, Rest, Options, Operands),
        (   Operands = [Path]
        ->  run(Step, Path, Options)
        ;   usage_error("~w needs one ~w", [Step, Operand])
        )
    ;   usage_error("the first argument must be sweep, report, generate or fit", [])
    ).

print_help(Step, Operand, Summary) :-
    format("study.pl ~w ~w~t~31|~w~n", [Step, Operand, Summary]),
    forall(step_flag(Step, Name, Type, Help),
           ( flag_spelling(Name, Spelling),
             placeholder(Type, Value),
             format("  ~w ~w ~t~31|~w~n", [Spelling, Value, Help])
           )),
    nl.

placeholder(switch, '').
placeholder(seconds, 'SECONDS').
placeholder(output_file, 'FILE').
placeholder(between(_, _), 'N').
placeholder(text(Name), Name).
placeholder(one_of(Choices), Listed) :-
    atomic_list_concat(Choices, '|', Listed).

run(sweep, Folder, Options) :-
    chosen_shard(Options, Shard),
    given_settings(Options, _),         % so that a slip leaves no folder behind
    make_folder(Folder),
    agree_on_settings(Folder, Options, Settings),
    sweep(Folder, Settings, Shard),
    (   memberchk(shard(_), Options)
    ->  true
    ;   report(Folder)
    ).
run(report, Folder, _) :-
    report(Folder).
run(generate, Folder, Options) :-
    given_settings(Options, Settings),
    make_folder(Folder),
    _{shapes: Shapes, instances: Instances} :< Settings,
    forall(( member(Shape, Shapes), between(1, Instances, Index) ), write_instance(Folder, Settings, Shape-Index)).
run(fit, File, Given) :-
    forall(memberchk(html(Page), Given), check_page(File, Page)),
    (   memberchk(tail(Text), Given)
    ->  (   decimal(Text, Tail),
            Tail > 0
        ->  Options = [tail(Tail)|Given]
        ;   usage_error("--tail needs a positive size, not `~w`", [Text])
        )
    ;   Options = Given
    ),
    fit_file(File, Options).

check_page(File, Page) :-
    (   same_file(File, Page)
    ->  usage_error("~w is the input and would be overwritten", [Page])
    ;   check_writable(Page)
    ).

write_instance(Folder, Settings, Shape-Index) :-
    weibull_sizes(Settings, Shape-Index, Sizes),
    _{factors: Factors, items: Count} :< Settings,
    forall(member(Factor, Factors),
           ( scaled_capacity(Sizes, Factor, Capacity),
             format(atom(File), "~w/k~w-c~w-~d.txt", [Folder, Shape, Factor, Index]),
             write_whole_file(File, write_lines([Count, Capacity|Sizes]), [])
           )).

write_lines(Numbers, Out) :-
    forall(member(Number, Numbers), format(Out, "~d~n", [Number])).
