:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(test_support(browser)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).
:- skip_without_browser.

page_facts(Arguments, Json, Facts) :-
    scratch_path('page.html', File),
    trompo([solve, '--json', '--html', File|Arguments], Run),
    atom_json_dict(Run.out, Json, []),
    page_value(File,
               "(() => {
                  const all = selector => [...document.querySelectorAll(selector)];
                  const texts = selector => all(selector).map(row => [...row.children].map(cell => cell.textContent));
                  for (const sheet of document.styleSheets)
                    for (const rule of sheet.cssRules)
                      if (rule.media?.mediaText == 'print') rule.media.mediaText = 'all';
                  return { grid: texts('.grid .worker'), hours: texts('#hours tbody tr'),
                           wishes: texts('#wishes tbody tr'), cover: texts('#cover tbody tr'),
                           widest: Math.max(...all('.grid').map(grid => grid.offsetWidth)),
                           foreign: all('img, link, iframe, b, [src], [href]').length };
                })()",
               Facts).

shown(null, Text) :- memberchk(Text, ["", "\u00D7"]), !.
shown(Shift, Shift).

:- begin_tests(timetable_page).

test(a_roster_shows_its_grid_and_accounts_for_its_cost) :-
    page_facts([ rostering, 'examples/timetable/ward.txt', '--start', '2027-01-04',
                 '--names', '<b>Ana</b>,<img src=x>,C,D,F,G,H' ], Json, Facts),
    dict_pairs(Json.solution.shifts, _, Pairs),
    pairs_values(Pairs, Rows),
    maplist([Row, Name, [Name|Texts]]>>maplist(shown, Row, Texts), Rows, Json.solution.names, Facts.grid),
    append(Facts.wishes, Facts.cover, Lines),
    aggregate_all(sum(Cost), ( member(Line, Lines), last(Line, Text), number_string(Cost, Text) ), Total),
    assertion(Total == Json.objective),
    assertion(Facts.wishes \== []),
    assertion(Facts.foreign == 0).

test(a_long_period_is_cut_into_grids_that_fit_a_sheet) :-
    scratch_file('quarter.json', "{\"days\": 91, \"teams\": 2, \"team_size\": 2, \"day_kinds\": [[8]],
                                   \"calendar\": [1], \"extra_period\": 1, \"extra_factor\": 2, \"fairness\": 1}", File),
    page_facts([teams, File, '--start', '2027-01-04'], _, Facts),
    assertion(length(Facts.grid, 20)),
    assertion(Facts.widest =< 1030),    % A4 on its side, less the margins
    aggregate_all(sum(Hours), ( member([_, _, Text|_], Facts.hours), number_string(Hours, Text) ), Total),
    assertion(Total =:= 91 * 8).

:- end_tests(timetable_page).
