:- module(trompo_house_rules,
          [ load_house_rules/3,         % +File, +Problem, -Rules
            post_house_rules/4,         % +Problem, +Rules, +Rows, -Helpers
            check_house_rules/2,        % +Problem, +Rows
            rule_reason/2               % +Rule, -Reason
          ]).
:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../../../trompo').
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../../text/read', [read_text_file/3]).
:- use_module(cells, [open_rows/2]).
:- use_module(staff, [staff_index/2]).

/** <module> Loading and posting a planner's own rules

A rule is posted many times, on timetables whose cells are open, partly fixed or all fixed. It must be a constraint,
which means the same on each. Prolog code that is not could cause a false proof, so the usual slips are caught here.
*/

:- thread_local
    loading/0,
    load_fault/2.                       % Line, Message

%!  load_house_rules(+File, +Problem:dict, -Rules:list) is det.
%
%   Rules has a term for each clause of house_rule/2 in File. Each is tried once on an open timetable.
%
%   @error input_error(Place, Message) if File has an error or no rule, or a rule has several answers.

load_house_rules(File, Problem, Rules) :-
    flag(trompo_house_rule_files, Serial, Serial + 1),
    atom_concat(house_rules_, Serial, Module),
    load_rule_file(File, Module),
    staff_index(Problem, Index),
    findall(Rule, rule_in(Module, File, Index, Rule), Rules),
    (   Rules == []
    ->  input_error(file(File), "there is no clause of the form house_rule(Name, Timetable) :- ...", [])
    ;   forall(member(Rule, Rules), check_single_answer(Problem, Rule))
    ).

load_rule_file(File, Module) :-
    module_property(trompo_house_rules, file(Here)),
    forall(member(Library, ['../../../trompo', '../../globals', '../timetable']),
           ( absolute_file_name(Library, Path, [relative_to(Here), file_type(prolog), access(read)]),
             use_module(Module:Path)
           )),
    read_text_file(File, Text, []),
    atomic_list_concat([File, '#', Module], Source),
    setup_call_cleanup(( open_string(Text, In), assertz(loading) ),
                       load_files(Module:Source, [stream(In), silent(true)]),
                       ( retractall(loading), close(In) )),
    (   retract(load_fault(Line, Message))
    ->  retractall(load_fault(_, _)),
        input_error(line(File, Line), "~w", [Message])
    ;   true
    ).

:- multifile user:message_hook/3.

%   Prolog would print an error and go on loading, and the timetable would be made without that rule.
user:message_hook(Term, error, _) :-
    loading,
    (   Term = error(_, Context),
        nonvar(Context),
        ( Context = stream(_, Line, _, _) ; Context = file(_, Line, _, _) )
    ->  true
    ;   source_location(_, Line)
    ),
    error_text(Term, Message),
    assertz(load_fault(Line, Message)).

error_text(Error, Text) :-
    (   Error = error(Formal, _)
    ->  message_text(error(Formal, _), Text)
    ;   message_text(Error, Text)
    ).

message_text(Term, Text) :-
    phrase(prolog:translate_message(Term), Lines),
    with_output_to(string(Raw), print_message_lines(current_output, '', Lines)),
    normalize_space(string(Text), Raw).

rule_in(Module, File, Index, rule(Name, line(File, Line), Index, Timetable-(Module:Body))) :-
    current_predicate(Module:house_rule/2),
    clause(Module:house_rule(Name, Timetable), Body, Clause),
    (   clause_property(Clause, line_count(Line))
    ->  true
    ;   Line = 1
    ),
    (   atomic(Name)
    ->  true
    ;   input_error(line(File, Line), "the first argument of house_rule/2 is its name, in quotes", [])
    ).

check_single_answer(Problem, Rule) :-
    open_rows(Problem, Rows),
    (   call_nth(call_rule(Problem, Rows, Rule), 2)
    ->  Rule = rule(Name, Place, _, _),
        input_error(Place, "the rule `~w` has several answers; state a choice with #\\/, and go through a list with \c
                            maplist/2, not member/2", [Name])
    ;   true
    ).

call_rule(Problem, Rows, rule(Name, Place, Index, Clause)) :-
    copy_term(Clause, timetable(Problem, Index, Place, Rows)-Body),
    catch(Body, error(Formal, Context), rule_error(Name, Place, error(Formal, Context))).

rule_error(_, _, Error) :-
    Error = error(Formal, _),
    ( Formal = input_error(_, _) ; Formal = resource_error(_) ),
    !,
    throw(Error).
rule_error(Name, Place, Error) :-
    error_text(Error, Text),
    input_error(Place, "in the rule `~w`: ~w", [Name, Text]).

%!  post_house_rules(+Problem:dict, +Rules:list, +Rows:list(list), -Helpers:list) is semidet.
%
%   Posts Rules on the timetable that has Rows. Helpers are the rules' own variables, to be labeled after the cells.

post_house_rules(_, [], _, []) :-
    !.
post_house_rules(Problem, Rules, Rows, Helpers) :-
    term_variables(Rows, Cells),
    call_residue_vars(once(maplist(call_rule(Problem, Rows), Rules)), Touched),
    term_variables(Cells, Open),
    term_variables(Open-Touched, All),
    same_length(Open, Known),
    append(Known, New, All),
    include(has_finite_domain, New, Helpers).

has_finite_domain(Variable) :-
    fd_size(Variable, Size),
    integer(Size).

%!  check_house_rules(+Problem:dict, +Rows:list(list(integer))) is det.
%
%   Rows were found with the rules posted, so they must keep them.
%
%   @error input_error(Place, Message) for a rule that turns out to be a test and not a constraint.

check_house_rules(Problem, Rows) :-
    forall(( member(Rule, Problem.rules),
             \+ call_rule(Problem, Rows, Rule),
             Rule = rule(Name, Place, _, _)
           ),
           input_error(Place, "the rule `~w` does not constrain an open timetable; \c
                               forall/2, \\+, \\== and findall/3 post nothing, so use maplist/2 and #\\=", [Name])).

%!  rule_reason(+Rule, -Reason:string) is det.

rule_reason(rule(Name, _, _, _), Reason) :-
    format(string(Reason), "house rule: ~w", [Name]).
