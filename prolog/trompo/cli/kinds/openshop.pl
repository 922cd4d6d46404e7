:- module(trompo_kind_openshop,
          [ summary/1,                  % -Text
            read_problem/3              % +File, +Options, -Shop
          ]).
:- reexport('../shop_kind').
:- use_module('../../models/shop/read', [read_openshop/2]).

/** <module> `trompo solve openshop`
*/

%!  summary(-Text:string) is det.

summary("a shop in which a job's operations may run in any order").

%!  read_problem(+File, +Options:list, -Shop:dict) is det.

read_problem(File, _, Shop) :-
    read_openshop(File, Shop).
