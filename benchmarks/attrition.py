"""What weights for dropout cost, against the available values."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

import memory
import rankmctp
from designs import Design
from harness import Row, cost, quietly, seconds

SUBJECTS, VISITS = 2_000, 8


def with_dropout(subjects: int) -> pd.DataFrame:
    """A third of the subjects leave, those with high values sooner."""
    design = Design((subjects // 2,) * 2, VISITS)
    table, values = design.table(), design.values().copy()
    scores = (values - values.mean()) / values.std()
    leaves = np.random.default_rng(2).random(values.shape) < 1 / (1 + np.exp(3 - scores))
    values[:, 1:][np.logical_or.accumulate(leaves[:, :-1], axis=1)] = np.nan
    table["y"] = values.ravel()
    return table


def _analysis(missing: str, method: str, subjects: int = SUBJECTS) -> Callable[[], object]:
    table = with_dropout(subjects)
    return quietly(lambda: rankmctp.fit(
        table, "y", subject="id", between="group", within="time", missing=missing,
    ).superiority("group", by="time", method=method).table)


def _weighted(subjects: int) -> Callable[[], object]:
    return _analysis("at_random", "wild", subjects)


def _available(subjects: int) -> Callable[[], object]:
    return _analysis("completely_at_random", "wild", subjects)


def rows() -> Iterator[Row]:
    for method in ("wild", "t"):
        ours, default = seconds(_analysis("at_random", method),
                                _analysis("completely_at_random", method))
        yield cost(f'"at_random" by "{method}", 2,000 subjects at 8 visits, against the default',
                   ours, default)
    if memory.AVAILABLE:
        yield memory.row('peak memory of "at_random" by "wild", against the default',
                         memory.peak(_weighted, SUBJECTS), memory.peak(_available, SUBJECTS))
