:- module(trompo_json,
          [ atom_json_dict/3,           % ?Text, ?Dict, +Options
            json_read/3,                % +Stream, -Term, +Options
            json_write/3,               % +Stream, +Term, +Options
            json_write_dict/2,          % +Stream, +Dict
            json_write_dict/3           % +Stream, +Dict, +Options
          ]).

/** <module> SWI-Prolog's JSON library, which version 10 moved out of the HTTP package
*/

:- if(( current_prolog_flag(version, Version), Version >= 100000 )).
:- use_module(library(json)).
:- else.
:- use_module(library(http/json)).
:- endif.
