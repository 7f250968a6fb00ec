#!/bin/sh
# Usage: build-c-package.sh NATIVE_DIR OUT_DIR
# Packs the headers, libraries, and CMake and pkg-config files. They work wherever they are unpacked.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
native=$1
out=$2
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$root/Directory.Build.props")
abi=$(sed -n 's/^#define MCTP_ABI_VERSION \([0-9]*\).*/\1/p' "$root/include/rankmctp.h")
name=rankmctp-c-$version-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
stage=$work/$name
mkdir -p "$out" "$stage/lib/cmake/rankmctp" "$stage/lib/pkgconfig" "$stage/share/doc/rankmctp"
cp -R "$root/include" "$stage/"
cp "$root/LICENSE" "$root/packaging/THIRD-PARTY-NOTICES.md" "$root/docs/c.md" \
    "$stage/share/doc/rankmctp/"
cp "$native"/librankmctp-engine-* "$stage/lib/"

if [ -f "$native/librankmctp.so" ]; then
    library=librankmctp.so.$abi
    soname=$library
    cp "$native/librankmctp.so" "$stage/lib/$library"
    ln -s "$library" "$stage/lib/librankmctp.so"
elif [ -f "$native/librankmctp.dylib" ]; then # untested
    library=librankmctp.dylib
    soname=@rpath/$library
    cp "$native/$library" "$stage/lib/"
else
    echo "$native holds no loader for Linux or macOS, the systems that have a C package." >&2
    exit 1
fi

fill_in() {
    sed -e "s|@VERSION@|$version|" -e "s|@LIBRARY@|$library|" -e "s|@SONAME@|$soname|" \
        "$root/packaging/$1.in" >"$stage/lib/$2/$1"
}
fill_in rankmctp.pc pkgconfig
fill_in rankmctp-config.cmake cmake/rankmctp
fill_in rankmctp-config-version.cmake cmake/rankmctp

tar -C "$work" -czf "$out/$name.tar.gz" "$name"
