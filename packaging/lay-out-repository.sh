#!/bin/sh
# Usage: lay-out-repository.sh PACKAGE_DIR OUT
# Lays out the wheels as an index for pip, and each system's R package as a CRAN-like repository.
# OUT holds only static files and relative links, so any web server or shared folder can serve it.
set -eu

packages=$1
out=$2

# Usage: page TITLE < LINKS, in the form of Python's simple repository API.
page() {
    printf '<!DOCTYPE html>\n<html><head><title>%s</title></head><body>\n' "$1"
    cat
    echo '</body></html>'
}

wheels=$out/python/rankmctp
mkdir -p "$wheels"
cp "$packages"/*.whl "$wheels/"
echo '<a href="rankmctp/">rankmctp</a>' | page Packages >"$out/python/index.html"
(cd "$wheels" && sha256sum -- *.whl) | while read -r digest name; do
    echo "<a href=\"$name#sha256=$digest\">$name</a><br>"
done | page rankmctp >"$wheels/index.html"

# A repository has one source package of a name, and each of ours holds one system's libraries.
for tarball in "$packages"/rankmctp_*_*.tar.gz; do
    name=$(basename "$tarball" .tar.gz)
    system=${name#rankmctp_*_}
    contrib=$out/r/$system/src/contrib
    mkdir -p "$contrib"
    cp "$tarball" "$contrib/${name%"_$system"}.tar.gz"
    Rscript -e 'stopifnot(tools::write_PACKAGES(commandArgs(TRUE), type = "source") == 1)' "$contrib"
done
