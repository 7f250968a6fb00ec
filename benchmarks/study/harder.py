"""Familywise error and coverage on data that the paper's study leaves out."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Any

import pandas as pd

import rankmctp

RUNS = 4000
SIZES = (3, 5, 7, 10, 15, 30)
METHODS = ["wild", "t", "normal"]

COVERAGE_SIZES = (5, 10, 30)
COVERAGE_SHIFTS = (0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0)
DISTRIBUTIONS = ("normal", "lognormal", "cauchy", "ordinal")

FAMILIES: dict[str, dict[str, Any]] = {
    "groups": {"term": "group"},
    "groups against the rest": {"term": "group", "contrast": "average"},
    "groups against the first": {"term": "group", "contrast": "dunnett"},
    "groups above the first": {"term": "group", "contrast": "dunnett", "alternative": "greater"},
    "groups at each time": {"term": "group", "by": "time"},
    "cells": {"term": ["group", "time"]},
    "times": {"term": "time"},
    "times above the first": {"term": "time", "contrast": "dunnett", "alternative": "greater"},
    "times in each group": {"term": "time", "by": "group"},
    "interaction": {"term": ["group", "time"], "interaction": True},
}


@dataclass(frozen=True)
class Case:
    """A population in which every null hypothesis of the families is true."""

    data: str
    families: Sequence[str] = ("groups",)
    shares: Sequence[int] = (1, 1, 1)  # each group's size over the smallest one's
    times: int = 1
    options: dict[str, Any] = field(default_factory=dict)

    def model(self, size: int) -> rankmctp.Model:
        return rankmctp.Model([size * share for share in self.shares], self.times,
                              subject_scale=float(self.times > 1), **self.options)


def _binary(chance: float, times: int = 1) -> dict[str, Any]:
    """The model cuts at 0, and a subject's own level adds 1 to the variance."""
    latent = NormalDist(0, 2**0.5 if times > 1 else 1)
    return {"distribution": "ordinal", "categories": 2, "shift": latent.inv_cdf(chance)}


_REPEATED = ("groups", "groups at each time", "cells", "times", "times in each group",
             "interaction")
_WITH_REST = ("groups", "groups against the rest")

# Ranks ignore a common increasing transformation, so under the null hypothesis skewed and
# heavy-tailed data differ from normal data only where the groups' spreads differ.
CASES = [
    Case("2 groups", shares=(1, 1)),
    Case("3 groups", ("groups", "groups against the first", "groups above the first")),
    Case("6 groups", _WITH_REST, (1,) * 6),
    Case("12 groups", _WITH_REST, (1,) * 12),
    Case("sizes 1:2:3", shares=(1, 2, 3)),
    Case("SDs 1:2:3", options={"scale": [1, 2, 3]}),
    Case("sizes 1:2:3, SDs 1:2:3", shares=(1, 2, 3), options={"scale": [1, 2, 3]}),
    Case("sizes 1:2:3, SDs 3:2:1", ("groups", "groups above the first"), (1, 2, 3),
         options={"scale": [3, 2, 1]}),
    Case("Cauchy, sizes 1:2:3, scales 3:2:1", shares=(1, 2, 3),
         options={"scale": [3, 2, 1], "distribution": "cauchy"}),
    Case("5 scores", options={"distribution": "ordinal"}),
    Case("binary, 10% events, 6 groups", _WITH_REST, (1,) * 6, options=_binary(0.1)),
    Case("3 x 3", (*_REPEATED, "times above the first"), times=3),
    Case("3 x 3, lognormal", ("groups", "times"), times=3, options={"distribution": "lognormal"}),
    Case("3 x 3, 5 scores", _REPEATED, times=3, options={"distribution": "ordinal"}),
    Case("3 x 3, 20% missing", _REPEATED, times=3, options={"missing": 0.2}),
    Case("3 x 3, binary", _REPEATED, times=3, options=_binary(0.5, 3)),
    Case("3 x 3, binary, 10% events", _REPEATED, times=3, options=_binary(0.1, 3)),
]


def error_rates(sizes: Sequence[int] = SIZES, runs: int = RUNS) -> pd.DataFrame:
    """A row for each case, family, smallest group size and method, with the Fisher transform."""
    plans = [(case, family, size) for case in CASES for family in case.families for size in sizes]
    return pd.concat([
        _simulate(case.model(size), family, runs, seed, {"data": case.data, "size": size},
                  ["familywise_error"])
        for seed, (case, family, size) in enumerate(plans, 1)], ignore_index=True)


def coverage(sizes: Sequence[int] = COVERAGE_SIZES, runs: int = RUNS) -> pd.DataFrame:
    """All pairs of two or three independent groups, of which the last is shifted."""
    plans = itertools.product((2, 3), DISTRIBUTIONS, sizes, COVERAGE_SHIFTS)
    return pd.concat([
        _simulate(rankmctp.Model([size] * groups, shift=[0] * (groups - 1) + [shift],
                                 subject_scale=0, distribution=distribution),
                  "groups", runs, seed,
                  {"groups": groups, "distribution": distribution, "size": size, "shift": shift},
                  ["coverage", "power_any"])
        for seed, (groups, distribution, size, shift) in enumerate(plans, 1)], ignore_index=True)


def _simulate(model: rankmctp.Model, family: str, runs: int, seed: int, labels: dict[str, Any],
              rates: list[str]) -> pd.DataFrame:
    with warnings.catch_warnings():
        # The column `runs` says how many data sets could be analysed.
        warnings.filterwarnings("ignore", ".*left out of the rates", rankmctp.AnalysisWarning)
        table = rankmctp.simulate(
            model, **FAMILIES[family], method=METHODS, runs=runs, seed=seed).table
    figures = [name for rate in rates for name in (rate, f"{rate}_se")]
    return table.assign(**labels, family=family)[[*labels, "family", "method", "runs", *figures]]
