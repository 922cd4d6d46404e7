% The facts behind the primitive `parent` of family.toy, which passes a name as a list of characters.

parent(Letters, Parent) :-
    atom_chars(Child, Letters),
    child_of(Child, Parent).

child_of(cy, bob).
child_of(bob, ann).
