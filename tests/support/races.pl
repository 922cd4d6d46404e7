% Loaded first under ThreadSanitizer, which cannot see how Prolog's garbage collector synchronises with other threads.
:- set_prolog_gc_thread(false).
