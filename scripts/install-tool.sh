#!/bin/sh
# Usage: install-tool.sh FOLDER ARGUMENT...
# Installs conda-forge's packages, named as for `micromamba create`, into a folder of their own.
set -eu

folder=$1
shift
if ! command -v micromamba >/dev/null; then
    echo "This takes ${folder##*/} from conda-forge, and 'micromamba' is not on PATH." >&2
    echo "Install it (https://mamba.readthedocs.io) and run make again." >&2
    exit 1
fi
echo "Installing ${folder##*/} from conda-forge"
rm -rf "$folder"
mkdir -p "$(dirname "$folder")"
folder=$(cd "$(dirname "$folder")" && pwd)/${folder##*/}
# Installs take turns, as they share micromamba's cache.
CONDA_OVERRIDE_WIN=10 flock "${folder%/*}" micromamba create --quiet --yes --prefix "$folder" \
    --override-channels --channel conda-forge "$@"

# micromamba puts pure Python packages where Linux has them, even for a Windows Python.
if [ -f "$folder/python.exe" ] && [ -d "$folder/lib" ]; then
    cp -Rlf "$folder"/lib/python*/site-packages/. "$folder/Lib/site-packages/"
    rm -rf "${folder:?}/lib"
fi
