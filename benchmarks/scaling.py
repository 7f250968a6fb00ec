"""Large tables: time against a sort, and how time and memory grow."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import bootstrap
import designs
from designs import Design
from harness import Row, cost, duration, json_from, seconds


def _design(observations: int) -> Design:
    return Design((observations // 40,) * 4, 10)


def _fit_and_sort(observations: int) -> list[Callable[[], object]]:
    table = _design(observations).table()
    values = table["y"].to_numpy()
    return [lambda: designs.fit(table).effects(), lambda: np.argsort(values)]


def _megabytes(key: str) -> float:
    status = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in status if line.startswith(key)) / 1024


def _peak_here(run: Callable[[], object]) -> float:
    """How far the call raises this process's resident memory. Linux only."""
    designs.fit(designs.SMALL.table()).effects()
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _megabytes("VmRSS")
    run()
    return _megabytes("VmHWM") - before


def _peak(kind: str, size: int) -> float:
    return float(json_from(sys.executable, __file__, kind, str(size)))


def rows() -> Iterator[Row]:
    small, small_sort, large, large_sort = seconds(*_fit_and_sort(100_000),
                                                   *_fit_and_sort(1_000_000))
    yield cost("fit and effects, 100,000 subjects, 40 cells, against argsort", large, large_sort, 4)
    yield Row("time at 1,000,000 observations against 100,000", duration(large), duration(small),
              large / small, at_most=round(large_sort / small_sort, 2),
              note=f"The bound is argsort's: {duration(large_sort)} to {duration(small_sort)}.")
    if not sys.platform.startswith("linux"):
        return
    more, less = _peak("effects", 1_000_000), _peak("effects", 100_000)
    yield Row("peak memory at 1,000,000 observations against 100,000",
              f"{more:.0f} MB", f"{less:.0f} MB", more / less)
    more, less = _peak("many", 100_000), _peak("many", 10_000)
    yield Row("peak memory of 20,000 responses, 100,000 resamples over 10,000",
              f"{more:.0f} MB", f"{less:.0f} MB", more / less)


def _measure(kind: str, size: int) -> float:
    if kind == "effects":
        table = _design(size).table()
        return _peak_here(lambda: designs.fit(table).effects())
    wide, names = bootstrap.many_table(bootstrap.MANY, 20_000)
    return _peak_here(lambda: bootstrap.compare_many(wide, names, size))


if __name__ == "__main__":
    print(json.dumps(_measure(sys.argv[1], int(sys.argv[2]))))
