#!/bin/sh
# Prints the functions that the header declares, one a line.
sed -n 's/^MCTP_API .*[ *]\(mctp_[a-z0-9_]*\)(.*/\1/p' "$(dirname "$0")/../../include/rankmctp.h"
