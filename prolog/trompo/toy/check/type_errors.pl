:- module(trompo_toy_type_errors,
          [ mismatch/4,                 % +Role, +Expression, +Found, +Expected
            too_many_arguments/4        % +Function, +Index, +Type, +Span
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_of/2]).
:- use_module('../symbols', [symbol/4, id_parts/3]).
:- use_module(types).

/** <module> The wording of type errors
*/

%!  mismatch(+Role, +Expression, +Found, +Expected) is det.
mismatch(Role, Expression, Found, Expected) :-
    span_of(Expression, Span),
    must_be_small(Found-Expected, Span),
    type_texts([Found, Expected], [FoundText, ExpectedText]),
    role_text(Role, Where),
    findall(note-Note, note(Role, Expression, Found, Expected, Note), Notes),
    reject(Span, "type error in ~s"-[Where], [expected-ExpectedText, found-FoundText|Notes]).

%!  too_many_arguments(+Function, +Index:positive_integer, +Type, +Span) is det.
%
%   Function has Type, which is no function, before it gets the argument at Span.
too_many_arguments(Function, Index, Type, Span) :-
    must_be_small(Type, Span),
    type_texts([Type], [Text]),
    function_text(Function, Name),
    Taken is Index - 1,
    findall(note-Note, signature_note(Function, Note), Notes),
    reject(Span, "type error: too many arguments for ~s"-[Name],
           [expected-("~d, after which it is of type ~s"-[Taken, Text])|Notes]).

role_text(Role, Text) :-
    once(role(Role, Format, Arguments)),
    format(string(Text), Format, Arguments).

role(argument(Index, symbol(function(Id, _), _)), "~s", [Text]) :-
    syntax_role(Id, Index, Text).
role(argument(Index, Function), "argument ~d of ~s", [Index, Name]) :-
    function_text(Function, Name).
role(element(Role), "an element of ~s", [Whole]) :-
    Role \= element(_),
    role_text(Role, Whole).
role(element(Role), "~s", [Whole]) :-
    role_text(Role, Whole).
role(result(goal(_)), "the expression", []).
role(result(lambda(Role)), "~s", [Whole]) :-
    role_text(Role, Whole).
role(result(Name), "the result of `~w`", [Name]).
role(condition(goal(_)), "the goal", []).
role(condition(lambda(_)), "a condition", []).
role(condition(Name), "a condition of `~w`", [Name]).
role(pattern(_, lambda(_)), "a pattern", []).
role(pattern(Index, Name), "pattern ~d of `~w`", [Index, Name]).
role(pattern, "a pattern", []).
role(head(lambda(Role)), "~s", [Whole]) :-
    role_text(Role, Whole).
role(head(Name), "the number of arguments of `~w`", [Name]).
role(test, "a test", []).
role(local, "a local definition", []).
role(section, "the operator of a section", []).

syntax_role('basic each_', 1, "a generator").
syntax_role('basic each_', _, "a list comprehension").
syntax_role('basic uminus', _, "the operand of `-`").
syntax_role(Id, _, "a range") :-
    sub_atom(Id, 0, _, _, 'basic from_').

function_text(Function, Text) :-
    (   function_name(Function, Name)
    ->  format(string(Text), "`~w`", [Name])
    ;   Text = "this expression"
    ).

function_name(symbol(Entry, _), Name) :-
    arg(1, Entry, Id),
    id_parts(Id, _, Name).
function_name(var(variable(Name, _, _, _), _), Name).

note(_, _, Found, Expected, "no type can contain itself") :-
    \+ \+ ( Found = Expected, cyclic_term(Found) ).
note(_, _, Found, Expected, "`round` or `trunc` makes an int of a real") :-
    Found-Expected == number(real)-number(int).
note(_, _, Found, Expected, "the signature promises that any type will do for ~w"-[Name]) :-
    once(( subsumes_term(rigid(_), Found), Found = rigid(Name)
         ; subsumes_term(rigid(_), Expected), Expected = rigid(Name)
         )).
note(_, _, Found, Expected, "an argument may be missing") :-
    subsumes_term(function(_, _), Found),
    \+ Expected = function(_, _).
note(condition(goal(_)), _, Found, _, "to see a value, write `> EXPRESSION` or `EXPRESSION == X`") :-
    \+ subsumes_term(function(_, _), Found).
note(_, apply(Function, _, _), _, _, Note) :-
    signature_note(Function, Note).
note(argument(_, Function), _, _, _, Note) :-
    signature_note(Function, Note).

signature_note(symbol(Entry, _), "`~w` has type ~s"-[Name, Text]) :-
    arg(1, Entry, Id),
    \+ syntax_role(Id, _, _),
    id_parts(Id, _, Name),
    once(symbol(Id, scheme, _, Type)),
    nonvar(Type),
    type_texts([Type], [Text]).
