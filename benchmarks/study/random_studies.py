"""Populations drawn by lot, and data sets drawn from them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[Any]
Columns = dict[str, Array]
_T = TypeVar("_T")

IMPUTATIONS = 10

# Where a normal value is cut into grades: not at all, evenly, at a floor, and into events.
CUTS = {(): 12, (-1.5, -0.5, 0.5, 1.5): 3, (0.3, 0.8, 1.3, 2.0): 2, (0.0,): 1, (1.1,): 1}

# The subjects that the smallest cell is expected to keep.
SIZES = {8: 24, 10: 20, 12: 14, 15: 14, 20: 12, 30: 8, 50: 4, 100: 3, 300: 1.2, 1000: 0.8}
SMALL_SIZES = {4: 2, 5: 1, 6: 1}
MOST_VALUES = 3000

FEATURES = {"plain": 50, "sites": 8, "blocks": 4, "incomplete blocks": 4, "paired": 9,
            "at_random": 6, "worst": 4, "events": 4, "imputation": 1}
STRATA = ("sites", "blocks", "incomplete blocks")
NEED_VISITS = ("paired", "at_random", "worst", "imputation")


def pick(random: np.random.Generator, options: dict[_T, Any] | Sequence[_T]) -> _T:
    """One of the options, by a dict's weights or else evenly."""
    weights = np.array(list(options.values()) if isinstance(options, dict) else [1] * len(options))
    return list(options)[int(random.choice(len(weights), p=weights / weights.sum()))]


@dataclass(frozen=True)
class Population:
    """Normal values, perhaps cut into grades. Matrices are groups by visits."""

    feature: str
    size: int
    counts: Array  # the subjects enrolled, strata by groups
    means: Array
    spreads: Array
    correlation: float
    serial: bool
    cuts: tuple[float, ...]
    gaps: float
    leaving: Array  # the chance to leave, or to have an event, just before a visit
    slopes: Array  # for each group, of the log odds of leaving on the latest value
    covariates: int  # the first is a baseline, and a second is noise
    omitted: tuple[int, int] | None

    @property
    def is_stratified(self) -> bool:
        return self.feature in (*STRATA, "paired")

    @property
    def ranks_leavers(self) -> bool:
        return self.feature in ("worst", "events")

    @cached_property
    def correlations(self) -> Array:
        """Of the baseline and the visits."""
        places = np.arange(self.means.shape[1] + 1)
        lags = abs(places[:, None] - places)
        matrix: Array = self.correlation ** (lags if self.serial else lags > 0)
        return matrix

    @cached_property
    def _root(self) -> Array:
        return np.linalg.cholesky(self.correlations).T

    @cached_property
    def _subjects(self) -> tuple[Array, Array]:
        """Each one's stratum and group."""
        strata, groups = np.divmod(np.repeat(np.arange(self.counts.size), self.counts.ravel()),
                                   self.counts.shape[1])
        return strata, groups

    def fit_options(self) -> dict[str, Any]:
        groups, visits = self.means.shape
        options: dict[str, Any] = {
            "subject": "id", "between": "group" if groups > 1 else None,
            "within": "visit" if visits > 1 else None,
            "covariates": ["baseline", "noise"][:self.covariates] or None,
            "strata": "stratum" if self.feature in STRATA else None,
            "empty_cells": "omit" if self.omitted else "refuse",
            "better": "higher" if self.ranks_leavers else None}
        by_feature = {"at_random": {"missing": "at_random"}, "worst": {"missing": "worst"},
                      "events": {"events": "died"}, "imputation": {"imputation": "set"}}
        return options | by_feature.get(self.feature, {})

    def draw(self, random: np.random.Generator) -> Columns:
        """A long table."""
        stratum, group = self._subjects
        count, visits = len(group), self.means.shape[1]
        normal = random.standard_normal((count, visits + 1)) @ self._root
        values = self.means[group] + self.spreads[group] * normal[:, 1:]
        if self.cuts:
            values = np.searchsorted(self.cuts, values).astype(float)
        gone = self._gone(values, normal[:, 0], random)
        values = values + stratum[:, None]
        values[gone | (random.random(values.shape) < self.gaps)] = np.nan
        if self.omitted:
            values[group == self.omitted[0], self.omitted[1]] = np.nan

        subjects = {"id": np.arange(count), "group": group, "stratum": stratum,
                    "baseline": normal[:, 0], "noise": random.random(count),
                    "died": np.where(gone[:, -1], gone.argmax(axis=1), np.nan)}
        table = {name: np.repeat(column, visits) for name, column in subjects.items()}
        table |= {"visit": np.tile(np.arange(visits), count), "y": values.ravel()}
        if self.feature != "imputation":
            return table
        sets = [_imputed(values, normal[:, 0], group, random) for _ in range(IMPUTATIONS)]
        return ({name: np.tile(column, IMPUTATIONS) for name, column in table.items()}
                | {"y": np.ravel(sets), "set": np.repeat(np.arange(IMPUTATIONS) + 1, values.size)})

    def _gone(self, values: Array, baseline: Array, random: np.random.Generator) -> Array:
        group = self._subjects[1]
        chances = self.leaving[group]
        if self.slopes.any():
            latest = np.column_stack([baseline, values[:, :-1]])
            centres = self.means[:, :-1]
            if self.cuts:
                latest[:, 1:] -= np.searchsorted(self.cuts, centres)[group]
            else:
                latest[:, 1:] = (latest[:, 1:] - centres[group]) / self.spreads[group, :-1]
            odds = chances / (1 - chances) * np.exp(self.slopes[group, None] * latest)
            chances = odds / (1 + odds)
        return np.logical_or.accumulate(random.random(values.shape) < chances, axis=1)


