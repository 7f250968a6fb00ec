#!/bin/sh
# Usage: build-package.sh NATIVE_DIR OUT_DIR
# Packs the headers, libraries, and CMake and pkg-config files. They work wherever they are unpacked.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
native=$1
out=$2
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$root/Directory.Build.props")
abi=$(sed -n 's/^#define MCTP_ABI_VERSION \([0-9]*\).*/\1/p' "$root/include/rankmctp.h")
system=$("$root/packaging/system-of.sh" "$native")
name=rankmctp-c-$version-$system

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
stage=$work/$name
mkdir -p "$out" "$stage/lib/cmake/rankmctp" "$stage/lib/pkgconfig" "$stage/share/doc/rankmctp"
cp -R "$root/include" "$stage/"
cp "$root/LICENSE" "$native/THIRD-PARTY-NOTICES.md" "$root/docs/c.md" "$stage/share/doc/rankmctp/"

case $system in
linux-*)
    library=lib/librankmctp.so.$abi
    link_property="IMPORTED_SONAME \"librankmctp.so.$abi\""
    cp "$native/librankmctp.so" "$stage/$library"
    ln -s "librankmctp.so.$abi" "$stage/lib/librankmctp.so"
    ;;
macos-*)
    library=lib/librankmctp.dylib
    link_property='IMPORTED_SONAME "@rpath/librankmctp.dylib"'
    cp "$native/librankmctp.dylib" "$stage/$library"
    ;;
windows-*)
    library=bin/librankmctp.dll
    # shellcheck disable=SC2016 # a variable of CMake's
    link_property='IMPORTED_IMPLIB "${_rankmctp_prefix}/lib/rankmctp.lib"'
    mkdir "$stage/bin"
    cp "$native/librankmctp.dll" "$stage/$library"
    # One import library, under the names that Microsoft's and GNU's linkers look for.
    cp "$native/rankmctp.lib" "$stage/lib/rankmctp.lib"
    cp "$native/rankmctp.lib" "$stage/lib/librankmctp.dll.a"
    ;;
esac
cp "$native"/librankmctp-engine-* "$stage/${library%/*}/"

fill_in() {
    sed -e "s|@VERSION@|$version|" -e "s|@LIBRARY@|$library|" -e "s|@LIBRARY_FOLDER@|${library%/*}|" \
        -e "s|@LINK_PROPERTY@|$link_property|" "$root/packaging/c/$1.in" >"$stage/lib/$2/$1"
}
fill_in rankmctp.pc pkgconfig
fill_in rankmctp-config.cmake cmake/rankmctp
fill_in rankmctp-config-version.cmake cmake/rankmctp

case $system in
windows-*) "${PYTHON:-python3}" -m zipfile --create "$out/$name.zip" "$stage" ;;
*) tar -C "$work" -czf "$out/$name.tar.gz" "$name" ;;
esac
