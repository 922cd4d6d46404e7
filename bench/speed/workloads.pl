:- module(speed_workloads,
          [ workload/5,                 % ?Group, ?Name, ?Size, ?QuickSize, ?Goal
            group_solvers/2             % ?Group, ?Solvers
          ]).

/** <module> What the speed benchmark runs
*/

%!  group_solvers(?Group:atom, ?Solvers:list(atom)) is nondet.
%
%   library(clpfd) is left out where it would take many minutes.

group_solvers(search,   [trompo, clpfd, gnu, minizinc, gecode]).
group_solvers(long,     [trompo, gnu, minizinc, gecode]).
group_solvers(large,    [trompo, gnu, minizinc, gecode]).
group_solvers(overhead, [trompo, clpfd]).
group_solvers(copying,  [trompo, clpfd, gecode]).
group_solvers(growth,   [trompo]).

%!  workload(?Group:atom, ?Name:atom, ?Size:positive_integer, ?QuickSize:positive_integer, ?Goal:atom) is nondet.
%
%   Goal is `all`, `first` or `best`.

workload(search,   queens,             11,        6,    all).
workload(search,   golomb,             8,         5,    best).
workload(search,   magic_sequence,     150,       10,   all).
workload(search,   langford,           9,         4,    all).
workload(search,   latin,              5,         4,    all).
workload(search,   magic_square,       4,         3,    all).
workload(search,   job_shop,           6,         3,    best).
workload(search,   tour,               12,        5,    best).
workload(search,   rota,               7,         3,    all).
workload(search,   costas,             8,         5,    all).
workload(search,   partition,          24,        8,    all).
workload(long,     queens,             14,        7,    all).
workload(long,     golomb,             10,        4,    best).
workload(long,     langford,           11,        3,    all).
workload(long,     costas,             11,        4,    all).
workload(long,     partition,          36,        12,   all).
workload(large,    first_queens,       150,       12,   first).
workload(large,    magic_sequence,     500,       12,   all).
workload(large,    colouring,          200,       5,    first).
workload(overhead, small_models,       2000,      5,    all).
workload(overhead, chain,              250,       10,   first).
workload(overhead, search_in_prolog,   10,        5,    all).
workload(overhead, post_queens,        200,       10,   first).
workload(overhead, known_numbers,      3000000,   100,  first).
workload(overhead, beside_store,       5000,      10,   all).
workload(copying,  inside_store,       5000,      10,   all).
workload(growth,   post_disequalities, 100000,    10,   first).
workload(growth,   post_disequalities, 1000000,   100,  first).
workload(growth,   post_sums,          100000,    10,   first).
workload(growth,   post_sums,          1000000,   100,  first).
