:- module(trompo_timetable_wording,
          [ counted/3,                  % +Count, +Noun, -Text
            listed/2,                   % +Items, -Text
            hours_text/2,               % +Minutes, -Text
            tidy_text/2,                % +Raw, -Text
            folded/2,                   % +Text, -Key
            excerpt/2                   % +Text, -Short
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, nth0/3]).
:- autoload(library(unicode), [unicode_map/3]).

/** <module> Words for planners, and planners' words
*/

%!  counted(+Count:nonneg, +Noun, -Text:string) is det.
%
%   Text is like `no workers`, `one worker` or `12 workers`. Noun may be a pair Singular/Plural.

counted(Count, Noun, Text) :-
    (   nth0(Count, [no, one, two, three, four, five, six, seven, eight, nine], Word)
    ->  true
    ;   Word = Count
    ),
    (   Noun = Singular/Plural
    ->  true
    ;   Singular = Noun,
        atom_concat(Noun, s, Plural)
    ),
    (   Count =:= 1
    ->  format(string(Text), "~w ~w", [Word, Singular])
    ;   format(string(Text), "~w ~w", [Word, Plural])
    ).

%!  listed(+Items:list, -Text:string) is det.
%
%   Text is like `a, b and c`.

listed(Items, Text) :-
    (   append([First|Others], [Last], Items)
    ->  atomic_list_concat([First|Others], ', ', Start),
        atomics_to_string([Start, ' and ', Last], Text)
    ;   atomics_to_string(Items, Text)
    ).

%!  hours_text(+Minutes:integer, -Text:string) is det.
%
%   Text is the hours with at most two decimals, as in `8` or `7.5`.

hours_text(Minutes, Text) :-
    Hundredths is round(Minutes * 100 / 60),
    (   Hundredths mod 100 =:= 0
    ->  format(string(Text), "~d", [Hundredths // 100])
    ;   Hundredths mod 10 =:= 0
    ->  format(string(Text), "~1f", [Hundredths / 100])
    ;   format(string(Text), "~2f", [Hundredths / 100])
    ).

%!  tidy_text(+Raw:text, -Text:string) is det.
%
%   Text is Raw on one line, with single blanks, and without the invisible characters that pasting brings along.

tidy_text(Raw, Text) :-
    string_codes(Raw, Codes0),
    maplist(visible_code, Codes0, Codes),
    string_codes(Visible, Codes),
    normalize_space(string(Text), Visible).

visible_code(Code, Visible) :-
    (   (   Code < 0x20
        ;   Code >= 0x7F,
            invisible_range(Low, High),
            between(Low, High, Code)
        )
    ->  Visible = 0x20
    ;   Visible = Code
    ).

invisible_range(0x007F, 0x00A0).
invisible_range(0x2000, 0x200B).
invisible_range(0x200E, 0x200F).
invisible_range(0x2028, 0x202F).
invisible_range(0x3000, 0x3000).
invisible_range(0xFEFF, 0xFEFF).

%!  folded(+Text:text, -Key:atom) is det.
%
%   Texts that differ only in letter case, accents or the shape of dashes and quotes have the same Key, in any locale.

folded(Text, Key) :-
    unicode_map(Text, Key, [decompose, compat, casefold, stripmark, lump]).

%!  excerpt(+Text:text, -Short:string) is det.
%
%   Short is as much of Text as a message should quote.

excerpt(Text, Short) :-
    (   sub_string(Text, 0, 60, After, Start),
        After > 0
    ->  string_concat(Start, "...", Short)
    ;   text_to_string(Text, Short)
    ).
