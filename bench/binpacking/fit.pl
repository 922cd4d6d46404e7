:- module(trompo_study_fit,
          [ fit_file/2                  % +File, +Options
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(trompo/text/json), [json_write_dict/3]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(trompo/text/page), [write_page/2]).
:- use_module(chart, [study_chart/5]).
:- use_module(sizes, [read_sizes/4]).
:- use_module(weibull, [fit_weibull/3]).

/** <module> The report on a Weibull fit
*/

%!  fit_file(+File, +Options:list) is det.
%
%   Prints the fit of the sizes in File. Options are json(true), html(Page), and those of read_sizes/4 and
%   fit_weibull/3.

fit_file(File, Options) :-
    read_sizes(File, Options, Sizes, Notes),
    forall(member(Note, Notes), format(user_error, "~w: ~w~n", [File, Note])),
    fit_weibull(Sizes, Options, Fit),
    length(Sizes, Count),
    phrase(fit_lines(Count, Fit), Lines),
    (   memberchk(json(true), Options)
    ->  print_json(Count, Fit)
    ;   forall(member(Line, Lines), format("~w~n", [Line]))
    ),
    forall(memberchk(html(Page), Options), write_fit_page(Page, File, Lines, Fit)).

fit_lines(Count, fit(Shape, Scale, test(Distance, DistanceP), test(Squares, SquaresP), Categories, _)) -->
    { length(Categories, CategoryCount) },
    line("~D sizes: shape ~4g, scale ~6g", [Count, Shape, Scale]),
    { verdict(DistanceP, First) },
    line("Kolmogorov-Smirnov: D = ~4f, ~w", [Distance, First]),
    { verdict(SquaresP, Second) },
    line("chi-squared: ~2f on ~d categories, ~w", [Squares, CategoryCount, Second]).

line(Format, Arguments) -->
    { format(string(Line), Format, Arguments) },
    [Line].

verdict(P, Text) :-
    (   P == null
    ->  Text = "too few to test"
    ;   P =< 0.001
    ->  Text = "p <= 0.001, rejected at 5%"
    ;   P < 0.05
    ->  format(string(Text), "p = ~3f, rejected at 5%", [P])
    ;   format(string(Text), "p = ~3f, not rejected at 5%", [P])
    ).

print_json(Count, fit(Shape, Scale, test(Distance, DistanceP), test(Squares, SquaresP), Categories, _)) :-
    maplist(category_json, Categories, Listed),
    json_write_dict(current_output,
                    _{ sizes: Count, shape: Shape, scale: Scale,
                       kolmogorov_smirnov: _{statistic: Distance, p: DistanceP},
                       chi_squared: _{statistic: Squares, p: SquaresP, categories: Listed}
                     },
                    [width(0)]),
    nl.

category_json(category(Limit, Observed, Expected), _{limit: Shown, observed: Observed, expected: Expected}) :-
    (   Limit == inf
    ->  Shown = null
    ;   Shown = Limit
    ).

write_fit_page(Page, File, Lines, fit(_, _, _, _, Categories, Quantiles)) :-
    last(Quantiles, Top-Largest),
    foldl(densities(Largest), Categories, Densities, 0, _),
    findall(Middle-Seen, member(Middle-(Seen/_), Densities), Observed),
    findall(Middle-Due, member(Middle-(_/Due), Densities), Expected),
    study_chart("Density, by category", size, "items for each unit of size",
                [series(line, fit, Expected), series(dots(2.5), sizes, Observed)], Density),
    study_chart("Quantiles", "fitted size", "observed size",
                [series(line, equal, [0-0, Top-Top]), series(dots(2.5), sizes, Quantiles)], QuantilePlot),
    findall(p(Line), member(Line, Lines), Paragraphs),
    file_base_name(File, Title),
    write_page(Page, _{title: Title, body: [div(Paragraphs), Density, QuantilePlot]}).

%   The last category is drawn as ending at the largest size.
densities(Largest, category(Limit, Observed, Expected), Middle-(Seen/Due), From, To) :-
    (   Limit == inf
    ->  To is max(Largest, From * 1.1)
    ;   To = Limit
    ),
    Middle is (From + To) / 2,
    Seen is Observed / (To - From),
    Due is Expected / (To - From).
