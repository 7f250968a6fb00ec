"""Permutation in strata, with gaps and with a baseline, and how its cost grows.

All figures are processor time on one thread, so that a busy machine changes them little.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

import designs
import rankmctp
from designs import Design
from harness import HERE, Row, best_in_turns, cost, json_from, speedup

Run = Callable[[], object]
COIN = {
    "sites": ("10 sites of 20", "stratified wilcox_test"),
    "blocks": ("20 blocks of 6, global test", "friedman_test"),
    "two": ("two groups of 20", "wilcox_test"),
}


def rows() -> Iterator[Row]:
    yield from _against_coin()
    yield _gaps()
    yield _baseline()
    yield from _growth()


def _processor_seconds(run: Run) -> float:
    start, calls = time.process_time(), 0
    while time.process_time() - start < 0.3:
        run()
        calls += 1
    return (time.process_time() - start) / calls


def _cost(work: str, ours: Run, baseline: Run, note: str) -> Row:
    own, other = best_in_turns(*(partial(_processor_seconds, run) for run in (ours, baseline)),
                               rounds=3)
    return cost(work, own, other, f"The baseline is {note}.")


def _permute(call: Callable[..., object], *terms: str, resamples: int = 100_000,
             **options: object) -> Run:
    return partial(call, *terms, method="permutation", resamples=resamples, threads=1, **options)


def _against_coin() -> Iterator[Row]:
    for name, found in json_from("Rscript", HERE / "coin.R").items():
        # Coin's statistics are not studentized, so the p-values are close and not equal.
        np.testing.assert_allclose(found["our_p"], found["baseline_p"], atol=0.03)
        work, peer = COIN[name]
        yield speedup(f"{work}, 100,000 permutations, from R", found["ours"], found["baseline"],
                      f"The baseline is coin's {peer}.")


def _gaps() -> Row:
    table = designs.SMALL.table()
    gappy = table[np.random.default_rng(1).random(len(table)) >= 0.2]
    ours, complete = (_permute(designs.fit(each).compare, "time") for each in (gappy, table))
    return _cost("41 subjects, 15 pairs of times, 20% missing", ours, complete,
                 "the complete data")


def _baseline() -> Row:
    table = Design((10, 10, 10), 5).table()
    adjusted = rankmctp.fit(table, "y", subject="id", between="group", within="time", baseline=1)
    ours, plain = (_permute(fit.compare, "group", by="time")
                   for fit in (adjusted, designs.fit(table[table["time"] > 1])))
    return _cost("3 groups of 10 at 4 visits, with a baseline", ours, plain, "unadjusted")


def _one_way(sizes: tuple[int, ...]) -> rankmctp.Fit:
    return rankmctp.fit(Design(sizes, 1).table(), "y", between="group")


def _over_time(subjects: int, times: int) -> rankmctp.Fit:
    return rankmctp.fit(Design((subjects,), times).table(), "y", subject="id", within="time")


def _blocks(count: int) -> rankmctp.Fit:
    table: pd.DataFrame = Design((count,), 5).table()
    return rankmctp.fit(table, "y", between="time", strata="id")


def _growth() -> Iterator[Row]:
    few = partial(_permute, resamples=10_000)
    for work, fit, term in (("40 visits", _over_time(30, 40), "time"),
                            ("30 groups", _one_way((30,) * 30), "group")):
        yield _cost(f"shifts, {work}, 10,000 permutations", few(fit.shifts, term, "dunnett"),
                    few(fit.superiority, term, "dunnett"), "superiority")
    sized: dict[str, tuple[int, Callable[[int], Run]]] = {
        "two groups of 10,000": (10_000, lambda n: few(_one_way((n, n)).compare, "group")),
        "10,000 blocks of 5": (10_000, lambda n: few(_blocks(n).compare, "time")),
        "100,000 pairs": (100_000,
                          lambda n: few(_over_time(n, 2).superiority, "time", paired=True)),
    }
    for work, (size, run) in sized.items():
        yield _cost(f"{work}, 10,000 permutations", run(size), run(size // 10),
                    "a tenth of the size")
