:- module(trompo_page,
          [ write_page/2,               % +File, +Page
            series_colour/2             % +Index, -Colour
          ]).
:- use_module(library(http/html_write), [html//1, print_html/2]).
:- use_module(write, [write_whole_file/3]).

/** <module> The frame of every web page: one file that loads nothing
*/

%!  write_page(+File, +Page:dict) is det.
%
%   Writes File, whole or not at all. The keys of Page:
%
%     - title, and optionally subtitle: text for the heading;
%     - body: a specification for html//1, in which atoms, strings and numbers stay text; it may hold SVG;
%     - style, script: optional CSS and JavaScript. They are copied as they are, so they must hold no user's text.

write_page(File, Page) :-
    phrase(page(Page), Tokens),
    write_whole_file(File, print_tokens(Tokens), []).

print_tokens(Tokens, Out) :-
    print_html(Out, Tokens).

page(Page) -->
    { _{title: Title, body: Body} :< Page,
      base_style(Style),
      Policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
    },
    [ '<!DOCTYPE html>\n' ],
    html(html(lang(en),
              [ head([ meta(charset('utf-8')),
                       meta([name(viewport), content('width=device-width, initial-scale=1')]),
                       meta(['http-equiv'('Content-Security-Policy'), content(Policy)]),
                       title(Title),
                       \verbatim(style, Style),
                       \optional(style, Page)
                     ]),
                body([ header([h1(Title), \optional(subtitle, Page)]),
                       main(Body),
                       \optional(script, Page)
                     ])
              ])).

optional(Key, Page) -->
    (   { get_dict(Key, Page, Text) }
    ->  (   { Key == subtitle }
        ->  html(p(id(status), Text))
        ;   verbatim(Key, Text)
        )
    ;   []
    ).

verbatim(Element, Text) -->
    [ '<', Element, '>', Text, '</', Element, '>' ].

base_style("
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 2rem; }
h1 { font-size: 1.5rem; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 1.75rem 0 0.5rem; }
header { margin-bottom: 1.5rem; }
header p { margin: 0.25rem 0 0; color: #4d596b; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { border: 1px solid #d5dae2; padding: 0.2rem 0.5rem; }
th { background: #f2f4f8; font-weight: 600; }
svg { display: block; max-width: 100%; height: auto; }
@media print {
  body { margin: 0; font-size: 10pt; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  tr, svg { break-inside: avoid; }
  h2 { break-after: avoid; }
}
").

%!  series_colour(+Index:nonneg, -Colour:atom) is det.
%
%   A CSS colour that is light enough for dark text. The golden angle keeps neighbours far apart in hue.

series_colour(Index, Colour) :-
    Hue is round(210 + Index * 137.508) mod 360,
    Lightness is 80 - 7 * (Index mod 3),
    format(atom(Colour), "hsl(~d 62% ~d%)", [Hue, Lightness]).
