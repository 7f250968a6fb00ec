#!/bin/sh
# Runs the tests of the C glue with it compiled under AddressSanitizer and UBSan, and with
# warnings as errors. Needs gcc on Linux, and RANKMCTP_NATIVE_DIR.
set -eu

: "${RANKMCTP_NATIVE_DIR:?Set RANKMCTP_NATIVE_DIR to the folder of the built libraries.}"
package=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/library"
"$package/../../packaging/r/copy-package.sh" "$work/rankmctp"

sanitize="-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
cat >"$work/Makevars" <<END
CC = gcc
CFLAGS = -g -O1 -fno-omit-frame-pointer -Wall -Wextra -Wpedantic -Werror $sanitize
LDFLAGS = $sanitize
END
R_MAKEVARS_USER=$work/Makevars R CMD INSTALL --preclean --no-test-load --no-byte-compile --no-docs \
    -l "$work/library" "$work/rankmctp" >"$work/install.log" 2>&1 ||
    { cat "$work/install.log" >&2 && exit 1; }

# R frees nothing at exit, so leaks are found by a test in test-hosts.R instead.
R_LIBS=$work/library${R_LIBS:+:$R_LIBS} ASAN_OPTIONS=detect_leaks=0 \
    LD_PRELOAD=$(gcc -print-file-name=libasan.so) Rscript -e '
    testthat::test_dir(commandArgs(TRUE), "^(glue|types|arguments)$", reporter = "check",
                       package = "rankmctp", load_package = "installed")
' "$work/rankmctp/tests/testthat"
