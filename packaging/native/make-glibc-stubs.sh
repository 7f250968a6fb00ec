#!/bin/sh
# Usage: make-glibc-stubs.sh COMPILER OUT
#
# A library needs at least the glibc that it was linked against. This writes link-time stand-ins
# for glibc 2.27, the oldest that .NET 10 supports, from the symbol table of the installed glibc,
# which still lists every old version. Link with -L OUT. The stand-ins hold no code.
set -eu

compiler=$1
out=$2
oldest_minor=27

installed() { $compiler "-print-file-name=$1"; }

# Prints "library name type version" for the newest version of each symbol that is old enough.
old_symbols() {
    LC_ALL=C readelf --dyn-syms --wide "$(installed "$1")" |
        awk -v library="$1" -v oldest=$oldest_minor '
        $7 == "UND" || $8 !~ /@GLIBC_2/ || $4 == "TLS" { next }
        {
            split($8, symbol, /@+/)
            split(symbol[2], number, /\./)
            name = symbol[1]
            rank = number[2] * 100 + number[3]
            if (number[2] > oldest) {
                renewed[name] = 1
            } else if (!(name in best) || rank > best[name]) {
                best[name] = rank
                entry[name] = name " " ($4 == "OBJECT" ? "object" : "function") " " symbol[2]
            }
        }
        END {
            # A function that moved into libc was given a new version there.
            for (name in entry) {
                home = library
                if (name in renewed && name ~ /^(_*pthread_|sem_)/) home = "libpthread.so.0"
                if (name in renewed && name ~ /^dl/) home = "libdl.so.2"
                if (name in renewed && name ~ /^(aio|lio|mq|shm|timer)_/) home = "librt.so.1"
                print home, entry[name]
            }
        }'
}

mkdir -p "$out"
{
    old_symbols libc.so.6
    old_symbols libm.so.6
} | LC_ALL=C sort -k 4,4 -k 2,2 >"$out/symbols"

for library in libc.so.6 libm.so.6 libpthread.so.0 libdl.so.2 librt.so.1; do
    awk -v library=$library -v script="$out/versions" '
        $1 != library { next }
        $4 != version { print (version ? "};\n" : "") $4 " {" >script; version = $4 }
        {
            print $2 ";" >script
            print ($3 == "object" ? ".data" : ".text")
            printf ".globl %s\n.type %s, %%%s\n.size %s, 8\n%s: .quad 0\n", $2, $2, $3, $2, $2
        }
        END { print "};" >script }' "$out/symbols" >"$out/stub.s"
    $compiler -shared -nostdlib "$out/stub.s" -o "$out/$library" \
        -Wl,-z,noexecstack,-soname,$library -Xlinker "--version-script=$out/versions"
    echo "INPUT($library)" >"$out/${library%.*}"
done

dynamic_linker=$(LC_ALL=C readelf -d "$(installed libc.so.6)" | sed -n 's/.*\[\(ld-.*\)\]/\1/p')
echo "GROUP(libc.so.6 \"$(installed libc_nonshared.a)\"" \
    "AS_NEEDED(\"$(installed "$dynamic_linker")\"))" >"$out/libc.so"
