#!/bin/sh
# Usage: retarget-tarball.sh TARBALL NATIVE_DIR OUT_FILE
# Makes the R package of another system. R CMD build cannot, as it runs the libraries for the vignette.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -C "$work" -xzf "$1"
"$(dirname "$0")/bundle-libraries.sh" "$2" "$work/rankmctp"
tar -C "$work" --format=ustar -czf "$3" rankmctp
