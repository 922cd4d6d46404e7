:- module(trompo_search_native,
          [ new_search/2,               % +Settings, -Handle
            free_search/1,              % +Handle
            begin_search/4,             % +Search, +Slots, +Objective, -Move
            choose/4,                   % +Search, +Slots, +Depth, -Move
            choose_variable/4,          % +Search, +Slots, +Position, -Move
            choose_value/5,             % +Search, +Slots, +Position, +Value, -Move
            retry/4,                    % +Search, +Slots, +Depth, -Move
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
            search_counts/2,            % +Search, -Counts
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
are Vars and then the objective, if there is one. native/search/descent.hpp explains the moves.
*/

%!  new_search(+Settings:list, -Handle) is det.
%!  free_search(+Handle) is det.

%!  begin_search(+Search, +Slots, +Objective, -Move) is semidet.
%!  choose(+Search, +Slots, +Depth:nonneg, -Move) is semidet.
%!  choose_variable(+Search, +Slots, +Position:nonneg, -Move) is semidet.
%!  choose_value(+Search, +Slots, +Position:nonneg, +Value:integer, -Move) is semidet.
%!  retry(+Search, +Slots, +Depth:nonneg, -Move) is semidet.
%
%   The next move on the live store. They fail where the driver must backtrack, and always once Search is stopped.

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
%
%   See glue/search/search.hpp.

%!  search_counts(+Search, -Counts) is det.
%!  objective_bound(+Search, -Bound:integer) is semidet.
%!  incumbent(+Search, -Value:integer) is semidet.
%
%   Counts is counts(Nodes, Failures, Propagations, Restarts, Seconds). No answer is better than Bound, and the best
%   so far has the objective Value.

%!  new_sketch(-Sketch) is det.
%!  free_sketch(+Sketch) is det.
%!  sketch_stage(+Sketch, -Number:nonneg, -MostVariables:nonneg) is semidet.
%!  sketch_answer(+Sketch, -Place) is det.
%!  sketch_json(+Sketch, -Json:string) is det.
%
%   See native/search/sketch.hpp. A full sketch gives no more stage numbers.
