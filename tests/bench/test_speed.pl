:- module(test_speed, []).
:- use_module(library(plunit)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).
:- use_module(library(sgml)).
:- use_module(library(xpath)).

:- begin_tests(speed_benchmark).

test(trompo_agrees_with_clpfd_and_is_plotted, Dots == 24) :-
    scratch_path('speed.svg', Plot),
    atom_concat('--plot=', Plot, PlotOption),
    run_program(swipl, [ '-g', compare_solvers, '-t', halt, 'bench/speed/compare.pl', --,
                         '--quick', '--runs=1', '--solver=clpfd', PlotOption, search
                       ], [], Run),
    assertion(get_dict(status, Run, 0)),
    get_dict(out, Run, Out),
    contains(Out, "| golomb 5 |"),
    load_xml(Plot, Picture, []),
    findall(Dot, xpath(Picture, //circle, Dot), Found),
    length(Found, Dots).

:- end_tests(speed_benchmark).
