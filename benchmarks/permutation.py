"""The permutation method against the wild bootstrap and against SciPy."""

from __future__ import annotations

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import designs
import rankmctp
from bootstrap import MANY, compare_many, many_table
from designs import Design
from harness import HERE, Row, best_in_turns, cost, json_from, median_seconds, seconds, speedup

SCIPY_PREFIX = HERE.parent / "artifacts" / "scipy"


def rows() -> Iterator[Row]:
    fit = designs.fit(designs.SMALL.table())

    def run(term: str, by: str | None, method: str) -> pd.DataFrame:
        return fit.compare(term, by=by, method=method, resamples=1_000_000).table

    families = ("groups at 6 times", "group", "time"), ("15 pairs of times", "time", None)
    for work, term, by in families:
        ours, wild = seconds(partial(run, term, by, "permutation"), partial(run, term, by, "wild"))
        yield cost(f"41 subjects, {work}, 1,000,000 permutations", ours, wild,
                   note="The baseline is as many bootstrap resamples.")
    yield _binary(fit)
    yield from _against_scipy()
    yield _many()


def _binary(continuous: rankmctp.Fit) -> Row:
    table = designs.SMALL.table()
    binary = designs.fit(table.assign(y=table["y"] > table["y"].median()))

    def run(fit: rankmctp.Fit) -> pd.DataFrame:
        return fit.compare("group", by="time", method="permutation", resamples=1_000_000).table

    ours, baseline = seconds(partial(run, binary), partial(run, continuous))
    return cost("41 subjects, groups at 6 times, binary against continuous", ours, baseline,
                note="Binary data tie with the thresholds, which the kernel cannot decide.")


def _newest_scipy() -> Path | None:
    """The Python of an environment with conda-forge's SciPy, which is made on first use."""
    python = SCIPY_PREFIX / "bin" / "python"
    if not python.exists() and shutil.which("micromamba"):
        subprocess.run(["micromamba", "create", "--yes", "--quiet", "--prefix", SCIPY_PREFIX,
                        "--override-channels", "--channel", "conda-forge", "scipy"],
                       stdout=subprocess.DEVNULL, check=False)
    return python if python.exists() else None


def _against_scipy() -> Iterator[Row]:
    work, resamples = "two groups of 20, 100,000 permutations", 100_000
    python = _newest_scipy()
    if python is None:
        print(f"{work}: skipped, as it needs micromamba and conda-forge for the newest SciPy.")
        return
    table = Design((20, 20), 1).table()
    command = [python, "-I", HERE / "scipy_permutation.py", str(resamples), *map(str, table["y"])]

    def ours() -> pd.DataFrame:
        fit = rankmctp.fit(table, "y", between="group")
        return fit.compare("group", method="permutation", resamples=resamples).table

    # The statistics differ by the guard, so the p-values are close and not equal.
    theirs = json_from(*command)
    np.testing.assert_allclose(ours()["p_adjusted"], theirs["p"], atol=0.02)
    own, scipy = best_in_turns(partial(median_seconds, ours),
                               lambda: float(json_from(*command)["seconds"]), rounds=3)
    yield speedup(work, own, scipy, note=f"The baseline is permutation_test of SciPy "
                  f"{theirs['version']} with a vectorised brunnermunzel.")


def _many() -> Row:
    table, names = many_table(MANY, 20_000)
    run = partial(compare_many, table, names, 10_000)
    ours, wild = best_in_turns(*(partial(median_seconds, partial(run, method))
                                 for method in ("permutation", "wild")), rounds=2)
    return cost("20,000 responses, 10,000 permutations", ours, wild,
                note="The baseline is as many bootstrap resamples.")
