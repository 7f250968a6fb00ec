"""Prints every speed figure of docs/performance.md beside its baseline.

Name sections as arguments to run only those. "released" stands for those that can be compared
with the first release. BENCH_ROUNDS=1 in the environment gives a quick, rougher run.
"""

from __future__ import annotations

import os
import sys

import numpy as np
import threadpoolctl

import against_r
import attrition
import bootstrap
import growth
import kernel_limit
import permutation
import rankmctp
import scaling
import strata
import trials
import whole_study
import wide
from harness import line

RELEASED = {
    "bootstrap": bootstrap.rows,
    "many": bootstrap.many_rows,
    "study": whole_study.rows,
    "threads": bootstrap.thread_rows,
    "t": against_r.t_rows,
    "small": against_r.small_call_rows,
    "scaling": scaling.rows,
    "limit": kernel_limit.rows,
}
SECTIONS = {
    **RELEASED,
    "permutation-limit": kernel_limit.permutation_rows,
    "permutation": permutation.rows,
    "strata": strata.rows,
    "trials": trials.rows,
    "wide": wide.rows,
    "attrition": attrition.rows,
    "imputation": growth.imputation_rows,
    "growth": growth.rows,
}


def main(names: list[str]) -> None:
    if names == ["released"]:
        names = list(RELEASED)
    if set(names) - set(SECTIONS):
        sys.exit(f"The sections are: {', '.join(SECTIONS)}.")
    blas = "; ".join(
        f"{pool['internal_api']} {pool['version']}, {pool.get('architecture')} kernel, "
        f"{pool['num_threads']} threads"
        for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas")
    print(f"{os.cpu_count()} cores; {rankmctp.about()['engine']} engine; "
          f"NumPy {np.__version__} on {blas or 'no threaded BLAS'}\n")
    print(line("work", "ours", "baseline", "ratio"))
    for name in names or SECTIONS:
        for row in SECTIONS[name]():
            print(row, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