def _imputed(values: Array, baseline: Array, group: Array, random: np.random.Generator) -> Array:
    """Draws from each group's posterior regression of a visit on all that went before."""
    full = np.column_stack([np.ones(len(group)), baseline, values])
    for level in range(group.max() + 1):
        for column in range(2, full.shape[1]):
            lacks = np.isnan(full[:, column])
            seen, unseen = full[(group == level) & ~lacks], (group == level) & lacks
            x, y = seen[:, :column], seen[:, column]
            inverse = np.linalg.inv(x.T @ x)
            slopes = inverse @ x.T @ y
            spread = math.sqrt(((y - x @ slopes) ** 2).sum() / random.chisquare(len(y) - column))
            slopes += spread * np.linalg.cholesky(inverse) @ random.standard_normal(column)
            full[unseen, column] = random.normal(full[unseen, :column] @ slopes, spread)
    return full[:, 2:]


def draw_population(random: np.random.Generator) -> Population:
    feature = pick(random, FEATURES)
    visits = pick(random, {1: 0 if feature in NEED_VISITS else 6, 2: 3, 3: 5, 4: 3, 6: 1})
    groups = pick(random, {1: 3 * (visits > 1 and feature not in STRATA), 2: 5, 3: 4,
                           4: 2 * (visits < 6), 6: visits == 1})
    groups = max(groups, 3) if feature == "incomplete blocks" else groups
    shape = (groups, visits)
    covariates = pick(random, {0: 16, 1: 3, 2: 1}) if groups > 1 else 0
    may_be_small = feature in (*STRATA, "paired") or (covariates > 0 and feature == "plain")
    size = pick(random, SMALL_SIZES if may_be_small and random.random() < 0.25 else SIZES)
    if feature in ("at_random", "imputation"):
        size = max(size, pick(random, (20, 40, 60)))
    size = min(size, MOST_VALUES // (groups * visits))

    leaving, gaps = _losses(random, feature, shape, covariates > 0)
    kept = np.prod(1 - leaving, axis=1) * (1 - gaps) if feature not in ("worst", "events") else 1
    others = random.choice(pick(random, ([1], [1, 1.5, 2, 3])), groups - 1)
    ratios = random.permutation([1, *others])
    sizes = np.ceil(np.minimum(size * ratios, 1000) / kept - 1e-9).astype(int)
    may_omit = feature == "plain" and min(shape) > 1 and random.random() < 0.2
    return Population(
        feature, size, _counts(random, feature, sizes), _means(random, shape),
        _spreads(random, shape), pick(random, (0.0, 0.3, 0.6, 0.8, 0.9, 0.97)),
        serial=random.random() < 0.5, cuts=() if feature == "imputation" else pick(random, CUTS),
        gaps=gaps, leaving=leaving, covariates=covariates,
        slopes=random.choice([-1, 0, 0.5, 1], groups) * (feature in ("at_random", "imputation")),
        omitted=(int(random.integers(1, groups)), int(random.integers(1, visits)))
        if may_omit else None)


def _some(random: np.random.Generator, shape: tuple[int, int]) -> Array:
    """Effects in either direction, of which most are 0."""
    return random.choice([0, 1, -1], shape, p=[0.6, 0.2, 0.2]) * pick(random, (0.3, 0.8, 1.5, 3))


def _means(random: np.random.Generator, shape: tuple[int, int]) -> Array:
    means = np.zeros(shape)
    for part, chance in (((shape[0], 1), 0.35), ((1, shape[1]), 0.45), (shape, 0.25)):
        if random.random() < chance and part != (1, 1):
            means += _some(random, part)
    return means


def _spreads(random: np.random.Generator, shape: tuple[int, int]) -> Array:
    part = pick(random, {(1, 1): 11, (shape[0], 1): 5} | {(1, shape[1]): 3, shape: 1}
                if min(shape) > 1 else {(1, 1): 11, shape: 9})
    spreads = random.choice([1, pick(random, {2: 3, 3: 3, 4: 2, 10: 1})], part)
    return np.ones(shape) * spreads / spreads.min()


def _losses(random: np.random.Generator, feature: str, shape: tuple[int, int],
            has_baseline: bool) -> tuple[Array, float]:
    """The chances of leaving before each visit, and that of a gap."""
    groups, visits = shape
    must_leave = feature in ("at_random", "worst", "events", "imputation")
    pattern = "leave" if must_leave else pick(random, {"none": 5, "gaps": 2, "leave": 3})
    leaving = np.zeros(shape)
    first = 0 if feature == "events" or (feature == "at_random" and has_baseline) else 1
    if pattern == "leave" and visits > first:
        shares = random.choice([0.1, 0.15, 0.3, 0.45], pick(random, (1, 1, groups)))
        leaving[:, first:] = 1 - (1 - shares[:, None]) ** (1 / (visits - first))
    return leaving, pick(random, (0.05, 0.1, 0.3)) if pattern == "gaps" else 0.0


def _counts(random: np.random.Generator, feature: str, sizes: Array) -> Array:
    groups, smallest = len(sizes), int(sizes.min())
    if feature == "sites":
        shares = random.dirichlet(np.full(pick(random, (2, 3, 5, 8)), 2.0))
        return np.column_stack([random.multinomial(size, shares) for size in sizes])
    if feature == "blocks":
        return np.tile(np.round(sizes / smallest).astype(int), (smallest, 1))
    if feature == "incomplete blocks":
        held = int(random.integers(2, groups))
        used = np.zeros((-(-smallest * groups // held), groups), int)
        for block in used:
            block[np.argsort(used.sum(axis=0) + random.random(groups))[:held]] = 1
        return used
    return sizes[None, :]
