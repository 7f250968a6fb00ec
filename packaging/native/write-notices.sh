#!/bin/sh
# Usage: write-notices.sh OBJECT_DIR OUT
# Writes OUT/THIRD-PARTY-NOTICES.md, with the notices of the very runtime that the engines hold.
set -eu

here=$(dirname "$0")
pack=$(sh "$here/runtime-pack.sh" "$1")
{
    cat "$here/THIRD-PARTY-NOTICES.md"
    printf '\n## The notices of the .NET runtime %s\n\n~~~~text\n' "${pack##*/}"
    tr -d '\r' <"$pack/THIRD-PARTY-NOTICES.TXT"
    printf '\n~~~~\n'
} >"$2/THIRD-PARTY-NOTICES.md"
