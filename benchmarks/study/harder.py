"""Familywise error and coverage on data that the paper's study leaves out."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Sequence
from typing import Any

import pandas as pd

import rankmctp
from cases import FAMILIES, GLOBAL, Case

RUNS = 2000
LARGE = 15  # From this size on, a data set costs more, and half the runs are made.
RESAMPLES = 199
SIZES = (3, 5, 7, 10, 15, 30)
METHODS = ["wild", "permutation", "t", "normal"]
GLOBAL_METHODS = ["anova", "anova_wild", "anova_permutation"]

# Among hundreds of rates some look high by chance, so those are measured again on more, new data.
SUSPECT, MORE_RUNS = 0.057, 5

COVERAGE_RUNS = 1000
COVERAGE_SIZES = (5, 10, 30)
COVERAGE_SHIFTS = (0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0)
DISTRIBUTIONS = ("normal", "lognormal", "cauchy", "ordinal")


def error_rates(cases: Sequence[Case], sizes: Sequence[int] = SIZES, runs: int = RUNS,
                methods: Sequence[str] = METHODS) -> pd.DataFrame:
    """A row for each case, family, smallest group size and method."""
    plans = [(case, family, size) for case in cases for family in case.families for size in sizes]
    return pd.concat([_errors(case, family, size, methods, runs // (1 + (size >= LARGE)), seed)
                      for seed, (case, family, size) in enumerate(plans, 1)], ignore_index=True)


def global_rates(sizes: Sequence[int] = SIZES, runs: int = RUNS) -> pd.DataFrame:
    return error_rates(GLOBAL, sizes, runs, GLOBAL_METHODS)


def coverage(sizes: Sequence[int] = COVERAGE_SIZES, runs: int = COVERAGE_RUNS) -> pd.DataFrame:
    """All pairs of two or three independent groups, of which the last is shifted."""
    plans = itertools.product((2, 3), DISTRIBUTIONS, sizes, COVERAGE_SHIFTS)
    return pd.concat([
        _simulate(rankmctp.Model([size] * groups, shift=[0] * (groups - 1) + [shift],
                                 subject_scale=0, distribution=distribution),
                  "groups", METHODS[:2], runs, seed,
                  {"groups": groups, "distribution": distribution, "size": size, "shift": shift},
                  ["coverage", "power_any"])
        for seed, (groups, distribution, size, shift) in enumerate(plans, 1)], ignore_index=True)


def _errors(case: Case, family: str, size: int, methods: Sequence[str], runs: int,
            seed: int) -> pd.DataFrame:
    labels = {"data": case.data, "exchangeable": case.exchangeable, "size": size}
    table = _simulate(case.model(size), family, methods, runs, seed, labels, ["familywise_error"])
    suspect = table["method"].str.endswith("permutation") & (table["familywise_error"] > SUSPECT)
    if not suspect.any():
        return table
    again = _simulate(case.model(size), family, table["method"][suspect].tolist(), MORE_RUNS * runs,
                      2**32 + seed, labels, ["familywise_error"])
    return pd.concat([table[~suspect], again])


def _simulate(model: rankmctp.Model, family: str, methods: Sequence[str], runs: int, seed: int,
              labels: dict[str, Any], rates: list[str]) -> pd.DataFrame:
    with warnings.catch_warnings():
        # The column `runs` says how many data sets could be analysed.
        warnings.filterwarnings("ignore", ".*left out of the rates", rankmctp.AnalysisWarning)
        table = rankmctp.simulate(model, **FAMILIES[family], method=methods, runs=runs,
                                  resamples=RESAMPLES, seed=seed).table
    figures = [name for rate in rates for name in (rate, f"{rate}_se")]
    return table.assign(**labels, family=family)[[*labels, "family", "method", "runs", *figures]]
