"""Trials whose subjects leave: the available values against weights that are handed on."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

import rankmctp

RUNS = 1500
RESAMPLES = 499
SIZES = (20, 40, 60, 200)
VISITS = ["V1", "V2", "V3", "V4"]

# Gross errors need few runs, and a weighted one that looks high gets more.
FEWER_RUNS, SUSPECT, MORE_RUNS = 5, 0.065, 5

# Half of a value's variance is the subject's own, and the rest fades from visit to visit.
OWN, CARRIED = 0.5, 0.5
SCORE_CUTS = [-1.2, -0.4, 0.4, 1.2]

Numbers = npt.NDArray[np.float64]
Row = dict[str, Any]


def _chance(log_odds: Numbers) -> Numbers:
    return np.asarray(1 / (1 + np.exp(-log_odds)))


def _rising(values: Numbers) -> Numbers:
    return _chance(1.5 * values - 2.4)


@dataclass(frozen=True)
class Design:
    """`leaves` gives the chance of leaving before a visit from the latest value and the arm."""

    name: str
    leaves: Callable[[Numbers, Numbers], Numbers]
    shift: float = 0
    gaps: float = 0
    scores: bool = False
    by_baseline: bool = False  # They leave after the first visit only, as the baseline drives them.

    @property
    def truth(self) -> float:
        return NormalDist().cdf(self.shift / math.sqrt(2))


DESIGNS = (
    Design("anyone, by chance", lambda latest, arm: np.full_like(latest, 0.12)),
    Design("high values, in one arm", lambda latest, arm: arm * _rising(latest)),
    Design("opposite ends of the two arms", lambda latest, arm: _rising((2 * arm - 1) * latest)),
    Design("high values of five scores, with gaps", lambda latest, arm: arm * _rising(latest),
           gaps=0.1, scores=True),
    Design("all past a threshold, in one arm", lambda latest, arm: arm * (latest > 1)),
    Design("low values, with a shift of 0.8", lambda latest, arm: _rising(-latest), shift=0.8))

BY_BASELINE = Design("a third of one arm, by the baseline",
                     lambda latest, arm: arm * _chance(2 * latest - 1.15), by_baseline=True)
BY_BASELINE_SIZE = 150


def rates(sizes: Sequence[int] = SIZES, runs: int = RUNS) -> pd.DataFrame:
    """`rate` is the share of trials whose intervals miss a truth: with no shift, the error."""
    cases = [(BY_BASELINE, BY_BASELINE_SIZE), *((each, n) for n in sizes for each in DESIGNS)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Each result keeps its own.
        return pd.DataFrame([row for design, size in cases for row in _rows(design, size, runs)])


def draw(design: Design, size: int, random: np.random.Generator) -> dict[str, Numbers]:
    arm = np.repeat([0.0, 1.0], size)
    own, passing = random.standard_normal((2, 2 * size))
    table, latest, present = {"arm": arm}, np.zeros(2 * size), np.full(2 * size, True)
    for name in ["baseline", *VISITS]:
        passing = CARRIED * passing + math.sqrt(1 - CARRIED**2) * random.standard_normal(2 * size)
        values = math.sqrt(OWN) * own + math.sqrt(1 - OWN) * passing
        seen = present
        if name != "baseline":
            values += design.shift * arm
            chance = (design.leaves(table["baseline"], arm) * (name == VISITS[1])
                      if design.by_baseline else design.leaves(latest, arm))
            present = present & (random.random(2 * size) >= chance)
            seen = present & (random.random(2 * size) >= design.gaps)
        if design.scores:
            values = 0.8 * (np.digitize(values, SCORE_CUTS) - 2.0)
        latest = np.where(seen, values, latest)
        table[name] = np.where(seen, values, np.nan)
    return table


def _rows(design: Design, size: int, runs: int) -> Iterator[Row]:
    yield _row(design, size, "completely_at_random", runs // FEWER_RUNS)
    weighted = _row(design, size, "at_random", runs)
    yield (_row(design, size, "at_random", MORE_RUNS * runs) if weighted["rate"] > SUSPECT
           else weighted)


def _row(design: Design, size: int, missing: str, runs: int) -> Row:
    random = np.random.default_rng([size, *design.name.encode()])
    found = [_analyse(design, draw(design, size, random), missing, seed) for seed in range(runs)]
    missed, warned, told, estimate, std_error = np.array([each for each in found if each]).T
    quiet = missed[warned == 0]
    return {"design": design.name, "size": size, "missing": missing, "runs": len(missed),
            "rate": missed.mean(), "warned": warned.mean(),
            "rate_unwarned": quiet.mean() if len(quiet) else math.nan, "told": told.mean(),
            "bias": estimate.mean() - design.truth,
            "se_over_spread": math.sqrt((std_error**2).mean()) / estimate.std(ddof=1)}


def _analyse(design: Design, trial: dict[str, Numbers], missing: str, seed: int) -> list[float]:
    """Empty where too few are left at a visit. The estimate is that of the last visit."""
    try:
        result = rankmctp.fit(
            trial, ["baseline", *VISITS], between="arm", within="visit",
            baseline="baseline", missing=missing,
        ).superiority("arm", by="visit", method="wild", resamples=RESAMPLES, seed=seed)
    except rankmctp.InputError:
        return []
    low, high, estimate, std_error = (result.table[name].to_numpy() for name in
                                      ("conf_low", "conf_high", "estimate", "std_error"))
    return [((design.truth < low) | (high < design.truth)).any(), len(result.warnings) > 0,
            any("who left" in each and "biased" in each for each in result.warnings),
            estimate[-1], std_error[-1]]
