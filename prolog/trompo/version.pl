:- module(trompo_version,
          [ print_version/0
          ]).
:- use_module(library(readutil), [read_file_to_terms/3]).

/** <module> The version, which pack.pl holds
*/

%!  print_version is det.

print_version :-
    module_property(trompo_version, file(Here)),
    absolute_file_name('../../pack.pl', Description, [relative_to(Here)]),
    read_file_to_terms(Description, Terms, []),
    memberchk(version(Version), Terms),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    format("trompo ~w (SWI-Prolog ~d.~d.~d)~n", [Version, Major, Minor, Patch]).
