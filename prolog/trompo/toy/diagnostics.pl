:- module(trompo_toy_diagnostics,
          [ reject/3,                   % +Span, +Title, +Details
            report/4,                   % +Severity, +Span, +Title, +Details
            recovering/1,               % :Goal
            collect_diagnostics/2,      % :Goal, -Diagnostics
            errors_reported/0,
            print_diagnostics/1,        % +Diagnostics
            diagnostics_text/2,         % +Diagnostics, -Text
            near_name/3                 % +Name, +Candidates, -Near
          ]).
:- use_module(source).
:- autoload(library(apply), [maplist/2, foldl/4]).
:- autoload(library(lists), [append/3, last/2, member/2, numlist/3]).

/** <module> Errors and warnings about a TOY program

A diagnostic is `diagnostic(Severity, Span, Title, Details)`. Title is a message, and Details a list of `Label-Message`;
a message is text or `Format-Arguments`. Span is `none` when there is no place to show. What leaves the compiler and the
runtime is the exception `error(toy_error(Diagnostics), _)`.
*/

:- meta_predicate
    recovering(0),
    collect_diagnostics(0, -).

:- thread_local reported/2.

most_shown(20).

%!  reject(+Span, +Title, +Details:list) is det.
%
%   Abandons the current piece of work with one error.
reject(Span, Title, Details) :-
    throw(error(toy_error([diagnostic(error, Span, Title, Details)]), _)).

%!  report(+Severity:oneof([error,warning]), +Span, +Title, +Details:list) is det.
%
%   Adds a diagnostic to those of the enclosing collect_diagnostics/2.
report(Severity, Span, Title, Details) :-
    assertz(reported(Severity, diagnostic(Severity, Span, Title, Details))).

%!  recovering(:Goal) is semidet.
%
%   Calls Goal once. If it is rejected, reports the error and fails, so that the caller can go on to find more.
recovering(Goal) :-
    catch(Goal, error(toy_error(Diagnostics), _), true),
    !,
    (   var(Diagnostics)
    ->  true
    ;   forall(member(diagnostic(Severity, Span, Title, Details), Diagnostics),
               report(Severity, Span, Title, Details)),
        fail
    ).

%!  errors_reported is semidet.
errors_reported :-
    reported(error, _),
    !.

%!  collect_diagnostics(:Goal, -Diagnostics:list) is det.
%
%   Calls Goal once. Diagnostics are the warnings that it reported, in source order.
%
%   @error toy_error(Errors) if it reported errors.
collect_diagnostics(Goal, Diagnostics) :-
    findall(Outer, take_reported(_, Outer), Outers),
    call_cleanup(collect(Goal, Diagnostics), restore_reported(Outers)).

collect(Goal, Warnings) :-
    (   recovering(Goal),
        \+ errors_reported
    ->  sorted_diagnostics(warning, Warnings)
    ;   sorted_diagnostics(error, Errors),
        throw(error(toy_error(Errors), _))
    ).

take_reported(Severity, Diagnostic) :-
    retract(reported(Severity, Diagnostic)).

restore_reported(Diagnostics) :-
    retractall(reported(_, _)),
    forall(member(diagnostic(Severity, Span, Title, Details), Diagnostics), report(Severity, Span, Title, Details)).

sorted_diagnostics(Severity, Sorted) :-
    findall(Diagnostic, take_reported(Severity, Diagnostic), Diagnostics),
    sort(2, @<, Diagnostics, Sorted).

%!  print_diagnostics(+Diagnostics:list) is det.
%
%   Writes Diagnostics to standard error.
print_diagnostics([]) :-
    !.
print_diagnostics(Diagnostics) :-
    diagnostics_text(Diagnostics, Text),
    flush_output,
    format(user_error, "~s", [Text]).

%!  diagnostics_text(+Diagnostics:list, -Text:string) is det.
diagnostics_text(Diagnostics, Text) :-
    with_output_to(string(Text), write_diagnostics(Diagnostics)).

write_diagnostics(Diagnostics) :-
    most_shown(Most),
    length(Shown, Most),
    append(Shown, [Next|Others], Diagnostics),
    !,
    maplist(write_diagnostic, Shown),
    length([Next|Others], Count),
    format("... and ~D more~n", [Count]).
