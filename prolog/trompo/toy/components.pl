:- module(trompo_toy_components,
          [ components/2                % +Nodes, -Components
          ]).
:- autoload(library(apply), [convlist/3, foldl/4, maplist/3]).

/** <module> Groups of definitions that depend on one another

Tarjan's algorithm for the strongly connected components of a graph.
*/

%!  components(+Nodes:list, -Components:list(list)) is det.
%
%   Each of Nodes is `node(Key, Keys, Value)`: a definition, named by an atom or small integer, and those that it uses.
%   Components are lists of values, each after those that it uses. Keys that name no node are ignored.
components(Nodes, Components) :-
    maplist(vertex, Nodes, Pairs),
    dict_pairs(Graph, graph, Pairs),
    maplist(arg(2), Pairs, Vertices),
    foldl(visit(Graph), Vertices, walk(0, [], Components), walk(_, _, [])).

%   The last two arguments are the order of the first visit, and a mark for a vertex whose component is complete.
vertex(node(Key, Keys, Value), Key-vertex(Keys, Value, _, _)).

visit(Graph, Vertex, Walk0, Walk) :-
    lowest(Graph, Vertex, 0-Walk0, _-Walk).

lowest(Graph, Vertex, Low0-Walk0, Low-Walk) :-
    Vertex = vertex(_, _, Index, Complete),
    (   var(Index)
    ->  explore(Graph, Vertex, Reached, Walk0, Walk),
        Low is min(Low0, Reached)
    ;   Walk = Walk0,
        (   var(Complete)
        ->  Low is min(Low0, Index)
        ;   Low = Low0
        )
    ).

explore(Graph, Vertex, Low, walk(Index, Stack0, Out0), Walk) :-
    Vertex = vertex(Keys, _, Index, _),
    Next is Index + 1,
    convlist(vertex_of(Graph), Keys, Successors),
    foldl(lowest(Graph), Successors, Index-walk(Next, [Vertex|Stack0], Out0), Low-Walk1),
    (   Low == Index
    ->  Walk1 = walk(Count, Stack, [Component|Out]),
        pop_component(Stack, Index, [], Component),
        Walk = walk(Count, Stack0, Out)
    ;   Walk = Walk1
    ).

vertex_of(Graph, Key, Vertex) :-
    get_dict(Key, Graph, Vertex).

pop_component([vertex(_, Value, Index, complete)|Stack], Root, Values, Component) :-
    (   Index == Root
    ->  Component = [Value|Values]
    ;   pop_component(Stack, Root, [Value|Values], Component)
    ).
