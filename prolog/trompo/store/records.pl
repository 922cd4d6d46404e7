:- module(trompo_records,
          [ attribute_records//1        % +Attribute
          ]).

/** <module> The records in a variable's attribute

See store.pl for their forms, and glue/slots.hpp for the vector that holds them.
*/

%!  attribute_records(+Attribute:compound)// is det.
%
%   The records of Attribute in the order of posting, each same/1 followed by the records of that attribute.

attribute_records(fd(_, _, Records, _)) -->
    slots(Records).

slots(Unused) -->
    { var(Unused) },
    !.
slots(same(Attribute)) -->
    !,
    [same(Attribute)],
    attribute_records(Attribute).
slots(Term) -->
    { compound_name_arguments(Term, Name, Arguments) },
    (   { Name == slots }
    ->  { Arguments = [Next|Trees] },
        trees(Trees),
        slots(Next)
    ;   { Name == branch }
    ->  trees(Arguments)
    ;   [Term]
    ).

trees([]) --> [].
trees([Tree|Trees]) --> slots(Tree), trees(Trees).
