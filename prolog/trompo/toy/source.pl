:- module(trompo_toy_source,
          [ register_source/2,          % +Source, +Text
            span_place/3,               % +Span, -Line, -Column
            span_line_text/3,           % +Span, -Before, -From
            span_text/2,                % +Span, -Text
            span_of/2,                  % +Node, -Span
            join_spans/3                % +First, +Last, -Span
          ]).
:- autoload(library(lists), [last/2]).

/** <module> Source texts and places in them

A place is `span(Source, From, To)`: a file name (or `goal`) and two character offsets. Lines and columns are worked out
only when a message needs them.
*/

:- thread_local goal_text/1.
:- dynamic file_text/2.

%!  register_source(+Source:atom, +Text:string) is det.
%
%   Remembers the text that the spans of Source refer to.
register_source(goal, Text) :-
    !,
    retractall(goal_text(_)),
    assertz(goal_text(Text)).
register_source(File, Text) :-
    retractall(file_text(File, _)),
    assertz(file_text(File, Text)).

source_text(goal, Text) :-
    !,
    goal_text(Text).
source_text(File, Text) :-
    file_text(File, Text).

%!  span_place(+Span, -Line:positive_integer, -Column:positive_integer) is semidet.
%
%   Where Span starts. Fails if its source is not registered.
span_place(Span, Line, Column) :-
    lines_before(Span, Lines),
    length(Lines, Line),
    last(Lines, Before),
    string_length(Before, Length),
    Column is Length + 1.

lines_before(span(Source, From, _), Lines) :-
    source_text(Source, Text),
    sub_string(Text, 0, From, _, Prefix),
    split_string(Prefix, "\n", "", Lines).

%!  span_line_text(+Span, -Before:string, -From:string) is semidet.
%
%   The line on which Span starts, cut in two at that point.
span_line_text(Span, Before, From) :-
    lines_before(Span, Lines),
    last(Lines, Before),
    Span = span(Source, Offset, _),
    source_text(Source, Text),
    sub_string(Text, Offset, _, 0, Rest),
    (   sub_string(Rest, End, _, _, "\n")
    ->  sub_string(Rest, 0, End, _, From)
    ;   From = Rest
    ).

%!  span_text(+Span, -Text:string) is semidet.
%
%   The text of Span, on one line.
span_text(span(Source, From, To), Text) :-
    source_text(Source, Whole),
    Length is To - From,
    sub_string(Whole, From, Length, _, Raw),
    normalize_space(string(Text), Raw).

%!  span_of(+Node:compound, -Span) is det.
%
%   Every node of a syntax tree has its span as its last argument.
span_of(Node, Span) :-
    functor(Node, _, Arity),
    arg(Arity, Node, Span).

%!  join_spans(+First, +Last, -Span) is det.
join_spans(span(Source, From, _), span(_, _, To), span(Source, From, To)).
