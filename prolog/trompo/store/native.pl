:- module(trompo_native, []).
:- use_module('../load/foreign_library').

/** <module> Loads the foreign library, which defines predicates in the modules that use them
*/

:- dynamic has_failed/0.
:- multifile user:message_hook/3.

%   One message gives the cause, and one more for each foreign predicate would bury it.
user:message_hook(undefined_export(Module, _), error, _) :-
    has_failed,
    sub_atom(Module, 0, _, _, trompo).

load_or_report :-
    Error = error(trompo_cannot_load(_), _),
    catch(load_native, Error, ( assertz(has_failed), print_message(error, Error) )).

:- initialization(load_or_report, now).
