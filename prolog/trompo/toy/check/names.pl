:- module(trompo_toy_names,
          [ unknown_name/5              % +Scope, +Space, +Name, +Locals, +Span
          ]).
:- use_module('../diagnostics', [reject/3, near_name/3]).
:- use_module('../symbols').
:- autoload(library(lists), [append/3]).

/** <module> The error for a name that nothing defines
*/

%!  unknown_name(+Scope:list, +Space:oneof([value,type]), +Name:atom, +Locals:list(atom), +Span) is failure.
%
%   Raises an error with the likeliest cause. Only fails if the name may be from a declaration whose own error has been
%   reported. The detail `missing-name(Scope, Space, Name)` lets a caller look in libraries that are not loaded.
unknown_name(Scope, Space, Name, Locals, Span) :-
    \+ lookup(Scope, broken, Name, _),
    (   Space == value,
        left_out(Name, Subject)
    ->  reject(Span, "`~w` is not supported"-[Name], [note-("Trompo leaves out ~w"-[Subject])])
    ;   advice(Scope, Space, Name, Locals, Notes),
        space_noun(Space, Noun),
        reject(Span, "unknown ~w `~w`"-[Noun, Name], Notes)
    ).

space_noun(value, name).
space_noun(type, type).

advice(_, value, Name, _, [note-("write `~w`"-[Spelling])]) :-
    foreign_spelling(Name, Spelling),
    !.
advice(Scope, Space, Name, Locals, [missing-name(Scope, Space, Name)|Notes]) :-
    visible_names(Scope, Space, Globals),
    append(Locals, Globals, Candidates),
    (   near_name(Name, Candidates, Near)
    ->  Notes = [note-("did you mean `~w`?"-[Near])]
    ;   Notes = []
    ).

foreign_spelling(#=<, #<=).
foreign_spelling(=<, <=).
foreign_spelling('!=', /=).
foreign_spelling(\=, /=).
foreign_spelling(#/=, #\=).
foreign_spelling(#==>, #=>).
foreign_spelling(#<==>, #<=>).
foreign_spelling(&&, /\).
foreign_spelling('||', \/).

left_out(Name, "optimisation over real numbers") :-
    memberchk(Name, [minimize, maximize, bb_minimize, bb_maximize]).
left_out(Name, "the declarative debugger") :-
    memberchk(Name, [dVal, dValToString, getConstraintStore]).
left_out(Name, "mutable cells") :-
    memberchk(Name, [newVar, readVar, writeVar]).
left_out(Name, "the constraints between domains, whose meaning is not published") :-
    memberchk(Name, [subset, inset, setcomplement, intersect]).
left_out(Name, "Tcl/Tk") :-
    (   Name == runWidget
    ->  true
    ;   sub_atom(Name, 0, 2, _, tk)
    ).
