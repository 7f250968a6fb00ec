"""The simulation study of Umlauft, Placzek, Konietschke and Pauly, with its appendix on power."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

import rankmctp

RUNS = 1000
RESAMPLES = 1000
PERMUTATION_RUNS = 200
PERMUTATIONS = 199

SETTINGS = ((3, 3), (2, 4))  # groups, times
COVARIANCES = ("cs", "ar", "toeplitz")
SIZES = (5, 10, 15, 20, 25, 30)
TERMS = ("group", "time", "group:time")
CONTRASTS = ("centring", "tukey", "dunnett", "average", "changepoint")
POWER_SIZE = 20
DELTAS = tuple(step / 10 for step in range(11))


@dataclass(frozen=True)
class Scenario:
    part: str  # "error" or "power"
    groups: int
    times: int
    covariance: str
    size: int  # of each group
    term: str  # The interaction's family is the Kronecker product of the two factors' families.
    contrast: str
    delta: float  # added to the last level of the term
    seed: int

    @property
    def methods(self) -> list[str]:
        """The paper sets the ANOVA-type test beside the centring matrix only."""
        return ["wild", "normal"] + (["anova"] if self.contrast == "centring" else [])

    @property
    def shift(self) -> list[list[float]]:
        def is_shifted(group: int, time: int) -> bool:
            return group == self.groups - 1 if self.term == "group" else time == self.times - 1

        return [[self.delta * is_shifted(group, time) for time in range(self.times)]
                for group in range(self.groups)]


def _scenarios() -> list[Scenario]:
    """Each has its own seed, so that a mean over scenarios is a mean over independent runs."""
    seeds = itertools.count(1)
    return [
        Scenario("error", groups, times, covariance, size, term, contrast, 0.0, next(seeds))
        for (groups, times), covariance, size, term, contrast
        in itertools.product(SETTINGS, COVARIANCES, SIZES, TERMS, CONTRASTS)
    ] + [
        Scenario("power", groups, times, "cs", POWER_SIZE, term, "centring", delta, next(seeds))
        for (groups, times), term, delta in itertools.product(SETTINGS, TERMS[:2], DELTAS)
    ]


SCENARIOS = _scenarios()


def run(scenarios: Sequence[Scenario] = SCENARIOS, *, runs: int = RUNS,
        resamples: int = RESAMPLES) -> pd.DataFrame:
    """The paper's own study: a row for each scenario and method, without a transform.

    `rejection_rate` is the familywise error where delta is 0, and elsewhere the power to find
    any true difference.
    """
    return pd.DataFrame([row for scenario in scenarios
                         for row in _rows(scenario, scenario.methods, "none", runs, resamples)])


def run_default(scenarios: Sequence[Scenario] = SCENARIOS, *, runs: int = RUNS,
                resamples: int = RESAMPLES) -> pd.DataFrame:
    """The same table for rankmctp's default method, on the same data sets."""
    return pd.DataFrame([row for scenario in scenarios
                         for row in _rows(scenario, ["wild"], "fisher", runs, resamples)])


def run_permutation(scenarios: Sequence[Scenario] = SCENARIOS, *,
                    runs: int = PERMUTATION_RUNS) -> pd.DataFrame:
    """The same table by permutation, on the first of those data sets."""
    return pd.DataFrame([row for scenario in scenarios
                         for row in _rows(scenario, ["permutation"], None, runs, PERMUTATIONS)])


def _rows(scenario: Scenario, methods: list[str], transform: str | None, runs: int,
          resamples: int) -> list[dict[str, object]]:
    model = rankmctp.Model([scenario.size] * scenario.groups, scenario.times, shift=scenario.shift,
                           covariance=scenario.covariance, correlation=0.6)
    factors = scenario.term.split(":")
    options: dict[str, Any] = {"transform": transform} if transform else {}
    table = rankmctp.simulate(
        model, factors, scenario.contrast, interaction=len(factors) > 1, method=methods,
        runs=runs, resamples=resamples, seed=scenario.seed, **options).table
    rate = "power_any" if scenario.delta else "familywise_error"
    return [{**asdict(scenario), "method": method, "transform": transform or "none",
             "runs": analysed, "rejection_rate": value, "rejection_rate_se": error}
            for method, analysed, value, error
            in zip(table["method"], table["runs"], table[rate], table[f"{rate}_se"])]
