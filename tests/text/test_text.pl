:- use_module(library(trompo/models/numbers), [parse_numbers/4, rest//1]).
:- use_module(library(trompo/text/read)).
:- use_module(library(trompo/text/write)).
:- use_module(test_support(scratch)).

read_back(Saved, Encoding, Options, Text) :-
    scratch_file(input, Saved, Encoding, File),
    read_text_file(File, Text, Options).

put(Text, Out) :-
    write(Out, Text).

put_and_raise(Out) :-
    write(Out, half),
    throw(stop).

:- begin_tests(read_text).

test(unicode_encodings, [forall((member(Encoding, [utf8, utf16le, utf16be]), member(Mark, ["", "\uFEFF"]))),
                         true(Text == Clean)]) :-
    Clean = "Nu\u00F1ez \u0416 \U0001F600\n1 2\n",
    string_concat(Mark, Clean, Saved),
    read_back(Saved, Encoding, [], Text).

test(windows_1252, Text == "Nu\u00F1ez \u20AC \u2019 caf\u00E9") :-
    read_back("Nu\xF1\ez \x80\ \x92\ caf\xE9\", octet, [], Text).

test(latin_1_that_resembles_long_utf8, Text == Saved) :-
    Saved = "\xFC\\xBF\\xBF\\xBF\\xBF\\xBF\ \xED\\xA0\\xA0\ \xF7\\xBF\\xBF\\xBF\",
    read_back(Saved, octet, [], Text).

test(line_ends, Text == "a\nb\nc\n\nd") :-
    read_back("a\r\nb\rc\n\r\nd", utf8, [], Text).

test(empty_file, Text == "") :-
    read_back("", utf8, [], Text).

test(numbered_lines, Lines == [1-"a", 2-"", 3-"b"]) :-
    scratch_file(input, "a\r\n\r\nb\r\n", File),
    read_text_lines(File, Lines, []).

test(not_text, [forall(member(Saved, ["a\0\\0\b\1\", "PK\3\\4\\0\\0\", "\xFF\\xFE\a", "\xFF\\xFE\\0\\0\a\0\\0\\0\"])),
                error(input_error(file(_), _))]) :-
    read_back(Saved, octet, [], _).

test(too_large, error(input_error(_, "the file is larger than the limit of 3 bytes"))) :-
    read_back("abcd", utf8, [max_bytes(3)], _).

test(too_many_lines, error(input_error(_, "the file has more lines than the limit of 2,000,000"))) :-
    format(string(Text), "~*c", [2_000_001, 0'\n]),
    read_back(Text, utf8, [], _).

test(too_long_a_line,
     error(input_error(line(input, 2), "the line is longer than the limit of 4,000,000 characters"))) :-
    format(string(Text), "1~n~*c", [4_000_001, 0'1]),
    parse_numbers(input, Text, rest(_), []).

test(endless_device, error(input_error(_, "the file is larger than the limit of 1,000 bytes"))) :-
    read_text_file('/dev/zero', _, [max_bytes(1000)]).

test(missing, error(input_error(_, "no such file"))) :-
    scratch_path(absent, File),
    read_text_file(File, _, []).

:- end_tests(read_text).

:- begin_tests(write_whole_file).

test(replaces, Text == "n\u00E9w") :-
    scratch_file(output, old, File),
    write_whole_file(File, put("n\u00E9w"), []),
    read_text_file(File, Text, []).

test(an_error_keeps_the_old_content_and_leaves_no_draft, Text-Drafts == "old"-[]) :-
    scratch_file(output, old, File),
    catch(write_whole_file(File, put_and_raise, []), stop, true),
    read_text_file(File, Text, []),
    scratch_path('.trompo*', Pattern),
    expand_file_name(Pattern, Drafts).

test(full_disk, error(input_error(file('/dev/full'), _))) :-
    write_whole_file('/dev/full', put(text), []).

test(missing_folder, error(input_error(file(_), _))) :-
    scratch_path('absent/output', File),
    write_whole_file(File, put(text), []).

:- end_tests(write_whole_file).

:- use_module(library(trompo/text/json_depth)).

repeated(Piece, Count, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomic_list_concat(Pieces, Text).

:- begin_tests(json_depth).

test(deep_nesting_is_refused_with_its_line, error(input_error(line(file, 51), _))) :-
    repeated("[ {\"a\":\n", 1000, Text),
    must_be_shallow_json(file, Text).

test(brackets_in_strings_and_side_by_side_do_not_count) :-
    repeated("[\"[\\\"[\"],", 1000, Text),
    must_be_shallow_json(file, Text).

:- end_tests(json_depth).
