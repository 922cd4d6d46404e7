:- module(trompo_search_native,
          [ new_search/2,               % +Settings, -Handle
            free_search/1,              % +Handle
            begin_search/5,             % +Search, +Slots, +Objective, +Connected, -Move
            choose/5,                   % +Search, +Slots, +Depth, +Step, -Move
            choose_variable/5,          % +Search, +Slots, +Depth, +Position, -Move
            choose_value/6,             % +Search, +Slots, +Depth, +Position, +Value, -Move
            retry/4,                    % +Search, +Slots, +Depth, -Move
            take_within_limits/4,       % +Search, ?Var, +Domain, -Next
            has_completion/1,           % +Search
            count_node/1,               % +Search
            accept_leaf/1,              % +Search
            stay_live/1,                % +Search
            open_engine/2,              % +Search, -Part
            upcoming_answer/2,          % +Search, -Kind
            take_whole_answer/3,        % +Search, +Part, -Last
            take_partial_answer/3,      % +Search, -Domains, -Last
            finish_search/1,            % +Search
            pause_search/1,             % +Search
            stop_search/1,              % +Search
            is_stopped/1,               % +Search
            can_stop/1,                 % +Search
            is_best_out_of_order/1,     % +Search
            search_counts/2,            % +Search, -Counts
            search_engine/2,            % +Search, -Engine
            search_workers/2,           % +Search, -Workers
            objective_bound/2,          % +Search, -Bound
            incumbent/2,                % +Search, -Value
            new_sketch/1,               % -Sketch
            free_sketch/1,              % +Sketch
            sketch_stage/3,             % +Sketch, -Number, -MostVariables
            sketch_answer/2,            % +Sketch, -Place
            sketch_json/2               % +Sketch, -Json
          ]).
:- use_module('../store/native', []).

/** <module> The foreign predicates of search

They are defined in glue/search. A Search is search(Handle, Vars, Settings, Store). Slots is a term whose arguments
are Vars and then the objective, if there is one. native/search/tree/descent.hpp explains the moves.
*/

%!  new_search(+Settings:list, -Handle) is det.
%!  free_search(+Handle) is det.

%!  begin_search(+Search, +Slots, +Objective, +Connected:list, -Move) is semidet.
%!  choose(+Search, +Slots, +Depth:nonneg, +Step:nonneg, -Move) is semidet.
%!  choose_variable(+Search, +Slots, +Depth:nonneg, +Position:nonneg, -Move) is semidet.
%!  choose_value(+Search, +Slots, +Depth:nonneg, +Position:nonneg, +Value:integer, -Move) is semidet.
%!  retry(+Search, +Slots, +Depth:nonneg, -Move) is semidet.
%
%   The next move on the live store. They fail where the driver must backtrack, and always once Search is stopped.

%!  take_within_limits(+Search, ?Var:integer, +Domain, -Next) is semidet.
%!  has_completion(+Search) is semidet.
%!  count_node(+Search) is semidet.
%!  accept_leaf(+Search) is semidet.
%
%   Work on the live store, which fails and stops Search at a limit. The first puts Var in Domain; see go_on/2 in
%   store.pl for Next. The others serve completion.pl.

%!  stay_live(+Search) is det.
%!  open_engine(+Search, -Part:list(var)) is semidet.
%
%   The first rules out an engine. The second starts one on the variables in Part, or fails and does as the first.

%!  upcoming_answer(+Search, -Kind:oneof([whole, partial])) is semidet.
%!  take_whole_answer(+Search, +Part:compound, -Last:boolean) is semidet.
%!  take_partial_answer(+Search, -Domains:list, -Last:boolean) is semidet.
%
%   The engine's next answer stays the same until it is taken. A whole one binds the arguments of Part; any other
%   gives the domains of Slots. Last is `true` if no answer follows.

%!  finish_search(+Search) is det.
%!  pause_search(+Search) is det.
%!  stop_search(+Search) is det.
%!  is_stopped(+Search) is semidet.
%!  can_stop(+Search) is semidet.
%!  is_best_out_of_order(+Search) is semidet.
%
%   See glue/search/search.hpp.

%!  search_counts(+Search, -Counts) is det.
%!  search_engine(+Search, -Engine:atom) is det.
%!  search_workers(+Search, -Workers:list) is det.
%!  objective_bound(+Search, -Bound:integer) is semidet.
%!  incumbent(+Search, -Value:integer) is semidet.
%
%   Counts is counts(Nodes, Failures, Propagations, Restarts, Seconds). Each of a portfolio's Workers is
%   worker(Name, Seconds, Nodes, Solutions, Rejected, Best, Bound), the last two unbound if it has none. No answer is
%   better than Bound, and the best so far has the objective Value.

%!  new_sketch(-Sketch) is det.
%!  free_sketch(+Sketch) is det.
%!  sketch_stage(+Sketch, -Number:nonneg, -MostVariables:nonneg) is semidet.
%!  sketch_answer(+Sketch, -Place) is det.
%!  sketch_json(+Sketch, -Json:string) is det.
%
%   See native/search/tree/sketch.hpp. A full sketch gives no more stage numbers.
