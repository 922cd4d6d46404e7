:- module(trompo_study_weibull,
          [ weibull_sizes/3,            % +Settings, +Shape-Index, -Sizes
            scaled_capacity/3,          % +Sizes, +Factor, -Capacity
            fit_weibull/3               % +Sizes, +Options, -Fit
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(process), [process_create/3]).

/** <module> Weibull instances and fits, through the program that is built from weibull_main.cpp
*/

%!  weibull_sizes(+Settings:dict, +Instance:pair, -Sizes:list(positive_integer)) is det.
%
%   The falling sizes of the instance Shape-Index. Settings has the keys `scale`, `items` and `seed`.

weibull_sizes(Settings, Shape-Index, Sizes) :-
    _{scale: Scale, items: Count, seed: Seed} :< Settings,
    ask([draw, Shape, Scale, Count, Seed, Index], [], Sizes).

%!  scaled_capacity(+Sizes:list(positive_integer), +Factor:number, -Capacity:positive_integer) is det.
%
%   The largest of the falling Sizes times Factor, read as the decimal that it prints as, rounded up.

scaled_capacity([Largest|_], Factor, Capacity) :-
    Capacity is ceiling(Largest * rationalize(Factor)).

%!  fit_weibull(+Sizes:list(number), +Options:list, -Fit) is det.
%
%   Sizes are positive and not all equal. Options are categories(Count) and tail(Size). Fit is
%   fit(Shape, Scale, KolmogorovSmirnov, ChiSquared, Categories, Quantiles), with each test as test(Statistic, P), each
%   category as category(Limit, Observed, Expected) and each quantile as Fitted-Observed.

fit_weibull(Sizes, Options, Fit) :-
    length(Sizes, Count),
    Usual is max(2, min(Count // 6, ceiling(2 * Count ** 0.4))),
    option(categories(Categories), Options, Usual),
    findall(Tail, memberchk(tail(Tail), Options), Tails),
    ask([fit, Categories|Tails], Sizes, Fit).

ask(Arguments, Numbers, Answer) :-
    program(Program),
    setup_call_cleanup(process_create(Program, Arguments, [stdin(pipe(To)), stdout(pipe(From))]),
                       ( call_cleanup(forall(member(Number, Numbers), format(To, "~w~n", [Number])), close(To)),
                         read_string(From, _, Text)
                       ),
                       close(From)),
    term_string(Answer, Text).

%   Of several shards that start together, one builds it while the others wait.
program(Program) :-
    getenv('TROMPO_BUILD', Build),
    directory_file_path(Build, bench_weibull, Program),
    (   access_file(Program, execute)
    ->  true
    ;   file_name_extension(Program, lock, Lock),
        setup_call_cleanup(open(Lock, append, Held, [lock(write)]),
                           process_create(path(cmake), ['--build', Build, '--target', bench_weibull], [stdout(null)]),
                           close(Held))
    ).
