:- module(trompo_study_sizes,
          [ read_sizes/4,               % +File, +Options, -Sizes, -Notes
            decimal/2                   % +Text, -Number
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, partition/4]).
:- use_module(library(dcg/basics), [digit//1, digits//1]).
:- use_module(library(lists), [max_list/2, member/2]).
:- use_module(library(trompo/text/input_error), [input_error/3]).
:- use_module(library(trompo/text/read), [read_text_lines/3]).

/** <module> A user's item sizes: a list of numbers, or a bin-packing instance
*/

%!  read_sizes(+File, +Options:list, -Sizes:list(number), -Notes:list(string)) is det.
%
%   Sizes are those that can be fitted, and Notes tell the user what was left out. With the option list(true), the first
%   two numbers are never taken for the header of an instance.
%
%   @error input_error(Place, Message)

read_sizes(File, Options, Sizes, Notes) :-
    read_text_lines(File, Lines, [max_bytes(16_777_216)]),
    findall(line(File, Number)-Words, ( member(Number-Line, Lines), line_words(Line, Words), Words \== [] ), Rows),
    phrase(( without_heading(Rows, Data),
             { foldl(row_numbers, Data, Numbers, []) },
             without_header(Options, Numbers, All),
             without_zeros(All, Sizes)
           ),
           Notes),
    must_be_enough(File, Sizes).

%   A spreadsheet's errors start like comments, and must not be passed over as such.
line_words(Line, Words) :-
    (   member(Error, ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"]),
        string_concat(Error, _, Line)
    ->  Words = [Error]
    ;   split_string(Line, "#", "", [Data|_]),
        split_string(Data, " \t;\u00A0", ",\"", Parts),
        exclude(==(""), Parts, Words)
    ).

%   Under a heading, several numbers on a line are likely to be columns, of which only one holds sizes.
without_heading(Rows, Data) -->
    (   { Rows = [line(_, Number)-[First|_]|Later],
          string_code(1, First, Initial),
          code_type(Initial, csymf)
        }
    ->  note("line ~d is taken for a heading", [Number]),
        without_heading(Later, Data),
        { forall(memberchk(Place-[_, _|_], Data),
                 input_error(Place, "under a heading, give one column, with one size on each line", []))
        }
    ;   { Data = Rows }
    ).

row_numbers(Place-Words, Numbers, Rest) :-
    foldl(word_number(Place), Words, Numbers, Rest).

word_number(Place, Word, [Number|Rest], Rest) :-
    (   decimal(Word, Number)
    ->  true
    ;   string_length(Word, Length),
        Shown is min(Length, 40),
        sub_string(Word, 0, Shown, _, Start),
        input_error(Place, "expected a size such as 120 or 7.5, found `~w`; put blanks or line ends between sizes",
                    [Start])
    ).

%!  decimal(+Text, -Number:number) is semidet.
%
%   Text is at most 30 characters of digits, perhaps with a decimal point among them and a short exponent.

decimal(Text, Number) :-
    string_length(Text, Length),
    Length =< 30,
    string_codes(Text, Codes),
    once(phrase(( digit(_), digits(_), fraction, exponent ), Codes)),
    number_codes(Number, Codes).

fraction -->
    ( ".", digit(_), digits(_) ; [] ).

exponent -->
    ( ( "e" ; "E" ), ( "+" ; "-" ; [] ), digit(_), ( digit(_) ; [] ) ; [] ).

without_header(Options, Numbers, Sizes) -->
    (   { \+ memberchk(list(true), Options),
          Numbers = [Count, Capacity|Sizes],
          integer(Count),
          length(Sizes, Count),
          max_list(Sizes, Largest),
          Largest =< Capacity
        }
    ->  note("~w and ~w are taken for an instance's count and capacity; --list takes them for sizes", [Count, Capacity])
    ;   { Sizes = Numbers }
    ).

without_zeros(All, Sizes) -->
    { partition(=:=(0), All, Zeros, Sizes),
      length(Zeros, Count)
    },
    (   { Count > 0 }
    ->  note("sizes of 0, which no Weibull distribution gives, are left out: ~D", [Count])
    ;   []
    ).

note(Format, Arguments) -->
    { format(string(Note), Format, Arguments) },
    [Note].

must_be_enough(File, Sizes) :-
    length(Sizes, Count),
    (   Count < 3
    ->  input_error(file(File), "a fit needs at least 3 positive sizes, and there are ~d", [Count])
    ;   Sizes = [First|Others],
        \+ ( member(Other, Others), float(Other) =\= float(First) )
    ->  input_error(file(File), "all the sizes are equal, so no Weibull distribution fits them best", [])
    ;   true
    ).
