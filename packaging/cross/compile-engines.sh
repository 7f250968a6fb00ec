#!/bin/sh
# Usage: compile-engines.sh RUNTIME ENGINE...
# Compiles engines for another system. Their object files land in
# artifacts/engines/RUNTIME/obj/MctpNative/release_RUNTIME/native.
set -eu

cross=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$cross/../.." && pwd)
runtime=$1
shift
case $runtime in win-*) suffix=dll ;; *) suffix=dylib ;; esac

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/linked"

for engine; do
    echo "Compiling the $engine engine for $runtime"
    # Only a whole publish gives the compiler all its inputs, so it gets a linker that does nothing.
    printf '#!/bin/sh\ntouch "%s"\n' "$work/linked/librankmctp-engine-$engine.$suffix" >"$work/no-link"
    chmod +x "$work/no-link"
    DOTNET_NOLOGO=1 dotnet publish "$root/src/MctpNative" -c Release -r "$runtime" \
        "-p:Engine=$engine" "-p:ArtifactsPath=$root/artifacts/engines/$runtime" \
        -p:RunAnalyzers=false -p:ControlFlowGuard=Guard \
        -p:DisableUnsupportedError=true -p:IlcUseEnvironmentalTools=true \
        -p:NativeDebugSymbols=false -p:StripSymbols=false \
        "-p:CppLinker=$work/no-link" "-p:NativeOutputPath=$work/linked/" \
        "-p:CustomAfterMicrosoftCommonTargets=$cross/other-target.targets" \
        --disable-build-servers -v quiet -o "$work/$engine"
done
