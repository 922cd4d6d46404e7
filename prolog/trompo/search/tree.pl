:- module(trompo_search_tree,
          [ search_tree/3               % :Goal, +File, +Options
          ]).
:- use_module(drawing, [with_drawing/4]).
:- use_module(scope, [in_search_scope/2]).
:- use_module(library(error), [must_be/2]).

/** <module> Drawing all the searches of a goal
*/

:- meta_predicate search_tree(0, +, +).

%!  search_tree(:Goal, +File, +Options:list) is nondet.
%
%   Calls Goal, and draws its labelings and search primitives as one tree, in a web page that loads nothing. A search
%   hangs below the answer of the one before it. File is written when Goal has no more answers, is cut or raises.
%
%     - variable_names(+Bindings)
%       Name = Term pairs, where Term is a variable or a list; the items of a list are named `Name[1]` and so on.
%     - title(+Text)
%       The heading.

search_tree(Goal, File, Options) :-
    must_be(list, Options),
    absolute_file_name(File, Path),
    with_drawing(Path, Options, Drawing, in_search_scope([drawing(Drawing)], Goal)).
