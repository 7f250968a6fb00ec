#!/bin/sh
# Usage: link.sh OBJECT_DIR HEADER_DIR OUT
# Makes the macOS libraries. HEADER_DIR holds the system's C headers, as zig ships them.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../.." && pwd)
objects=$1
headers=$2
out=$3
oldest_macos=12.0
runtime=$("$root/packaging/native/runtime-pack.sh" "$objects")/runtimes/osx-arm64/native
loader=$root/src/MctpNative/loader
abi=$(sed -n 's/^#define MCTP_ABI_VERSION \([0-9]*\).*/\1/p' "$root/include/rankmctp.h")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out" "$work/loader"

# The linker sees no library of the system but this, so a new need fails here and not at a user's.
cat >"$work/libSystem.tbd" <<STUB
--- !tapi-tbd
tbd-version: 4
targets: [ arm64-macos ]
install-name: /usr/lib/libSystem.B.dylib
current-version: 1311
exports:
  - targets: [ arm64-macos ]
    symbols: [ $(sed "/^#/d; s/.*/'&'/" "$here/imports.txt" | paste -sd,) ]
...
STUB

compile() {
    clang-19 --target=arm64-apple-macos$oldest_macos -nostdlibinc -isystem "$headers" -std=c11 -O2 \
        -Wall -Wextra -Werror -fvisibility=hidden -I"$root/include" -c "$1" -o "$2"
}

# macOS on Arm loads no unsigned code. An ad hoc signature is enough, and needs no certificate.
link() {
    file=$1.dylib
    shift
    ld64.lld-19 -arch arm64 -platform_version macos $oldest_macos $oldest_macos -dylib -dead_strip \
        -adhoc_codesign -x -S -install_name "@rpath/$file" -o "$out/$file" "$@" "$work/libSystem.tbd" ||
        { echo "Symbols of the system must be listed in $here/imports.txt." >&2 && exit 1; }
}

# The map lets a test follow each method's unwind entry through the link.
engine=librankmctp-engine-baseline
compile "$here/environment.c" "$work/environment.o"
link $engine -exported_symbols_list "$objects/$engine.exports" -map "$objects/$engine.map" \
    "$objects/$engine.o" "$work/environment.o" "$runtime/libbootstrapperdll.o" \
    "$runtime/libRuntime.WorkstationGC.a" "$runtime/libeventpipe-disabled.a" \
    "$runtime/libstandalonegc-disabled.a" "$runtime/libaotminipal.a" \
    "$runtime/libstdc++compat.a" "$runtime/libSystem.Native.a"

for source in "$loader"/*.c "$loader"/posix/*.c; do
    [ "${source##*/}" = linux.c ] || compile "$source" "$work/loader/$(basename "$source" .c).o"
done
link librankmctp -compatibility_version "$abi" -current_version "$abi" "$work"/loader/*.o

"$root/packaging/native/write-notices.sh" "$objects" "$out"
