:- module(trompo_toy_reader,
          [ read_program/4,             % +Files, -Declarations, -Includes, -Claimed
            read_goal/4                 % +Text, +Claimed, -Kind, -Rule
          ]).
:- use_module('../text/read', [read_text_file/3]).
:- use_module(diagnostics, [recovering/1, reject/3]).
:- use_module(source).
:- use_module(symbols, [library_unit/2]).
:- use_module(syntax/layout).
:- use_module(syntax/lexer).
:- use_module(syntax/parser).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [append/3, last/2, member/2, reverse/2]).

/** <module> Reads a program, with all that it includes, or a goal
*/

largest_file(0x800000).

%!  read_program(+Files:list(atom), -Declarations:list, -Includes:list, -Claimed:list(atom)) is det.
%
%   Includes has `library(Unit)` and `prolog(Path, Span)` terms. Claimed is as claimed_words/2 gives it. A declaration
%   with a syntax error is reported, and becomes `broken(Names)`.
%
%   @error input_error(Place, Message) if one of Files cannot be read.
read_program(Files, Declarations, Includes, Claimed) :-
    foldl(read_file, Files, read([], [], []), read(_, Backwards, Latest)),
    reverse(Backwards, TokenLists),
    reverse(Latest, Includes),
    claimed_words(TokenLists, Claimed),
    foldl(add_declaration(Claimed), TokenLists, Declarations, []).

read_file(File, read(Paths, TokenLists, Includes), State) :-
    absolute_file_name(File, Path),
    (   member(Earlier, Paths),
        same_file(Earlier, Path)
    ->  State = read(Paths, TokenLists, Includes)
    ;   largest_file(Limit),
        read_text_file(File, Text, [max_bytes(Limit)]),
        register_source(File, Text),
        tokens(File, Text, Tokens),
        split_declarations(Tokens, Own),
        foldl(add_tokens(File), Own, read([Path|Paths], TokenLists, Includes), State)
    ).

add_tokens(File, Tokens, State0, State) :-
    (   Tokens = [t(name(Word), _, _)|_],
        memberchk(Word, [include, includecflpfd])
    ->  (   recovering(include(File, Tokens, State0, State))
        ->  true
        ;   State0 = read(Paths, TokenLists, Includes),
            State = read(Paths, TokenLists, [missing|Includes])
        )
    ;   State0 = read(Paths, TokenLists, Includes),
        State = read(Paths, [Tokens|TokenLists], Includes)
    ).

include(From, Tokens, State0, State) :-
    parse_declaration([], Tokens, include(Name, Span)),
    (   catch(beside(From, Name, File), error(_, _), fail)
    ->  (   file_name_extension(_, pl, File)
        ->  absolute_file_name(File, Path),
            add_include(prolog(Path, Span), State0, State)
        ;   catch(read_file(File, State0, State), error(input_error(_, Message), _),
                  reject(Span, "cannot include ~w: ~w"-[File, Message], []))
        )
    ;   library_unit(Unit, _),
        ( Name == Unit ; file_name_extension(Unit, toy, Name) )
    ->  add_include(library(Unit), State0, State)
    ;   memberchk(Name, [io_file, 'io_file.toy'])
    ->  State = State0
    ;   memberchk(Name, [cflpr, 'cflpr.toy'])
    ->  reject(Span, "constraints over real numbers are not supported", [])
    ;   reject(Span, "cannot find \"~w\""-[Name],
               [note-"it is not beside this file, and the libraries are misc.toy, cflpfd.toy and globals.toy"])
    ).

beside(From, Name, File) :-
    file_directory_name(From, Folder),
    (   ( Folder == '.' ; is_absolute_file_name(Name) )
    ->  Given = Name
    ;   atomic_list_concat([Folder, Name], /, Given)
    ),
    (   atom_concat(Given, '.toy', File)
    ;   File = Given
    ),
    exists_file(File).

add_include(Include, read(Paths, TokenLists, Includes), read(Paths, TokenLists, [Include|Includes])).

add_declaration(Claimed, Tokens, [Declaration|Tail], Tail) :-
    (   recovering(parse_declaration(Claimed, Tokens, Parsed))
    ->  Declaration = Parsed
    ;   findall(Name, ( member(t(Kind, _, _), Tokens), ( Kind = name(Name) ; Kind = op(Name) ) ), Names),
        Declaration = broken(Names)
    ).

%!  read_goal(+Text:string, +Claimed:list(atom), -Kind:oneof([conditions,expression]), -Rule) is det.
%
%   Text is conditions, or `>` and an expression. Rule has no patterns, and they are its conditions or its result.
read_goal(Text, Claimed, Kind, Rule) :-
    register_source(goal, Text),
    tokens(goal, Text, Written),
    (   append(Tokens, [t(op('.'), _, _)], Written)
    ->  true
    ;   Tokens = Written
    ),
    (   Tokens = [t(op(>), _, _), First|Others]
    ->  Kind = expression,
        parse_goal(Claimed, [First|Others], Expressions),
        once(append(Conditions, [Result], Expressions))
    ;   Tokens = [_|_]
    ->  Kind = conditions,
        parse_goal(Claimed, Tokens, Conditions),
        Result = truth(Span)
    ;   reject(none, "the goal is empty", [])
    ),
    Tokens = [t(_, _, Start)|_],
    last(Tokens, t(_, _, End)),
    join_spans(Start, End, Span),
    Rule = rule([], Result, Conditions, [], Span).
