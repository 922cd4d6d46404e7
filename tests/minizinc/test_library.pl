% Each global constraint that the solver library takes over has the solutions of MiniZinc's own decomposition.
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

variables("array[2..5] of var 0..4: x; array[1..3] of var -1..3: y; array[1..3] of var 0..2: d; var 0..3: n;
           array[0..2] of var bool: b; array[1..2] of var opt 0..2: o; array[0..2] of var 0..3: z;").

%   global(Include, Constraint, HandedOver)
global(all_different,         "all_different(x)", all_different).
global(alldifferent_except_0, "alldifferent_except_0(x)", all_different_except_0).
global(among,                 "among(n, y, {-1, 2})", among).
global(arg_max,               "n = arg_max(z) /\\ z[0] = arg_max(b)", extremum_position).
global(globals,               "n = arg_min(z) /\\ z[0] = arg_min(b)", extremum_position).
global(bin_packing,           "bin_packing(3, y, [2, 2, 1])", bin_packing).
global(bin_packing_capa,      "bin_packing_capa(array1d(0..1, [2, 3]), y, [2, 1, 1])", bin_packing).
global(bin_packing_load,      "bin_packing_load(z, y, [2, 0, 1])", bin_packing).
global(circuit,               "circuit(array1d(0..3, x))", circuit).
global(subcircuit,            "subcircuit(array1d(0..3, x))", subcircuit).
global(cost_regular,          "cost_regular(y, 2, 2, [|1, 2|1, 0|], 2, {1}, [|0, 1|0, 1|], n)", cost_regular).
global(cost_regular,          "cost_regular(y, 2, 2, [|1, 2|1, 2|], 2, {1}, [|0, 1|2, 0|], n)", table).
global(count,                 "count_eq(y, d[1], n)", count).
global(count,                 "count_geq(y, 1, n) /\\ count_lt(y, 2, d[1])", count).
global(count,                 "count_gt(y, 1, n) /\\ count_leq(y, 2, d[1])", count).
global(cumulative,            "cumulative(y, d, [1, 2, 1], n)", cumulative).
global(cumulative_opt,        "cumulative(o ++ [1], d, [1, 2, 1], n)", cumulative).
global(diffn,                 "diffn(y, [0, n, 1], [2, 1, d[1]], [1, 2, 1])", disjoint_rectangles).
global(diffn_nonstrict,       "diffn_nonstrict(y, [0, n, 1], [2, 1, d[1]], [1, 2, 1])", disjoint_rectangles).
global(disjunctive,           "disjunctive(y, d)", unary).
global(disjunctive_strict,    "disjunctive_strict(y, d)", unary).
global(disjunctive_opt,       "disjunctive(o ++ [1], d)", unary).
global(disjunctive_strict_opt, "disjunctive_strict(o ++ [1], d)", unary).
global(global_cardinality,    "global_cardinality(y, [0, 1, 3], d)", cardinality).
global(global_cardinality,    "global_cardinality(y, [2], [n])", count).
global(global_cardinality,    "global_cardinality(y, [0, 1, 3], [0, 1, 0], [1, 2, 1])", cardinality).
global(global_cardinality_closed, "global_cardinality_closed(y, [0, 1, 3], d)", cardinality).
global(global_cardinality_closed, "global_cardinality_closed(y, [0, 3], [1, 0], [2, 2])", cardinality).
global(inverse,               "inverse(y, z)", inverse).
global(lex_less,              "lex_less([y[1], y[2]], d) /\\ lex_less(b, [true, n > 1])", lex_at_most).
global(lex_lesseq,            "lex_lesseq(y, [d[1], d[2]]) /\\ lex_lesseq(b, [true, false, n > 1])", lex_at_most).
global(nvalue,                "nvalue(n, y)", nvalue).
global(regular,               "regular(x, 3, 2, [|2, 1|3, 0|1, 2|], 3, {1, 3})", regular).
global(regular,               "regular(x, 2, 0..2, array2d(1..2, 0..2, [2, 1, 0, 1, 0, 2]), 2, {1})", regular).
global(seq_precede_chain,     "seq_precede_chain(y)", value_precede).
global(sliding_sum,           "sliding_sum(1, 2, 2, b) /\\ sliding_sum(0, 3, 2, y)", sequence).
global(sort,                  "sort(y, z)", sorting).
global(table,                 "table(y, [|1, 2, 3|0, 0, 4|-1, 2, 2|]) /\\ table([b[0], b[2]], [|true, false|false, true|])", table).
global(value_precede,         "value_precede(2, 0, x)", value_precede).
global(value_precede_chain,   "value_precede_chain([3, 0, 1], x)", value_precede).

%   The model shows the variables that its constraint names.
model_file(Include, Constraint, File) :-
    variables(Declarations),
    split_string(Constraint, "()[], ", "", Words),
    findall(Shown, ( member(Name, ["x", "y", "d", "n", "b", "o", "z"]), memberchk(Name, Words),
                     format(string(Shown), "\\(~w) ", [Name]) ), Parts),
    atomic_list_concat(Parts, Output),
    format(string(Text), "include \"~w.mzn\"; ~w constraint ~w; output [\"~w\"];", [Include, Declarations, Constraint, Output]),
    scratch_file('model.mzn', Text, File).

minizinc(Arguments, Output) :-
    built_file('trompo.msc', Solver),
    run_program(minizinc, ['--solver', Solver|Arguments], [], Run),
    assertion(_{status: 0} :< Run),
    Output = Run.out.

solutions(Arguments, Sorted) :-
    minizinc(['-a'|Arguments], Output),
    split_string(Output, "\n", "", Lines),
    msort(Lines, Sorted).

:- begin_tests(library).

test(same_solutions, [forall(global(Include, Constraint, Name)), true(Ours == Theirs)]) :-
    model_file(Include, Constraint, File),
    scratch_path('model.fzn', FlatFile),
    solutions(['--fzn', FlatFile, File], Ours),
    solutions(['-G', std, File], Theirs),
    assertion(memberchk("==========", Ours)),
    read_file_to_string(FlatFile, Flat, []),
    format(string(Call), "constraint trompo_~w(", [Name]),
    contains(Flat, Call).

:- end_tests(library).
