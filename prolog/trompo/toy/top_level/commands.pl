:- module(trompo_toy_commands,
          [ run_command/2,              % +Text, -Next
            command_names/1             % -Names
          ]).
:- use_module('../check/types', [type_texts/2]).
:- use_module('../diagnostics').
:- use_module('../program').
:- use_module('../runtime/observer', [with_observer/2]).
:- use_module('../runtime/backend', [solver_name/1, needs_trompo/1]).
:- use_module(naming).
:- use_module(session).
:- autoload('../../search/tree', [search_tree/3]).
:- autoload('../../version', [print_version/0]).
:- autoload(trace, [traced/3]).
:- autoload(why, [explain_goal/2]).
:- autoload(library(apply), [exclude/3, maplist/3]).
:- autoload(library(lists), [member/2]).

/** <module> The commands of the top level
*/

%   command(Names, Argument, Help). Argument is `none`, optional(Placeholder) or required(Placeholder).
command([run, load],     required('FILE'),       "compile and load a program in place of the present one").
command([reload, r],     none,                   "load the program's files again").
command([compile],       required('FILE'),       "check a program without loading it").
command([type, t],       required('EXPRESSION'), "show its type").
command([trace],         required('GOAL'),       "solve it, showing each rule, narrowing step and constraint").
command([why],           required('GOAL'),       "show which constraints leave it with no answer").
command([tree],          required('GOAL'),       "solve it, and draw its search in search-tree.html").
command([cflpfd],        none,                   "use cflpfd.toy even if the program does not include it").
command([nocflpfd],      none,                   "undo /cflpfd").
command([cd],            optional('FOLDER'),     "change the working folder; by default to Trompo's own").
command([pwd],           none,                   "show the working folder").
command([ls],            optional('FOLDER'),     "list a folder").
command([system],        required('COMMAND'),    "run a shell command").
command([status],        none,                   "show what is loaded").
command([version],       none,                   "show the version").
command([help, h],       none,                   "show this text").
command([q, quit, exit], none,                   "leave").

without_effect([nocflpr, prop, noprop, cut, nocut, tot, notot]).

%!  command_names(-Names:list(atom)) is det.
command_names(Names) :-
    findall(Name, ( command(Own, _, _), member(Name, Own) ), Names).

%!  run_command(+Text:string, -Next) is det.
%
%   Text is what follows the slash. Next is `leave` if the session is to end.
run_command(Text, Next) :-
    split_command(Text, Word, Argument),
    (   command([Name|Aliases], Wanted, _),
        memberchk(Word, [Name|Aliases])
    ->  must_fit(Wanted, Argument, Word),
        (   Name == q
        ->  Next = leave
        ;   perform(Name, Argument)
        )
    ;   without_effect(Names),
        memberchk(Word, Names)
    ->  format("/~w has no effect in Trompo~n", [Word])
    ;   Word == cflpr
    ->  reject(none, "constraints over real numbers are not supported", [])
    ;   command_names(Names),
        (   near_name(Word, Names, Near)
        ->  Note = "did you mean /~w?"-[Near]
        ;   Note = "/help lists the commands"
        ),
        reject(none, "unknown command /~w"-[Word], [note-Note])
    ).

split_command(Text, Word, Argument) :-
    (   sub_string(Text, Before, 1, _, Character),
        \+ char_type(Character, alpha)
    ->  sub_atom(Text, 0, Before, _, Word),
        sub_string(Text, Before, _, 0, Rest)
    ;   atom_string(Word, Text),
        Rest = ""
    ),
    split_string(Rest, "", " \t\n", [Trimmed]),
    (   string_concat(Shorter, ".", Trimmed),
        \+ sub_string(Shorter, _, 1, 0, "."),
        \+ sub_string(Shorter, _, 1, 0, " ")
    ->  Argument = Shorter
    ;   Argument = Trimmed
    ).

must_fit(none, Argument, Word) :-
    Argument \== "",
    !,
    reject(none, "/~w takes no argument"-[Word], []).
must_fit(required(Placeholder), "", Word) :-
    !,
    reject(none, "write /~w ~w"-[Word, Placeholder], []).
must_fit(_, _, _).

%   A name may stand in parentheses, in quotes, or both.
bare(Argument, Bare) :-
    (   member(Open-Close, ["("-")", "\""-"\"", "'"-"'"]),
        string_concat(Open, Rest, Argument),
        string_concat(Inside, Close, Rest)
    ->  split_string(Inside, "", " ", [Trimmed]),
        bare(Trimmed, Bare)
    ;   atom_string(Bare, Argument)
    ).

