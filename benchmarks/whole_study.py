"""The paper's whole simulation study against the same decisions in NumPy."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import scipy.linalg
import scipy.special

import designs
import numpy_baseline
from bootstrap import against_numpy, require_agreement
from designs import Array
from harness import Row
from numpy_baseline import Bootstrap, Contrasts
from study import paper

EVERY, RUNS = 7, 20  # the sample: 7 shares no factor with the counts of the study's settings
NORMAL_DRAWS = 10_000


def _family(name: str, levels: int) -> Array:
    unit = np.eye(levels)
    if name == "changepoint":
        return np.array([unit[cut:].mean(axis=0) - unit[:cut].mean(axis=0)
                         for cut in range(1, levels)])
    return {"centring": unit - 1 / levels, "tukey": designs.all_pairs(levels),
            "dunnett": unit[1:] - unit[0], "average": (levels * unit - 1) / (levels - 1)}[name]


def _normal_rejects(family: Contrasts, covariance: Array, random: np.random.Generator) -> bool:
    """Like the engine, it integrates only if the unadjusted and Bonferroni values leave it open."""
    largest = np.abs(family.statistics(fisher=False)).max()
    unadjusted = scipy.special.erfc(largest / np.sqrt(2))
    if unadjusted > 0.05 or unadjusted * len(covariance) <= 0.05:
        return bool(unadjusted <= 0.05)
    values, vectors = np.linalg.eigh(covariance / np.sqrt(np.outer(*[family.variances] * 2)))
    factor = vectors[:, values > 1e-9] * np.sqrt(values[values > 1e-9])
    draws = factor @ random.standard_normal((factor.shape[1], NORMAL_DRAWS))
    return bool(np.mean(np.abs(draws).max(axis=0) >= largest) <= 0.05)


def _rejections(scenario: paper.Scenario, bootstrap: Bootstrap) -> Array:
    """How often the bootstrap, the normal method and the ANOVA-type test reject."""
    random = np.random.default_rng(scenario.seed)
    sizes, lags = [scenario.size] * scenario.groups, np.arange(scenario.times)
    root = np.linalg.cholesky(scipy.linalg.toeplitz(
        {"cs": lags == 0, "ar": 0.6**lags, "toeplitz": scenario.times - lags}[scenario.covariance]))
    matrix = np.kron(*[
        _family(scenario.contrast, levels) if factor in scenario.term
        else np.full((1, levels), 1 / levels)
        for factor, levels in (("group", scenario.groups), ("time", scenario.times))])
    shift = np.repeat(scenario.shift, scenario.size, axis=0)
    counts = np.zeros(3)
    for run in range(RUNS):
        values = (shift + random.standard_normal(shift.shape) @ root.T
                  + random.standard_normal((len(shift), 1)))
        family = numpy_baseline.estimate(values, sizes, matrix)
        covariance = family.influences @ family.influences.T * scenario.size / (scenario.size - 1)
        counts[0] += bootstrap(family, paper.RESAMPLES, fisher=False, seed=run)[0].min() <= 0.05
        counts[1] += _normal_rejects(family, covariance, random)
        if "anova" in scenario.methods:
            trace = covariance.trace()
            df = trace**2 / (covariance**2).sum()
            counts[2] += scipy.special.chdtrc(df, df * (family.estimates**2).sum() / trace) <= 0.05
    return counts


def rows() -> Iterator[Row]:
    sample = paper.SCENARIOS[::EVERY]
    ours = paper.run(sample).groupby("method")["rejection_rate"].mean()

    def baseline(bootstrap: Bootstrap) -> Array:
        return np.mean([_rejections(scenario, bootstrap) for scenario in sample], axis=0)[:2] / RUNS

    require_agreement(ours[["wild", "normal"]], baseline, 0.03)
    yield against_numpy(
        f"the paper's whole study, {len(paper.SCENARIOS)} scenarios", paper.run, baseline,
        scale=len(paper.SCENARIOS) / len(sample) * paper.RUNS / RUNS, rounds=3,
        note=f"NumPy is extrapolated from {RUNS} runs each of {len(sample)} scenarios.")
