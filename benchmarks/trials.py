"""What covariates and shifts cost."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

import designs
import memory
import rankmctp
from designs import Design
from harness import Row, cost, seconds

VALUES = 1_000_000


def _adjusted() -> Row:
    design = Design((1_000, 1_000), 6)
    table, names = design.table(), [f"x{number}" for number in range(1, 6)]
    level = design.values().mean(axis=1, keepdims=True)
    covariates = level + np.random.default_rng(2).normal(scale=2, size=(len(level), len(names)))
    table[names] = np.repeat(covariates, design.times, axis=0)

    def adjusted() -> pd.DataFrame:
        fit = rankmctp.fit(table, "y", subject="id", between="group", within="time",
                           covariates=names)
        return fit.superiority("group", by="time").table

    ours, plain = seconds(adjusted, lambda: designs.fit(table).compare("group", by="time").table)
    return cost("superiority with 5 covariates, 2,000 subjects, against compare", ours, plain)


def _two_groups(values: int) -> pd.DataFrame:
    return Design((values // 2,) * 2, 1).table()


def _shifts(values: int) -> Callable[[], object]:
    table = _two_groups(values)
    return lambda: rankmctp.fit(table, "y", between="group").shifts("group", method="t").table


def _effects(values: int) -> Callable[[], object]:
    table = _two_groups(values)
    return lambda: rankmctp.fit(table, "y", between="group").effects()


def rows() -> Iterator[Row]:
    yield _adjusted()
    values = _two_groups(VALUES)["y"].to_numpy()
    ours, sort = seconds(_shifts(VALUES), lambda: np.argsort(values), rounds=3)
    yield cost('shifts of 1,000,000 values by method "t", against argsort', ours, sort)
    if memory.AVAILABLE:
        yield memory.row("peak memory of those shifts, against fit and effects",
                         memory.peak(_shifts, VALUES), memory.peak(_effects, VALUES))
