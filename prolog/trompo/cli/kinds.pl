:- module(trompo_cli_kinds,
          [ kind_names/1,               % -Kinds
            kind_module/2,              % +Kind, -Module
            kind_flags/2,               % +Module, -Flags
            kind_defines/2              % +Module, +Indicator
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(arguments, [usage_error/2]).

/** <module> The kinds of problem that `trompo solve` knows

Each file in the folder `kinds` is one kind: `kinds/flexible_jobshop.pl` is `flexible-jobshop`. Its module exports:

  - summary(-Text): one line for the help.
  - read_problem(+File, +Options, -Problem): Options are those of the command line.
  - solve(+Problem, +Run): records what it finds in Run (see `models/run.pl`), and does not fail.
  - solution_json(+Problem, +Solution, -Json): a dict for the key `solution`, with strings for the user's names.
  - print_solution(+Problem, +Solution): the view for a terminal.
  - solution_page(+Problem, +Solution, -Page): a dict for write_page/2, to which a heading is added.

and, where they apply:

  - objective_name(-Name): what is minimised, if anything is.
  - kind_flag(?Name, ?Type, ?Help): further flags (see `arguments.pl`). An `output_file` is checked before solving.
  - write_files(+Problem, +Result, +Options): further outputs; called if Result, of run_solver/3, has a solution.
*/

%!  kind_names(-Kinds:list(atom)) is det.

kind_names(Kinds) :-
    findall(Kind, kind_file(Kind, _), Unsorted),
    sort(Unsorted, Kinds).

kind_file(Kind, File) :-
    module_property(trompo_cli_kinds, file(Here)),
    file_name_extension(Folder, _, Here),
    directory_files(Folder, Entries),
    member(Entry, Entries),
    file_name_extension(Base, pl, Entry),
    atomic_list_concat(Words, '_', Base),
    atomic_list_concat(Words, -, Kind),
    atomic_list_concat([Folder, Base], /, File).

%!  kind_module(+Kind:atom, -Module:atom) is det.
%
%   Loads the module of Kind.
%
%   @error usage_error(Message) if there is no such kind.

kind_module(Kind, Module) :-
    (   kind_file(Kind, File)
    ->  use_module(File, []),
        file_name_extension(File, pl, Source),
        once(source_file_property(Source, module(Module)))
    ;   kind_names(Kinds),
        atomic_list_concat(Kinds, ', ', Listed),
        usage_error("unknown kind of problem `~w`; the kinds are ~w", [Kind, Listed])
    ).

%!  kind_flags(+Module:atom, -Flags:list) is det.

kind_flags(Module, Flags) :-
    findall(flag(Name, Type, Help),
            ( kind_defines(Module, kind_flag/3), Module:kind_flag(Name, Type, Help) ),
            Flags).

%!  kind_defines(+Module:atom, +Indicator) is semidet.

kind_defines(Module, Indicator) :-
    module_property(Module, exports(Exports)),
    memberchk(Indicator, Exports).