write_diagnostics(Diagnostics) :-
    maplist(write_diagnostic, Diagnostics).

write_diagnostic(diagnostic(Severity, Span, Title, Details)) :-
    (   span_place(Span, Line, Column)
    ->  Span = span(Source, _, _),
        format("~w:~d:~d: ", [Source, Line, Column]),
        write_title(Severity, Title),
        write_excerpt(Span, Line)
    ;   write_title(Severity, Title)
    ),
    maplist(write_detail, Details).

write_title(Severity, Title) :-
    (   Severity == warning
    ->  write('warning: ')
    ;   true
    ),
    write_message(Title).

write_detail(missing-_) :-              % for with_library_advice/2, not for the reader
    !.
write_detail(found-Message) :-
    !,
    write('     found: '),
    write_message(Message).
write_detail(Label-Message) :-
    format("  ~w: ", [Label]),
    write_message(Message).

write_message(Format-Arguments) :-
    !,
    format(Format, Arguments),
    nl.
write_message(Text) :-
    writeln(Text).

write_excerpt(Span, Line) :-
    span_line_text(Span, WholeBefore, WholeAfter),
    shorten(end, WholeBefore, Before),
    shorten(start, WholeAfter, After),
    format("~t~d~5| | ~s~s~n", [Line, Before, After]),
    Span = span(_, From, To),
    string_length(Before, Indent),
    string_length(After, Room),
    Width is max(1, min(To - From, Room)),
    format("~t~5| | ~*c~*c~n", [Indent, 0' , Width, 0'^]).

%   Keeps one end of a long text, with a space for each control character, so that the marks line up beneath it.
shorten(Keep, Text, Short) :-
    string_length(Text, Length),
    (   Length =< 120
    ->  Kept = Text
    ;   Keep == start
    ->  sub_string(Text, 0, 100, _, Part),
        string_concat(Part, "...", Kept)
    ;   sub_string(Text, _, 60, 0, Part),
        string_concat("...", Part, Kept)
    ),
    string_codes(Kept, Codes),
    findall(Shown, (member(Code, Codes), Shown is max(Code, 0' )), Short0),
    string_codes(Short, Short0).

:- multifile prolog:message//1.

prolog:message(error(toy_error(Diagnostics), _)) -->
    prolog:message(toy_diagnostics(Diagnostics)).
prolog:message(toy_diagnostics(Diagnostics)) -->
    { diagnostics_text(Diagnostics, Text),
      split_string(Text, "", "\n", [Trimmed])
    },
    [ '~s'-[Trimmed] ].

%!  near_name(+Name:atom, +Candidates:list(atom), -Near:atom) is semidet.
%
%   Near is the candidate that Name is most likely a slip for.
near_name(Name, Candidates, Near) :-
    atom_length(Name, Length),
    Length =< 60,
    Allowed is min(3, max(1, (Length + 1) // 3)),
    findall(Distance-Candidate,
            ( member(Candidate, Candidates),
              Candidate \== Name,
              atom_length(Candidate, Other),
              abs(Other - Length) =< Allowed,
              slip_distance(Name, Candidate, Distance),
              Distance =< Allowed,
              Distance < Length
            ),
            Scored),
    keysort(Scored, [_-Near|_]).

slip_distance(Name, Candidate, Distance) :-
    downcase_atom(Name, Lower),
    downcase_atom(Candidate, OtherLower),
    atom_codes(Lower, Codes),
    atom_codes(OtherLower, Others),
    (   append(Prefix, [A, B|Suffix], Codes),
        append(Prefix, [B, A|Suffix], Others)
    ->  Distance = 1
    ;   length(Others, Length),
        numlist(0, Length, FirstRow),
        foldl(edit_row(Others), Codes, FirstRow, LastRow),
        last(LastRow, Distance)
    ).

edit_row(Others, Code, [Corner|Above], [First|Row]) :-
    First is Corner + 1,
    edit_cells(Others, Code, Corner, Above, First, Row).

edit_cells([], _, _, [], _, []).
edit_cells([Other|Others], Code, Corner, [Up|Above], Left, [Cell|Row]) :-
    Cell is min(min(Up, Left) + 1, Corner + abs(sign(Code - Other))),
    edit_cells(Others, Code, Up, Above, Cell, Row).
