"""The data sets that the benchmarks share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import numpy.typing as npt
import pandas as pd

import rankmctp

Array = npt.NDArray[np.float64]


@dataclass(frozen=True)
class Design:
    sizes: Sequence[int]
    times: int

    def values(self, seed: int = 1) -> Array:
        """Subjects by times: correlated, with a mild trend so that the p-values spread."""
        random = np.random.default_rng(seed)
        subjects = sum(self.sizes)
        trend = np.linspace(0, 4 / np.sqrt(subjects), self.times)
        noise = random.normal(size=(subjects, self.times))
        return trend + noise + random.normal(size=(subjects, 1))

    def table(self) -> pd.DataFrame:
        """Long, with the groups as text."""
        names = np.array([f"g{group + 1}" for group in range(len(self.sizes))], object)
        subjects = sum(self.sizes)
        return pd.DataFrame({
            "id": np.repeat(np.arange(subjects), self.times),
            "group": np.repeat(np.repeat(names, self.sizes), self.times),
            "time": np.tile(np.arange(1, self.times + 1), subjects),
            "y": self.values().ravel()})

    def pairs(self, term: str | list[str]) -> Array:
        """All pairs of the groups, the times or the cells, as weights on the cells."""
        groups = len(self.sizes)
        if term == "group":
            return np.kron(all_pairs(groups), np.full((1, self.times), 1 / self.times))
        if term == "time":
            return np.kron(np.full((1, groups), 1 / groups), all_pairs(self.times))
        return all_pairs(groups * self.times)


def all_pairs(levels: int) -> Array:
    unit = np.eye(levels)
    return np.array([unit[second] - unit[first]
                     for first, second in combinations(range(levels), 2)])


def fit(table: pd.DataFrame) -> rankmctp.Fit:
    return rankmctp.fit(table, "y", subject="id", between="group", within="time")


SMALL = Design((19, 22), 6)
MANY_SUBJECTS = Design((500,) * 4, 6)
MANY_CONTRASTS = Design((15,) * 4, 12)
