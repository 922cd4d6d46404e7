:- module(trompo_timetable_domains,
          [ cell_domains/3              % +Problem, -Domains, -Linking
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/2, member/2, same_length/2]).
:- use_module('../../../trompo').
:- use_module(cells, [absent_days/2, cell_codes/2, cells_in/2, codes_domain/2, open_rows/2]).
:- autoload(house_rules, [post_house_rules/4]).

/** <module> The values that absences and house rules leave to each cell
*/

%!  cell_domains(+Problem:dict, -Domains:list(list), -Linking:list) is semidet.
%
%   Domains has a domain for each cell: what the absences and the house rules leave it. Linking are the rules that say
%   more than that. Fails if propagation shows that the rules cannot hold.

cell_domains(Problem, Domains, Linking) :-
    cell_codes(Problem, Codes),
    codes_domain(Codes, Any),
    absent_days(Problem, Absences),
    maplist(row_domains(1, Problem.days, Any), Absences, Present),
    (   Problem.rules == []
    ->  Domains = Present,
        Linking = []
    ;   findall(Left, domains_left(Problem, Present, Left), [Domains]),
        exclude(only_narrows(Problem), Problem.rules, Linking)
    ).

row_domains(Day, Days, Any, Absences, Domains) :-
    (   Day > Days
    ->  Domains = []
    ;   (   Absences = [Day|Later]
        ->  Domains = [0|Rest]
        ;   Later = Absences,
            Domains = [Any|Rest]
        ),
        Next is Day + 1,
        row_domains(Next, Days, Any, Later, Rest)
    ).

domains_left(Problem, Present, Domains) :-
    maplist(cells_in, Rows, Present),
    post_house_rules(Problem, Problem.rules, Rows, _),
    maplist(maplist(cell_domain), Rows, Domains).

cell_domain(Cell, Domain) :-
    (   integer(Cell)
    ->  Domain = Cell
    ;   fd_dom(Cell, Domain)
    ).

%   The rule leaves nothing behind but smaller domains, and makes no two cells the same.
only_narrows(Problem, Rule) :-
    \+ \+ ( open_rows(Problem, Rows),
            post_house_rules(Problem, [Rule], Rows, []),
            append(Rows, Cells),
            exclude(integer, Cells, Open),
            term_variables(Open, Distinct),
            same_length(Open, Distinct),
            copy_term(Open, _, Goals),
            forall(member(Goal, Goals), strip_module(Goal, _, _ in _))
          ).
