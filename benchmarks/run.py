"""Prints every speed figure of docs/performance.md beside its baseline.

Name sections as arguments to run only those.
"""

from __future__ import annotations

import os
import sys

import numpy as np
import threadpoolctl

import against_r
import bootstrap
import kernel_limit
import rankmctp
import scaling
import whole_study
from harness import line

SECTIONS = {
    "bootstrap": bootstrap.rows,
    "t": against_r.t_rows,
    "scaling": scaling.rows,
    "small": against_r.small_call_rows,
    "threads": bootstrap.thread_rows,
    "many": bootstrap.many_rows,
    "study": whole_study.rows,
    "limit": kernel_limit.rows,
}


def main(names: list[str]) -> None:
    if set(names) - set(SECTIONS):
        sys.exit(f"The sections are: {', '.join(SECTIONS)}.")
    blas = "; ".join(
        f"{pool['internal_api']} {pool['version']}, {pool.get('architecture')} kernel, "
        f"{pool['num_threads']} threads"
        for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas")
    print(f"{os.cpu_count()} cores; {rankmctp.about()['engine']} engine; "
          f"NumPy {np.__version__} on {blas or 'no threaded BLAS'}\n")
    print(line("work", "ours", "baseline", "ratio", "target"))
    for name in names or SECTIONS:
        for row in SECTIONS[name]():
            print(row, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
