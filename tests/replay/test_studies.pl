:- use_module(library(trompo/text/profile_results)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

study(Arguments, Run) :-
    trompo(['bench/replay/study.pl', '--quick'|Arguments], Run),
    assertion(_{status: 0} :< Run).

failures(Folder, Study, Data) :-
    format(atom(File), "~w/~w-failures.json", [Folder, Study]),
    read_results(File, Results),
    get_dict(data, Results, Data).

:- begin_tests(replay_studies).

test(the_strongest_model_fails_less_than_the_baseline,
     [forall(member(Study, [all_different, unary_resource, resource_cost, at_most_seq_card, cumulative]))]) :-
    scratch_path(studies, Folder),
    study([Study, Folder], Run),
    assertion(\+ sub_string(Run.out, _, _, _, "Warning")),
    failures(Folder, Study, [_-[_-Baseline]|Others]),
    last(Others, _-[_-Strongest]),
    maplist(sum_list, [Baseline, Strongest], [Before, After]),
    assertion(After < Before).

test(a_study_goes_on_from_its_shards,
     Progress == [ "shard 2/2: 0 of 1 runs\nshard 2/2: 1 of 1 runs\n",
                   "shard 1/1: 1 of 2 runs\nshard 1/1: 2 of 2 runs\n",
                   "shard 1/1: 2 of 2 runs\n"
                 ]) :-
    scratch_path(shards, Folder),
    findall(Err,
            ( member(Flags, [['--shard', '2/2'], [], []]), study([all_different, Folder|Flags], Run), Err = Run.err ),
            Progress).

:- end_tests(replay_studies).
