#!/bin/sh
# Usage: write-notices.sh OBJECT_DIR OUT
# Writes OUT/THIRD-PARTY-NOTICES.md, with the notices of the very runtime that the engines hold.
set -eu

scripts=$(dirname "$0")
pack=$(sh "$scripts/runtime-pack.sh" "$1")
{
    cat "$scripts/../packaging/THIRD-PARTY-NOTICES.md"
    printf '\n## The notices of the .NET runtime %s\n\n~~~~text\n' "${pack##*/}"
    tr -d '\r' <"$pack/THIRD-PARTY-NOTICES.TXT"
    printf '\n~~~~\n'
} >"$2/THIRD-PARTY-NOTICES.md"