program_file(Argument, File) :-
    bare(Argument, Name),
    (   ( file_name_extension(_, toy, Name) ; exists_file(Name) )
    ->  File = Name
    ;   atom_concat(Name, '.toy', File)
    ).

folder(Argument, Folder) :-
    bare(Argument, Folder),
    (   exists_directory(Folder)
    ->  true
    ;   reject(none, "~w: no such folder"-[Folder], [])
    ).

perform(run, Argument) :-
    program_file(Argument, File),
    load_session([File]).
perform(reload, _) :-
    session_files(Files),
    load_session(Files).
perform(compile, Argument) :-
    program_file(Argument, File),
    load_program([File], [], Program, Warnings),
    unload_program(Program),
    print_diagnostics(Warnings).
perform(type, Argument) :-
    session_program(Program),
    (   sub_string(Argument, 1, _, 1, Expression),
        atomics_to_string(["(", Expression, ")"], Argument),
        \+ sub_string(Expression, _, _, _, ","),
        catch(expression_type(Program, Expression, Type), error(toy_error(_), _), fail)
    ->  true
    ;   Expression = Argument,
        expression_type(Program, Expression, Type)
    ),
    type_texts([Type], [Text]),
    format("  ~s :: ~s~n", [Expression, Text]).
perform(trace, Text) :-
    with_goal(Text, observed, Goal, converse(Goal, Values, traced(Goal, Values))).
perform(why, Text) :-
    needs_trompo('/why'),
    session_options(Options),
    with_goal(Text, observed, Goal, explain_goal(Goal, Options)).
perform(tree, Text) :-
    needs_trompo('/tree'),
    File = 'search-tree.html',
    with_goal(Text, observed, Goal, converse(Goal, Values, drawn(Goal, File, Values))),
    format("The search is drawn in ~w~n", [File]).
perform(cflpfd, _) :-
    set_session_libraries([cflpfd]).
perform(nocflpfd, _) :-
    set_session_libraries([]).
perform(cd, Argument) :-
    (   Argument == ""
    ->  module_property(trompo_toy_commands, file(Here)),
        absolute_file_name('../../../..', Folder, [relative_to(Here), file_type(directory)])
    ;   folder(Argument, Folder)
    ),
    anchor_session_files,
    working_directory(_, Folder).
perform(pwd, _) :-
    working_directory(Folder, Folder),
    writeln(Folder).
perform(ls, Argument) :-
    (   Argument == ""
    ->  Folder = '.'
    ;   folder(Argument, Folder)
    ),
    directory_files(Folder, Entries),
    exclude(is_hidden, Entries, Visible),
    msort(Visible, Sorted),
    forall(member(Entry, Sorted), writeln(Entry)).
perform(system, Argument) :-
    bare(Argument, Command),
    flush_output,
    shell(Command, _).
perform(status, _) :-
    session_files(Files),
    session_program(program([_|Libraries], _)),
    solver_name(Solver),
    maplist(listed, [Files, Libraries], Lists),
    format("files: ~w~nlibraries: ~w~n", Lists),
    format("solver: ~w~n", [Solver]).
perform(version, _) :-
    print_version.
perform(help, _) :-
    format("Type a goal, such as `Xs ++ Ys == [1, 2]`, or `>` and an expression. A final comma continues it.~n"),
    forall(command(Names, Argument, Help),
           ( atomic_list_concat(Names, ' /', Spellings),
             argument_text(Argument, Text),
             format("  /~w ~w~t~24|~s~n", [Spellings, Text, Help])
           )).

is_hidden(Entry) :-
    sub_atom(Entry, 0, 1, _, '.').

listed([], none).
listed([First|Others], Text) :-
    atomic_list_concat([First|Others], ', ', Text).

argument_text(none, '').
argument_text(required(Placeholder), Placeholder).
argument_text(optional(Placeholder), Text) :-
    atomic_list_concat(['[', Placeholder, ']'], Text).

drawn(Goal, File, Values, Result) :-
    get_dict(text, Goal, Text),
    goal_names(Goal, Values, Names),
    duplicate_term(Names, Shown),
    search_tree(with_observer(note_names(Names, Shown), solve_goal(Goal, Values, Result)), File,
                [variable_names(Shown), title(Text)]).

%   An observer that collects the program's names for variables, and puts them in Shown, for the drawing of the tree,
%   as each search starts.
note_names(Names, Shown, Event) :-
    (   Event = rule(_, Extras, _, _, _)
    ->  add_names(Names, Extras)
    ;   Event = narrowed(_, _)
    ->  true
    ;   Event = search(Goal)
    ->  names_for(Names, Goal, [_|Relevant]),
        setarg(2, Shown, Relevant),
        call(Goal)
    ;   arg(1, Event, Goal),
        call(Goal)
    ).
