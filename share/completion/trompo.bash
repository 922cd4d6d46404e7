# shellcheck shell=bash
# Completion for trompo. Options, kinds and values are read from its help, so they always fit the installed version.

_trompo() {
    local program=$1 current=$2 previous=$3 word solving='' kind='' words=''
    local kinds help
    help=$("$program" --help 2>/dev/null) || return
    kinds=$(sed -n '/^Kinds/{n;p;}' <<<"$help")
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word == solve ]]; then
            solving=yes
        elif [[ $solving && ! $kind && "$kinds " == *" $word "* ]]; then
            kind=$word
        fi
    done
    if [[ $kind ]]; then help=$("$program" solve "$kind" --help 2>/dev/null); fi

    local entry=''
    if [[ $previous =~ ^--?[A-Za-z-]+$ ]]; then entry=$(grep -m1 -E -- "^  $previous [A-Z]+ " <<<"$help"); fi
    if [[ $entry == "  $previous NAME "* ]]; then
        words=${entry##*: }
    elif [[ $entry ]]; then
        return
    elif [[ $current == -* ]]; then
        words=$(grep -oE -- '^  --?[A-Za-z-]+' <<<"$help")
    elif [[ $solving && ! $kind ]]; then
        words=$kinds
    elif [[ $COMP_CWORD -eq 1 && $current ]]; then
        words=$(sed -n 's/^  trompo \([a-z]\{1,\}\) .*/\1/p' <<<"$help")
        if compgen -f -- "$current" >/dev/null; then words=''; fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words//,/ }" -- "$current")
}

complete -o default -F _trompo trompo
