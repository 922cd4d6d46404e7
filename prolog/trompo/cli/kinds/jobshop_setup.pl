:- module(trompo_kind_jobshop_setup,
          [ summary/1,                  % -Text
            read_problem/3              % +File, +Options, -Shop
          ]).
:- reexport('../shop_kind').
:- use_module('../../models/shop/read', [read_jobshop_setup/2]).

/** <module> `trompo solve jobshop-setup`
*/

%!  summary(-Text:string) is det.

summary("a job shop whose machines need time to change between types of operation").

%!  read_problem(+File, +Options:list, -Shop:dict) is det.

read_problem(File, _, Shop) :-
    read_jobshop_setup(File, Shop).
