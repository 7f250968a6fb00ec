#!/bin/sh
# Builds the loader and the engines into one folder.
set -eu

usage() {
    cat <<'END'
Usage: build-native.sh [--loader-only | --engines-only] [--arch x64|arm64] [--portable] [OUT]

OUT defaults to artifacts/native. Needs a C compiler (CC, CFLAGS, LDFLAGS) and, for the
engines, the .NET 10 SDK. --arch cross-builds on Linux with Debian's cross compilers.
--portable makes Linux libraries that run on glibc 2.27, however new this machine's is.
RANKMCTP_ENGINES, such as "baseline avx2", builds only those engines.
END
}

die() {
    echo "build-native.sh: $*" >&2
    exit 1
}

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
out=$root/artifacts/native
parts="loader engines"
portable=false

case $(uname -m) in
x86_64 | amd64) host_arch=x64 ;;
aarch64 | arm64) host_arch=arm64 ;;
*) die "rankmctp needs an x86-64 or 64-bit Arm processor, not $(uname -m)." ;;
esac
arch=$host_arch

while [ $# -gt 0 ]; do
    case $1 in
    --loader-only) parts=loader ;;
    --engines-only) parts=engines ;;
    --portable) portable=true ;;
    --arch) shift && arch=${1:-} ;;
    -h | --help) usage && exit ;;
    -*) usage >&2 && exit 2 ;;
    *) out=$1 ;;
    esac
    shift
done

case $arch in
x64) engines="baseline avx2 avx512" triple=x86_64-linux-gnu ;;
arm64) engines=baseline triple=aarch64-linux-gnu ;;
*) die "--arch must be x64 or arm64." ;;
esac

for engine in ${RANKMCTP_ENGINES:-}; do
    case " $engines " in
    *" $engine "*) ;;
    *) die "RANKMCTP_ENGINES names $engine, but the engines for $arch are: $engines." ;;
    esac
done
engines=${RANKMCTP_ENGINES:-$engines}

# Only the Linux branches have been run. Other systems' packages come from ../cross.
case $(uname -s) in
Linux) os=linux suffix=so ;;
Darwin) os=osx suffix=dylib ;;
MINGW* | MSYS*) os=win suffix=dll ;;
*) die "rankmctp cannot be built on $(uname -s)." ;;
esac
runtime=$os-$arch
if [ $os = linux ] && ldd --version 2>&1 | grep -q musl; then
    runtime=linux-musl-$arch
fi

compiler=${CC:-cc}
objcopy=objcopy
if [ "$arch" != $host_arch ]; then
    compiler=$triple-gcc
    objcopy=$triple-objcopy
fi
command -v "${compiler%% *}" >/dev/null || die "The C compiler $compiler was not found."

build_loader() {
    abi=$(sed -n 's/^#define MCTP_ABI_VERSION \([0-9]*\).*/\1/p' "$root/include/rankmctp.h")
    loader=$root/src/MctpNative/loader
    posix=$loader/posix
    set -- -pthread
    for source in "$posix"/*.c; do
        case ${source##*/} in linux.c | macos.c) ;; *) set -- "$@" "$source" ;; esac
    done
    case $os in
    # nodelete: an engine cannot be unloaded, so the loader that knows of it must stay as well.
    linux) set -- "$@" "$posix/linux.c" -D_GNU_SOURCE -ldl \
        "-Wl,-soname,librankmctp.so.$abi,-z,nodelete,-z,defs,-z,relro,-z,now" ;;
    osx) set -- "$@" "$posix/macos.c" -install_name @rpath/librankmctp.dylib \
        -mmacosx-version-min=12.0 -compatibility_version "$abi" -current_version "$abi" ;;
    win)
        { echo EXPORTS && sh "$here/exported-functions.sh"; } >"$work/loader.def"
        set -- "$loader"/windows/*.c "$work/loader.def" -static-libgcc
        ;;
    esac
    # shellcheck disable=SC2086 # the flags are lists of words
    "$work/cc" -std=c11 -O2 -Wall -Wextra -shared -fPIC -fvisibility=hidden ${CFLAGS:-} \
        -I"$root/include" "$loader"/*.c "$@" ${LDFLAGS:-} -o "$work/librankmctp.$suffix"
    mv -f "$work/librankmctp.$suffix" "$out/"
    if [ $os = linux ]; then
        ln -sf librankmctp.so "$out/librankmctp.so.$abi"
    fi
}

build_engines() {
    command -v dotnet >/dev/null || die "Building the engines needs the .NET 10 SDK, and" \
        "'dotnet' is not on PATH. Install it (https://dotnet.microsoft.com/download), or use" \
        "a prebuilt package."
    # With a folder of its own, this build can run beside another, or beside the tests' build.
    artifacts=$root/artifacts/engines/$runtime
    set -- "-p:ArtifactsPath=$artifacts" -p:RunAnalyzers=false
    if [ $os = linux ]; then
        set -- "$@" "-p:CppCompilerAndLinker=$work/cc" "-p:ObjCopyName=$objcopy"
        # Always link anew: the SDK does not notice that --portable has come or gone.
        set -- "$@" "-p:NativeOutputPath=$work/linked/"
    fi
    for engine in $engines; do
        echo "Building the $engine engine for $runtime"
        DOTNET_NOLOGO=1 dotnet publish "$root/src/MctpNative" -c Release -r "$runtime" \
            "-p:Engine=$engine" "$@" --disable-build-servers -v quiet -o "$work/$engine"
        touch "$work/$engine/librankmctp-engine-$engine.$suffix"
        mv -f "$work/$engine/librankmctp-engine-$engine.$suffix" "$out/"
    done
    sh "$here/write-notices.sh" "$artifacts/obj/MctpNative/release_$runtime/native" "$out"
}

# Finished files are moved into place, since overwriting a library crashes the programs using it.
mkdir -p "$out"
out=$(cd "$out" && pwd)
work=$(mktemp -d "$out/.build-XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

link_flags=
if $portable && [ "$runtime" = "linux-$arch" ]; then
    "$here/make-glibc-stubs.sh" "$compiler" "$work/glibc"
    # shellcheck disable=SC2016 # expanded by the script below
    link_flags='-L"${0%/*}/glibc" -Wl,-z,defs'
fi

# The SDK takes a linker as one word, and gives a cross linker a --target that only clang knows.
cat >"$work/cc" <<END
#!/bin/sh
for argument; do
    shift
    [ "\$argument" = --target=$triple ] || set -- "\$@" "\$argument"
done
exec $compiler $link_flags "\$@"
END
chmod +x "$work/cc"

for part in $parts; do
    "build_$part"
done
