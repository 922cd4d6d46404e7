:- module(trompo_toy_show,
          [ write_value/2,              % +Value, +Place
            value_text/2,               % +Value, -Text
            name_variables/3            % +Term, +Taken, -Named
          ]).
:- use_module(symbols, [id_parts/3, qualified/3]).
:- use_module(syntax/lexer, [symbolic_name/1]).
:- autoload(library(apply), [foldl/5, maplist/2]).

/** <module> Values in TOY's syntax

Besides values, a term may hold `'$name'(Name)` for a variable, `'$infix'(Operator, Left, Right)`, and `'$words'(Items)`
for terms side by side.
*/

%!  value_text(+Value, -Text:string) is det.
value_text(Value, Text) :-
    copy_term_nat(Value, Copy),
    name_variables(Copy, [], _),
    with_output_to(string(Text), write_value(Copy, alone)).

%!  name_variables(+Term, +Taken:list(atom), -Names:list(atom)) is det.
%
%   Binds the variables of Term to the Names `_A`, `_B` and so on, but for those that are Taken.
name_variables(Term, Taken, Names) :-
    term_variables(Term, Variables),
    foldl(name_variable(Taken), Variables, Names, 0, _).

name_variable(Taken, '$name'(Name), Name, First, Next) :-
    between(First, inf, Index),
    format(atom(Name), "_~W", ['$VAR'(Index), [numbervars(true)]]),
    \+ memberchk(Name, Taken),
    !,
    Next is Index + 1.

%!  write_value(+Value, +Place:oneof([alone,item,binding,operand,argument])) is det.
%
%   Writes Value, which has no variables. Place decides on parentheses: `alone` never has them.
write_value(Value, Place) :-
    (   parenthesised(Place, Value)
    ->  put_char('('),
        write_bare(Value),
        put_char(')')
    ;   write_bare(Value)
    ).

parenthesised(item, Value) :-
    compound(Value),
    compound_name_arity(Value, Name, _),
    id_parts(Name, _, _).
parenthesised(binding, Value) :-
    is_application(Value).
parenthesised(operand, Value) :-
    is_infix(Value, _, _, _).
parenthesised(argument, Value) :-
    (   number(Value)
    ->  Value < 0,
        Value > -inf
    ;   is_application(Value)
    ).

is_application(Value) :-
    compound(Value),
    compound_name_arity(Value, Name, _),
    \+ memberchk(Name, ['[|]', '$tuple', '$char', '$name', handle_]).

is_infix('$infix'(Operator, Left, Right), Operator, Left, Right) :-
    !.
is_infix(Value, Operator, Left, Right) :-
    compound(Value),
    compound_name_arguments(Value, Operator, [Left, Right]),
    \+ memberchk(Operator, ['[|]', '$tuple']),
    symbolic_name(Operator).

write_bare(Integer) :-
    integer(Integer),
    !,
    write(Integer).
write_bare(Real) :-
    float(Real),
    !,
    (   Real =:= inf
    ->  write(sup)
    ;   Real =:= -inf
    ->  write(inf)
    ;   write(Real)
    ).
write_bare([]) :-
    !,
    write([]).
write_bare([First|Rest]) :-
    !,
    (   is_string([First|Rest])
    ->  put_char('"'),
        maplist(write_character(0'"), [First|Rest]),
        put_char('"')
    ;   write('[ '),
        write_value(First, item),
        write_items(Rest),
        write(' ]')
    ).
write_bare('$name'(Name)) :-
    !,
    write(Name).
write_bare('$char'(Code)) :-
    !,
    format("'~@'", [write_character(0'', '$char'(Code))]).
write_bare('$words'([First|Items])) :-
    !,
    write_value(First, argument),
    maplist(write_argument, Items).
write_bare(handle_(_)) :-
    !,
    write('<handle>').
write_bare(Value) :-
    is_infix(Value, Operator, Left, Right),
    !,
    write_value(Left, operand),
    format(" ~w ", [Operator]),
    write_value(Right, operand).
write_bare(Value) :-
    Value =.. [Name|Arguments],
    (   Name == '$tuple'
    ->  put_char('('),
        (   Arguments = [First|Others]
        ->  write_value(First, item),
            write_items(Others)
        ;   true
        ),
        put_char(')')
    ;   write_name(Name),
        maplist(write_argument, Arguments)
    ).

write_items([]) :-
    !.
write_items([Item|Items]) :-
    !,
    write(', '),
    write_value(Item, item),
    write_items(Items).
write_items(Tail) :-
    write(' | '),
    write_value(Tail, item).

write_argument(Value) :-
    put_char(' '),
    write_value(Value, argument).

write_name(io_) :-
    !,
    write(return).
write_name(Id) :-
    id_parts(Id, Unit, Name),
    !,
    (   qualified(Unit, Name, Id)
    ->  write_name(Name)
    ;   write('<lambda>')
    ).
write_name(Name) :-
    (   symbolic_name(Name)
    ->  format("(~w)", [Name])
    ;   write(Name)
    ).

is_string([]).
is_string(['$char'(_)|Rest]) :-
    is_string(Rest).

write_character(Quote, '$char'(Code)) :-
    (   memberchk(Code-Letter, [0'\n-0'n, 0'\t-0't, 0'\r-0'r, 0'\\-0'\\, Quote-Quote])
    ->  format("\\~c", [Letter])
    ;   put_code(Code)
    ).
