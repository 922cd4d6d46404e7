:- module(trompo_text_write,
          [ write_whole_file/3,         % +File, :Writer, +Options
            check_writable/1            % +File
          ]).
:- use_module(input_error, [input_error/3]).

/** <module> Writing a file whole or not at all
*/

:- meta_predicate write_whole_file(+, 1, +).

%!  write_whole_file(+File, :Writer, +Options) is semidet.
%
%   Calls call(Writer, Stream) once, and makes what it writes the content of File. If Writer fails or raises, or the
%   disk is full, File stays as it was. Options go to open/4; the default encoding is UTF-8. A symbolic link is
%   followed, and a device or a pipe is written to directly.
%
%   @error input_error(file(File), Message) if File cannot be written.

write_whole_file(File, Writer, Options) :-
    check_writable(File),
    catch(write_checked(File, Writer, Options),
          error(io_error(write, _), context(_, Reason)),
          input_error(file(File), "cannot write the file: ~w", [Reason])).

write_checked(File, Writer, Options) :-
    is_device(File),
    !,
    write_directly(File, Writer, Options).
write_checked(File, Writer, Options) :-
    link_target(File, Target),
    draft_name(Target, Draft),
    call_cleanup(( write_directly(Draft, Writer, Options),
                   rename_file(Draft, Target)
                 ),
                 delete_if_present(Draft)).

write_directly(File, Writer, Options) :-
    (   ( memberchk(encoding(_), Options) ; memberchk(type(binary), Options) )
    ->  OpenOptions = Options
    ;   OpenOptions = [encoding(utf8)|Options]
    ),
    setup_call_cleanup(open(File, write, Out, OpenOptions),
                       once(( call(Writer, Out), flush_output(Out) )),
                       close(Out, [force(true)])).

is_device(File) :-
    access_file(File, exist),
    (   \+ exists_file(File)
    ->  true
    ;   sub_atom(File, 0, _, _, '/dev/std')
    ).

link_target(File, Target) :-
    (   read_link(File, _, Linked)
    ->  Target = Linked
    ;   Target = File
    ).

%   Beside the target, because a rename is atomic only within one file system.
draft_name(Target, Draft) :-
    file_directory_name(Target, Folder),
    current_prolog_flag(pid, Process),
    flag(trompo_draft_files, Serial, Serial + 1),
    format(atom(Draft), "~w/.trompo-~d-~d.part", [Folder, Process, Serial]).

delete_if_present(File) :-
    (   exists_file(File)
    ->  delete_file(File)
    ;   true
    ).

%!  check_writable(+File) is det.
%
%   Raises the error that write_whole_file/3 would, so that a long computation need not come first.

check_writable(File) :-
    file_directory_name(File, Folder),
    (   exists_directory(File)
    ->  input_error(file(File), "this is a folder, not a file", [])
    ;   \+ exists_directory(Folder)
    ->  input_error(file(File), "cannot write the file: there is no folder ~w", [Folder])
    ;   access_file(File, write),
        ( is_device(File) ; access_file(Folder, write) )
    ->  true
    ;   input_error(file(File), "cannot write the file: permission denied", [])
    ).
