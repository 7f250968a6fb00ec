#!/bin/sh
# Usage: link.sh OBJECT_DIR OUT
# Makes the Windows libraries: an engine from each object file, the loader, and its import library.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../.." && pwd)
objects=$1
out=$2
runtime=$("$root/packaging/native/runtime-pack.sh" "$objects")/runtimes/win-x64/native
loader=$root/src/MctpNative/loader

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out" "$work/system" "$work/engine" "$work/loader"

# The linker sees no library of the system but these, so a new need fails here and not at a user's.
awk -v folder="$work/system" '/^#|^$/ { next }
    /\.dll$/ { file = folder "/" $0 ".def"; print "LIBRARY " $0 "\nEXPORTS" >file; next }
    { print >file }' "$here/imports.txt"
for list in "$work"/system/*.def; do
    llvm-dlltool-19 -m i386:x86-64 -d "$list" -l "${list%.dll.def}.lib"
done

clang-19 --target=x86_64-pc-windows-msvc -c "$here/load-config.s" -o "$work/load-config.obj"
link() {
    lld-link-19 /dll /nodefaultlib /brepro /manifest:no /opt:ref /opt:icf /cetcompat \
        /guard:cf,nolongjmp /wx "$@" "$work/load-config.obj" "$work"/system/*.lib ||
        { echo "Functions of the system must be listed in $here/imports.txt." >&2 && exit 1; }
}

for name in start-up stack-cookies; do
    clang-19 --target=x86_64-pc-windows-msvc -std=c11 -O2 -Wall -Werror -ffreestanding \
        -fno-stack-protector -Xclang -cfguard -c "$here/$name.c" -o "$work/engine/$name.obj"
done
for object in "$objects"/librankmctp-engine-*.obj; do
    link "/out:$out/$(basename "$object" .obj).dll" "/def:${object%.obj}.def" /noimplib \
        /merge:.managedcode=.text /merge:hydrated=.bss "$object" "$work"/engine/*.obj \
        "$runtime/dllmain.obj" "$runtime/bootstrapperdll.obj" "$runtime/Runtime.WorkstationGC.lib" \
        "$runtime/Runtime.VxsortEnabled.lib" "$runtime/aotminipal.lib" \
        "$runtime/eventpipe-disabled.lib" "$runtime/standalonegc-disabled.lib"
done

# Left to itself, clang finds mingw's headers only beside mingw's gcc, which is not needed here.
for source in "$loader"/*.c "$loader"/windows/*.c "$here/format.c"; do
    clang-19 --target=x86_64-w64-mingw32 -D_UCRT -std=c11 -O2 -Wall -Wextra -Werror -mguard=cf \
        -nostdlibinc -isystem /usr/x86_64-w64-mingw32/include -I"$root/include" \
        -c "$source" -o "$work/loader/$(basename "$source" .c).obj"
done
{ echo "LIBRARY librankmctp.dll" && echo EXPORTS && "$root/packaging/native/exported-functions.sh"; } \
    >"$work/loader.def"
# The loader has nothing to set up. ___chkstk_ms is mingw's name for Windows' stack probe.
link "/out:$out/librankmctp.dll" "/def:$work/loader.def" "/implib:$out/rankmctp.lib" /noentry \
    /alternatename:___chkstk_ms=__chkstk /include:__chkstk "$work"/loader/*.obj

"$root/packaging/native/write-notices.sh" "$objects" "$out"
