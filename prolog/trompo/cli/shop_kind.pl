:- module(trompo_cli_shop_kind,
          [ objective_name/1,           % -Name
            solve/2,                    % +Shop, +Run
            solution_json/3,            % +Shop, +Schedule, -Json
            print_solution/2,           % +Shop, +Schedule
            solution_page/3             % +Shop, +Schedule, -Page
          ]).
:- use_module(library(apply), [maplist/3]).
:- autoload('../models/shop', [solve_shop/2]).
:- autoload(shop_view, [print_shop/2, shop_page/3]).

/** <module> What the four kinds of shop have in common; `kinds.pl` describes the exports
*/

%!  objective_name(-Name:atom) is det.

objective_name(makespan).

%!  solve(+Shop:dict, +Run) is det.

solve(Shop, Run) :-
    solve_shop(Shop, Run).

%!  solution_json(+Shop:dict, +Schedule:list, -Json:dict) is det.

solution_json(Shop, Schedule, Json) :-
    maplist(maplist(arg(1)), Schedule, Starts),
    (   get_dict(routing, Shop, flexible)
    ->  maplist(maplist(arg(3)), Schedule, Machines),
        Json = _{starts: Starts, machines: Machines}
    ;   Json = _{starts: Starts}
    ).

%!  print_solution(+Shop:dict, +Schedule:list) is det.

print_solution(Shop, Schedule) :-
    print_shop(Shop, Schedule).

%!  solution_page(+Shop:dict, +Schedule:list, -Page:dict) is det.

solution_page(Shop, Schedule, Page) :-
    shop_page(Shop, Schedule, Page).
