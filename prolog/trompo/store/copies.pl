:- module(trompo_copies,
          [ release_copies/5            % :IsOwn, +Term, -Variables, -Domains, -Postings
          ]).
:- use_module(operators).
:- use_module(records).
/** <module> Gives copied variables their constraints

findall/3, copy_term/2, an exception or a message copies a variable with its attribute, and so with the records of all
its constraints, over copies of their variables. C++ knows nothing of them until one is used. Then they all become new
variables of this thread's store, and the records are posted again.
*/

%!  release_copies(:IsOwn, +Term, -Variables:list, -Domains:list, -Postings:list(pair)) is det.
%
%   Takes the attributes from the copied variables in Term, and from those that their constraints reach. They are to be
%   replaced by a domain for each of Variables, and then the Shown-Items pairs of Postings. Term may also be the copied
%   attribute of a variable that has just been bound. `call(IsOwn, Attribute)` holds for one that is no copy.

:- meta_predicate release_copies(1, +, -, -, -).

release_copies(IsOwn, Term, Variables, Domains, Postings) :-
    (   is_copied_attribute(IsOwn, Term)
    ->  phrase(released(Term, Queue, Tail), Keyed, Rest)
    ;   term_variables(Term, Queue, Tail),
        Keyed = Rest
    ),
    phrase(reached(Queue, Tail, IsOwn), Rest),
    keysort(Keyed, InOrder),
    domains_first(InOrder, Variables, Domains, Postings).

is_copied_attribute(IsOwn, Term) :-
    nonvar(Term),
    Term = fd(Index, _, _, _),
    integer(Index),
    \+ call(IsOwn, Term).

%   The queue holds the variables still to look at, up to its open Tail.
reached(Queue, Tail, _) -->
    { Queue == Tail },
    !.
reached([Variable|Queue], Tail0, IsOwn) -->
    (   { get_attr(Variable, trompo_store, Attribute),
          \+ call(IsOwn, Attribute)
        }
    ->  { del_attr(Variable, trompo_store) },
        released(Attribute, Tail0, Tail)
    ;   { Tail = Tail0 }
    ),
    reached(Queue, Tail, IsOwn).

%   Step-Goal pairs that post the records of Attribute. Domains go first.
released(Attribute, [Variable|Tail0], Tail) -->
    { arg(2, Attribute, Variable),
      phrase(attribute_records(Attribute), Records)
    },
    goals([within(inf..sup)|Records], Variable, Tail0, Tail).

goals([], _, Tail, Tail) --> [].
goals([Record|Records], Variable, Tail0, Tail) -->
    goal(Record, Variable, Tail0, Tail1),
    goals(Records, Variable, Tail1, Tail).

goal(same(_), _, Tail, Tail) --> [].
goal(within(Domain), Variable, Tail, Tail) -->
    [0-(Variable in Domain)].
goal(posted(Step, Shown, Items, Mark), _, Tail0, Tail) -->
    (   { Mark == adopted }
    ->  { Tail0 = Tail }
    ;   { ignore(Mark = adopted),
          term_variables(Items, Tail0, Tail)
        },
        (   { is_list(Items) }
        ->  [Step-post(Shown, Items)]
        ;   [Step-post(Shown, [Items])]
        )
    ).

domains_first([0-(Variable in Domain)|Keyed], [Variable|Variables], [Domain|Domains], Constraints) :-
    !,
    domains_first(Keyed, Variables, Domains, Constraints).
domains_first(Keyed, [], [], Postings) :-
    postings(Keyed, Postings).

postings([], []).
postings([_-post(Shown, Items)|Keyed], [Shown-Items|Postings]) :-
    postings(Keyed, Postings).
