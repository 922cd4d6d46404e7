:- module(trompo_study_settings,
          [ setting_flag/3,             % ?Name, ?Type, ?Help
            given_settings/2,           % +Options, -Settings
            agree_on_settings/3,        % +Folder, +Options, -Settings
            stored_settings/2,          % +Folder, -Settings
            run_count/2                 % +Settings, -Count
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(trompo/text/json), [atom_json_dict/3, json_write_dict/2]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(trompo/cli/arguments), [flag_spelling/2, usage_error/2]).
:- use_module(library(trompo/text/input_error), [input_error/3]).
:- use_module(library(trompo/text/read), [read_text_file/3]).
:- use_module(library(trompo/text/write), [write_whole_file/3]).
:- use_module(sizes, [decimal/2]).

/** <module> What a sweep covers

Settings is a dict with a key for each flag but `size`. A sweep keeps it in its folder, as `settings.json`.
*/

%!  setting_flag(?Name:atom, ?Type, ?Help:string) is nondet.

setting_flag(size,       one_of([quick, minutes, thesis]), "the defaults of the options below; by default minutes").
setting_flag(shapes,     text('LIST'),              "Weibull shapes, such as 0.5,2.5 or 0.1:19.9:0.1 (from:to:step)").
setting_flag(factors,    text('LIST'),              "capacities, as multiples of the largest item").
setting_flag(instances,  between(1, 100_000),       "instances of each shape").
setting_flag(items,      between(1, 100_000),       "items in an instance").
setting_flag(scale,      between(1, 1_000_000_000), "the Weibull scale").
setting_flag(seed,       between(0, 4294967295),    "the seed of the instances").
setting_flag(time_limit, seconds,                   "for each search").
setting_flag(method,     one_of([exact, auto]),     "the search, as in `trompo solve binpacking`").

size(quick,   [shapes('1,2.5,9'), factors('1,1.5'), instances(2), items(20), time_limit(10)]).
size(minutes, [shapes('0.5,1:8:1,10,12,15,19'), factors('1,1.5,2'), instances(12), items(100), time_limit(1)]).
size(thesis,  [shapes('0.1:19.9:0.1'), factors('1:2:0.1'), instances(100), items(100), time_limit(10)]).

%!  given_settings(+Options:list, -Settings:dict) is det.
%
%   @error usage_error(Message)

given_settings(Options, Settings) :-
    append(Options, [size(minutes)], Sized),
    chosen_settings(Sized, Chosen),
    put_dict(Chosen, settings{version: 1, scale: 1000, seed: 0, method: exact}, Settings).

chosen_settings(Options, Chosen) :-
    (   memberchk(size(Size), Options)
    ->  size(Size, Defaults)
    ;   Defaults = []
    ),
    append(Options, Defaults, All),
    findall(Name-Value,
            ( setting_flag(Name, _, _),
              Name \== size,
              Option =.. [Name, Given],
              memberchk(Option, All),
              setting_value(Name, Given, Value)
            ),
            Pairs),
    dict_pairs(Chosen, settings, Pairs).

setting_value(Name, Given, Value) :-
    (   list_range(Name, Low, High)
    ->  number_list(Name, Low, High, Given, Value)
    ;   Name == time_limit
    ->  Value is float(Given)
    ;   Value = Given
    ).

list_range(shapes, 0.1, 1000).
list_range(factors, 1, 1000).

number_list(Name, Low, High, Text, Numbers) :-
    split_string(Text, ",", " ", Parts),
    (   maplist(number_range, Parts, Ranges),
        append(Ranges, Unsorted),
        forall(member(Number, Unsorted), ( Number >= Low, Number =< High ))
    ->  sort(Unsorted, Numbers)
    ;   usage_error("--~w needs numbers from ~w to ~w, such as 1,1.5 or 1:2:0.1 (at most 10,000 steps), not `~w`",
                    [Name, Low, High, Text])
    ).

number_range(Text, Numbers) :-
    split_string(Text, ":", "", Words),
    maplist(decimal, Words, Given),
    (   Given = [Single]
    ->  Number is float(Single),
        Numbers = [Number]
    ;   Given = [From, To, Step],
        Step > 0,
        Last is floor((rationalize(To) - rationalize(From)) rdiv rationalize(Step)),
        between(0, 10_000, Last),
        findall(Number, ( between(0, Last, K), Number is float(rationalize(From) + K * rationalize(Step)) ), Numbers)
    ).

%!  agree_on_settings(+Folder, +Options:list, -Settings:dict) is det.
%
%   Stores the settings of a new sweep, or reads those of one under way, which Options may repeat or leave out.
%
%   @error input_error(Place, Message) if Options contradict them.

agree_on_settings(Folder, Options, Settings) :-
    directory_file_path(Folder, 'settings.json', File),
    (   exists_file(File)
    ->  true
    ;   given_settings(Options, New),
        write_whole_file(File, write_settings(New), [])
    ),
    stored_settings(Folder, Settings),
    chosen_settings(Options, Chosen),
    forall(( get_dict(Name, Chosen, Value), \+ get_dict(Name, Settings, Value) ),
           ( flag_spelling(Name, Flag),
             input_error(file(File), "this sweep began with another ~w; leave that out, or use a new folder", [Flag])
           )).

write_settings(Settings, Out) :-
    json_write_dict(Out, Settings),
    nl(Out).

%!  stored_settings(+Folder, -Settings:dict) is det.
%
%   @error input_error(Place, Message)

stored_settings(Folder, Settings) :-
    directory_file_path(Folder, 'settings.json', File),
    read_text_file(File, Text, []),
    (   catch(atom_json_dict(Text, Settings, [default_tag(settings), value_string_as(atom)]), error(_, _), fail),
        is_dict(Settings),
        get_dict(version, Settings, 1),
        forall(( setting_flag(Name, Type, _), Name \== size ),
               ( get_dict(Name, Settings, Value), is_setting(Type, Name, Value) ))
    ->  true
    ;   input_error(file(File), "these are not the settings of a sweep, in version 1 of their format", [])
    ).

is_setting(between(Low, High), _, Value) :-
    integer(Value),
    between(Low, High, Value).
is_setting(one_of(Choices), _, Value) :-
    memberchk(Value, Choices).
is_setting(seconds, _, Value) :-
    number(Value),
    Value > 0.
is_setting(text(_), Name, Values) :-
    list_range(Name, Low, High),
    Values = [_|_],
    forall(member(Value, Values), ( float(Value), Value >= Low, Value =< High )).

%!  run_count(+Settings:dict, -Count:positive_integer) is det.

run_count(Settings, Count) :-
    _{shapes: Shapes, factors: Factors, instances: Instances} :< Settings,
    length(Shapes, ShapeCount),
    length(Factors, FactorCount),
    Count is ShapeCount * FactorCount * Instances.
