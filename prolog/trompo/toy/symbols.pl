:- module(trompo_toy_symbols,
          [ symbol/4,                   % ?Key, ?Space, ?Unit, ?Entry
            define/4,                   % +Key, +Space, +Unit, +Entry
            lookup/4,                   % +Scope, +Space, +Name, -Entry
            visible_names/3,            % +Scope, +Space, -Names
            forget_symbols/1,           % +Unit
            library_unit/2,             % ?Unit, ?Scope
            qualified/3,                % +Unit, +Name, -Id
            id_parts/3                  % +Id, -Unit, -Name
          ]).
:- autoload(library(lists), [member/2]).

/** <module> What is known about the names of libraries and programs

A *unit* is a library, a program with all the files that it includes, or a goal. A *scope* is a list of units, of which
the earlier hide the later. An *id* is a name made unique by its unit: the atom `'misc take'`.

| Space | Key | Entry |
|---|---|---|
| `value` | name | `function(Id, Arity)` or `constructor(Id, Arity)` |
| `type` | name | `type(Parameters, Type)`, for data types and synonyms alike |
| `type_name` | name | `data` or `synonym` |
| `fixity` | name | `Grouping-Priority` |
| `enumeration` | name | the names of all the constructors of its type, if they are a few constants |
| `broken` | name | `true`: the name occurs in a declaration with a syntax error |
| `uses` | `statistics` | `true`: the unit reads the solver's counts, so they must be kept |
| `scheme` | id | the type of a function or constructor, whose variables stand for any type |
| `place` | id | the span of a function's first rule, outside the libraries |
| `demand` | id | the positions of the arguments that callers evaluate |
| `numeric` | id | `true`: the function is a small formula; see is_numeric/1 |
| `primitive` | id | `true`: the function is written in Prolog |
| `predicate` | id | for a program's own primitive: `function(Module:Name)` or `test(Module:Name)` |
| `constructors` | id of a type | the ids of its constructors |
*/

%!  symbol(?Key:atom, ?Space:atom, ?Unit:atom, ?Entry) is nondet.
:- dynamic symbol/4.
:- multifile symbol/4.

%!  define(+Key:atom, +Space:atom, +Unit:atom, +Entry) is det.
define(Key, Space, Unit, Entry) :-
    assertz(symbol(Key, Space, Unit, Entry)).

%!  lookup(+Scope:list(atom), +Space:atom, +Name:atom, -Entry) is semidet.
lookup([Own|Others], Space, Name, Entry) :-
    (   symbol(Name, Space, Own, Found)
    ->  true
    ;   member(Unit, Others),
        symbol(Name, Space, Unit, Found),
        \+ private(Unit, Name)
    ->  true
    ),
    Entry = Found.

private(Unit, Name) :-
    sub_atom(Name, _, 1, 0, '_'),
    library_unit(Unit, _).

%!  visible_names(+Scope:list(atom), +Space:atom, -Names:list(atom)) is det.
visible_names(Scope, Space, Names) :-
    findall(Name, ( member(Unit, Scope), symbol(Name, Space, Unit, _), \+ private(Unit, Name) ), Names).

%!  forget_symbols(+Unit:atom) is det.
forget_symbols(Unit) :-
    retractall(symbol(_, _, Unit, _)).

%!  library_unit(?Unit:atom, ?Scope:list(atom)) is nondet.
%
%   Including the library Unit brings in Scope.
library_unit(globals, [globals, cflpfd, misc, basic]).
library_unit(cflpfd, [cflpfd, misc, basic]).
library_unit(misc, [misc, basic]).
library_unit(basic, [basic]).

%!  qualified(+Unit:atom, +Name, -Id:atom) is det.
qualified(Unit, Name, Id) :-
    atomic_list_concat([Unit, Name], ' ', Id).

%!  id_parts(+Id:atom, -Unit:atom, -Name:atom) is semidet.
%
%   Id, or the name of a predicate generated for it, belongs to the definition of Name in Unit.
id_parts(Id, Unit, Name) :-
    atom(Id),
    atomic_list_concat(Parts, ' ', Id),
    Parts = [Unit, Name|_].
