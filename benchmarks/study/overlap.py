"""How often an interval misses a large effect, how often unannounced, and how wide it is."""

from __future__ import annotations

import itertools
import math
import warnings
from collections.abc import Sequence
from statistics import NormalDist

import numpy as np
import pandas as pd

import rankmctp

RUNS = 1000
METHODS = ("wild", "permutation")
SIZES = ((10, 10), (10, 30), (30, 30), (100, 100))
SHIFTS = (0.0, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0)

# The responses of one call share their resamples, so many calls are needed to average over those.
RUNS_PER_CALL = 50


def miss_rates(sizes: Sequence[tuple[int, int]] = SIZES, runs: int = RUNS) -> pd.DataFrame:
    """A row for each method, distribution, pair of group sizes and shift of the second group."""
    rows = []
    for method in METHODS:
        random = np.random.default_rng(1)
        for distribution, pair, shift in itertools.product(("normal", "cauchy"), sizes, SHIFTS):
            outcomes = pd.concat([
                _outcomes(method, distribution, pair, shift, min(RUNS_PER_CALL, left), random)
                for left in range(runs, 0, -RUNS_PER_CALL)])
            rows.append({"method": method, "distribution": distribution, "first": pair[0],
                         "second": pair[1], "shift": shift, **outcomes.mean()})
    return pd.DataFrame(rows)


def _outcomes(method: str, distribution: str, sizes: tuple[int, int], shift: float, runs: int,
              random: np.random.Generator) -> pd.DataFrame:
    if distribution == "normal":
        draw, truth = random.standard_normal, NormalDist(0, 2**0.5).cdf(shift) - 0.5
    else:
        draw, truth = random.standard_cauchy, math.atan(shift / 2) / math.pi
    group = np.repeat([0, 1], sizes)
    names = [f"y{run}" for run in range(runs)]
    data = pd.DataFrame(draw((len(group), runs)) + shift * group[:, None], columns=names)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rankmctp.AnalysisWarning)  # Only the notes count here.
        result = rankmctp.compare_many(
            data.assign(group=group), "group", responses=names, between="group", method=method,
            resamples=399, seed=int(random.integers(2**31)))
    missed = (result.table["conf_low"] > truth) | (result.table["conf_high"] < truth)
    noted = result.responses["note"].str.contains("barely overlap")
    return pd.DataFrame({"missed": missed, "noted": noted, "missed_without_note": missed & ~noted,
                         "width": result.table["conf_high"] - result.table["conf_low"]})
