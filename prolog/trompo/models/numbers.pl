:- module(trompo_instance_numbers,
          [ read_numbers/2,             % +File, :Grammar
            read_numbers/3,             % +File, :Grammar, +Options
            parse_numbers/4,            % +File, +Text, :Grammar, +Options
            size//3,                    % +What, +Limit, -Size
            number_in//4,               % +What, +Low, +High, -Number
            numbers_in//5,              % +What, +Low, +High, +Count, -Numbers
            line//1,                    % :Body
            times//3,                   % +Count, :Item, -Items
            word//1,                    % -Word
            rest//1,                    % -Words
            here//1,                    % -Place
            at_end//0,
            expected//1,                % +What
            word_integer/2,             % +Word, -Integer
            read_instance_text/2        % +File, -Text
          ]).
:- use_module(library(lazy_lists), [lazy_list/2]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(option), [option/3]).
:- use_module('../text/input_error', [input_error/3]).
:- use_module('../text/read', [read_text_file/3]).

/** <module> Grammars for instance files made of numbers

A grammar sees the words of a file. Blanks, commas, semicolons and quotes separate them, and `#` starts a comment.
Each nonterminal takes a description of what it reads, a string or a pair Format-Arguments, for its errors:

    bins(Capacity, Sizes) -->
        size("the number of items", 100_000, Count),
        number_in("the capacity", 1, inf, Capacity),
        numbers_in("an item's size", 1, Capacity, Count, Sizes).

Words are made only as they are needed, so a header is judged before the rest of a large file is looked at.
*/

