"""How often a screen of pure noise reports any discovery."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd

import rankmctp

SCREENS = 400
LARGE = 50  # From this size on, a screen costs more, and half as many are made.
RESPONSES = 50
RESAMPLES = 1199  # enough for a lone response to pass Benjamini and Hochberg's first step
SIZES = ((5, 5), (10, 10), (20, 20), (50, 50), (100, 100), (50, 150))
ZEROS = (0.0, 0.8)
METHODS = ("wild", "permutation")
ALPHA = 0.05

# A rate of the default that looks high is measured again on more, new screens.
SUSPECT, MORE_SCREENS = 0.07, 4


def discovery_rates(sizes: Sequence[tuple[int, int]] = SIZES,
                    screens: int = SCREENS) -> pd.DataFrame:
    """A row for each share of zeros, pair of group sizes, and method or the default."""
    random = np.random.default_rng(1)
    tables = []
    for zeros, pair in itertools.product(ZEROS, sizes):
        count = screens // (1 + (min(pair) >= LARGE))
        table = _rates(zeros, pair, count, METHODS, random)
        if table.loc["default", ["by_p_fdr", "by_p_overall"]].max() > SUSPECT:
            table.loc["default"] = _rates(zeros, pair, MORE_SCREENS * count, (), random).iloc[0]
        tables.append(table.reset_index().assign(zeros=zeros, first=pair[0], second=pair[1]))
    return pd.concat(tables, ignore_index=True)


def _rates(zeros: float, sizes: tuple[int, int], screens: int, methods: Sequence[str],
           random: np.random.Generator) -> pd.DataFrame:
    rows = [row for _ in range(screens) for row in _screen(zeros, sizes, methods, random)]
    return pd.DataFrame(rows).groupby("method").mean().assign(screens=screens)


def _screen(zeros: float, sizes: tuple[int, int], methods: Sequence[str],
            random: np.random.Generator) -> list[dict[str, object]]:
    values = random.random((RESPONSES, sum(sizes)))
    responses = {f"y{i}": column for i, column in enumerate(np.where(values < zeros, 0, values))}
    data = {"group": np.repeat([0, 1], sizes), **responses}
    seed = int(random.integers(2**31))

    def outcome(method: str | None) -> dict[str, object]:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rankmctp.AnalysisWarning)  # Only the figures count.
            result = rankmctp.compare_many(data, "group", responses=list(responses), seed=seed,
                                           between="group", method=method, resamples=RESAMPLES)
        used = result.summary["method"]
        return {"method": used, "permuted": used == "permutation",
                "by_p_fdr": (result.table["p_fdr"] <= ALPHA).any(),
                "by_p_overall": (result.table["p_overall"] <= ALPHA).any()}

    default = outcome(None)
    return [{**default, "method": "default"},
            *(default if default["method"] == method else outcome(method) for method in methods)]
