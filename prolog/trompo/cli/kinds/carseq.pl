:- module(trompo_kind_carseq,
          [ summary/1,                  % -Text
            kind_flag/3,                % ?Name, ?Type, ?Help
            read_problem/3,             % +File, +Options, -Problem
            solve/2,                    % +Problem, +Run
            solution_json/3,            % +Problem, +Sequence, -Json
            print_solution/2,           % +Problem, +Sequence
            solution_page/3             % +Problem, +Sequence, -Page
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../models/carseq/heuristics', [heuristic_choices/2]).
:- use_module('../../models/carseq/read', [read_cars/2]).
:- use_module('../../models/carseq/solve', [solve_cars/2]).
:- use_module('../../models/run', [is_tree_engine/1]).
:- use_module('../arguments', [usage_error/2]).
:- autoload('../line_view', [line_page/3, print_line/2]).

/** <module> `trompo solve carseq`; kinds.pl describes the exports
*/

%!  summary(-Text:string) is det.

summary("order cars on an assembly line so that no station is overloaded").

%!  kind_flag(?Name:atom, ?Type, ?Help:string) is nondet.

kind_flag(Criterion, one_of(Choices), Help) :-
    heuristic_choices(Criterion, Choices),
    criterion_help(Criterion, Help).

criterion_help(branching, "decide a place's class, or one of its options").
criterion_help(exploration, "fill the line from its start, or from its middle").
criterion_help(selection, "the weight of an option").
criterion_help(aggregation, "how a class adds up the weights of its options").

%!  read_problem(+File, +Options:list, -Problem) is det.

read_problem(File, Options, Problem) :-
    (   memberchk(engine(Engine), Options),
        \+ is_tree_engine(Engine),
        heuristic_choices(Criterion, _),
        Option =.. [Criterion, _],
        memberchk(Option, Options)
    ->  usage_error("--~w does not apply to --engine ~w, which has its own heuristics", [Criterion, Engine])
    ;   read_cars(File, Problem)
    ).

%!  solve(+Problem, +Run) is det.

solve(Problem, Run) :-
    solve_cars(Problem, Run).

%!  solution_json(+Problem, +Sequence:list, -Json:dict) is det.

solution_json(_, Sequence, _{sequence: Indices}) :-
    maplist(arg(1), Sequence, Indices).

%!  print_solution(+Problem, +Sequence:list) is det.

print_solution(Problem, Sequence) :-
    print_line(Problem, Sequence).

%!  solution_page(+Problem, +Sequence:list, -Page:dict) is det.

solution_page(Problem, Sequence, Page) :-
    line_page(Problem, Sequence, Page).