:- meta_predicate
    read_numbers(+, //),
    read_numbers(+, //, +),
    parse_numbers(+, +, //, +),
    line(//, ?, ?),
    times(+, 3, -, ?, ?).

%!  read_instance_text(+File, -Text:string) is det.
%
%   Reads File under the limit for instance files, 16 MiB.

read_instance_text(File, Text) :-
    Limit is 16 << 20,
    read_text_file(File, Text, [max_bytes(Limit)]).

%!  read_numbers(+File, :Grammar) is det.
%!  read_numbers(+File, :Grammar, +Options) is det.
%
%   Parses the whole of File with Grammar. The option comment(Character) replaces `#`, and symbols(Atoms) lists texts
%   that are words even with no blank around them.
%
%   @error input_error(Place, Message) if File does not fit.

read_numbers(File, Grammar) :-
    read_numbers(File, Grammar, []).

read_numbers(File, Grammar, Options) :-
    read_instance_text(File, Text),
    parse_numbers(File, Text, Grammar, Options).

%!  parse_numbers(+File, +Text:string, :Grammar, +Options) is det.
%
%   As read_numbers/3, for the Text that was read from File.

parse_numbers(File, Text, Grammar, Options) :-
    option(comment(Comment), Options, '#'),
    option(symbols(Symbols), Options, []),
    setup_call_cleanup(open_string(Text, In),
                       ( lazy_list(next_words(In, Comment-Symbols, source(File, 1)), Words),
                         parse_all(Grammar, "the end of the file", Words)
                       ),
                       close(In)).

parse_all(Grammar, End, Words) :-
    (   call_dcg(Grammar, Words, Rest)
    ->  (   at_end(Rest, _)
        ->  true
        ;   expected(End, Rest, _)
        )
    ;   here(Place, Words, _),
        input_error(Place, "this is not in the expected format", [])
    ).

%   Source remembers the last line with words, which is where a file that is cut short is said to end.
next_words(In, Syntax, Source, Words, Tail) :-
    Source = source(File, LastLine),
    line_count(In, Number),
    read_string(In, "\n", "", Separator, Line),
    check_line_length(line(File, Number), Line),
    line_words(Syntax, Line, Strings),
    (   Strings \== [""]
    ->  nb_setarg(2, Source, Number),
        placed(Strings, line(File, Number), Words, Tail)
    ;   Separator == -1
    ->  Words = [end(line(File, LastLine), "the file ends")],
        Tail = []
    ;   next_words(In, Syntax, Source, Words, Tail)
    ).

%   All the words of a line are made at once.
check_line_length(Place, Line) :-
    Limit = 4_000_000,
    (   string_length(Line, Length),
        Length > Limit
    ->  input_error(Place, "the line is longer than the limit of ~D characters", [Limit])
    ;   true
    ).

line_words(Comment-Symbols, Line, Words) :-
    split_string(Line, Comment, "", [Data|_]),
    foldl(set_apart, Symbols, Data, Spaced),
    Blanks = " \t,;\"\u00A0\uFEFF\f\v\x1A\",
    split_string(Spaced, Blanks, Blanks, Words).

set_apart(Symbol, Text, Spaced) :-
    atomic_list_concat(Pieces, Symbol, Text),
    atomic_list_concat([' ', Symbol, ' '], Padded),
    atomic_list_concat(Pieces, Padded, Spaced).

placed([], _, Tail, Tail).
placed([String|Strings], Place, [word(Place, String)|Words], Tail) :-
    placed(Strings, Place, Words, Tail).

%!  size(+What, +Limit:positive_integer, -Size:positive_integer)// is det.
%
%   A count in a header. One above Limit is refused before anything of that size is made.

size(What, Limit, Size) -->
    here(Place),
    number_in(What, 1, inf, Size),
    (   { Size =< Limit }
    ->  []
    ;   { description(What, Text),
          input_error(Place, "~w is ~D, above the limit of ~D", [Text, Size, Limit])
        }
    ).

%!  number_in(+What, +Low:integer, +High, -Number:integer)// is det.
%
%   An integer from Low to High, which may be `inf`.

number_in(What, Low, High, Number) -->
    (   word(Word),
        { word_integer(Word, Found) },
        { Found >= Low, ( High == inf -> true ; Found =< High ) }
    ->  { Number = Found }
    ;   { description(What, Text) },
        (   { High == inf }
        ->  expected("~w (a whole number, at least ~d)"-[Text, Low])
        ;   { High =:= Low }
        ->  expected("~w (~d)"-[Text, Low])
        ;   expected("~w (a whole number from ~d to ~d)"-[Text, Low, High])
        )
    ).

%!  numbers_in(+What, +Low:integer, +High, +Count:nonneg, -Numbers:list(integer))// is det.

numbers_in(What, Low, High, Count, Numbers) -->
    times(Count, number_in(What, Low, High), Numbers).

%!  times(+Count:nonneg, :Item, -Items:list)// is det.
%
%   Count times call(Item, X).

times(Count, Item, Items) -->
    (   { Count =:= 0 }
    ->  { Items = [] }
    ;   call(Item, First)
    ->  { Items = [First|Others],
          Left is Count - 1
        },
        times(Left, Item, Others)
    ).

%!  line(:Body)// is det.
%
%   Body takes exactly the next line that has words. Where a format has lines, this reports a missing number on its
%   own line and not at the end of the file.

line(Body, Words, Rest) :-
    (   Words = [word(Place, _)|_]
    ->  words_at(Place, Words, Line, Rest)
    ;   Line = Words,
        Rest = Words
    ),
    parse_all(Body, "the end of the line", Line).

words_at(Place, Words, Line, Rest) :-
    (   Words = [word(Place, Word)|Others]
    ->  Line = [word(Place, Word)|More],
        words_at(Place, Others, More, Rest)
    ;   Line = [end(Place, "the line ends")],
        Rest = Words
    ).

%!  word(-Word:string)// is semidet.
%
%   Any word. Fails at the end of the file, or of the line inside line//1.

word(Word) -->
    [word(_, Word)].

%!  rest(-Words:list(string))// is det.
%
%   All the words up to the end of the file, or of the line inside line//1.

rest(Words) -->
    (   word(Word)
    ->  { Words = [Word|Others] },
        rest(Others)
    ;   { Words = [] }
    ).

%!  here(-Place)// is det.
%
%   Place, for input_error/3, is that of the next word.

here(Place, Words, Words) :-
    Words = [Next|_],
    arg(1, Next, Place).

%!  at_end// is semidet.
%
%   True at the end of the file, or of the line inside line//1.

at_end(Words, Words) :-
    Words = [end(_, _)|_].

%!  expected(+What)// is det.
%
%   Raises an error that says what should stand here and what does.

expected(What) -->
    { description(What, Text) },
    (   [end(Place, Ending)]
    ->  { input_error(Place, "expected ~w, but ~w", [Text, Ending]) }
    ;   [word(Place, Word)],
        { abbreviated(Word, Short),
          input_error(Place, "expected ~w, found `~w`", [Text, Short])
        }
    ).

abbreviated(Word, Short) :-
    (   sub_string(Word, 0, 40, After, Start),
        After > 0
    ->  string_concat(Start, "...", Short)
    ;   Short = Word
    ).

description(Format-Arguments, Text) :-
    !,
    format(string(Text), Format, Arguments).
description(Text, Text).

%!  word_integer(+Word:string, -Integer:integer) is semidet.
%
%   Word is at most 30 characters of a decimal integer. Prolog's other notations, such as `0x1F`, are not taken.

word_integer(Word, Integer) :-
    string_length(Word, Length),
    Length =< 30,
    split_string(Word, "", "+-0123456789", [""]),
    atom_number(Word, Integer).
