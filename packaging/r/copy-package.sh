#!/bin/sh
# Usage: copy-package.sh OUT
# Copies the R package, with the C header but without the engine's sources, into a new folder.
set -eu

package=$(cd "$(dirname "$0")/../../bindings/r" && pwd)
mkdir -p "$1"
for part in DESCRIPTION NAMESPACE LICENSE R data inst man src tests vignettes; do
    cp -R "$package/$part" "$1/"
done
cp "$package/../../include/rankmctp.h" "$1/src/"
