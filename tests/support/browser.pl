:- module(browser,
          [ skip_without_browser/0,
            page_value/3,               % +File, +Expression, -Value
            page_screenshot/4           % +File, +Width, +Height, +Picture
          ]).
:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(uri), [uri_encoded/3, uri_file_name/2]).
:- use_module(command, [run_program/4]).
:- use_module(scratch).

/** <module> Local pages in headless Chromium

Each call starts a browser, which takes a second or two: ask for several things in one expression.
*/

%   As a directive, ends the run with the status that CTest reports as skipped.
skip_without_browser :-
    (   browser(_)
    ->  true
    ;   halt(77)
    ).

browser(Path) :-
    (   getenv('CHROMIUM', Path)
    ->  true
    ;   member(Name, [chromium, 'google-chrome']),
        absolute_file_name(path(Name), Path, [access(execute), file_errors(fail)])
    ->  true
    ).

%   Value is that of the JavaScript Expression, by way of JSON, once File has loaded.
page_value(File, Expression, Value) :-
    read_file_to_string(File, Page, [encoding(utf8)]),
    format(string(Probed),
           "~w<script>addEventListener('load', () => {
              let value;
              try { value = (~w); } catch (error) { value = {error: String(error)}; }
              document.documentElement.textContent = '|' + encodeURIComponent(JSON.stringify(value)) + '|';
            });</script>",
           [Page, Expression]),
    scratch_file('probed.html', Probed, Copy),
    visit(Copy, ['--dump-dom'], Dom),
    split_string(Dom, "|", "", [_, Encoded, _]),
    uri_encoded(path, Json, Encoded),
    atom_json_dict(Json, Value, [default_tag(json)]).

page_screenshot(File, Width, Height, Picture) :-
    format(atom(Size), "--window-size=~d,~d", [Width, Height]),
    atom_concat('--screenshot=', Picture, Screenshot),
    visit(File, [Size, Screenshot, '--hide-scrollbars'], _).

visit(File, Flags, Output) :-
    browser(Browser),
    absolute_file_name(File, Path),
    uri_file_name(Address, Path),
    scratch_path(browser_profile, Profile),
    atom_concat('--user-data-dir=', Profile, ProfileFlag),
    sandbox_flags(Sandbox),
    append(Sandbox,
           [ '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
             '--disable-component-update', '--disable-sync', '--host-resolver-rules=MAP * ~NOTFOUND',
             ProfileFlag, Address
           | Flags
           ],
           Arguments),
    run_program(Browser, Arguments, [environment(['LD_PRELOAD'=''])], Run),
    (   _{status: 0, out: Output} :< Run
    ->  true
    ;   throw(error(browser_failed(Run), _))
    ).

%   Chromium refuses to start as root with its sandbox on.
sandbox_flags(Flags) :-
    run_program(id, ['-u'], [], Run),
    (   get_dict(out, Run, "0\n")
    ->  Flags = ['--no-sandbox']
    ;   Flags = []
    ).
