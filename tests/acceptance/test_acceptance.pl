% The checks in ../shared/acceptance, which were written apart from the product.
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).
:- skip_without_shared.

printed_and_expected(Name, Printed, Expected) :-
    format(atom(Cases), "acceptance/~w.pl", [Name]),
    format(atom(Answers), "acceptance/~w.expected", [Name]),
    shared_file(Cases, CasesFile),
    shared_file(Answers, AnswersFile),
    scratch_file('library.pl', ":- use_module(library(trompo)).", Library),
    trompo([Library, CasesFile, '-g', run], Run),
    read_file_to_string(AnswersFile, Text, []),
    split_string(Run.out, "\n", "", Printed),
    split_string(Text, "\n", "", Expected).

checker(Name, Arguments, Run) :-
    atom_concat('acceptance/', Name, Relative),
    shared_file(Relative, Script),
    built_file(trompo, Trompo),
    run_program(python3, [Script, Trompo|Arguments], [], Run).

%   Small enough to be solved at once, so that the limit plays no part.
instance(jobshop, ft06, "optimal 55 55").
instance(jobshop, la01, "optimal 666 666").
instance('flexible-jobshop', 'edata/ft06.txt', "optimal 55 55").
instance(openshop, 'tai04_04_01.txt', "optimal 193 193").
instance(rcpsp, 'j301_1.sm', "optimal 43 43").
instance(carseq, '60_01', "feasible").
instance(binpacking, 'N1C1W1_A.txt', "optimal 25 25").
instance(teams, 'etp-7.json', "optimal 133 133").

:- begin_tests(acceptance).

test(cases, [forall(member(Name, [clpfd_cases, search_cases])), true(Wrong-Printed == []-Expected)]) :-
    printed_and_expected(Name, Printed, Expected),
    subtract(Printed, Expected, Wrong).

test(toy) :-
    checker('check_toy.py', [], Run),
    assertion(subsumes_term(run{status: 0, out: _, err: _}, Run)).

test(solve, [forall(instance(Kind, Name, Verdict))]) :-
    atomic_list_concat([data, Kind, Name], /, Relative),
    shared_file(Relative, File),
    checker('check_solve.py', [Kind, 120, File], Run),
    contains(Run.out, Verdict).

:- end_tests(acceptance).
