#!/bin/sh
# Usage: test_examples.sh PROGRAM...
# The examples read every row of a changed dental.csv, or name the line that they cannot read.
set -eu

dental=$(dirname "$0")/../../examples/data/dental.csv
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "FAIL $program: $*"
    cat "$work/messages"
    exit 1
}

# Runs the program on its standard input.
analyse() {
    cat >"$work/table.csv"
    "$program" "$work/table.csv" 2>"$work/messages"
}

expect_refusal() {
    if sed "$1s/[^,]*\$/$2/" "$dental" | analyse >/dev/null; then
        fail "it accepted '$2' in line $1."
    fi
    grep -q "^Line $1: " "$work/messages" || fail "it did not name line $1 for '$2'."
}

# More boys, whose identifiers are long and differ only at their end.
more_rows() { sed -n 's/^M/a-second-child-with-a-long-name-/p' "$dental"; }

for program; do
    plain=$(analyse <"$dental")
    longer=$({ cat "$dental" && more_rows; } | analyse)
    [ "$longer" != "$plain" ] || fail "it dropped the added rows."
    [ "$longer" = "$({ head -n 1 "$dental" && more_rows && echo && sed 1d "$dental"; } | analyse)" ] ||
        fail "the place of the added rows changed the result."
    [ "$plain" = "$(awk '{ printf "%s%s", end, $0; end = "\r\n" }' "$dental" | analyse)" ] ||
        fail "Windows line ends changed the result."
    without_row=$(sed 7d "$dental" | analyse | grep ' - ')
    for missing in NA ''; do
        [ "$without_row" = "$(sed "7s/[^,]*\$/$missing/" "$dental" | analyse | grep ' - ')" ] ||
            fail "'$missing' was not read as missing."
    done

    expect_refusal 7 21,5
    expect_refusal 109 21,5
    expect_refusal 7 'n\/a'
    expect_refusal 7 21mm
    expect_refusal 1 weight
done
echo "$# examples passed"
