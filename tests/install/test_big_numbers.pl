% Big numbers as they cross to a Prolog built on LibBF. The library is also compiled with `long long` for std::int64_t.
:- use_module(test_support(project)).

:- built_file(digits4pl, Library), load_foreign_library(Library).

:- begin_tests(big_numbers).

test(there_and_back, [forall(( member(Bits, [0, 62, 63, 64, 200, 20000]), member(Sign, [-1, 1]), between(-2, 1, Offset) )),
                      true(Next =:= Number + 1)
                     ]) :-
    Number is Sign * 2 ** Bits + Offset,
    native_successor(Number, Next).

test(another_number, fail) :-
    Number is 2 ** 200,
    native_successor(Number, Number).

:- end_tests(big_numbers).
