:- module(trompo_search_drawing,
          [ with_drawing/4,             % +File, +Options, -Drawing, :Goal
            add_stage/4,                % +Drawing, +Name, +Vars, -Setting
            reach_last_answer/1,        % +Drawing
            drawing_place/2,            % +Drawing, -Place
            return_to_place/2           % +Drawing, +Place
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module('../text/json', [atom_json_dict/3]).
:- use_module(library(lists), [member/2, nth0/3, nth1/3]).
:- use_module(library(option), [option/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../text/page', [write_page/2]).
:- use_module('../text/write', [check_writable/1]).
:- use_module(native).

/** <module> The page that shows a search tree

C++ keeps the nodes in a _sketch_. Each search in it is a _stage_, with its own names for the variables. A drawing is
drawing(Sketch, Bindings, Place), where Place is the node below which the next stage hangs, or `none`; it is restored on
backtracking.
*/

:- meta_predicate with_drawing(+, +, -, 0).

:- dynamic
    unwritten/3,                        % Sketch, File, Title
    stage/2.                            % Sketch, Number-Description

%   Halting runs no cleanup handler.
:- at_halt(forall(unwritten(Sketch, _, _), write_tree(Sketch))).

%!  with_drawing(+File, +Options:list, -Drawing, :Goal) is nondet.
%
%   Calls Goal, and writes the page when it is over. Options are those of search_tree/3.

with_drawing(File, Options, drawing(Sketch, Bindings, none), Goal) :-
    option(title(Title), Options, "Search tree"),
    must_be(text, Title),
    option(variable_names(Bindings), Options, []),
    must_be(list, Bindings),
    check_writable(File),
    setup_call_cleanup(( new_sketch(Sketch), assertz(unwritten(Sketch, File, Title)) ),
                       Goal,
                       call_cleanup(ignore(write_tree(Sketch)), forget(Sketch))).

forget(Sketch) :-
    retractall(stage(Sketch, _)),
    free_sketch(Sketch).

%!  add_stage(+Drawing, +Name:atom, +Vars:list, -Setting) is det.
%
%   Setting makes a search of Vars a part of Drawing.

add_stage(drawing(Sketch, Bindings, Place), Name, Vars, sketch(stage(Sketch, Number, Place))) :-
    (   sketch_stage(Sketch, Number, MostNames)
    ->  length(Vars, Count),
        Last is min(Count, MostNames) - 1,
        findall(Position-Text, ( between(0, Last, Position), name_at(Position, Vars, Bindings, Text) ), Pairs),
        json_object([Count-"objective"|Pairs], Names),
        atom_string(Name, Title),
        assertz(stage(Sketch, Number-stage{title: Title, count: Count, names: Names}))
    ;   Number = 0                      % the sketch is full, and only counts nodes
    ).

name_at(Position, Vars, Bindings, Text) :-
    nth0(Position, Vars, X),
    (   var(X),
        member(Name = Term, Bindings),
        Term == X
    ->  format(string(Text), "~w", [Name])
    ;   member(Name = Term, Bindings),
        is_list(Term),
        (   Term == Vars
        ->  Index is Position + 1
        ;   var(X),
            nth1(Index, Term, Item),
            Item == X
        )
    ->  format(string(Text), "~w[~d]", [Name, Index])
    ).

%!  reach_last_answer(+Drawing) is det.
%
%   The next stage hangs below the answer last found.

reach_last_answer(Drawing) :-
    arg(1, Drawing, Sketch),
    sketch_answer(Sketch, Place),
    return_to_place(Drawing, Place).

%!  drawing_place(+Drawing, -Place) is det.

drawing_place(drawing(_, _, Place), Place).

%!  return_to_place(+Drawing, +Place) is det.

return_to_place(Drawing, Place) :-
    setarg(3, Drawing, Place).

write_tree(Sketch) :-
    retract(unwritten(Sketch, File, Title)),
    findall(Stage, stage(Sketch, Stage), Pairs),
    json_object(Pairs, Stages),
    atom_json_dict(StagesJson, Stages, [as(string), width(0)]),
    sketch_json(Sketch, SketchJson),
    asset('tree_page.css', Style),
    asset('tree_page.js', Script),
    text_to_string(Title, Heading),
    Body = [ div(id(tools),
                 [ button(id(fold), "Fold or unfold"),
                   button(id('fold-failures'), "Fold failures"),
                   button(id(unfold), "Unfold all"),
                   button(id('next-answer'), "Next answer"),
                   button(id(fit), "Fit or full size"),
                   div(id(legend), [])
                 ]),
             div([id(canvas), tabindex(0), 'aria-label'("The tree; the arrow keys move, and Enter folds")], []),
             div([id(details), 'aria-live'(polite)], []),
             div([id(stages), hidden(hidden)], StagesJson),
             div([id(sketch), hidden(hidden)], SketchJson)
           ],
    write_page(File, page{title: Heading, subtitle: "This page needs JavaScript.", body: Body, style: Style,
                          script: Script}).

%   The JSON library writes no key that is a number.
json_object(NumberedValues, Object) :-
    findall(Key-Value, ( member(Number-Value, NumberedValues), atom_number(Key, Number) ), Pairs),
    dict_pairs(Object, json, Pairs).

asset(Name, Text) :-
    module_property(trompo_search_drawing, file(Source)),
    file_directory_name(Source, Folder),
    atomic_list_concat([Folder, Name], /, Path),
    read_file_to_string(Path, Text, [encoding(utf8)]).
