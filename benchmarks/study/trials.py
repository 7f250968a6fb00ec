"""What a trial reports: superiority with and without covariates, shifts and ratios."""

from __future__ import annotations

import itertools
import math
import warnings
from collections.abc import Callable, Iterator

import numpy as np
import numpy.typing as npt
import pandas as pd

import rankmctp

RUNS = 2000
RESAMPLES = 399
ALPHA = 0.05
METHODS = ["wild", "permutation"]

# An adjusted error that looks high is measured again on more, new data.
SUSPECT, MORE_RUNS = 0.068, 5

VISITS = 3
ADJUSTED = (  # group sizes, numeric covariates, centres
    ((10, 10), 1, 0), ((10, 10), 3, 0), ((10, 10), 1, 3), ((10, 30), 3, 0), ((10, 30), 1, 3),
    ((15,) * 4, 2, 4), ((20,) * 4, 2, 4), ((25,) * 8, 2, 4), ((25, 25), 3, 6), ((25, 25), 2, 12),
    ((50, 50), 1, 0), ((50, 50), 3, 12))

Row = dict[str, object]
Draw = Callable[[np.random.Generator, int], npt.NDArray[np.float64]]

SHIFT_SIZES = (15, 30)
SHIFT = 1
SHAPES: dict[str, Draw] = {
    "normal": lambda random, count: random.standard_normal(count),
    "exponential": lambda random, count: random.standard_exponential(count),
    "Poisson(3)": lambda random, count: random.poisson(3, count).astype(float),
}


def rates(runs: int = RUNS) -> pd.DataFrame:
    """A row for each figure. `warned` is the share of data sets left out for raising a warning."""
    random = np.random.default_rng(1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rankmctp.AnalysisWarning)  # Each result keeps its own.
        return pd.DataFrame([*_superiority_errors(runs), *_adjusted_errors(runs, random),
                             *_baseline_power(runs), *_shift_coverage(runs // 2, random),
                             *_ratio_coverage(2 * runs)])


def _row(figure: str, design: str, method: str, rate: float, runs: int) -> Row:
    return {"figure": figure, "design": design, "method": method, "runs": runs, "rate": rate,
            "rate_se": math.sqrt(rate * (1 - rate) / runs) if runs else math.nan}


def _superiority_errors(runs: int) -> Iterator[Row]:
    designs = ((3, 1, "group", None), (2, 3, "group", "time"), (1, 3, "time", None))
    for seed, ((groups, times, term, by), size) in enumerate(
            itertools.product(designs, (5, 10, 25)), 1):
        table = rankmctp.simulate(
            rankmctp.Model([size] * groups, times), term, by=by, analysis="superiority",
            method=METHODS, runs=2 * runs, resamples=RESAMPLES, seed=seed).table
        for method, rate in zip(METHODS, table["familywise_error"]):
            yield _row("superiority error", f"{groups} x {times}, {size} a group", method, rate,
                       2 * runs)


def _adjusted_errors(runs: int, random: np.random.Generator) -> Iterator[Row]:
    for design in ADJUSTED:
        rows = _adjusted_rows(*design, runs, random)
        if (pd.DataFrame(rows)["rate"] > SUSPECT).any():
            rows = _adjusted_rows(*design, MORE_RUNS * runs, np.random.default_rng(2))
        yield from rows


def _adjusted_rows(sizes: tuple[int, ...], numeric: int, centres: int, runs: int,
                   random: np.random.Generator) -> list[Row]:
    outcomes = np.array([_adjusted_trial(sizes, numeric, centres, random) for _ in range(runs)])
    quiet = outcomes[~outcomes[:, 0]]
    design = f"{' + '.join(map(str, sizes))}, {numeric} numeric, {centres} centres"
    return [{**_row(f"adjusted {analysis} error", design, "wild",
                    quiet[:, column].mean() if len(quiet) else math.nan, len(quiet)),
             "warned": outcomes[:, 0].mean(), "rate_with_warned": outcomes[:, column].mean()}
            for column, analysis in enumerate(("compare", "superiority"), 1)]


def _adjusted_trial(sizes: tuple[int, ...], numeric: int, centres: int,
                    random: np.random.Generator) -> list[bool]:
    """Whether a trial without an effect warns, and whether each analysis finds one."""
    count = sum(sizes)
    scores = random.standard_normal((numeric, count))
    covariates = {f"x{i}": score for i, score in enumerate(scores)}
    level = scores.sum(axis=0) / math.sqrt(numeric) + 0.5 * random.standard_normal(count)
    if centres:
        centre = random.integers(centres, size=count)
        covariates["centre"] = np.char.add("C", centre.astype(str))
        level += 0.5 * random.standard_normal(centres)[centre]
    visits = {f"V{i}": level + random.standard_normal(count) for i in range(VISITS)}
    fit = rankmctp.fit({"arm": np.repeat(np.arange(len(sizes)), sizes), **visits, **covariates},
                       list(visits), between="arm", within="visit", covariates=list(covariates))
    seed = int(random.integers(2**31))
    results = [analysis("arm", "dunnett", by="visit", resamples=RESAMPLES, seed=seed)
               for analysis in (fit.compare, fit.superiority)]
    return [any(each.warnings for each in results), *(each.p_global <= ALPHA for each in results)]


def _baseline_power(runs: int) -> Iterator[Row]:
    """Each shift, in standard deviations, gives a power of about 0.52 without the baseline."""
    for (visits, shift), correlation in itertools.product(((1, 0.6), (3, 0.54)), (None, 0.7)):
        model = rankmctp.Model([25, 25], visits, shift=[0] * visits + [shift * 2**0.5] * visits,
                               baseline_correlation=correlation)
        table = rankmctp.simulate(model, "group", by="time" if visits > 1 else None,
                                  analysis="superiority", runs=5 * runs).table
        yield _row("power", f"25 + 25, {visits} visits, shift {shift} SD, baseline {correlation}",
                   "wild", table["power_any"][0], 5 * runs)


def _shift_coverage(runs: int, random: np.random.Generator) -> Iterator[Row]:
    """All pairs of three groups, of which the last is shifted."""
    for (shape, draw), size in itertools.product(SHAPES.items(), SHIFT_SIZES):
        group = np.repeat([0, 1, 2], size)
        truths = np.array([0, SHIFT, SHIFT])
        covered = dict.fromkeys(METHODS, 0)
        for seed in range(runs):
            fit = rankmctp.fit({"y": draw(random, 3 * size) + SHIFT * (group == 2), "arm": group},
                               "y", between="arm")
            for method in METHODS:
                table = fit.shifts(method=method, resamples=RESAMPLES, seed=seed).table
                covered[method] += ((table["conf_low"].to_numpy() <= truths)
                                    & (truths <= table["conf_high"].to_numpy())).all()
        for method, count in covered.items():
            yield _row("shift coverage", f"{shape}, {size} a group", method, count / runs, runs)


def _ratio_coverage(runs: int) -> Iterator[Row]:
    for seed, (size, shift, alternative) in enumerate(
            itertools.product((10, 20, 50), (0, 0.7), ("two-sided", "greater")), 1):
        model = rankmctp.Model([size, size], shift=[0, shift], subject_scale=0)
        table = rankmctp.simulate(model, analysis="ratios", alternative=alternative, runs=runs,
                                  resamples=RESAMPLES, seed=seed).table
        yield _row("ratio coverage", f"{size} + {size}, shift {shift} SD, {alternative}", "wild",
                   table["coverage"][0], runs)
