#!/bin/sh
# Usage: install-missing.sh GROUP...
#
# Installs what those groups of needs.txt lack, from Debian's packages. Where that cannot help
# (another system, a Python or R that is not Debian's, no root), it prints what to run instead.
set -eu

groups=$*
needs=$(dirname "$0")/needs.txt
python=${PYTHON:-python3}

has() { command -v "$1" >/dev/null; }

# Column $2 of the lines on standard input that are of the kinds $1, as one line.
column() {
    awk -v kinds="^($1)\$" -v column="$2" '$1 ~ kinds { printf "%s%s", gap, $column; gap = " " }'
}

wanted() {
    awk -v groups="(^|,)($(echo "$groups" | tr ' ' '|'))(,|\$)" '!/^#/ && $4 ~ groups' "$needs"
}

# shellcheck disable=SC2046 # each name is one argument
missing() {
    modules=$("$python" -c 'import importlib.util, sys
print(*filter(importlib.util.find_spec, sys.argv[1:]))' $(wanted | column python 2) 2>/dev/null || :)
    packages=$(Rscript -e 'cat(.packages(all.available = TRUE))' 2>/dev/null || :)
    wanted | while read -r kind name package _; do
        case $kind in
        command) has "$name" ;;
        file) [ -e "$name" ] ;;
        header) echo "#include <$name>" | cc -E - >/dev/null 2>&1 ;;
        python) echo " $modules " | grep -qF " $name " ;;
        r) echo " $packages " | grep -qF " $name " ;;
        debian) ! has apt-get || dpkg-query -Wf '${Status}' "$package" 2>&1 | grep -q 'ok installed' ;;
        esac || echo "$kind $name $package"
    done
}

# The kinds of need that Debian's packages can meet here.
debian_kinds() {
    kinds="command|file|header|debian"
    case $(command -v "$python" || echo "$python") in /usr/bin/python3) kinds="$kinds|python" ;; esac
    case $(command -v Rscript || :) in "" | /usr/bin/Rscript | /bin/Rscript) kinds="$kinds|r" ;; esac
    echo "$kinds"
}

install_from_debian() {
    echo "Installing: $*"
    sudo=
    if [ "$(id -u)" != 0 ]; then
        sudo=sudo
        has sudo || return 1
    fi
    # One unreachable source fails the update, but need not matter to these packages.
    $sudo apt-get update -qq || :
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}

if ! has dotnet; then
    echo "rankmctp is built with the .NET 10 SDK, and 'dotnet' is not on PATH." >&2
    echo "Install it from https://dotnet.microsoft.com/download and try again." >&2
    exit 1
fi

lacking=$(missing)
debs=
if has apt-get; then
    debs=$(echo "$lacking" | column "$(debian_kinds)" 3)
fi
# shellcheck disable=SC2086 # each package is one argument
if [ -n "$debs" ] && install_from_debian $debs; then
    lacking=$(missing)
    debs=
fi
[ -n "$lacking" ] || exit 0

exec >&2
echo "Some of what this needs is missing. Install it, and then run make again."
if [ -n "$debs" ]; then
    echo "As root:"
    echo "  apt-get update && apt-get install --no-install-recommends $debs"
    echo "Or without Debian's packages (PYTHON=... on make's command line chooses the Python):"
fi
programs=$(echo "$lacking" | column "command|file|header" 2)
modules=$(echo "$lacking" | column python 2)
packages=$(echo "$lacking" | column r 2 | sed 's/ /", "/g')
[ -z "$programs" ] || echo "  with your system's package manager: $programs"
[ -z "$modules" ] || echo "  $python -m pip install $modules"
[ -z "$packages" ] || echo "  Rscript -e 'install.packages(c(\"$packages\"), repos = \"https://cloud.r-project.org\")'"
# A font or a BLAS from Debian is no reason to stop.
[ -z "$programs$modules$packages" ]
