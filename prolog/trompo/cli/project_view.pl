:- module(trompo_cli_project_view,
          [ print_project/2,            % +Project, +Starts
            project_page/3              % +Project, +Starts, -Page
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3, sum_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(gantt).

/** <module> Pictures of a project's schedule. Activities and resources count from 1.
*/

%!  print_project(+Project:dict, +Starts:compound) is det.
%
%   A line for each activity: its number, its times and its bar.

print_project(Project, Starts) :-
    activity_rows(Project, Starts, Rows, Makespan),
    print_gantt(Rows, Makespan).

%!  project_page(+Project:dict, +Starts:compound, -Page:dict) is det.

project_page(Project, Starts, _{body: [p(Key), Chart], style: Style}) :-
    activity_rows(Project, Starts, ActivityRows, Makespan),
    findall(Row, resource_row(Project, Starts, Row), ResourceRows),
    append(ResourceRows, ActivityRows, Rows),
    gantt_chart(Rows, Makespan, Chart),
    Key = 'First the share in use of each resource, with its capacity in brackets; then each activity, with its times.',
    gantt_style(Style).

timed_activity(Project, Starts, Index, Start-End, Demands) :-
    nth1(Index, Project.activities, activity(Duration, Demands, _)),
    arg(Index, Starts, Start),
    End is Start + Duration.

activity_rows(Project, Starts, Rows, Makespan) :-
    aggregate_all(max(End), timed_activity(Project, Starts, _, _-End, _), Makespan),
    findall(row(Name, [bar{start: Start, duration: Duration, mark: 0'#, series: 0, label: Index, title: Title}]),
            ( timed_activity(Project, Starts, Index, Start-End, Demands),
              Duration is End - Start,
              format(atom(Name), "~d: ~d-~d", [Index, Start, End]),
              format(atom(Title), "activity ~w, demands ~w", [Name, Demands])
            ),
            Rows).

resource_row(Project, Starts, Row) :-
    nth1(Resource, Project.capacities, Capacity),
    findall(Change,
            ( timed_activity(Project, Starts, _, Start-End, Demands),
              nth1(Resource, Demands, Demand),
              Release is -Demand,
              member(Change, [Start-Demand, End-Release])
            ),
            Changes),
    keysort(Changes, Sorted),
    group_pairs_by_key(Sorted, Events),
    phrase(load_bars(Events, 0, Resource, Capacity), Bars),
    format(atom(Name), "R~d (~d)", [Resource, Capacity]),
    Row = row(Name, Bars).

load_bars([Start-Changes|Later], Before, Resource, Capacity) -->
    (   { Later = [End-_|_] }
    ->  { sum_list([Before|Changes], Load) },
        load_bar(Start-End, Load, Resource, Capacity),
        load_bars(Later, Load, Resource, Capacity)
    ;   []
    ).

load_bar(Start-End, Load, Resource, Capacity) -->
    (   { Load =:= 0 }
    ->  []
    ;   { Duration is End - Start,
          Share is Load / Capacity,
          format(atom(Title), "~d-~d: ~d of ~d", [Start, End, Load, Capacity])
        },
        [bar{start: Start, duration: Duration, series: Resource, share: Share, title: Title}]
    ).
