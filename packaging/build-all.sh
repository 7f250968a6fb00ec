#!/bin/sh
# Usage: build-all.sh R_TARBALL OUT_DIR NATIVE_DIR...
# Makes the wheel, the C package and the R package of each folder of libraries, their checksums,
# and the repository that R and pip install from.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
tarball=$1
out=$2
shift 2

mkdir -p "$out"
for native; do
    system=$("$root/packaging/system-of.sh" "$native")
    echo "Packing for $system"
    "$root/packaging/python/build-wheel.sh" "$native" "$out"
    "$root/packaging/c/build-package.sh" "$native" "$out"
    "$root/packaging/r/retarget-tarball.sh" "$tarball" "$native" \
        "$out/$(basename "$tarball" .tar.gz)_$system.tar.gz"
done
"$root/packaging/lay-out-repository.sh" "$out" "$out/repository"
cd "$out"
sha256sum rankmctp* >SHA256SUMS
