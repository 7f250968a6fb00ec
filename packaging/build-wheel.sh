#!/bin/sh
# Usage: build-wheel.sh NATIVE_DIR OUT_DIR
# The libraries must come from build-native.sh --portable, as the wheel's tag promises glibc 2.27.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
RANKMCTP_NATIVE_DIR=$(cd "$1" && pwd)
export RANKMCTP_NATIVE_DIR

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -RL "$root/bindings/python" "$work/package"
if getconf GNU_LIBC_VERSION >/dev/null 2>&1; then
    printf '[bdist_wheel]\nplat_name = manylinux_2_27_%s\n' "$(uname -m)" >>"$work/package/setup.cfg"
fi
"${PYTHON:-python3}" -m pip wheel --quiet --no-build-isolation --no-deps --no-index \
    --wheel-dir "$2" "$work/package"
