:- module(trompo_cli_shop_view,
          [ print_shop/2,               % +Shop, +Schedule
            shop_page/3                 % +Shop, +Schedule, -Page
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../models/shop/setups', [setup_time/4]).
:- use_module(gantt).

/** <module> Pictures of a shop's schedule. Jobs count from 1, and machines as in the file.
*/

%!  print_shop(+Shop:dict, +Schedule:list) is det.
%
%   A chart with a letter for each job and a dot for a setup, then each job's machines and times.

print_shop(Shop, Schedule) :-
    machine_rows(Shop, Schedule, Rows, Makespan),
    print_gantt(Rows, Makespan),
    nl,
    forall(nth1(Job, Schedule, Slots),
           ( job_mark(Job, Mark),
             maplist(slot_text, Slots, Texts),
             atomic_list_concat(Texts, ', ', Listed),
             format("job ~d (~c): ~w~n", [Job, Mark, Listed])
           )).

job_mark(Job, Mark) :-
    Index is (Job - 1) mod 62 + 1,
    string_code(Index, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", Mark).

slot_text(slot(Start, Duration, Machine), Text) :-
    End is Start + Duration,
    format(atom(Text), "M~d ~d-~d", [Machine, Start, End]).

%!  shop_page(+Shop:dict, +Schedule:list, -Page:dict) is det.

shop_page(Shop, Schedule, _{body: [h2('Machines'), ByMachine, p(Key), h2('Jobs'), ByJob], style: Style}) :-
    machine_rows(Shop, Schedule, MachineRows, Makespan),
    gantt_chart(MachineRows, Makespan, ByMachine),
    findall(row(Name, Bars),
            ( nth1(Job, Schedule, Slots),
              format(atom(Name), "job ~d", [Job]),
              maplist(job_bar(Job), Slots, Bars)
            ),
            JobRows),
    gantt_chart(JobRows, Makespan, ByJob),
    (   Shop.setups == none
    ->  Key = 'A bar has the number and colour of its job.'
    ;   Key = 'A bar has the number and colour of its job. Low grey bars are setups.'
    ),
    gantt_style(Style).

job_bar(Job, Slot, Bar) :-
    operation_bar(Job, Slot, Plain),
    Slot = slot(_, _, Machine),
    atom_concat('M', Machine, Label),
    put_dict(label, Plain, Label, Bar).

operation_bar(Job, Slot, bar{start: Start, duration: Duration, mark: Mark, series: Job, label: Job, title: Title}) :-
    Slot = slot(Start, Duration, _),
    job_mark(Job, Mark),
    slot_text(Slot, Text),
    format(atom(Title), "job ~d: ~w", [Job, Text]).

machine_rows(Shop, Schedule, Rows, Makespan) :-
    pairs_keys_values(Jobs, Shop.jobs, Schedule),
    findall(Machine-visit(Slot, Job, Type),
            ( nth1(Job, Jobs, Operations-Slots),
              pairs_keys_values(Placed, Operations, Slots),
              member(operation(_, Type)-Slot, Placed),
              Slot = slot(_, _, Machine)
            ),
            Visits),
    aggregate_all(max(Start + Duration), member(_-visit(slot(Start, Duration, _), _, _), Visits), Makespan),
    msort(Visits, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    maplist(machine_row(Shop.setups), Grouped, Rows).

machine_row(Setups, Machine-Visits, row(Name, Bars)) :-
    atom_concat('M', Machine, Name),
    phrase(visit_bars(Visits, Setups, 0), Bars).

visit_bars([], _, _) -->
    [].
visit_bars([visit(Slot, Job, Type)|Visits], Setups, Previous) -->
    { setup_time(Setups, Previous, Type, Setup),
      operation_bar(Job, Slot, Bar)
    },
    setup_bar(Setup, Slot),
    [Bar],
    visit_bars(Visits, Setups, Type).

setup_bar(Duration, slot(End, _, _)) -->
    (   { Duration =:= 0 }
    ->  []
    ;   { Start is End - Duration,
          format(atom(Title), "setup ~d-~d", [Start, End])
        },
        [bar{start: Start, duration: Duration, mark: 0'., series: setup, share: 0.4, title: Title}]
    ).
