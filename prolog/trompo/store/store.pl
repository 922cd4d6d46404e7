:- module(trompo_store,
          [ post/2,                     % :Shown, +Items
            post_formula/1,             % +Formula
            restrict_domains/2,         % +Variables, +Domains
            propagate_now/0,
            batch_on/0,
            batch_off/0,
            current_store/1,            % -Store
            store_variables/1,          % -Variables
            intercept/1,                % :Interceptor
            stop_intercepting/0,
            is_intercepting/0
          ]).
:- use_module(native, []).
:- use_module(operators).
:- autoload(copies, [adopt/1]).
:- autoload(residuals, [residual_goals/3, note_top_level/0]).

/** <module> Prolog's side of the constraint store

Each thread and engine has one term

    store(Session, Steps, Variables, Interceptor)

Session is the C++ store. Steps and Variables are vectors whose slots C++ binds (glue/slots.hpp), and that Prolog
unbinds on backtracking. Each call into C++ first undoes the steps whose slot is no longer bound.

A constrained variable has the attribute

    fd(Index, Variable, Records, Fixed)

which is also slot Index of Variables. A copy of the attribute is not that very term, so its Index is never used; see
copies.pl. Fixed is bound when C++ binds the variable, and then there is nothing to tell C++. Records is a vector of

  - posted(Step, Shown, Items, Mark): a constraint; Mark is bound when a walk over the records has dealt with it;
  - within(Domain);
  - same(Attribute): that of a variable which was unified with this one.
*/

:- meta_predicate
    post(:, +),
    intercept(2).

:- multifile user:exception/3.

user:exception(undefined_global_variable, trompo_store, retry) :-
    new_session(Session),
    nb_setval(trompo_store, store(Session, _, _, none)).

%!  current_store(-Store:compound) is det.
%
%   Store is the first argument of every foreign predicate that works on this thread's store.

current_store(Store) :-
    nb_getval(trompo_store, Store).

%!  post(:Shown:callable, +Items:list) is semidet.
%
%   Posts Items in one step. An item is a formula in clpfd's syntax, or a description from native/model (see
%   glue/description_reader.hpp). Answers show Shown for as long as one of them is not entailed.

post(Shown, Items) :-
    nb_getval(trompo_store, Store),
    post_items(Store, Shown, Items).

%!  post_formula(+Formula:callable) is semidet.
%
%   Posts a formula as the user wrote it.

post_formula(Formula) :-
    nb_getval(trompo_store, Store),
    post_formula(Store, Formula).

%!  restrict_domains(+Variables:list, +Domains:list) is semidet.
%
%   Puts each of Variables in its domain, in one step. It is for a search, and so is never intercepted.

restrict_domains(Variables, Domains) :-
    nb_getval(trompo_store, Store),
    restrict_domains(Store, Variables, Domains).

%!  batch_on is det.
%
%   From now on, and until backtracking undoes it, constraints are posted without propagating. batch_off/0, a labeling
%   or a look at a domain propagates them all together.

batch_on :-
    current_store(Store),
    set_batch(Store, true).

%!  batch_off is semidet.
%
%   Propagates what was posted in batch mode, and leaves that mode.

batch_off :-
    current_store(Store),
    set_batch(Store, false).

%!  propagate_now is semidet.
%
%   Propagates what was posted in batch mode, and stays in that mode.

propagate_now :-
    nb_getval(trompo_store, Store),
    settle(Store).

%!  store_variables(-Variables:list(var)) is det.
%
%   The unbound variables that this thread has constrained, oldest first.

store_variables(Variables) :-
    current_store(Store),
    open_variables(Store, WithAliases),
    term_variables(WithAliases, Variables).

%!  intercept(:Interceptor:callable) is det.
%!  stop_intercepting is det.
%!  is_intercepting is semidet.
%
%   Between the first two, or until backtracking, `once(call(Interceptor, Shown, Goal))` runs in place of each posting.
%   Shown is the constraint as the user wrote it, and Goal posts it. Nothing is intercepted during that call.

intercept(Interceptor) :-
    set_interceptor(Interceptor).

stop_intercepting :-
    set_interceptor(none).

is_intercepting :-
    nb_getval(trompo_store, Store),
    \+ arg(4, Store, none).

set_interceptor(Interceptor) :-
    current_store(Store),
    setarg(4, Store, Interceptor).

:- public intercepted/3, attach/2, adopt_copies/1, is_monotonic/0.      % called from C++

is_monotonic :-
    current_prolog_flag(clpfd_monotonic, true).

intercepted(Interceptor, Shown, Items) :-
    stop_intercepting,
    (   is_list(Items)
    ->  strip_module(Shown, _, Plain),
        call(Interceptor, Plain, trompo_store:post(Shown, Items))
    ;   call(Interceptor, Shown, trompo_store:post_formula(Shown))
    ),
    set_interceptor(Interceptor).

attach(Variable, Attribute) :-
    Attribute = fd(_, Variable, _, _),
    put_attr(Variable, trompo_store, Attribute).

adopt_copies(Term) :-
    current_store(Store),
    arg(4, Store, Interceptor),
    stop_intercepting,
    adopt(Term),
    set_interceptor(Interceptor).

attr_unify_hook(Attribute, Other) :-
    Attribute = fd(_, _, _, Fixed),
    (   nonvar(Fixed)
    ->  true
    ;   nb_getval(trompo_store, Store),
        (   nonvar(Other)
        ->  bound_to_integer(Store, Attribute, Other)
        ;   bound_to_other(Store, Attribute, Other)
        )
    ).

bound_to_other(Store, Attribute, Other) :-
    (   \+ is_own_attribute(Store, Attribute)
    ->  adopt_copies(Attribute)
    ;   get_attr(Other, trompo_store, OtherAttribute)
    ->  (   is_own_attribute(Store, OtherAttribute)
        ->  bound_to_variable(Store, Attribute, OtherAttribute)
        ;   adopt_copies(Other),
            attr_unify_hook(Attribute, Other)
        )
    ;   put_attr(Other, trompo_store, Attribute)
    ).

attribute_goals(Variable, Goals, Rest) :-
    residual_goals(Variable, Goals, Rest).

project_attributes(_, _) :-
    note_top_level.
