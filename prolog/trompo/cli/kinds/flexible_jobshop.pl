:- module(trompo_kind_flexible_jobshop,
          [ summary/1,                  % -Text
            read_problem/3              % +File, +Options, -Shop
          ]).
:- reexport('../shop_kind').
:- use_module('../../models/shop/read', [read_flexible_jobshop/2]).

/** <module> `trompo solve flexible-jobshop`
*/

%!  summary(-Text:string) is det.

summary("a job shop in which each operation has a choice of machines").

%!  read_problem(+File, +Options:list, -Shop:dict) is det.

read_problem(File, _, Shop) :-
    read_flexible_jobshop(File, Shop).
