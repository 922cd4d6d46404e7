:- module(trompo_kind_jobshop,
          [ summary/1,                  % -Text
            read_problem/3              % +File, +Options, -Shop
          ]).
:- reexport('../shop_kind').
:- use_module('../../models/shop/read', [read_jobshop/2]).

/** <module> `trompo solve jobshop`
*/

%!  summary(-Text:string) is det.

summary("order each machine's operations so that all jobs end soonest").

%!  read_problem(+File, +Options:list, -Shop:dict) is det.

read_problem(File, _, Shop) :-
    read_jobshop(File, Shop).
