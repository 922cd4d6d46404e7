:- use_module(library(trompo)).
:- use_module(library(trompo/search/tree)).
:- use_module(test_support(browser)).
:- use_module(test_support(scratch)).
:- use_module(small_models).

:- skip_without_browser.

%   Steps is JavaScript that returns a value, and may use `all`, `text` and `click`.
after(File, Steps, Value) :-
    format(string(Expression),
           "(() => {
              const all = (query) => [...document.querySelectorAll(query)].map((element) => element.textContent);
              const text = (query) => all(query)[0];
              const click = (query) =>
                document.querySelector(query).dispatchEvent(new MouseEvent('click', {bubbles: true}));
              ~w
            })()",
           [Steps]),
    page_value(File, Expression, Value).

:- begin_tests(search_tree).

test(decisions_domains_and_folding) :-
    scratch_path('queens.html', File),
    queens(4, Queens),
    forall(labeling([tree(File)], Queens), true),
    after(File,
          "click('#unfold');
           const page = {status: text('#status'), edges: all('.decision').slice(0, 2)};
           click('[data-id=\"1\"]');
           page.removed = all('#details del');
           click('[data-id=\"1\"]');
           page.folded = all('.node').length;
           click('#next-answer');
           page.answer = all('#details td:nth-child(2)');
           return page;",
          Page),
    assertion(Page = json{status: "11 nodes, 4 failures, 2 answers.", edges: ["X1 = 1", "X1 \u2260 1"],
                          removed: ["2..4", "1..2", "1, 3", "1, 4"], folded: 9, answer: ["2", "4", "1", "3"]}).

test(searches_hang_below_answers_and_names_stay_text) :-
    scratch_path('stages.html', File),
    X in 1..4,
    freeze(X, X > 1),
    forall(search_tree(( fragW(partition(2), unassignedLeftVar, smallestSearchTree, 0, [X]), indomain(X) ), File,
                       [variable_names(['</div><b>' = X]), title("<i>two</i>")]),
           true),
    after(File, "return {title: text('h1'), status: text('#status'), edges: all('.decision').slice(0, 5)};", Page),
    assertion(Page = json{title: "<i>two</i>", status: "9 nodes, 1 failure, 3 answers.",
                          edges: ["</div><b> in 1..2", "</div><b> in 3..4", "label", "label", "</div><b> = 1"]}).

test(a_large_tree_is_capped_and_opens_folded) :-
    scratch_path('large.html', File),
    queens(10, Queens),
    aggregate_all(count, labeling([tree(File)], Queens), 724),
    after(File, "return {status: text('#status'), drawn: all('.node').length};", json{status: Status, drawn: Drawn}),
    assertion(sub_string(Status, 0, _, _, "10,000 nodes")),
    assertion(sub_string(Status, _, _, _, "The page is full")),
    assertion(Drawn =< 120).

test(a_missing_folder_is_reported_before_the_search, error(input_error(file(_), _))) :-
    pigeons(20, Pigeons),
    scratch_path('absent/tree.html', File),
    labeling([tree(File)], Pigeons).

:- end_tests(search_tree).
