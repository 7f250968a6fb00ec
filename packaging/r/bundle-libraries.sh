#!/bin/sh
# Usage: bundle-libraries.sh NATIVE_DIR PACKAGE_DIR
# Puts built libraries into a copy of the R package, in place of any that it holds.
set -eu

bundle=$2/tools/native
rm -rf "$bundle"
mkdir -p "$bundle"
for library in "$1"/librankmctp*; do
    case $library in
    *.so | *.dylib | *.dll) cp "$library" "$bundle/" ;;
    esac
done
cp "$1/THIRD-PARTY-NOTICES.md" "$bundle/"
(cd "$2" && ls tools/native/librankmctp* >BinaryFiles)
