"""The familywise error on independent groups of binary values.

A data set is fixed by each group's number of events. So every possible one is analysed and weighted
by its binomial chance, which also measures rates too small to simulate.
"""

from __future__ import annotations

import itertools
import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
import pandas as pd

import rankmctp

RESAMPLES = 9999
SIZES = (5, 6, 7, 8, 9, 10, 20)
CHANCES = tuple(step / 20 for step in range(1, 20))
METHODS = ("wild", "permutation")
ALPHA = 0.05


@dataclass(frozen=True)
class Design:
    name: str
    shares: tuple[int, ...]  # each group's size over the smallest one's
    contrast: str = "tukey"
    alternative: str = "two-sided"


DESIGNS = [
    Design("2 groups", (1, 1)),
    Design("2 groups, one-sided", (1, 1), alternative="greater"),
    Design("2 groups, sizes 1:3", (1, 3)),
    Design("3 groups", (1, 1, 1)),
    Design("3 groups against the rest", (1, 1, 1), "average"),
]


def error_rates(sizes: Sequence[int] = SIZES, resamples: int = RESAMPLES) -> pd.DataFrame:
    """A row for each design, method, smallest group size and chance of an event.

    Beside `familywise_error`, `by_zero_variance` is the chance that the zero-variance rule rejects,
    and `without_constant_group` that of an error with two or more of each value in every group.
    """
    rows = []
    for design, method, size in itertools.product(DESIGNS, METHODS, sizes):
        groups = np.array(design.shares) * size
        events = np.array(list(itertools.product(*(range(count + 1) for count in groups))))
        # Like groups may trade places, so one order of their counts stands for all.
        symmetric = len(set(design.shares)) == 1 and design.alternative == "two-sided"
        distinct, place = np.unique(np.sort(events) if symmetric else events, axis=0,
                                    return_inverse=True)
        rejects, by_rule = (each[place.ravel()]
                            for each in _decisions(design, method, groups, distinct, resamples))
        varied = (np.minimum(events, groups - events) >= 2).all(axis=1)
        orders = np.vectorize(math.comb, otypes=[float])(groups, events)
        for chance in CHANCES:
            weights = (orders * chance**events * (1 - chance)**(groups - events)).prod(axis=1)
            rows.append({"design": design.name, "method": method, "size": size, "chance": chance,
                         "familywise_error": weights[rejects].sum(),
                         "by_zero_variance": weights[by_rule].sum(),
                         "without_constant_group": weights[rejects & varied].sum()})
    return pd.DataFrame(rows)


def _decisions(design: Design, method: str, groups: npt.NDArray[np.int64],
               events: npt.NDArray[np.int64],
               resamples: int) -> tuple[npt.NDArray[np.bool_], npt.NDArray[np.bool_]]:
    """For each data set, whether any row is rejected, and whether one without variance is."""
    group = np.repeat(np.arange(len(groups)), groups)
    place_in_group = np.concatenate([np.arange(count) for count in groups])
    names = [f"y{index}" for index in range(len(events))]
    data = pd.DataFrame((place_in_group < events[:, group]).T.astype(float), columns=names)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rankmctp.AnalysisWarning)  # Such data are the point here.
        table = rankmctp.compare_many(
            data.assign(group=group), "group", design.contrast, responses=names, between="group",
            method=method, alternative=design.alternative, resamples=resamples).table
    rejected = table[table["p_adjusted"] <= ALPHA]
    by_rule = rejected[rejected["note"] == "zero variance"]
    responses = pd.Index(names)
    return responses.isin(rejected["response"]), responses.isin(by_rule["response"])
