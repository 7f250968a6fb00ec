"""Large tables: time against a sort, and how time and memory grow."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

import bootstrap
import designs
import memory
from designs import Design
from harness import Row, cost, duration, seconds


def _design(observations: int) -> Design:
    return Design((observations // 40,) * 4, 10)


def _effects(observations: int) -> Callable[[], object]:
    table = _design(observations).table()
    return lambda: designs.fit(table).effects()


def _sort(observations: int) -> Callable[[], object]:
    values = _design(observations).values().ravel()
    return lambda: np.argsort(values)


def _many(resamples: int) -> Callable[[], object]:
    table, names = bootstrap.many_table(bootstrap.MANY, 20_000)
    return lambda: bootstrap.compare_many(table, names, resamples)


def rows() -> Iterator[Row]:
    small, small_sort, large, large_sort = seconds(_effects(100_000), _sort(100_000),
                                                   _effects(1_000_000), _sort(1_000_000))
    yield cost("fit and effects, 100,000 subjects, 40 cells, against argsort", large, large_sort)
    yield cost("time at 1,000,000 observations against 100,000", large, small,
               f"argsort: {duration(large_sort)} against {duration(small_sort)}, "
               f"ratio {large_sort / small_sort:.1f}.")
    if memory.AVAILABLE:
        yield memory.row("peak memory at 1,000,000 observations against 100,000",
                         memory.peak(_effects, 1_000_000), memory.peak(_effects, 100_000))
        yield memory.row("peak memory of 20,000 responses, 100,000 resamples against 10,000",
                         memory.peak(_many, 100_000), memory.peak(_many, 10_000))
