:- module(trompo_profile_results,
          [ read_results/2,             % +File, -Results
            write_results/2,            % +File, +Results
            results_schema/1            % -File
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(json, [json_read/3, json_write/3]).
:- use_module(library(lists), [append/3, member/2, nextto/3]).
:- use_module(input_error, [input_error/3]).
:- use_module(json_depth, [must_be_shallow_json/2]).
:- use_module(read, [read_text_file/3]).
:- use_module(write, [write_whole_file/3]).

/** <module> The JSON files of `trompo profile`

Results is a dict with the keys of profile_results.schema.json. Its `data` is a list of Solver-Components, and Components one of
Name-Values, in the file's order. All names are strings. A value is a number, or `null` for an unsolved instance.
*/

%!  results_schema(-File:atom) is det.

results_schema(File) :-
    module_property(trompo_profile_results, file(Here)),
    absolute_file_name('profile_results.schema.json', File, [relative_to(Here)]).

%!  write_results(+File, +Results:dict) is det.

write_results(File, Results) :-
    get_dict(data, Results, Data),
    maplist(solver_json, Data, Solvers),
    findall(Key=Value, ( member(Key, [metric, labels, instances, names, baselines]), get_dict(Key, Results, Value) ),
            Head),
    append([version=1|Head], [data=json(Solvers)], Members),
    write_whole_file(File, write_json(json(Members)), []).

solver_json(Solver-Components, Key=json(Components)) :-
    atom_string(Key, Solver).

write_json(Json, Out) :-
    json_write(Out, Json, [null(null), width(120), step(2), tab(1000)]),
    nl(Out).

%!  read_results(+File, -Results:dict) is det.
%
%   Results always has `baselines`, and has no `names`.
%
%   @error input_error(Place, Message) if File, of at most 16 MiB, does not follow the schema.

read_results(File, Results) :-
    Limit is 16 << 20,
    read_text_file(File, Text, [max_bytes(Limit)]),
    must_be_shallow_json(File, Text),
    setup_call_cleanup(open_string(Text, In), sole_json_value(File, In, Json), close(In)),
    catch(results(Json, Results), malformed(Format, Arguments), input_error(file(File), Format, Arguments)).

sole_json_value(File, In, Json) :-
    catch(json_read(In, Json, [value_string_as(string), null(null)]), error(syntax_error(_), _),
          syntax_error(File, In, "this is not valid JSON")),
    skip_blanks(In),
    (   at_end_of_stream(In)
    ->  true
    ;   syntax_error(File, In, "there is more text after the JSON value")
    ).

skip_blanks(In) :-
    (   peek_char(In, Next),
        memberchk(Next, [' ', '\t', '\n'])
    ->  get_char(In, _),
        skip_blanks(In)
    ;   true
    ).

syntax_error(File, In, Message) :-
    line_count(In, Line),
    line_position(In, Position),
    Column is max(1, Position),
    input_error(column(File, Line, Column), Message, []).

results(Json, results{metric: Metric, labels: Labels, instances: Instances, baselines: Baselines, data: Data}) :-
    members("the file", Json, Members),
    forall(memberchk("version"-Version, Members),
           expect("version", "1, the version that this release reads", ==(1), Version)),
    maplist(required(Members), ["metric", "labels", "instances", "data"], [Metric, Labels, Indices, Solvers]),
    expect("metric", "a string", string, Metric),
    each("labels", "a string", string, Labels),
    all_distinct("labels", Labels),
    instances(Indices, Labels, Count),
    maplist(maplist(whole), Indices, Instances),
    forall(memberchk("names"-Names, Members),
           ( each("names", "a string", string, Names), one_for_each_instance("names", Count, Names) )),
    members("data", Solvers, Pairs),
    not_empty("data", solver, Pairs),
    maplist(solver(Count), Pairs, Data),
    baselines(Members, Data, Baselines).

required(Members, Key, Value) :-
    (   memberchk(Key-Value, Members)
    ->  true
    ;   throw(malformed("the key \"~w\" is missing; `trompo profile --schema` describes the format", [Key]))
    ).

instances(Instances, Labels, Count) :-
    expect("instances", "an array", is_list, Instances),
    not_empty("instances", instance, Instances),
    length(Labels, LabelCount),
    format(string(Wanted), "the index of one of the ~d labels, counted from 0", [LabelCount]),
    foldl(instance(Wanted, LabelCount), Instances, 0, Count).

instance(Wanted, LabelCount, Indices, Place, Next) :-
    each(at("instances", Place), Wanted, is_index(LabelCount), Indices),
    Next is Place + 1.

is_index(Count, Index) :-
    number(Index),
    Index =:= truncate(Index),
    Index >= 0,
    Index < Count.

whole(Number, Integer) :-
    Integer is truncate(Number).

solver(Count, Solver-Json, Solver-Components) :-
    Path = at("data", Solver),
    members(Path, Json, Components),
    not_empty(Path, component, Components),
    forall(member(Name-Values, Components),
           (   each(at(Path, Name), "null, 0 or a number from 1e-100 to 1e100", is_measurement, Values),
               one_for_each_instance(at(Path, Name), Count, Values)
           )).

%   The range keeps every sum and ratio finite.
is_measurement(Value) :-
    (   number(Value)
    ->  ( Value =:= 0 -> true ; Value >= 1.0e-100, Value =< 1.0e100 )
    ;   Value == null
    ).

baselines(Members, Data, Baselines) :-
    (   memberchk("baselines"-Baselines, Members)
    ->  each("baselines", "the name of a solver in data", is_key(Data), Baselines),
        not_empty("baselines", solver, Baselines)
    ;   findall(Solver, member(Solver-_, Data), Baselines)
    ).

is_key(Pairs, Key) :-
    memberchk(Key-_, Pairs).

members(Path, Json, Pairs) :-
    expect(Path, "an object", subsumes_term(json(_)), Json),
    Json = json(Members),
    findall(Name-Value, ( member(Key=Value, Members), atom_string(Key, Name) ), Pairs),
    findall(Name, member(Name-_, Pairs), Names),
    all_distinct(Path, Names).

each(Path, Wanted, Test, List) :-
    expect(Path, "an array", is_list, List),
    foldl(expect_item(Path, Wanted, Test), List, 0, _).

expect_item(Path, Wanted, Test, Item, Place, Next) :-
    expect(at(Path, Place), Wanted, Test, Item),
    Next is Place + 1.

expect(Path, Wanted, Test, Value) :-
    (   call(Test, Value)
    ->  true
    ;   described(Value, Found),
        malformed(Path, "expected ~w, found ~w", [Wanted, Found])
    ).

described(Value, Text) :-
    (   Value = json(_)
    ->  Text = "an object"
    ;   Value = @(Constant)
    ->  Text = Constant
    ;   is_list(Value)
    ->  Text = "an array"
    ;   format(string(Whole), "~q", [Value]),
        (   sub_string(Whole, 0, 60, _, Start)
        ->  string_concat(Start, "...", Text)
        ;   Text = Whole
        )
    ).

all_distinct(Path, Names) :-
    msort(Names, Sorted),
    forall(nextto(Name, Name, Sorted), malformed(Path, "~q occurs twice", [Name])).

not_empty(Path, Noun, List) :-
    forall(List == [], malformed(Path, "expected at least one ~w", [Noun])).

one_for_each_instance(Path, Count, List) :-
    length(List, Length),
    forall(Length =\= Count, malformed(Path, "expected ~d entries, one for each instance, found ~d", [Count, Length])).

malformed(Path, Format, Arguments) :-
    path_text(Path, Place),
    format(string(Message), Format, Arguments),
    throw(malformed("~w: ~w", [Place, Message])).

path_text(at(Parent, Step), Text) :-
    !,
    path_text(Parent, Start),
    format(string(Text), "~w[~q]", [Start, Step]).
path_text(Text, Text).
