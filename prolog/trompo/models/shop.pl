:- module(trompo_shop,
          [ solve_shop/2                % +Shop, +Run
          ]).
:- reexport(shop/read).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [clumped/2, member/2, nth0/3]).
:- use_module(budget, [finished/1]).
:- use_module(run).
:- use_module(search, [search_model/2, search_part/2]).
:- use_module(shop/bound, [shop_bound/2]).
:- use_module(shop/dispatch, [dispatch/4]).
:- use_module(shop/model, [shop_model/4]).

/** <module> Job shops, with setup times or a choice of machines, and open shops

Dispatching rules give a first schedule. A small shop is then searched whole. A large one is improved one window of
time after another, in windows that grow whenever a sweep gains nothing, until one window holds it all.
*/

%   In pairs of operations that share a resource. A model up to the first size is searched whole. A larger one is
%   improved in windows, which start at the second size; past the third they would not fit in memory.
pair_limits(/* whole */ 10_000, /* first window */ 1_000, /* largest window */ 250_000).

%!  solve_shop(+Shop:dict, +Run) is det.
%
%   Minimises the makespan. A solution is a schedule, as in `shop/dispatch.pl`.

solve_shop(Shop, Run) :-
    aggregate_all(count, operation(Shop, _), Size),
    record_dispatched(Shop, Run, by_work),
    shop_bound(Shop, Bound),
    record_bound(Run, Bound),
    forall(( affordable_rule(Shop, Size, Rule), \+ finished(Run) ), record_dispatched(Shop, Run, Rule)),
    pair_count(Shop, Pairs),
    pair_limits(Whole, FirstWindow, _),
    (   Pairs =< Whole
    ->  search_model(Run, shop_model(Run, Shop, whole))
    ;   Width is max(10, min(Size // 2, round(Size * sqrt(FirstWindow / Pairs)))),
        improve(Shop, Run, Size-Pairs, Width)
    ).

operation(Shop, Operation) :-
    member(Job, Shop.jobs),
    member(Operation, Job).

record_dispatched(Shop, Run, Rule) :-
    dispatch(Rule, Shop, Makespan, Schedule),
    record_solution(Run, Makespan, Schedule).

affordable_rule(Shop, Size, by_start(Weight)) :-
    (   Shop.routing == open
    ->  Steps is Size * Size // 2
    ;   length(Shop.jobs, Jobs),
        Steps is Size * Jobs
    ),
    dispatch_weight(Weight, MostSteps),
    Steps =< MostSteps.

%   One more dispatching rule gains little, so the later ones are tried only where they cost next to nothing.
dispatch_weight(0.01, 2_000_000).
dispatch_weight(0.1, 66_666).
dispatch_weight(0.3, 2_222).

%   How many pairs of operations may meet on a resource, which is what the size of a model grows with.
pair_count(Shop, Pairs) :-
    findall(Machine, ( operation(Shop, operation(Choices, _)), member(Machine-_, Choices) ), Machines),
    msort(Machines, Sorted),
    clumped(Sorted, Loads),
    aggregate_all(sum(Count * (Count - 1) // 2),
                  (   member(_-Count, Loads)
                  ;   Shop.routing == open,
                      member(Job, Shop.jobs),
                      length(Job, Count)
                  ),
                  Pairs).

%   Large-neighbourhood search in time windows of Width operations, which widen when a sweep gains nothing.
improve(Shop, Run, Size-Pairs, Width) :-
    pair_limits(_, _, Most),
    (   ( finished(Run) ; Pairs * (min(Width, Size) / Size) ** 2 > Most )
    ->  true
    ;   Width >= Size
    ->  search_model(Run, shop_model(Run, Shop, whole))
    ;   best_solution(Run, Before, _),
        sweep(Shop, Run, Size, Width),
        (   best_solution(Run, Before, _)
        ->  Next is Width * 3 // 2
        ;   Next = Width
        ),
        improve(Shop, Run, Size-Pairs, Next)
    ).

sweep(Shop, Run, Size, Width) :-
    Steps is (2 * (Size - Width) + Width - 1) // Width,
    forall(( between(0, Steps, Step), \+ finished(Run) ),
           ( First is (Size - Width) * Step // Steps,
             search_part(Run, window_model(Run, Shop, First, Width)),
             show_progress(Run)
           )).

window_model(Run, Shop, First, Width, Posted) :-
    best_solution(Run, _, Schedule),
    findall(Start, ( member(Job, Schedule), member(slot(Start, _, _), Job) ), Starts),
    msort(Starts, Sorted),
    Last is First + Width - 1,
    nth0(First, Sorted, From),
    nth0(Last, Sorted, To),
    shop_model(Run, Shop, From-To, Whole),
    Failures is 5 * Width,
    put_dict(options, Whole, [fail_limit(Failures), progress(false), threads(1)|Whole.options], Posted).
