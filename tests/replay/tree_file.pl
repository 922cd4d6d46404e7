:- module(tree_file,
          [ read_tree/2,                % +File, -Tree
            tree_includes/2,            % +Tree, +Part
            tree_answers/2              % +Tree, -Answers
          ]).
:- use_module(library(dcg/basics), [remainder//1]).
:- use_module(library(readutil), [read_file_to_codes/3]).

/** <module> A second reader of recorded trees, which follows docs/reference/replay.md

A tree is node(Decisions, Answer, Children), where Answer is `none` or a list of values.
*/

read_tree(File, Tree) :-
    read_file_to_codes(File, Bytes, [type(binary)]),
    length(Bytes, Length),
    phrase(( `TROMPOtree\r\n`, fixed(4, 1), fixed(8, Length), fixed(8, Checksum), remainder(Body) ), Bytes),
    foldl(fnv_step, Body, 0xcbf29ce484222325, Checksum),
    phrase(( natural(Count), natural(_), natural(_), times(Count, domain, _), node(Count, Tree, _) ), Body),
    !.

fnv_step(Byte, Before, After) :-
    After is ((Before xor Byte) * 0x100000001b3) /\ 0xffffffffffffffff.

domain(Ends) -->
    natural(Ranges),
    { Count is 2 * Ranges },
    times(Count, integer, Ends).

node(Count, node(Decisions, Answer, Children), Size) -->
    [Flags],
    (   { Flags /\ 8 =\= 0 }
    ->  fixed(6, ChildCount), fixed(6, Descendants), fixed(6, _),
        decisions(Decisions),
        times(ChildCount, sized_node(Count), Pairs),
        { pairs_keys_values(Pairs, Children, Sizes), sum_list(Sizes, Descendants), Size is Descendants + 1,
          Answer = none
        }
    ;   decisions(Decisions),
        ( { Flags /\ 6 =:= 6 } -> times(Count, integer, Answer) ; { Answer = none } ),
        { Children = [], Size = 1 }
    ).

sized_node(Count, Node-Size) -->
    node(Count, Node, Size).

decisions(Decisions) -->
    natural(Count),
    times(Count, decision, Decisions).

decision(decision(Position, Test, Value)) -->
    natural(Code),
    integer(Value),
    { divmod(Code, 4, Position, Place), nth0(Place, [=, \=, >=, =<], Test) }.

times(Count, Item, Items) -->
    { length(Items, Count) },
    foldl(Item, Items).

fixed(Width, Number) -->
    times(Width, byte, Bytes),
    { reverse(Bytes, Digits), foldl(add_digit, Digits, 0, Number) }.

add_digit(Byte, High, Number) :-
    Number is High * 256 + Byte.

byte(Byte) -->
    [Byte].

natural(Number) -->
    [Byte],
    (   { Byte < 128 }
    ->  { Number = Byte }
    ;   natural(High),
        { Number is High * 128 + Byte - 128 }
    ).

integer(Integer) -->
    natural(Natural),
    { Natural mod 2 =:= 0 -> Integer is Natural // 2 ; Integer is -(Natural + 1) // 2 }.

%   Part is Tree with some nodes made leaves.
tree_includes(node(Decisions, _, Children), node(Decisions, _, Kept)) :-
    (   Kept == []
    ->  true
    ;   maplist(tree_includes, Children, Kept)
    ).

tree_answers(Tree, Answers) :-
    phrase(answers(Tree), Answers).

answers(node(_, Answer, Children)) -->
    ( { Answer == none } -> [] ; [Answer] ),
    foldl(answers, Children).
