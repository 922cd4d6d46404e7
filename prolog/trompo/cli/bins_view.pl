:- module(trompo_cli_bins_view,
          [ print_bins/2,               % +Problem, +Bins
            bins_page/3                 % +Problem, +Bins, -Page
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../models/binpacking/solve', [bin_contents/3]).
:- autoload('../text/page', [series_colour/2]).

/** <module> Pictures of a packing
*/

%!  print_bins(+Problem, +Bins:list(positive_integer)) is det.
%
%   A line for each bin: a bar of its items, its load, and their sizes.

print_bins(Problem, Bins) :-
    Problem = packing(Capacity, _),
    bin_contents(Problem, Bins, Contents),
    length(Contents, Count),
    atom_length(Count, NumberWidth),
    atom_length(Capacity, LoadWidth),
    forall(member(Bin-Items, Contents),
           ( pairs_keys(Items, Sizes),
             format("bin ~|~t~d~*+ |", [Bin, NumberWidth]),
             foldl(print_item(Capacity), Sizes, 0-0'#, Load-_),
             print_stretch(Capacity, Load, Capacity, 0'\s),
             atomic_list_concat(Sizes, ' + ', Sum),
             format("| ~|~t~d~*+ = ~w~n", [Load, LoadWidth, Sum])
           )).

print_item(Capacity, Size, From-Mark, To-OtherMark) :-
    To is From + Size,
    print_stretch(Capacity, From, To, Mark),
    OtherMark is 0'# + 0'= - Mark.

print_stretch(Capacity, From, To, Mark) :-
    Columns = 40,
    Width is To * Columns // Capacity - From * Columns // Capacity,
    format("~*c", [Width, Mark]).

%!  bins_page(+Problem, +Bins:list(positive_integer), -Page:dict) is det.

bins_page(Problem, Bins, _{body: [p(Summary), div(class(bins), Figures)], style: Style}) :-
    Problem = packing(Capacity, Sizes),
    bin_contents(Problem, Bins, Contents),
    maplist(bin_figure(Capacity), Contents, Figures),
    length(Sizes, ItemCount),
    length(Contents, BinCount),
    sum_list(Sizes, Volume),
    Percent is 100 * Volume / (BinCount * Capacity),
    format(string(Summary), "Items: ~D. Capacity of a bin: ~D. Room used: ~1f%.", [ItemCount, Capacity, Percent]),
    bins_style(Style).

bin_figure(Capacity, Bin-Items, figure([div(class(bin), Boxes), figcaption([b(Bin), br([]), Load])])) :-
    foldl(item_box(Capacity), Items, Boxes, 0, Load).

item_box(Capacity, Size-Position, div([class(item), style(Style), title(Title)], Label), Load0, Load) :-
    Load is Load0 + Size,
    Percent is 100 * Size / Capacity,
    series_colour(Position, Colour),
    format(atom(Style), "height: ~3f%; background: ~w", [Percent, Colour]),
    format(atom(Title), "item ~d, size ~d", [Position, Size]),
    (   Percent >= 7
    ->  Label = Size
    ;   Label = []
    ).

bins_style("
.bins { display: flex; flex-wrap: wrap; gap: 1rem 0.5rem; font-size: 12px; }
figure { margin: 0; min-width: 42px; text-align: center; break-inside: avoid; }
.bin { display: flex; flex-direction: column-reverse; height: 200px; border: 2px solid #4d596b; border-top: 0;
       background: repeating-linear-gradient(45deg, #fff 0 4px, #e4e8ee 4px 6px); }
.item { flex: none; display: grid; place-content: center; overflow: hidden; box-shadow: inset 0 1px #fff; }
").
