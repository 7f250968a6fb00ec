"""The wild bootstrap against NumPy, from the table to the p-values."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

import designs
import numpy_baseline
import rankmctp
from designs import Array, Design
from harness import Row, duration, seconds, speedup
from numpy_baseline import Bootstrap


def against_numpy(work: str, ours: float, baseline: Callable[[Bootstrap], float], target: float,
                  note: str = "") -> Row:
    direct = baseline(numpy_baseline.direct_bootstrap)
    return speedup(work, ours, baseline(numpy_baseline.tuned_bootstrap), target,
                   f"Direct NumPy: {duration(direct)}, ratio {direct / ours:.0f}. {note}".rstrip())


def _comparison(work: str, design: Design, term: str | list[str], resamples: int,
                target: float) -> Row:
    table, values, matrix = design.table(), design.values(), design.pairs(term)

    def ours() -> pd.DataFrame:
        return designs.fit(table).compare(term, resamples=resamples).table

    def baseline(bootstrap: Bootstrap) -> float:
        def run() -> Array:
            return bootstrap(numpy_baseline.estimate(values, design.sizes, matrix), resamples)[0]

        # A ratio means nothing unless both sides compute the same thing.
        np.testing.assert_allclose(ours()["p_adjusted"], run(), atol=4 / np.sqrt(resamples))
        return seconds(run)

    return against_numpy(work, seconds(ours), baseline, target)


def rows() -> Iterator[Row]:
    yield _comparison("41 subjects, 15 contrasts, 1,000,000 resamples",
                      designs.SMALL, "time", 1_000_000, 80)
    yield _comparison("2,000 subjects, 15 contrasts, 100,000 resamples",
                      designs.MANY_SUBJECTS, "time", 100_000, 30)
    yield _comparison("60 subjects, 1,128 contrasts, 100,000 resamples",
                      designs.MANY_CONTRASTS, ["group", "time"], 100_000, 15)


def thread_rows() -> Iterator[Row]:
    fit = designs.fit(designs.MANY_SUBJECTS.table())

    def timed(threads: int, resamples: int) -> float:
        return seconds(lambda: fit.compare("time", resamples=resamples, threads=threads))

    yield speedup("two threads against one: 2,000 subjects, 100,000 resamples",
                  timed(2, 100_000), timed(1, 100_000), 1.8)
    yield speedup("two threads against one: the same at 1,000,000 resamples",
                  timed(2, 1_000_000), timed(1, 1_000_000), None)


def many_table(design: Design, responses: int) -> tuple[pd.DataFrame, list[str]]:
    table = design.table().drop(columns="y")
    names = [f"y{response}" for response in range(responses)]
    values = np.random.default_rng(1).lognormal(size=(len(table), responses))
    return pd.concat([table, pd.DataFrame(values, columns=names)], axis=1), names


MANY = Design((20, 20), 3)


def compare_many(table: pd.DataFrame, names: list[str], resamples: int) -> pd.DataFrame:
    return rankmctp.compare_many(table, "group", by="time", responses=names, subject="id",
                                 between="group", within="time", resamples=resamples).table


def many_rows() -> Iterator[Row]:
    responses, sample, resamples = 20_000, 100, 10_000
    table, names = many_table(MANY, responses)
    matrix = np.kron(designs.all_pairs(2), np.eye(MANY.times))
    columns = [table[name].to_numpy().reshape(-1, MANY.times) for name in names[:sample]]

    def baseline(bootstrap: Bootstrap) -> float:
        def run() -> list[Array]:
            return [bootstrap(numpy_baseline.estimate(values, MANY.sizes, matrix), resamples)[0]
                    for values in columns]

        np.testing.assert_allclose(compare_many(table, names[:sample], resamples)["p_adjusted"],
                                   np.concatenate(run()), atol=4 / np.sqrt(resamples))
        return seconds(run) / sample

    yield against_numpy("20,000 responses, 10,000 resamples, per response",
                        seconds(lambda: compare_many(table, names, resamples)) / responses,
                        baseline, 50, f"NumPy runs {sample} responses, and no joint maximum.")
