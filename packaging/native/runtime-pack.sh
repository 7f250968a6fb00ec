#!/bin/sh
# Usage: runtime-pack.sh OBJECT_DIR
# Prints the folder of the .NET runtime pack that the engines in OBJECT_DIR were compiled against.
set -eu

# shellcheck disable=SC1003 # a backslash, as Windows writes paths
pack=$(cat "$1"/*.ilc.rsp | tr '\\' / |
    sed -n 's|^-r:\(.*\)/runtimes/[^/]*/native/System.Private.CoreLib.dll.*|\1|p' | tail -n 1)
if [ ! -d "$pack" ]; then
    echo "The compiler's arguments in $1 name no runtime pack." >&2
    exit 1
fi
echo "$pack"
