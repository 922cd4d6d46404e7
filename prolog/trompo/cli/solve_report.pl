:- module(trompo_cli_solve_report,
          [ print_result/4,             % +Module, ?Problem, +Result, +Options
            write_result_files/5        % +Module, +File, ?Problem, +Result, +Options
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(kinds, [kind_defines/2]).
:- autoload('../text/json', [json_write/3]).
:- autoload('../text/page', [write_page/2]).
:- autoload('../text/statistics', [print_engines/1]).

/** <module> What `trompo solve` prints and writes

Module is that of the kind, and Result comes from run_solver/3. Problem is bound if Result has a solution.
*/

%!  print_result(+Module:atom, ?Problem, +Result:dict, +Options:list) is det.

print_result(Module, Problem, Result, Options) :-
    memberchk(json(true), Options),
    !,
    findall(Key=Value, json_field(Module, Problem, Result, Options, Key, Value), Fields),
    json_write(current_output, json(Fields), [width(0), null(null), true(true), false(false)]),
    nl.
print_result(Module, Problem, Result, Options) :-
    result_headline(Module, Result, Headline),
    format("~w~n", [Headline]),
    forall(( get_dict(reasons, Result, Reasons), member(Reason, Reasons) ),
           format("  ~w~n", [Reason])),
    (   get_dict(solution, Result, Solution)
    ->  nl,
        Module:print_solution(Problem, Solution)
    ;   true
    ),
    (   memberchk(stats(true), Options)
    ->  get_dict(statistics, Result, Statistics),
        print_statistics(Statistics)
    ;   true
    ).

json_field(_, _, Result, _, status, Status) :-
    get_dict(status, Result, Status).
json_field(Module, _, Result, _, Key, Value) :-
    kind_defines(Module, objective_name/1),
    member(Key, [objective, bound]),
    (   get_dict(Key, Result, Value)
    ->  true
    ;   Value = null
    ).
json_field(Module, Problem, Result, _, solution, Json) :-
    (   get_dict(solution, Result, Solution)
    ->  once(Module:solution_json(Problem, Solution, Json))
    ;   Json = null
    ).
json_field(_, _, Result, _, reasons, Reasons) :-
    get_dict(reasons, Result, Reasons).
json_field(_, _, Result, Options, statistics, Json) :-
    memberchk(stats(true), Options),
    get_dict(statistics, Result, Statistics),
    dict_pairs(Statistics, _, Pairs),
    Json = json(Pairs).

print_statistics(Statistics) :-
    _{nodes: Nodes, failures: Failures, propagations: Propagations, seconds: Seconds} :< Statistics,
    flush_output,
    format(user_error, "~D nodes, ~D failures, ~D propagations, ~3f s~n", [Nodes, Failures, Propagations, Seconds]),
    print_engines(Statistics).

%!  result_headline(+Module:atom, +Result:dict, -Headline:string) is det.
%
%   The status in a sentence, with the objective and its bound.

result_headline(Module, Result, Headline) :-
    get_dict(status, Result, Status),
    with_output_to(string(Headline), headline(Status, Module, Result)).

headline(optimal, Module, Result) :-
    Module:objective_name(Name),
    get_dict(objective, Result, Objective),
    format("optimal: ~w ~d", [Name, Objective]).
headline(feasible, Module, Result) :-
    (   get_dict(objective, Result, Objective)
    ->  Module:objective_name(Name),
        format("feasible: ~w ~d, not proved optimal", [Name, Objective]),
        print_bound(Result)
    ;   format("feasible: a solution was found")
    ).
headline(infeasible, _, _) :-
    format("infeasible: there is no solution").
headline(unknown, _, Result) :-
    format("unknown: stopped before a solution was found"),
    print_bound(Result).

print_bound(Result) :-
    forall(get_dict(bound, Result, Bound), format(" (lower bound ~d)", [Bound])).

%!  write_result_files(+Module:atom, +File, ?Problem, +Result:dict, +Options:list) is det.
%
%   Writes the page and the kind's other outputs for the instance File. With no solution, no file is touched.

write_result_files(Module, File, Problem, Result, Options) :-
    get_dict(solution, Result, Solution),
    !,
    (   memberchk(html(PageFile), Options)
    ->  Module:solution_page(Problem, Solution, Content),
        file_base_name(File, Title),
        result_headline(Module, Result, Headline),
        put_dict(Content, _{title: Title, subtitle: Headline}, Page),
        write_page(PageFile, Page)
    ;   true
    ),
    (   kind_defines(Module, write_files/3)
    ->  Module:write_files(Problem, Result, Options)
    ;   true
    ).
write_result_files(_, _, _, _, Options) :-
    forall(memberchk(html(PageFile), Options),
           format(user_error, "~w was not written: there is no solution to draw~n", [PageFile])).
