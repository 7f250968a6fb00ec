#!/bin/sh
# Usage: build-wheel.sh NATIVE_DIR OUT_DIR
# Linux libraries must come from build-native.sh --portable, as the wheel's tag promises glibc 2.27.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
RANKMCTP_NATIVE_DIR=$(cd "$1" && pwd)
export RANKMCTP_NATIVE_DIR
system=$("$root/packaging/system-of.sh" "$1")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for part in LICENSE README.md pyproject.toml setup.py src; do
    cp -R "$root/bindings/python/$part" "$work/"
done
# Tools that gather licences look among the wheel's metadata.
cp "$1/THIRD-PARTY-NOTICES.md" "$work/LICENSE-THIRD-PARTY.md"
if [ "${system%-*}" = linux ] && getconf GNU_LIBC_VERSION >/dev/null 2>&1; then
    printf '[bdist_wheel]\nplat_name = manylinux_2_27_%s\n' "${system#*-}" >"$work/setup.cfg"
fi
"${PYTHON:-python3}" -m pip wheel --quiet --no-build-isolation --no-deps --no-index \
    --wheel-dir "$2" "$work"
