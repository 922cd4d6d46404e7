:- module(trompo_regular,
          [ regular/2                   % +Word, +Language
          ]).
:- use_module('../../store/operators').
:- use_module('../../store/store', [post/2]).
:- use_module('../arguments').
:- use_module(regular_language).
:- autoload(library(lists), [member/2]).

/** <module> Words of a regular language
*/

%!  regular(+Word:list, +Language) is semidet.
%
%   Word is in Language, and every value that is in no such word is removed. Language is one of:
%
%     | Integer, `Low..High`                | one symbol |
%     | a list of languages                 | one after the other |
%     | `A \/ B`                            | either |
%     | star(A), plus(A), optional(A)       | any number of times, at least once, at most once |
%     | repeat(A, Min, Max)                 | between Min and Max times; Max may be `sup` |
%
%   As a whole it may also be automaton(Transitions, Accepting), with a list [From, Symbol, To] for each transition.
%   States are integers, and 0 is the start. The automaton need not be deterministic.
%
%       ?- length(Word, 3), regular(Word, [plus(0), 1, 1]).
%       Word = [0, 1, 1].
%
%   @error type_error(regular_expression, Language)
%   @error resource_error(automaton_size) if making it deterministic takes more than 200,000 steps for an expression,
%          or 5 million for an automaton.

regular(Word, Language) :-
    must_be_variables(Word),
    length(Word, Length),
    language_automaton(Language, Length, Transitions, Accepting),
    findall(Symbol, member([_, Symbol, _], Transitions), Used),
    sort(Used, Symbols),
    values_domain(Symbols, Alphabet),
    post(regular(Word, Language), [Word ins Alphabet, regular(Word, Transitions, Accepting)]).
