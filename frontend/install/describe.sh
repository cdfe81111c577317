#!/usr/bin/env bash
# describe.sh U90 FILE: makes FILE from FILE.in, where FILE.awk turns the help of every command
# into what stands for the line @COMMANDS@.
set -euo pipefail
u90=$1
file=$2
template=$(dirname "$0")/$file

# Prints the help of a command and of those below it, each behind a line "=== u90 COMMAND".
print_help() {
    local help name
    # The panel has no help where it could not be built.
    help=$("$u90" "$@" --help 2>/dev/null) || help="It is not part of this build."
    printf '=== %s\n%s\n\n' "u90${*:+ $*}" "$help"
    for name in $(sed -En '/^(Commands|Subcommands):$/,/^$/s/^  ([a-z-]+) .*/\1/p' <<<"$help"); do
        [[ $name == help ]] || print_help "$@" "$name"
    done
}

version=$("$u90" --version)
{
    sed "s/@VERSION@/$version/; /^@COMMANDS@$/,\$d" "$template.in"
    print_help | awk -f "$template.awk"
    sed '1,/^@COMMANDS@$/d' "$template.in"
} >"$file.new"
mv "$file.new" "$file"
