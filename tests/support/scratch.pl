:- module(scratch,
          [ scratch_path/2,             % +Name, -Path
            scratch_file/3,             % +Name, +Text, -Path
            scratch_file/4              % +Name, +Text, +Encoding, -Path
          ]).
:- use_module(library(filesex), [delete_directory_and_contents/1, directory_file_path/3]).

/** <module> Files in a folder that is removed when the tests end
*/

:- dynamic folder/1.

scratch_path(Name, Path) :-
    (   folder(Folder)
    ->  true
    ;   tmp_file(trompo, Folder),
        make_directory(Folder),
        assertz(folder(Folder)),
        at_halt(delete_directory_and_contents(Folder))
    ),
    directory_file_path(Folder, Name, Path).

scratch_file(Name, Text, Path) :-
    scratch_file(Name, Text, utf8, Path).

scratch_file(Name, Text, Encoding, Path) :-
    scratch_path(Name, Path),
    setup_call_cleanup(open(Path, write, Out, [encoding(Encoding)]), write(Out, Text), close(Out)).
