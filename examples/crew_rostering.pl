% Crew rostering with AtMostSeqCard on several windows (Siala 2015).
%
% A day has three shifts. Each member of the crew works a set number of them, at most one in any 24 hours and five in
% any seven days, and none while away. Each shift needs a set number of people.
%
%     trompo examples/crew_rostering.pl -g main
%     trompo examples/crew_rostering.pl -g 'main(20, 4, 7)'          20 people for 4 weeks, from the seed 7

:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

main :-
    main(8, 2, 1).

main(People, Weeks, Seed) :-
    random_crew(People, Weeks, Seed, Crew),
    solved_roster(Crew, Rows),
    maplist(print_row, Rows).

solved_roster(Crew, Rows) :-
    roster(Crew, Rows),
    append(Rows, Slots),
    once(labeling([engine(learning)], Slots)).

%!  roster(+Crew, -Rows:list(list)) is semidet.
%
%   Crew is crew(Members, Needs), where a member(Load, Away) works Load shifts and none of those numbered in Away. Rows
%   has, for each member, a 0/1 variable for each shift.

roster(crew(Members, Needs), Rows) :-
    maplist(member_row(Needs), Members, Rows),
    transpose(Rows, Shifts),
    maplist(staffed, Shifts, Needs).

member_row(Needs, member(Load, Away), Row) :-
    same_length(Needs, Row),
    maplist(off_duty(Row), Away),
    multi_at_most_seq_card(Row, [1, 5], [3, 21], Load).

off_duty(Row, Shift) :-
    nth1(Shift, Row, 0).

staffed(Shift, Need) :-
    sum(Shift, #>=, Need).

%!  random_crew(+People:positive_integer, +Weeks:positive_integer, +Seed:integer, -Crew) is det.
%
%   The needs and absences are drawn around a hidden roster, so that there is one.

random_crew(People, Weeks, Seed, crew(Members, Needs)) :-
    set_random(seed(Seed)),
    length(Members, People),
    maplist(random_member_of_crew(Weeks), Members, Hidden),
    transpose(Hidden, Shifts),
    maplist(random_need, Shifts, Needs).

random_member_of_crew(Weeks, member(Load, Away), Row) :-
    random_between(0, 2, Turn),
    randset(5, 7, Workdays),
    Last is 21 * Weeks - 1,
    findall(Works, ( between(0, Last, Shift), hidden_duty(Turn, Workdays, Shift, Works) ), Row),
    sum_list(Row, Load),
    findall(Shift, ( nth1(Shift, Row, 0), maybe(0.4) ), Away).

hidden_duty(Turn, Workdays, Shift, Works) :-
    Weekday is Shift // 3 mod 7 + 1,
    (   Shift mod 3 =:= Turn,
        memberchk(Weekday, Workdays),
        maybe(0.9)
    ->  Works = 1
    ;   Works = 0
    ).

random_need(Shift, Need) :-
    sum_list(Shift, Working),
    random_member(Spare, [0, 0, 1]),
    Need is max(0, Working - Spare).

%   Early, late, night or off, for each day.
print_row([]) :-
    nl.
print_row([Early, Late, Night|Row]) :-
    memberchk([Early, Late, Night]-Letter, [[1, 0, 0]-'E', [0, 1, 0]-'L', [0, 0, 1]-'N', [0, 0, 0]-'.']),
    write(Letter),
    print_row(Row).
