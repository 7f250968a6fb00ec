"""False findings with incomplete blocks as subjects, and how often the bootstrap warns of them."""

from __future__ import annotations

import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd

import rankmctp

RUNS = 1000
MOST_RUNS_OF_MANY_LEVELS = 400

# The levels, the size of a block, and the blocks that each level is in.
DESIGNS = ((6, 3, 5), (6, 3, 12), (6, 3, 17), (12, 3, 5), (12, 3, 12), (12, 3, 23), (12, 3, 40),
           (30, 6, 3), (30, 6, 5), (30, 6, 12), (30, 6, 41),
           (12, 8, 6), (12, 8, 12))


def error_rates(designs: Sequence[tuple[int, int, int]] = DESIGNS,
                runs: int = RUNS) -> pd.DataFrame:
    """A row for each design, family and method."""
    rows = []
    for levels, size, replicates in designs:
        random = np.random.default_rng(1)
        level = _layout(levels, size, replicates, random)
        block = np.arange(len(level)) // size
        for run in range(runs if levels < 30 else min(runs, MOST_RUNS_OF_MANY_LEVELS)):
            y = random.normal(size=len(level)) + random.normal(size=block[-1] + 1)[block]
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
                fit = rankmctp.fit({"y": y, "block": block, "level": level}, "y", subject="block",
                                   within="level")
                rows += [(levels, size, replicates, family, method, result.p_global <= 0.05,
                          bool(result.warnings))
                         for family in ("dunnett", "tukey") for method in ("wild", "permutation")
                         for result in [fit.compare("level", family, method=method, resamples=199,
                                                    seed=run, threads=1)]]
    keys = ["levels", "block_size", "replicates", "family", "method"]
    table = pd.DataFrame(rows, columns=[*keys, "error", "warned"])
    return table.groupby(keys, sort=False, as_index=False).mean()


def _layout(levels: int, size: int, replicates: int, random: np.random.Generator) -> np.ndarray:
    """Block after block, each of the levels that have been used least, with ties drawn by lot."""
    used = np.zeros(levels)
    blocks = []
    for _ in range(levels * replicates // size):
        blocks.append(np.argsort(used + random.random(levels))[:size])
        used[blocks[-1]] += 1
    return np.concatenate(blocks)
