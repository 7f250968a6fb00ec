"""How the time and memory of each kind of design grow, at ten times its usual size."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import attrition
import memory
import rankmctp
from designs import Design
from harness import Row, cost, quietly, seconds

Call = Callable[[], object]

RESAMPLES = 99
IMPUTATIONS = 100
_VISITS: dict[str, Any] = {"subject": "id", "between": "group", "within": "time"}


def _superiority(table: pd.DataFrame, by: str | None = None, **roles: Any) -> Call:
    return quietly(lambda: rankmctp.fit(table, "y", **roles).superiority(
        "group", by=by, resamples=RESAMPLES).table)


def _classes(count: int) -> Call:
    table = Design((2_000,) * 3, 1).table()
    table["class"] = pd.Categorical(np.random.default_rng(2).integers(count, size=len(table)))
    return _superiority(table, between="group", covariates="class")


def _blocks(count: int) -> Call:
    table = Design((count,) * 5, 1).table().assign(block=np.tile(np.arange(count), 5))
    return _superiority(table, between="group", strata="block")


def _pairs(count: int) -> Call:
    table = Design((count,), 2).table()
    return quietly(lambda: rankmctp.fit(table, "y", subject="id", within="time").superiority(
        "time", paired=True, resamples=RESAMPLES).table)


def _sites(subjects: int) -> Call:
    table = Design((subjects // 2,) * 2, attrition.VISITS).table()
    return _superiority(table.assign(site=table["id"] % 20), "time", strata="site", **_VISITS)


def _weights(subjects: int) -> Call:
    return _superiority(attrition.with_dropout(subjects), "time", missing="at_random", **_VISITS)


def _events(subjects: int) -> Call:
    """Those who leave have died."""
    table = attrition.with_dropout(subjects)
    table["death"] = table["time"].where(table["y"].isna()).groupby(table["id"]).transform("min")
    return _superiority(table, "time", events="death", better="higher", **_VISITS)


def _subgroups(subjects: int) -> Call:
    table = Design((subjects // 2,) * 2, attrition.VISITS).table()
    columns = {f"s{levels}": table["id"] % levels for levels in (2, 3, 5)}
    table = table.assign(**columns)
    return quietly(lambda: rankmctp.fit(table, "y", subgroups=list(columns), **_VISITS).subgroups(
        "group", by="time", resamples=RESAMPLES).table)


def _completed(subjects: int) -> list[pd.DataFrame]:
    """A fifth of the values differ between the data sets."""
    table, random = Design((subjects // 2,) * 2, 4).table(), np.random.default_rng(2)
    imputed = random.random(len(table)) < 0.2
    return [table.assign(y=table["y"] + imputed * random.normal(size=len(table)), set=number)
            for number in range(IMPUTATIONS)]


def _by_t(table: pd.DataFrame, imputation: str | None = None) -> object:
    fit = rankmctp.fit(table, "y", imputation=imputation, **_VISITS)
    return fit.superiority("group", by="time", method="t").table


def _imputations(subjects: int) -> Call:
    return partial(_by_t, pd.concat(_completed(subjects), ignore_index=True), "set")


_DESIGNS: list[tuple[str, memory.Preparation, int]] = [
    ("a covariate of {:,} classes", _classes, 1_000),
    ("{:,} blocks of 5", _blocks, 10_000),
    ("{:,} pairs", _pairs, 100_000),
    ("20 sites, {:,} subjects", _sites, 20_000),
    ("weights, {:,} subjects", _weights, 20_000),
    ("events, {:,} subjects", _events, 20_000),
    ("10 subgroups, {:,} subjects", _subgroups, 20_000),
    ("100 imputations, {:,} subjects", _imputations, 2_000),
]


def rows() -> Iterator[Row]:
    for name, prepare, size in _DESIGNS:
        work = f"{name.format(size)}, against {size // 10:,}"
        large, small = seconds(prepare(size), prepare(size // 10), rounds=3)
        yield cost(work, large, small)
        if memory.AVAILABLE:
            yield memory.row("    peak memory", memory.peak(prepare, size),
                             memory.peak(prepare, size // 10))


def imputation_rows() -> Iterator[Row]:
    tables = _completed(200)
    pooled, singly = seconds(_imputations(200), lambda: list(map(_by_t, tables)), rounds=3)
    yield cost('100 imputations of 200 subjects by "t", against 100 single calls', pooled, singly)
