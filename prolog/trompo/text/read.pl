:- module(trompo_text_read,
          [ read_text_file/3,           % +File, -Text, +Options
            read_text_lines/3           % +File, -Lines, +Options
          ]).
:- use_module(input_error, [input_error/3]).
:- autoload(decode, [decode_bytes/3, line_feeds_only/2]).

/** <module> Text files as people save them
*/

%!  read_text_file(+File, -Text:string, +Options) is det.
%
%   Text is the content of File, with no byte-order mark and with `\n` for every line end (LF, CRLF or CR). The file
%   may be in UTF-8, or in UTF-16 with or without a mark; any other is read as Windows-1252, which covers Latin-1.
%   File may be a pipe. The one option is max_bytes(Limit), 64 MiB by default.
%
%   @error input_error(file(File), Message) if File cannot be read, is too large, has over 2,000,000 lines or is
%   not text.

read_text_file(File, Text, Options) :-
    (   memberchk(max_bytes(Given), Options)
    ->  Limit = Given
    ;   Limit is 64 << 20
    ),
    read_bytes(File, Limit, Bytes),
    (   short_and_plain(Bytes)
    ->  Text = Bytes
    ;   decode_bytes(File, Bytes, Decoded),
        line_feeds_only(Decoded, Text),
        check_line_count(File, Text)
    ).

%   Readers pay for each line, even an empty one, so the size of a file alone does not bound their work.
check_line_count(File, Text) :-
    Limit = 2_000_000,
    (   string_length(Text, Length),
        Length > Limit,
        setup_call_cleanup(open_string(Text, In), ( read_string(In, _, _), line_count(In, Last) ), close(In)),
        Last > Limit + 1
    ->  input_error(file(File), "the file has more lines than the limit of ~D", [Limit])
    ;   true
    ).

%!  read_text_lines(+File, -Lines:list(pair), +Options) is det.
%
%   As read_text_file/3, giving a pair Number-String for each line, from 1. A final line end opens no further line.

read_text_lines(File, Lines, Options) :-
    read_text_file(File, Text, Options),
    split_string(Text, "\n", "", Strings),
    number_lines(Strings, 1, Lines).

number_lines([], _, []).
number_lines([String|Strings], Number, Lines) :-
    (   Strings == [],
        String == ""
    ->  Lines = []
    ;   Lines = [Number-String|Rest],
        Next is Number + 1,
        number_lines(Strings, Next, Rest)
    ).

%   Most programs are short, in ASCII and with LF. They need no decoder, which takes longer to load than they to read.
short_and_plain(Bytes) :-
    string_length(Bytes, Length),
    Length < 100_000,
    string_codes(Bytes, Codes),
    sort(Codes, Used),
    \+ memberchk(0, Used),
    \+ memberchk(0'\r, Used),
    sort(0, @>=, [0|Used], [Highest|_]),
    Highest < 128.

read_bytes(File, Limit, Bytes) :-
    (   exists_directory(File)
    ->  input_error(file(File), "this is a folder, not a file", [])
    ;   exists_file(File)
    ->  size_file(File, Size),
        check_size(File, Size, Limit)
    ;   true
    ),
    OneTooMany is Limit + 1,
    catch(setup_call_cleanup(open(File, read, In, [type(binary)]),
                             read_string(In, OneTooMany, Bytes),
                             close(In)),
          error(Formal, Context),
          unreadable(Formal, Context, File)),
    string_length(Bytes, Length),
    check_size(File, Length, Limit).

check_size(File, Size, Limit) :-
    (   Size =< Limit
    ->  true
    ;   input_error(file(File), "the file is larger than the limit of ~D bytes", [Limit])
    ).

unreadable(existence_error(source_sink, _), _, File) :-
    !,
    input_error(file(File), "no such file", []).
unreadable(_, context(_, Reason), File) :-
    atom(Reason),
    !,
    input_error(file(File), "cannot read the file: ~w", [Reason]).
unreadable(Formal, Context, _) :-
    throw(error(Formal, Context)).
