:- module(trompo_text_decode,
          [ decode_bytes/3,             % +File, +Bytes, -Text
            line_feeds_only/2           % +Text0, -Text
          ]).
:- use_module(library(memfile),
              [ new_memory_file/1, free_memory_file/1, open_memory_file/4, memory_file_to_string/3 ]).
:- use_module(input_error, [input_error/3]).

/** <module> Finding a text's encoding, and decoding it

Whole strings go to built-in predicates, so a large file never becomes a list of codes.
*/

%!  decode_bytes(+File, +Bytes:string, -Text:string) is det.
%
%   Text is what Bytes, the content of File, spell, without a byte-order mark.
%
%   @error input_error(file(File), Message) if they are not text.

decode_bytes(File, Bytes, Text) :-
    encoding(Bytes, Encoding, Content),
    (   decode(Encoding, Content, Decoded)
    ->  Text = Decoded
    ;   string_concat("PK\3\\4\", _, Bytes)
    ->  input_error(file(File), "this is a workbook or a zip archive; save it as text or CSV", [])
    ;   input_error(file(File), "this is not text in UTF-8, UTF-16 or Windows-1252", [])
    ).

encoding(Bytes, Encoding, Content) :-
    byte_order_mark(Mark, Encoding),
    string_concat(Mark, Content, Bytes),
    !.
encoding(Bytes, Encoding, Bytes) :-
    unmarked_utf16(Bytes, Encoding),
    !.
encoding(Bytes, eight_bit, Bytes).

byte_order_mark("\xEF\\xBB\\xBF\", eight_bit).
byte_order_mark("\xFF\\xFE\", utf16le).
byte_order_mark("\xFE\\xFF\", utf16be).

%   Recognises UTF-16 with no byte-order mark: each ASCII character has a zero byte, always on the same side.
unmarked_utf16(Bytes, Encoding) :-
    string_length(Bytes, Length),
    SampleLength is min(Length, 2048),
    sub_string(Bytes, 0, SampleLength, _, Sample),
    zero_bytes(Sample, 0, Even),
    zero_bytes(Sample, 1, Odd),
    max(Even, Odd) * 32 >= SampleLength,
    (   Odd > 4 * Even
    ->  Encoding = utf16le
    ;   Even > 4 * Odd,
        Encoding = utf16be
    ).

zero_bytes(Sample, Parity, Count) :-
    findall(At, (sub_string(Sample, At, 1, _, "\0\"), At mod 2 =:= Parity), Places),
    length(Places, Count).

decode(eight_bit, Bytes, Text) :-
    !,
    free_of_zeros(Bytes),
    (   utf8(Bytes, Decoded)
    ->  Text = Decoded
    ;   windows_1252(Bytes, Text)
    ).
decode(Utf16, Bytes, Text) :-
    string_length(Bytes, Length),
    Length mod 2 =:= 0,
    catch(in_memory(Bytes, octet, read_as(Utf16, Text)), error(_, _), fail),
    free_of_zeros(Text).

free_of_zeros(Text) :-
    \+ sub_string(Text, _, _, _, "\0\").

%   The system's decoder accepts any bytes. They were UTF-8 if encoding the result gives them back.
utf8(Bytes, Text) :-
    catch(( in_memory(Bytes, octet, content_as(utf8, Text)),
            in_memory(Text, utf8, content_as(octet, Again))
          ), error(representation_error(_), _), fail),
    Again == Bytes,
    (   Text == Bytes
    ->  true
    ;   \+ outside_unicode(Bytes)
    ).

%   The first byte of a sequence above the last code point, or the first two of a surrogate.
outside_unicode(Bytes) :-
    split_at_bytes(0xF5, 0xFF, Bytes, [_, _|_]).
outside_unicode(Bytes) :-
    sub_string(Bytes, Before, _, _, "\xED\"),
    After is Before + 1,
    sub_string(Bytes, After, 1, _, Second),
    Second @>= "\xA0\".

:- meta_predicate in_memory(+, +, 1).

in_memory(Text, Encoding, Reader) :-
    setup_call_cleanup(
        new_memory_file(Memory),
        ( setup_call_cleanup(open_memory_file(Memory, write, Out, [encoding(Encoding)]), write(Out, Text), close(Out)),
          call(Reader, Memory)
        ),
        free_memory_file(Memory)).

content_as(Encoding, Text, Memory) :-
    memory_file_to_string(Memory, Text, Encoding).

read_as(Encoding, Text, Memory) :-
    setup_call_cleanup(open_memory_file(Memory, read, In, [encoding(octet)]),
                       ( set_stream(In, encoding(Encoding)),
                         read_string(In, _, Text)
                       ),
                       close(In)).

split_at_bytes(Low, High, Bytes, Pieces) :-
    findall(Byte, between(Low, High, Byte), Separators),
    split_string(Bytes, Separators, "", Pieces).

%   Windows-1252 differs from Latin-1 in the 32 bytes from 0x80.
windows_1252(Bytes, Text) :-
    split_at_bytes(0x80, 0x9F, Bytes, [First|Pieces]),
    string_length(First, At),
    with_characters_between(Pieces, Bytes, At, Parts),
    atomics_to_string([First|Parts], Text).

with_characters_between([], _, _, []).
with_characters_between([Piece|Pieces], Bytes, At, [Character, Piece|Parts]) :-
    sub_atom(Bytes, At, 1, _, Separator),
    char_code(Separator, Byte),
    windows_character(Byte, Character),
    string_length(Piece, Length),
    Next is At + 1 + Length,
    with_characters_between(Pieces, Bytes, Next, Parts).

windows_character(Byte, Character) :-
    Index is Byte - 0x7F,
    arg(Index,
        codes(0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
              0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
              0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
              0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178),
        Code),
    char_code(Character, Code).

%!  line_feeds_only(+Text0:string, -Text:string) is det.
%
%   Text is Text0 with LF for each CRLF and for each CR on its own.

line_feeds_only(Text0, Text) :-
    split_string(Text0, "\r", "", [First|Pieces]),
    each_on_a_new_line(Pieces, Parts),
    atomics_to_string([First|Parts], Text).

each_on_a_new_line([], []).
each_on_a_new_line([Piece|Pieces], Parts) :-
    (   sub_string(Piece, 0, 1, _, "\n")
    ->  Parts = [Piece|Rest]
    ;   Parts = ['\n', Piece|Rest]
    ),
    each_on_a_new_line(Pieces, Rest).
