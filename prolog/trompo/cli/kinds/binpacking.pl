:- module(trompo_kind_binpacking,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            kind_flag/3,                % ?Name, ?Type, ?Help
            read_problem/3,             % +File, +Options, -Problem
            solve/2,                    % +Problem, +Run
            solution_json/3,            % +Problem, +Bins, -Json
            print_solution/2,           % +Problem, +Bins
            solution_page/3             % +Problem, +Bins, -Page
          ]).
:- use_module('../../models/binpacking/read', [read_packing/2]).
:- use_module('../../models/binpacking/solve', [packing_method/1, solve_packing/2]).
:- autoload('../bins_view', [bins_page/3, print_bins/2]).

/** <module> `trompo solve binpacking`; kinds.pl describes the exports
*/

%!  summary(-Text:string) is det.

summary("pack items into the fewest bins of one capacity").

%!  objective_name(-Name:atom) is det.

objective_name(bins).

%!  kind_flag(?Name:atom, ?Type, ?Help:string) is semidet.

kind_flag(method, one_of(Methods), "a search that proves, or a greedy heuristic") :-
    findall(Method, packing_method(Method), Methods).

%!  read_problem(+File, +Options:list, -Problem) is det.

read_problem(File, _, Problem) :-
    read_packing(File, Problem).

%!  solve(+Problem, +Run) is det.

solve(Problem, Run) :-
    solve_packing(Problem, Run).

%!  solution_json(+Problem, +Bins:list(positive_integer), -Json:dict) is det.

solution_json(_, Bins, _{bins: Bins}).

%!  print_solution(+Problem, +Bins:list(positive_integer)) is det.

print_solution(Problem, Bins) :-
    print_bins(Problem, Bins).

%!  solution_page(+Problem, +Bins:list(positive_integer), -Page:dict) is det.

solution_page(Problem, Bins, Page) :-
    bins_page(Problem, Bins, Page).
