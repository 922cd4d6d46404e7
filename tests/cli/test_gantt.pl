% The Gantt charts, as a browser lays them out.
:- use_module(test_support(browser)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).
:- skip_without_browser.

:- begin_tests(gantt).

test(bars_lie_apart_and_end_at_the_makespan, Seen == json{title: "<b>&.txt", bars: 8, overlaps: 0, slack: 0}) :-
    read_file_to_string('examples/instances/jobshop-setup.txt', Text, []),
    scratch_file('<b>&.txt', Text, File),
    scratch_path('chart.html', Page),
    trompo([solve, 'jobshop-setup', File, '--html', Page], Run),
    assertion(get_dict(status, Run, 0)),
    page_value(Page,
               "(() => {
                  const chart = document.querySelector('svg');
                  const boxes = [...chart.querySelectorAll('rect')].map(bar => bar.getBoundingClientRect());
                  const meet = (a, b) => a !== b && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5
                                                 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
                  const end = chart.querySelector('.makespan line').getBoundingClientRect().left;
                  return { title: document.querySelector('h1').textContent,
                           bars: chart.querySelectorAll('.bar').length,
                           overlaps: boxes.filter(a => boxes.some(b => meet(a, b))).length,
                           slack: Math.round(Math.abs(end - Math.max(...boxes.map(box => box.right)))) };
                })()",
               Seen).

:- end_tests(gantt).
