#!/bin/sh
# Builds the R package with prebuilt libraries, so that it installs without .NET.
# Usage: build-tarball.sh NATIVE_DIR OUT_DIR [options of R CMD build]
set -eu

if [ $# -lt 2 ]; then
    echo "Usage: build-tarball.sh NATIVE_DIR OUT_DIR [options of R CMD build]" >&2
    exit 2
fi
here=$(cd "$(dirname "$0")" && pwd)
native=$(cd "$1" && pwd)
mkdir -p "$2"
out=$(cd "$2" && pwd)
shift 2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
stage=$work/rankmctp
"$here/copy-package.sh" "$stage"
"$here/bundle-libraries.sh" "$native" "$stage"

# The vignette is then built with the very libraries that are shipped.
unset RANKMCTP_NATIVE_DIR
cd "$out"
R CMD build "$@" "$stage"
