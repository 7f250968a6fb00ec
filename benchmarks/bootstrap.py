"""The wild bootstrap against NumPy, from the table to the p-values."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import numpy.typing as npt
import pandas as pd

import designs
import rankmctp
from designs import Array, Design
from harness import Row, duration, seconds, speedup
from numpy_baseline import Bootstrap, direct_bootstrap, estimate, tuned_bootstrap


def against_numpy(work: str, ours: Callable[[], object], baseline: Callable[[Bootstrap], object],
                  *, scale: float = 1, note: str = "", rounds: int = 5) -> Row:
    """`scale` is how many times the baseline's sample our work is."""
    own, tuned, direct = seconds(ours, lambda: baseline(tuned_bootstrap),
                                 lambda: baseline(direct_bootstrap), rounds=rounds)
    return speedup(work, own, scale * tuned, f"Direct NumPy: {duration(scale * direct)}, "
                   f"ratio {scale * direct / own:.0f}. {note}".rstrip())


def require_agreement(ours: npt.ArrayLike, baseline: Callable[[Bootstrap], Array],
                      tolerance: float) -> None:
    """A ratio means nothing unless both sides compute the same thing."""
    for bootstrap in tuned_bootstrap, direct_bootstrap:
        np.testing.assert_allclose(baseline(bootstrap), ours, atol=tolerance)


def _comparison(work: str, design: Design, term: str | list[str], resamples: int) -> Row:
    table, values, matrix = design.table(), design.values(), design.pairs(term)

    def ours() -> pd.DataFrame:
        return designs.fit(table).compare(term, resamples=resamples).table

    def baseline(bootstrap: Bootstrap) -> Array:
        return bootstrap(estimate(values, design.sizes, matrix), resamples)[0]

    require_agreement(ours()["p_adjusted"], baseline, 4 / np.sqrt(resamples))
    return against_numpy(work, ours, baseline)


def rows() -> Iterator[Row]:
    yield _comparison("41 subjects, 15 contrasts, 1,000,000 resamples",
                      designs.SMALL, "time", 1_000_000)
    yield _comparison("2,000 subjects, 15 contrasts, 100,000 resamples",
                      designs.MANY_SUBJECTS, "time", 100_000)
    yield _comparison("60 subjects, 1,128 contrasts, 100,000 resamples",
                      designs.MANY_CONTRASTS, ["group", "time"], 100_000)


def thread_rows() -> Iterator[Row]:
    table = designs.MANY_SUBJECTS.table()

    def run(resamples: int, threads: int) -> pd.DataFrame:
        return designs.fit(table).compare("time", resamples=resamples, threads=threads).table

    for resamples in 100_000, 1_000_000:
        two, one, serial = seconds(partial(run, resamples, 2), partial(run, resamples, 1),
                                   partial(run, 99, 1))
        yield speedup(f"two threads against one: 2,000 subjects, {resamples:,} resamples", two, one,
                      f"Fit, ranks and tables take {duration(serial)} on one thread, which "
                      f"allows {2 * one / (one + serial):.2f}.")


def many_table(design: Design, responses: int) -> tuple[pd.DataFrame, list[str]]:
    table = design.table().drop(columns="y")
    names = [f"y{response}" for response in range(responses)]
    values = np.random.default_rng(1).lognormal(size=(len(table), responses))
    return pd.concat([table, pd.DataFrame(values, columns=names)], axis=1), names


MANY = Design((20, 20), 3)


def compare_many(table: pd.DataFrame, names: list[str], resamples: int,
                 method: str = "wild") -> pd.DataFrame:
    with warnings.catch_warnings():
        # Both methods say what limits them in a screen of this size.
        warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
        return rankmctp.compare_many(table, "group", by="time", responses=names, subject="id",
                                     between="group", within="time", method=method,
                                     resamples=resamples).table


def many_rows() -> Iterator[Row]:
    responses, sample, resamples = 20_000, 100, 10_000
    table, names = many_table(MANY, responses)
    matrix = np.kron(designs.all_pairs(2), np.eye(MANY.times))
    columns = [table[name].to_numpy().reshape(-1, MANY.times) for name in names[:sample]]

    def baseline(bootstrap: Bootstrap) -> Array:
        return np.concatenate([bootstrap(estimate(values, MANY.sizes, matrix), resamples)[0]
                               for values in columns])

    require_agreement(compare_many(table, names[:sample], resamples)["p_adjusted"], baseline,
                      4 / np.sqrt(resamples))
    yield against_numpy(
        "20,000 responses, 10,000 resamples", lambda: compare_many(table, names, resamples),
        baseline, scale=responses / sample,
        note=f"NumPy is extrapolated from {sample} responses, without the joint maximum.")
