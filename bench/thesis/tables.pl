/*  Tables 3.1 and 4.2 of Castineiras 2014, on the TOY examples: incremental against batch propagation, and the plain
    search against the tailored one.

        trompo bench/thesis/tables.pl -g 'thesis_table(30)'            every problem, 30 seconds a run
        trompo bench/thesis/tables.pl -g 'thesis_table(30, queens)'

    Each run has a process of its own, and its answer is checked.
*/
:- use_module(library(process)).
:- use_module(library(trompo/search/defaults)).
:- use_module(library(trompo/toy)).

:- dynamic script/1.
:- prolog_load_context(source, File), assertz(script(File)).

%   problem(Name, Sizes, Model, Tailored, Options, Variables): the last four are TOY, where L is the model's list.
problem(magic,    [400, 900],      series, tailoredMagic,    "ff",                  "L").
problem(queens,   [90, 105, 120],  board,  tailoredQueens,   "ff",                  "L").
problem(langford, [119, 127, 131], pairs,  tailoredLangford, "ff",                  "reverse L").
problem(golomb,   [9, 10, 11],     ruler,  tailoredGolomb,   "toMinimize (last L)", "L").

goal(posting, Name, Size, Goal) :-
    problem(Name, _, Model, _, _, _),
    format(string(Goal), "~w ~d == _L", [Model, Size]).
goal(incremental, Name, Size, Goal) :-
    format(string(Goal), "~w ~d == L", [Name, Size]).
goal(batch, Name, Size, Goal) :-
    problem(Name, _, Model, _, Options, Variables),
    format(string(Goal), "batch_on, ~w ~d == L, batch_off, labeling [~w] (~w)", [Model, Size, Options, Variables]).
goal(tailored, Name, Size, Goal) :-
    problem(Name, _, _, Tailored, _, _),
    format(string(Goal), "~w ~d == L", [Tailored, Size]).
goal(restarts, Name, Size, Goal) :-
    problem(Name, _, Model, _, Options, Variables),
    format(string(Goal), "~w ~d == L, labeling [restart (luby 100), ~w] (~w)", [Model, Size, Options, Variables]).

thesis_table(Limit) :-
    thesis_table(Limit, _).

thesis_table(Limit, Name) :-
    format("| Instance | Posting | Incremental | Batch | Tailored | Restarts | Peak MB |~n"),
    format("|---|--:|--:|--:|--:|--:|--:|~n"),
    forall(( problem(Name, Sizes, _, _, _, _), member(Size, Sizes) ), row(Limit, Name, Size)).

row(Limit, Name, Size) :-
    findall(Cell, ( goal(Mode, Name, Size, _), cell(measure(Limit, Mode, Name, Size), Cell) ), Cells),
    format("| ~w ~d |", [Name, Size]),
    forall(member(Seconds-_, Cells),
           (   Seconds == stopped
           ->  format(" > ~w |", [Limit])
           ;   format(" ~3f |", [Seconds])
           )),
    aggregate_all(max(Kilobytes), member(_-Kilobytes, Cells), Peak),
    format(" ~0f |~n", [Peak / 1024]).

%   A short run is the median of three.
cell(Measure, Cell) :-
    in_own_process(Measure, First),
    (   First = Seconds-_,
        number(Seconds),
        Seconds < 1
    ->  maplist(in_own_process(Measure), [Second, Third]),
        msort([First, Second, Third], [_, Cell, _])
    ;   Cell = First
    ).

in_own_process(Goal, Result) :-
    script(Script),
    absolute_file_name(library(trompo), Module, [file_type(prolog), access(read)]),
    file_directory_name(Module, Library),
    current_prolog_flag(executable, Prolog),
    format(atom(Path), "library=~w", [Library]),
    format(atom(Call), "~q", [Goal]),
    process_create(Prolog, ['-f', none, '-p', Path, '-g', Call, '-t', halt, Script], [stdout(pipe(Out))]),
    call_cleanup(read(Out, Reply), close(Out)),
    (   Reply = _-_
    ->  Result = Reply
    ;   existence_error(correct_answer, Goal)
    ).

measure(Limit, Mode, Name, Size) :-
    script(Script),
    file_directory_name(Script, Folder),
    format(atom(Example), "~w/../../examples/toy/~w.toy", [Folder, Name]),
    toy_load(Example),
    warm_up(Mode, Name),
    goal(Mode, Name, Size, Goal),
    new_tally(Tally),
    statistics(process_cputime, Before),
    catch(once(with_search_defaults([time_limit(Limit), tally(Tally)], toy(Goal, Bindings))),
          error(resource_error(search_limit), _),
          true),
    statistics(process_cputime, After),
    tally_statistics(Tally, Statistics),
    (   get_dict(stopped, Statistics, true)
    ->  Seconds = stopped
    ;   ( Mode == posting ; memberchk('L' = Answer, Bindings), length(Answer, _), solves(Name, Size, Answer) )
    ->  Seconds is After - Before
    ),
    peak_kilobytes(Kilobytes),
    format("~q.~n", [Seconds-Kilobytes]).

%   Loads whatever is loaded on demand.
warm_up(Mode, Name) :-
    goal(Mode, Name, 7, Goal),
    ignore(\+ toy(Goal, _)).

peak_kilobytes(Kilobytes) :-
    read_file_to_string('/proc/self/status', Status, []),
    split_string(Status, "\n\t ", "\t ", Words),
    once(append(_, ["VmHWM:"|Rest], Words)),
    once(( member(Word, Rest), number_string(Kilobytes, Word) )).

solves(magic, Size, Counts) :-
    length(Counts, Size),
    forall(nth0(Value, Counts, Count), aggregate_all(count, member(Value, Counts), Count)).
solves(queens, Size, Rows) :-
    numlist(1, Size, Columns),
    msort(Rows, Columns),
    \+ ( nth1(I, Rows, A), nth1(J, Rows, B), I < J, abs(A - B) =:= J - I ).
solves(langford, Size, Positions) :-
    Places is 2 * Size,
    numlist(1, Places, All),
    msort(Positions, All),
    foldl(pair_is_apart, Positions, first(1), _).
solves(golomb, Size, Marks) :-
    length(Marks, Size),
    findall(Distance, ( append(_, [A|Later], Marks), member(B, Later), Distance is B - A ), Distances),
    is_set(Distances),
    last(Marks, Length),
    memberchk(Size-Length, [9-44, 10-55, 11-72]).

pair_is_apart(Position, first(K), second(K, Position)).
pair_is_apart(Position, second(K, First), first(Next)) :-
    Position =:= First + K + 1,
    Next is K + 1.
