:- module(trompo_toy_errors,
          [ explain_error/3,            % +Error, +Call, +Site
            overflow_error/2,           % +Frame, -Error
            uncaught_diagnostics/2      % +Error, -Diagnostics
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../symbols', [symbol/4, id_parts/3, qualified/3]).
:- autoload('../show', [value_text/2]).
:- autoload(library(lists), [member/2]).

/** <module> Run-time errors, in the programmer's terms

A primitive raises an ISO error, or `error(toy_complaint(Message), _)`. It is reported at the call if that is in the
program. If it is in a library, the report names the nearest function of the program that is still running.
*/

%!  explain_error(+Error, +Call, +Site) is det.
%
%   Error came from the primitive Call.
explain_error(error(Formal, Context), Call, Site) :-
    (   passes_through(Formal)
    ->  throw(error(Formal, Context))
    ;   Formal = type_error(_, _),
        nb_current(trompo_toy_guessed, true)
    ->  fail                            % the function that was guessed has the wrong type
    ;   operation_name(Call, Name),
        once(cause(Formal, Context, Name, Cause)),
        findall(note-Note, note(Formal, Name, Note), Notes),
        run_time_error(Site, Cause, Notes)
    ).

passes_through(toy_error(_)).
passes_through(resource_error(_)).
passes_through(io_error(write, Stream)) :-
    stream_property(Stream, alias(user_output)).

operation_name(prolog(Id, _), Name) :-
    !,
    id_parts(Id, _, Name).
operation_name(Call, Name) :-
    (   ( Call = formula(Inner) ; Call = integer_term(Inner) )
    ->  functor(Inner, Own, _)
    ;   functor(Call, Own, _)
    ),
    (   memberchk(Own-Shown, [(=<)-(<=), (#=<)-(#<=), uminus-(-)])
    ->  Name = Shown
    ;   Name = Own
    ).

cause(toy_complaint(Message), _, _, Message).
cause(input_error(Place, Message), _, _, "~w: ~w"-[File, Message]) :-
    arg(1, Place, File).
cause(instantiation_error, _, Name, "`~w` needs a finite domain for each variable"-[Name]) :-
    memberchk(Name, [labeling, indomain, lab, labB, labW, labO, frag, fragB, fragW, fragO]).
cause(instantiation_error, _, Name, "`~w` needs a value, but got an unbound variable"-[Name]).
cause(evaluation_error(zero_divisor), _, Name, "division by zero in `~w`"-[Name]).
cause(evaluation_error(float_overflow), _, Name, "the result of `~w` is too large for a real"-[Name]).
cause(evaluation_error(_), _, Name, "`~w` is not defined for these arguments"-[Name]).
cause(type_error(integer, Culprit), _, Name, "`~w` needs an int, but got ~s"-[Name, Text]) :-
    value_text(Culprit, Text).
cause(domain_error(clpfd_expression, Culprit), Context, Name, Cause) :-
    cause(type_error(integer, Culprit), Context, Name, Cause).
cause(existence_error(source_sink, File), _, _, "~w: no such file or folder"-[File]).
cause(existence_error(stream, _), _, Name, "`~w` got a handle that is closed"-[Name]).
cause(permission_error(open, _, File), _, _, "~w: permission denied"-[File]).
cause(permission_error(_, stream, _), _, Name, "`~w` got a handle that was opened in another mode"-[Name]).
cause(Formal, Context, Name, "`~w`: ~s"-[Name, Text]) :-
    ignore(Context = context(_, Comment)),
    prolog_text(error(Formal, context(_, Comment)), Text).

prolog_text(Error, Text) :-
    phrase(prolog:translate_message(Error), Lines),
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    normalize_space(string(Text), Printed).

note(instantiation_error, Name, "for a constraint, write `#~w`"-[Name]) :-
    memberchk(Name, [+, -, *, <, <=, >, >=]).
note(instantiation_error, labeling, "give it one with `domain`").

%!  overflow_error(+Frame, -Error) is semidet.
%
%   Frame is generated code, whose own arithmetic has overflowed.
overflow_error(Frame, error(toy_error([Diagnostic]), _)) :-
    running_site(Frame, Site),
    uncaught_cause(evaluation_error(float_overflow), _, Cause, Notes),
    site_diagnostic(Site, Cause, Notes, Diagnostic).

run_time_error(Site, Cause, Notes) :-
    (   Site == none,
        prolog_current_frame(Frame),
        running_site(Frame, Running)
    ->  true
    ;   Running = Site
    ),
    site_diagnostic(Running, Cause, Notes, diagnostic(_, Span, Title, Details)),
    reject(Span, Title, Details).

site_diagnostic(Site, Cause, Notes, diagnostic(error, Span, Title, Notes)) :-
    (   Cause = Format-Arguments
    ->  format(string(Text), Format, Arguments)
    ;   Text = Cause
    ),
    (   Site = site(Name, Span)
    ->  (   Span = span(goal, _, _)
        ->  Title = "run-time error: ~s"-[Text]
        ;   Title = "run-time error in `~w`: ~s"-[Name, Text]
        )
    ;   Span = none,
        Title = "run-time error: ~s"-[Text]
    ).

running_site(Frame, Site) :-
    (   prolog_frame_attribute(Frame, clause, Reference),
        clause_property(Reference, predicate(trompo_toy_code:_)),
        catch(clause(trompo_toy_code:Head, _, Reference), error(_, _), fail),
        goal_site(Head, Site)
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        running_site(Parent, Site)
    ).

goal_site(Goal, site(Name, Span)) :-
    (   Goal = resume(Inner, _)
    ->  true
    ;   Inner = Goal
    ),
    callable(Inner),
    functor(Inner, Predicate, _),
    id_parts(Predicate, Unit, Name),
    qualified(Unit, Name, Id),
    symbol(Id, place, Unit, Span).

%!  uncaught_diagnostics(+Error, -Diagnostics:list) is semidet.
%
%   What to tell the programmer of Error, which ended a goal.
uncaught_diagnostics(error(toy_error(Diagnostics), _), Diagnostics) :-
    !.
uncaught_diagnostics(error(input_error(Place, Message), _), [diagnostic(error, none, "~w: ~w"-[File, Message], [])]) :-
    !,
    arg(1, Place, File).
uncaught_diagnostics(error(Formal, Context), [Diagnostic]) :-
    (   is_dict(Context),
        once(( member(Key, [cycle, non_terminating, stack]),
               get_dict(Key, Context, Frames),
               member(frame(_, _:Goal, _), Frames),
               goal_site(Goal, Site)
             ))
    ->  true
    ;   Site = none
    ),
    uncaught_cause(Formal, Context, Cause, Notes),
    site_diagnostic(Site, Cause, Notes, Diagnostic).

uncaught_cause(resource_error(_), Context, "out of memory", [note-Note]) :-
    is_dict(Context),
    !,
    Note = "a recursion or a list may have no end; if not, `--stack-limit` gives more room".
uncaught_cause(toy_complaint(Message), _, Message, []) :-
    !.
uncaught_cause(evaluation_error(float_overflow), _, "a result is too large for a real", []) :-
    !.
uncaught_cause(Formal, _, Text, []) :-
    prolog_text(error(Formal, _), Text).
