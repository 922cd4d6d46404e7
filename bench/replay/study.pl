% Compares filtering algorithms by replaying search trees. See docs/guide/experiments.md, or:
%
%     build/trompo bench/replay/study.pl --help

:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(option), [option/2]).
:- use_module(library(trompo/cli/arguments)).
:- use_module(library(trompo/cli/help), [print_flag/1]).
:- use_module('../common/command').
:- use_module(report, [report/3]).
:- use_module(sweep, [saved_runs/3, sweep/3]).

:- initialization(main, main).

study_flag(flag(quick, switch, "a few small instances, to check that the study runs")).
study_flag(Flag) :-
    shard_flag(Flag).
study_flag(flag(help, switch, "print this text")).

main(Arguments) :-
    study_command(command(Arguments)).

command(Arguments) :-
    findall(Flag, study_flag(Flag), Flags),
    parse_arguments(Flags, Arguments, Options, Operands),
    (   option(help(true), Options)
    ->  print_help(Flags)
    ;   Operands = [Name, Folder|Files]
    ->  load_study(Name, Study),
        ( option(quick(true), Options) -> Size = quick ; Size = full ),
        chosen_shard(Options, Shard),
        instances(Study, Size, Files, Instances),
        make_folder(Folder),
        sweep(plan(Study, Size, Folder), Instances, Shard),
        forall(\+ option(shard(_), Options),
               ( saved_runs(plan(Study, Size, Folder), Instances, Runs), report(Study, Folder, Runs) ))
    ;   usage_error("give a study and a folder for its results", [])
    ).

print_help(Flags) :-
    format("Usage: trompo bench/replay/study.pl STUDY FOLDER [INSTANCE...] [OPTION...]~n~n\c
            A study that was stopped goes on where it left off. STUDY is a .pl file of your own, or one of:~n"),
    forall(study_file(Name, File),
           ( study_module(File, Study), Study:summary(Summary), format("  ~w~t~25|~w~n", [Name, Summary]) )),
    format("~nOptions:~n"),
    forall(member(Flag, Flags), print_flag(Flag)).

study_file(Name, File) :-
    source_file(study_flag(_), Here),
    absolute_file_name(studies, Folder, [relative_to(Here)]),
    findall(Found, directory_member(Folder, Found, [extensions([pl])]), Files),
    msort(Files, Sorted),
    member(File, Sorted),
    file_base_name(File, Base),
    file_name_extension(Name, _, Base).

load_study(Name, Study) :-
    (   study_file(Name, File)
    ->  study_module(File, Study)
    ;   exists_file(Name)
    ->  study_module(Name, Study)
    ;   usage_error("`~w` is neither a study nor a file", [Name])
    ).

study_module(File, Study) :-
    absolute_file_name(File, Path),
    use_module(Path, []),
    source_file_property(Path, module(Study)).

instances(Study, Size, [], Instances) :-
    !,
    findall(instance(Name, Labels, Data), Study:instance(Size, Name, Labels, Data), Instances).
instances(Study, Size, Files, Instances) :-
    (   current_predicate(Study:read_instance/3)
    ->  findall(instance(Name, [], Data),
                ( member(File, Files), file_base_name(File, Name), Study:read_instance(Size, File, Data) ),
                Instances)
    ;   usage_error("this study makes its own instances, and reads no files", [])
    ).
