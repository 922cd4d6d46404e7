% Loaded first under ThreadSanitizer, which cannot see how Prolog's garbage collector synchronises with other threads.
:- set_prolog_gc_thread(false).

% A program that a test starts keeps its collector, so there only the search threads are checked against each other.
:- prolog_load_context(directory, Folder),
   format(atom(Options), "suppressions=~w/races.supp", [Folder]),
   setenv('TSAN_OPTIONS', Options).
