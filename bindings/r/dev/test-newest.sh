#!/bin/sh
# Usage: test-newest.sh PREFIX
# Installs the package with the R in that conda environment, and runs its tests there.
set -eu

package=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$1" && pwd)/bin:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/library"
# Packages that another R has compiled must stay out of sight.
export R_LIBS="$work/library" R_LIBS_USER="$work/library" R_LIBS_SITE="$work/library"

"$package/../../packaging/r/copy-package.sh" "$work/rankmctp"
R CMD INSTALL --preclean -l "$work/library" "$work/rankmctp" >"$work/install.log" 2>&1 ||
    { cat "$work/install.log" >&2 && exit 1; }
Rscript -e 'cat(R.version.string, "with ggplot2", format(packageVersion("ggplot2")), "\n")
    testthat::test_dir(commandArgs(TRUE), reporter = "check", package = "rankmctp",
                       load_package = "installed")' "$package/tests/testthat"
