"""Rows whose baseline is in R: mvtnorm, and lm with anova."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import designs
from designs import Design
from harness import HERE, Row, cost, json_from, seconds, speedup


def _run(script: str, design: Design) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        design.table().to_csv(path, index=False)
        return json_from("Rscript", HERE / script, path)


def t_rows() -> Iterator[Row]:
    for design in designs.SMALL, Design(designs.SMALL.sizes, 12):
        found = _run("mvtnorm.R", design)
        contrasts = design.times * (design.times - 1) // 2
        yield speedup(
            f'method "t", {contrasts} contrasts, from R, against pmvt and qmvt',
            found["ours"], found["baseline"],
            f"Largest error of a p-value: {found['our_error']:.1e} against "
            f"{found['baseline_error']:.1e}; of the level at the critical value: "
            f"{found['our_level_error']:.1e} against {found['baseline_level_error']:.1e}; "
            f"the reference's own: {found['reference_error']:.1e}.")


def small_call_rows() -> Iterator[Row]:
    found = _run("small_call.R", designs.SMALL)
    table = designs.SMALL.table()
    [python] = seconds(lambda: designs.fit(table).compare("time", resamples=999).table)
    work = "fit and 999 resamples from {}, against lm and anova in R"
    yield cost(work.format("R"), found["ours"], found["baseline"])
    yield cost(work.format("Python"), python, found["baseline"])
