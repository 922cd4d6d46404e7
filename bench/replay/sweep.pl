:- module(trompo_replay_sweep,
          [ sweep/3,                    % +Plan, +Instances, +Shard
            saved_runs/3                % +Plan, +Instances, -Runs
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [make_directory_path/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_terms/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(trompo), [labeling/2]).
:- use_module(library(trompo/replay), [replay/4]).
:- use_module(library(trompo/text/input_error), [input_error/3]).
:- use_module(library(trompo/text/write), [write_whole_file/3]).
:- use_module('../common/shards', [run_shard/4]).

/** <module> Recording each instance of a study, and replaying it under each model

Plan is plan(Study, Size, Folder). A run is run(Name, Labels, Replays), and Replays has replays(Model, Plain, Tracked)
for each model, the baseline first. Each run is a file that is written whole, so a kill loses only the run under way.
*/

%!  sweep(+Plan, +Instances:list, +Shard) is det.
%
%   Makes those runs of Shard, a term Index/Count, that are not yet saved.

sweep(Plan, Instances, Shard) :-
    run_shard(Shard, instance_of(Instances), is_saved(Plan), save_run(Plan)).

instance_of(Instances, Instance) :-
    member(Instance, Instances).

is_saved(Plan, Instance) :-
    run_file(Plan, Instance, File),
    exists_file(File).

%!  saved_runs(+Plan, +Instances:list, -Runs:list) is det.

saved_runs(Plan, Instances, Runs) :-
    maplist(saved_run(Plan), Instances, Runs).

saved_run(Plan, Instance, Run) :-
    run_file(Plan, Instance, File),
    (   catch(read_file_to_terms(File, [version(1), Run], [encoding(utf8)]), error(syntax_error(_), _), fail)
    ->  true
    ;   input_error(file(File), "this run is damaged; remove it, and the study will make it again", [])
    ).

%   The hash keeps a run from being taken for that of another instance with the same name.
run_file(plan(Study, Size, Folder), Instance, File) :-
    Study:models(Models),
    variant_sha1(Study-Size-Models-Instance, Hash),
    format(atom(File), "~w/runs/~w.run", [Folder, Hash]).

save_run(Plan, Instance) :-
    Plan = plan(Study, _, _),
    Instance = instance(Name, Labels, Data),
    run_file(Plan, Instance, File),
    file_directory_name(File, Folder),
    make_directory_path(Folder),
    tmp_file(tree, Tree),
    call_cleanup(record_and_replay(Study, Data, Tree, Replays), forall(exists_file(Tree), delete_file(Tree))),
    write_whole_file(File, write_run(run(Name, Labels, Replays)), []).

write_run(Run, Out) :-
    format(Out, "version(1).~n~q.~n", [Run]).

record_and_replay(Study, Data, Tree, Replays) :-
    Study:models([Baseline|Others]),
    (   \+ \+ ( Study:model(Baseline, Data, Vars, Options), record(Study, Tree, Vars, Options) )
    ->  replayed(Study, Data, Tree, Baseline, false, Base),
        findall(replays(Model, Plain, Tracked),
                ( member(Model, Others),
                  maplist(replayed(Study, Data, Tree, Model), [false, true], [Plain, Tracked])
                ),
                Extended),
        Replays = [replays(Baseline, Base, Base)|Extended]
    ;   Replays = []
    ).

record(Study, Tree, Vars, Options) :-
    ( current_predicate(Study:answers/1) -> Study:answers(Most) ; Most = infinite ),
    forall(limit(Most, labeling([record(Tree), status(_)|Options], Vars)), true).

%   A model that fails as it is posted has refuted the root.
replayed(Study, Data, Tree, Model, Tracking, Statistics) :-
    (   findall(Found, once(replayed_model(Study, Data, Tree, Model, Tracking, Found)), [Statistics])
    ->  true
    ;   Statistics = replay{nodes: 0, failures: 1, solutions: 0, unsettled: 0, seconds: 0.0, tracked: tracked{}}
    ).

replayed_model(Study, Data, Tree, Model, Tracking, Statistics) :-
    Study:model(Model, Data, Vars, Options),
    (   ( memberchk(minimize(Objective), Options) ; memberchk(maximize(Objective), Options) )
    ->  replay(Tree, Vars, Statistics, [tracking(Tracking), objective(Objective)])
    ;   replay(Tree, Vars, Statistics, [tracking(Tracking)])
    ).
