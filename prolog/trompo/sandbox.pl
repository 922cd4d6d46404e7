:- module(trompo_sandbox,
          [ called_goals/2,             % +Goal, -Called
            defer_check/2,              % +Goal, -Checked
            checked_search/2,           % +Closure, ?Last
            load_trusted/1              % +File
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(search/options, [labeling_settings/4]).
:- autoload(library(pengines), [pengine_property/2, pengine_self/1, pengine_user/1]).
:- autoload(library(sandbox), [safe_goal/1]).

/** <module> What library(sandbox) allows of Trompo

The hooks in library(trompo) load this, but only in a process that has the sandbox or Pengines.

A constraint calls no goal of the user's. A search is safe if each option is known to be harmless, and the goals in its
options and criteria are safe. The sandbox refuses one whose options it cannot see, so in sandboxed code such a search
is compiled to checked_search/2, which applies the same rules when it runs.
*/

%!  called_goals(+Goal:callable, -Called:list(callable)) is semidet.
%
%   Goal, qualified by the module that defines it, is safe if all of Called are. Fails for a predicate that is left to
%   the sandbox's own analysis.
%
%   @error instantiation_error if that depends on an unbound part of Goal.
%   @error permission_error(call, sandboxed, Option) for an Option that is not harmless.

called_goals(Module:Goal, Called) :-
    (   calls(Module:Goal, Found, [])
    ->  Called = Found
    ;   is_constraint(Module:Goal)
    ->  Called = []
    ;   Module == trompo_store          % the analysis would miss a goal that is stored now and called later
    ->  throw(error(permission_error(call, sandboxed, Module:Goal), _))
    ).

is_constraint(Module:Goal) :-
    functor(Goal, Name, Arity),
    member(Library, [trompo, trompo_globals]),
    module_property(Library, exports(Exports)),
    memberchk(Name/Arity, Exports),
    predicate_property(Library:Goal, imported_from(Module)),
    \+ predicate_property(Module:Goal, transparent),
    !.

calls(trompo_store:post_formula(_)) --> [].
calls(trompo_sandbox:checked_search(_, _)) --> [].
calls(trompo_labeling:labeling(Options, _)) --> labeling_calls(Options).
calls(trompo_search_primitives:Primitive) -->
    { predicate_property(trompo_search_primitives:Primitive, exported),
      predicate_property(trompo_search_primitives:Primitive, meta_predicate(Head)),
      Head =.. [_|Modes],
      Primitive =.. [_|Arguments]
    },
    foldl(argument_calls, Modes, Arguments).
calls(trompo_explain:named(_, Goal)) --> [Goal].
calls(trompo_explain:granted(Goal)) --> [Goal].
calls(trompo_explain:conflict(Goal, _)) --> [Goal].
calls(trompo_explain:conflict(Goal, _, Options)) -->
    { must_be(list, Options),
      maplist(must_be_harmless_to_conflict, Options)
    },
    [Goal].

labeling_calls(Qualified) -->
    { qualifier(Qualified, Qualifier, Options),
      must_be(list, Options)
    },
    foldl(option_calls(Qualifier), Options).

option_calls(Qualifier, Option) -->
    { must_be(nonvar, Option) },
    (   { is_harmless(Option) }
    ->  []
    ;   { option_goal(Option, Goal, Extra) }
    ->  closure_call(Qualifier, Goal, Extra)
    ;   { refuse(Option) }
    ).

option_goal(on_solution(Goal), Goal, []).
option_goal(stop_when(Goal), Goal, []).
option_goal(lns(Goal), Goal, [_, _]).

%   An option that is not listed is refused. A phase takes only orders and branchings.
is_harmless(threads(Count)) :-
    !,
    must_be(integer, Count),
    Count =:= 1.
is_harmless(lns(Percent)) :-
    !,
    number(Percent).
is_harmless(Option) :-
    memberchk(Option,
              [ leftmost, ff, ffc, min, max, dom_w_deg, activity, conflict_order, random_variable(_),
                up, down, random_value(_), step, enum, bisect, upto_ground, upto_in, upto_in(_),
                min(_), max(_), minimize(_), maximize(_), restart(_), lds(_), phases(_), hint(_), seed(_),
                engine(_), nogoods(_), branching(_), counters(_), time_limit(_), node_limit(_), fail_limit(_),
                status(_), statistics(_), assumptions(_), progress(_)
              ]).

%   A misspelt option gets the error that it would get anywhere.
refuse(Option) :-
    (   catch(( \+ \+ labeling_settings([Option], user, [], _), fail ), error(Error, _), true),
        Error = domain_error(labeling_option, _)
    ->  domain_error(labeling_option, Option)
    ;   throw(error(permission_error(call, sandboxed, Option), context(labeling/2, _)))
    ).

argument_calls(+, _) --> [].
argument_calls(:, Qualified) -->
    { qualifier(Qualified, Qualifier, Criterion) },
    (   { atom(Criterion) }
    ->  []
    ;   { memberchk(Criterion, [userVar(Goal), userVal(Goal), userBound(Goal)]) }
    ->  closure_call(Qualifier, Goal, [_, _])
    ;   { domain_error(search_criterion, Criterion) }
    ).

%   Its searches run in a module of its own, where the user's goals would mean others.
must_be_harmless_to_conflict(Option) :-
    must_be(nonvar, Option),
    (   Option = search(Options)
    ->  must_be(list, Options),
        forall(( member(Each, Options), must_be(nonvar, Each), \+ is_harmless(Each) ), refuse(Each))
    ;   memberchk(Option, [time_limit(_), status(_)])
    ->  true
    ;   domain_error(conflict_option, Option)
    ).

%   Qualifier is in(Module) for the innermost module that Term names, or else `none`.
qualifier(Term, Qualifier, Plain) :-
    must_be(nonvar, Term),
    (   Term = Module:_
    ->  must_be(atom, Module),
        strip_module(Term, Innermost, Plain),
        ( \+ Plain \= _:_ -> instantiation_error(Plain) ; Qualifier = in(Innermost) )
    ;   Qualifier = none,
        Plain = Term
    ).

closure_call(Outer, Closure, Extra) -->
    { qualifier(Closure, Inner, Plain),
      must_be(callable, Plain),
      Plain =.. Words,
      append(Words, Extra, All),
      Goal =.. All
    },
    ( { memberchk(in(Module), [Inner, Outer]) } -> [Module:Goal] ; [Goal] ).

%!  defer_check(+Goal:callable, -Checked:callable) is semidet.
%
%   Goal, with its module, is a search that is being expanded for the sandbox, which could not tell yet whether it is
%   safe. The last argument stays last, so that a closure such as `labeling(Options)` is still one.

defer_check(Module:Search, trompo_sandbox:checked_search(Module:Closure, Last)) :-
    search_arity(Search, Name, Arity),
    !,
    compound_name_arity(Search, Name, Arity),
    current_predicate(Module:Name/Arity),
    is_sandboxed(Module),
    catch(( search_calls(Module:Search, _), fail ), error(Error, _), Error == instantiation_error),
    Search =.. Words,
    once(append(Front, [Last], Words)),
    Closure =.. Front.
%   The compiler looks for goals in the arguments of a library's meta-predicate only once that has been autoloaded.
defer_check(Module:Goal, _) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    \+ current_predicate(Module:Name/Arity),
    \+ current_predicate(system:Name/Arity),
    once(( sub_term(Part, Goal), search_arity(Part, _, _) )),
    is_sandboxed(Module),
    predicate_property(Module:Goal, meta_predicate(_)),
    fail.

%   Term has the name of a search that takes options or criteria.
search_arity(Term, Name, Arity) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    memberchk(Name/Arity, [labeling/2, lab/4, labB/4, labW/4, labO/5, frag/5, fragB/5, fragW/5, fragO/6, conflict/3]).

search_calls(Module:Search, Called) :-
    predicate_property(Module:Search, implementation_module(Definer)),
    calls(Definer:Search, Called, []),
    !.

%   A wrong "no" costs only a refusal: the sandbox then sees the search as it was written.
is_sandboxed(Module) :-
    (   current_prolog_flag(sandboxed_load, true)
    ;   is_sandboxed_pengine(Module)
    ;   prolog_current_frame(Frame),
        is_in_safe_call(Frame)
    ),
    !.

:- multifile pengines:not_sandboxed/2.

is_sandboxed_pengine(Module) :-
    current_predicate(pengines:pengine_self/1),
    pengine_self(Pengine),
    pengine_property(Pengine, module(Module)),
    \+ ( pengine_user(User),
         pengine_property(Pengine, application(Application)),
         pengines:not_sandboxed(User, Application)
       ).

is_in_safe_call(Frame) :-
    prolog_frame_attribute(Frame, predicate_indicator, Predicate),
    (   Predicate == sandbox:safe_call/1
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        is_in_safe_call(Parent)
    ).

%!  checked_search(+Closure:callable, ?Last) is nondet.
%
%   Calls the search `call(Closure, Last)` if it is safe, and otherwise raises the sandbox's error.

checked_search(Module:Closure, Last) :-
    must_be(atom, Module),
    phrase(closure_call(none, Closure, [Last]), [Search]),
    (   Search \= _:_,
        search_calls(Module:Search, Called)
    ->  copy_term_nat(Called, Plain),       % the analysis binds variables, which must wake nothing
        forall(member(Goal, Plain), safe_goal(Module:(true, Goal)))
    ;   throw(error(permission_error(call, sandboxed, Search), _))
    ),
    call(Module:Search).

%!  load_trusted(+File) is det.
%
%   Loads a file of Trompo's that sandboxed code asks for. The sandbox would refuse its directives.

load_trusted(File) :-
    setup_call_cleanup(set_prolog_flag(sandboxed_load, false),
                       use_module(File, []),
                       set_prolog_flag(sandboxed_load, true)).
