:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(sgml), [load_xml/3]).
:- use_module(library(xpath)).
:- use_module(library(trompo/profile/chart)).
:- use_module(library(trompo/profile/curves)).
:- use_module(library(trompo/text/profile_results)).
:- use_module(library(trompo/profile/summary)).
:- use_module(test_support(browser)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).
:- use_module(cars).

:- skip_without_browser.

%   Views tell what the page of File shows after each list of actions, each begun on a fresh form.
views(File, Scripts, Views) :-
    scratch_path('profile.html', Page),
    scratch_path('profile.svg', Svg),
    trompo([profile, File, '--html', Page, '--svg', Svg], Run),
    assertion(_{status: 0} :< Run),
    atom_json_dict(Json, Scripts, [as(string)]),
    format(string(Expression), "~w.map((actions) => {
        const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
        const changed = (control) => control.dispatchEvent(new Event('input', {bubbles: true}));
        const exported = (id) => {
          const link = document.getElementById(id);
          link.addEventListener('click', (event) => event.preventDefault());
          link.click();
          return decodeURIComponent(link.href.slice(link.href.indexOf(',') + 1));
        };
        document.forms[0].reset();
        changed(document.forms[0]);
        for (const [name, place, value] of actions) {
          const control = document.getElementsByName(name)[place];
          if (value === 'click') control.click(); else { control.value = value; changed(control); }
        }
        return {paths: all('#chart path', (path) => path.getAttribute('d')),
                ticks: all('.tick', (tick) => tick.textContent),
                rows: all('#summary tr', (row) => [...row.cells].map((cell) => cell.textContent)),
                svg: exported('export-svg'), page: exported('export-page'), markup: all('b, img', () => 1).length};
      })", [Json]),
    page_value(Page, Expression, Views).

axis_case([tau_min(1), tau_max(3)], [[tau_min, 0, 1], [tau_max, 0, 3]]).
axis_case([log(true)], [[log, 0, click]]).
axis_case([log(true), tau_min(1), tau_max(100)], [[log, 0, click], [tau_min, 0, 1], [tau_max, 0, 100]]).
axis_case([tau_min(3)], [[tau_min, 0, 3], [tau_max, 0, 2]]).

:- table car_views/1.

car_views(Pairs) :-
    findall(Options-Actions, ( car_case(Options, Actions, _) ; axis_case(Options, Actions) ), Cases),
    pairs_keys_values(Cases, Keys, Scripts),
    cars_file(File),
    views(File, Scripts, Views),
    pairs_keys_values(Pairs, Keys, Views).

car_view(Options, View) :-
    car_views(Pairs),
    memberchk(Options-View, Pairs).

drawn(Profile, Options, Paths, Ticks) :-
    profile_chart(Profile, Options, element(svg, _, Content)),
    findall(Path, member(element(path, [d=Path|_], _), Content), Paths),
    findall(Tick, member(element(text, [class=tick|_], [Tick]), Content), Ticks).

exported(Text, Document) :-
    scratch_file('exported.svg', Text, File),
    load_xml(File, Document, [max_errors(0), encoding('utf-8')]).

:- begin_tests(profile_page).

test(controls_give_the_ratios_of_the_cars, [forall(car_case(Options, _, Fractions))]) :-
    findall(curve(Name, Solved, Ratios),
            ( nth1(Place, ["Car A", "Car B", "Car C"], Name),
              nth1(Place, Fractions, Own),
              maplist([Fraction, Ratio]>>(Ratio is Fraction), Own, Unrounded),
              maplist([Ratio, Float]>>( Ratio < inf -> Float is float(Ratio) ; Float = Ratio ), Unrounded, Ratios),
              aggregate_all(count, ( member(Fraction, Own), Fraction \== inf ), Solved)
            ),
            Curves),
    Profile = profile{metric: "time", baselines: [], instances: 0, curves: Curves},
    summary_table(Profile, _, Rows),
    drawn(Profile, [], Paths, Ticks),
    car_view(Options, View),
    assertion(_{rows: Rows, paths: Paths, ticks: Ticks} :< View).

%   From 1 to 100, the 670 pixels after the first 60 are two decades. Each track is 60 pixels high.
test(a_logarithmic_curve, Path == "M60 380H60V260H77.6V200H89.2V140H285.6V80H421.5V20H730") :-
    car_view([log(true), tau_min(1), tau_max(100)], View),
    [Path|_] = View.paths.

test(the_page_and_the_command_draw_the_same_axis, [forall(axis_case(Options, _))]) :-
    cars_file(File),
    read_results(File, Results),
    performance_profile(Results, Options, Profile),
    drawn(Profile, Options, Paths, Ticks),
    car_view(Options, View),
    assertion(_{paths: Paths, ticks: Ticks} :< View).

test(exports_hold_the_present_plot, Paths == Shown) :-
    car_view([unsolved(44)], View),
    Shown = View.paths,
    exported(View.svg, Document),
    findall(Path, ( xpath(Document, //path(@d), Atom), atom_string(Atom, Path) ), Paths),
    contains(View.page, View.svg).

test(names_stay_text) :-
    Name = "</script><b>\"&amp;'<img src=x>",
    dict_pairs(Components, _, ['<b>'-[1]]),
    atom_string(Key, Name),
    dict_pairs(Data, _, [Key-Components, '\u0001'-Components]),
    atom_json_dict(Text, _{metric: Name, labels: [Name], instances: [[0]], data: Data}, [as(string)]),
    scratch_file('names.json', Text, File),
    views(File, [[]], [View]),
    assertion(_{markup: 0} :< View),
    assertion(memberchk([Name|_], View.rows)),
    scratch_path('profile.svg', Svg),
    read_file_to_string(Svg, Written, [encoding(utf8)]),
    atom_concat(Name, ' (baseline)', Caption),
    forall(member(Picture, [Written, View.svg]),
           ( exported(Picture, Document), xpath(Document, //text(text), Caption) )).

:- end_tests(profile_page).
