:- module(trompo_text_statistics,
          [ print_tally/2,              % +Statistics, +Seconds
            print_engines/1             % +Statistics
          ]).

/** <module> What `--stats` prints on standard error
*/

%!  print_tally(+Statistics:dict, +Seconds:float) is det.
%
%   Statistics come from tally_statistics/2.

print_tally(Statistics, Seconds) :-
    _{nodes: Nodes, failures: Failures, propagations: Propagations} :< Statistics,
    flush_output,
    format(user_error, "nodes ~d, failures ~d, propagations ~d, seconds ~3f~n",
           [Nodes, Failures, Propagations, Seconds]),
    print_engines(Statistics).

%!  print_engines(+Statistics:dict) is det.

print_engines(Statistics) :-
    get_dict(engines, Statistics, Engines),
    (   Engines == []
    ->  Listed = none
    ;   atomic_list_concat(Engines, ', ', Listed)
    ),
    format(user_error, "engines: ~w~n", [Listed]).
