:- module(trompo_store,
          [ post/2,                     % :Shown, +Items
            post_formula/1,             % +Formula
            restrict_domains/2,         % +Variables, +Domains
            propagate_now/0,
            batch_on/0,
            batch_off/0,
            current_store/1,            % -Store
            step_count/1,               % -Count
            store_variables/1,          % -Variables
            intercept/1,                % :Interceptor
            stop_intercepting/0,
            is_intercepting/0
          ]).
:- use_module(native, []).
:- use_module(copies, [release_copies/5]).
:- use_module(inferences, []).
:- use_module(operators).
:- autoload(residuals, [residual_goals/5, note_top_level/0]).

/** <module> Prolog's side of the constraint store

Each thread and engine has one term

    store(Session, Steps, Variables, Interceptor)

Session is the C++ store. Steps and Variables are vectors whose slots C++ binds (glue/slots.hpp), and that Prolog
unbinds on backtracking. Each call into C++ first undoes the steps whose slot is no longer bound. A signal's goal that
interrupts such a call borrows a new store, in which the variables of this one are copies.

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
    new_store(Store),
    nb_setval(trompo_store, Store).

new_store(store(Session, _, _, none)) :-
    new_session(Session).

%   native(Modes) defines a predicate by the foreign one of its name, which also takes the store first and Next last.
%   An output is unified afterwards, since that too may wake a goal.
term_expansion(native(Modes), (Head :- nb_getval(trompo_store, Store), Call, ( var(Next) -> Outputs ; go_on(Next, Head) ))) :-
    Modes =.. [Name|Signs],
    native_arguments(Signs, Arguments, Foreign, [Next], Outputs),
    Head =.. [Name|Arguments],
    Call =.. [Name, Store|Foreign].

native_arguments([], [], Rest, Rest, true).
native_arguments([+|Signs], [Input|Arguments], [Input|Foreign], Rest, Outputs) :-
    native_arguments(Signs, Arguments, Foreign, Rest, Outputs).
native_arguments([-], [Output], [Found|Rest], Rest, Output = Found).

%   go_on(+Next, +Call): what C++ has left to Prolog in Call, because it may run goals of the user's.
:- public go_on/2.

go_on(bind(Variables, Values), _) :-
    Variables = Values.
go_on(intercept(Shown, Items), _) :-
    intercepted(Shown, Items).
go_on(copy(Attribute), _) :-
    adopt_copies(Attribute).
go_on(adopt(Term), Call) :-
    adopt_copies(Term),
    call(Call).
go_on(propagate, Call) :-
    propagate_now,
    call(Call).
go_on(borrow, Call) :-
    new_store(Store),
    b_setval(trompo_store, Store),
    call(Call).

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
    post_items(Shown, Items).

native(post_items(+, +)).

%!  post_formula(+Formula:callable) is semidet.
%
%   Posts a formula as the user wrote it.

native(post_formula(+)).

%!  restrict_domains(+Variables:list, +Domains:list) is semidet.
%
%   Puts each of Variables in its domain, in one step. It is for a search, and so is never intercepted.

native(restrict_domains(+, +)).

%!  batch_on is det.
%
%   From now on, and until backtracking undoes it, constraints are posted without propagating. batch_off/0, a labeling
%   or a look at a domain propagates them all together.

batch_on :-
    set_batch(true).

%!  batch_off is semidet.
%
%   Propagates what was posted in batch mode, and leaves that mode.

batch_off :-
    set_batch(false).

native(set_batch(+)).

%!  propagate_now is semidet.
%
%   Propagates what was posted in batch mode, and stays in that mode.

native(propagate_now).

%!  step_count(-Count:nonneg) is det.
%
%   The number of steps that have changed the store, and have not been undone.

native(step_count(-)).

%   For reflection and search; the modules that call them say what they do.
native(least_value(+, -)).
native(greatest_value(+, -)).
native(value_count(+, -)).
native(current_domain(+, -)).
native(constraint_count(+, -)).
native(must_be_searchable(+)).
native(few_values(+, -)).

%!  store_variables(-Variables:list(var)) is det.
%
%   The unbound variables that this thread has constrained, oldest first.

store_variables(Variables) :-
    open_variables(WithAliases),
    term_variables(WithAliases, Variables).

native(open_variables(-)).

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

:- public attach/2, is_monotonic/0.     % called from C++

is_monotonic :-
    current_prolog_flag(clpfd_monotonic, true).

intercepted(Shown, Items) :-
    current_store(Store),
    arg(4, Store, Interceptor),
    stop_intercepting,
    (   is_list(Items)
    ->  strip_module(Shown, _, Plain),
        call(Interceptor, Plain, trompo_store:post(Shown, Items))
    ;   call(Interceptor, Shown, trompo_store:post_formula(Shown))
    ),
    !,
    set_interceptor(Interceptor).

attach(Variable, Attribute) :-
    Attribute = fd(_, Variable, _, _),
    put_attr(Variable, trompo_store, Attribute).

adopt_copies(Term) :-
    step_count(_),                      % borrows a store, if it must
    current_store(Store),
    arg(4, Store, Interceptor),
    stop_intercepting,
    release_copies(is_own_attribute, Term, Variables, Domains, Postings),
    restrict_domains(Variables, Domains),
    post_again(Postings),
    set_interceptor(Interceptor).

post_again([]).
post_again([Shown-Items|Postings]) :-
    post(Shown, Items),
    post_again(Postings).

native(is_own_attribute(+)).

attr_unify_hook(Attribute, Other) :-
    Attribute = fd(_, _, _, Fixed),
    (   nonvar(Fixed)
    ->  true
    ;   nonvar(Other)
    ->  bound_to_integer(Attribute, Other)
    ;   bound_to_other(Attribute, Other)
    ).

bound_to_other(Attribute, Other) :-
    (   \+ is_own_attribute(Attribute)
    ->  adopt_copies(Attribute)
    ;   get_attr(Other, trompo_store, OtherAttribute)
    ->  (   is_own_attribute(OtherAttribute)
        ->  bound_to_variable(Attribute, OtherAttribute)
        ;   adopt_copies(Other),
            attr_unify_hook(Attribute, Other)
        )
    ;   put_attr(Other, trompo_store, Attribute)
    ).

native(bound_to_integer(+, +)).
native(bound_to_variable(+, +)).

attribute_goals(Variable, Goals, Rest) :-
    (   residual_goals(trompo_store:current_domain, trompo_store:open_steps, Variable, Goals, Rest)
    ->  true
    ;   Goals = [false|Rest]            % batch mode had hidden a failure
    ).

native(open_steps(+, -)).

project_attributes(_, _) :-
    note_top_level.
