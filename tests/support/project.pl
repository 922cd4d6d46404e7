:- module(project,
          [ project_file/2,             % +Relative, -Path
            built_file/2,               % +Name, -Path
            shared_file/2,              % +Relative, -Path
            skip_without_shared/0
          ]).

/** <module> Where tests find the project's files
*/

project_file(Relative, Path) :-
    module_property(project, file(Here)),
    file_directory_name(Here, Support),
    atomic_list_concat([Support, '/../../', Relative], Raw),
    absolute_file_name(Raw, Path).

built_file(Name, Path) :-
    (   getenv('TROMPO_BUILD', Build)
    ->  true
    ;   project_file(build, Build)
    ),
    directory_file_path(Build, Name, Path).

shared_file(Relative, Path) :-
    atom_concat('../shared/', Relative, Beside),
    project_file(Beside, Path).

%   As a directive, ends the run with the status that CTest reports as skipped.
skip_without_shared :-
    shared_file('', Shared),
    (   exists_directory(Shared)
    ->  true
    ;   halt(77)
    ).
