"""A population's true chances and relative effects, computed without the engine."""

from __future__ import annotations

import math
from statistics import NormalDist

import numpy as np

from random_studies import STRATA, Array, Population

_GRID = np.array([NormalDist().inv_cdf((i + 0.5) / 2000) for i in range(2000)])
_erf = np.frompyfunc(math.erf, 1, 1)


def _normal_cdf(x: Array) -> Array:
    return 0.5 + 0.5 * np.asarray(_erf(x / math.sqrt(2)), float)


def chances(population: Population, shift: float = 0) -> Array:
    """[b, c] is the chance that a value of cell c, less the shift, exceeds one of cell b."""
    apart = _of_two_subjects(population, shift)
    share = _share_of_own_pairs(population)
    return apart + share * (_of_one_subject(population, shift) - apart) if share.any() else apart


def relative_effects(population: Population) -> Array:
    """Each cell's mean chance against all that it meets."""
    meets = _same_group(population) | (population.feature != "paired")
    if population.omitted:
        meets[np.ravel_multi_index(population.omitted, population.means.shape)] = False
    effects: Array = (chances(population) * meets).sum(axis=0) / meets.sum(axis=0)
    return effects


def _same_group(population: Population) -> Array:
    groups, visits = population.means.shape
    return np.kron(np.eye(groups), np.ones((visits, visits))) > 0


def _share_of_own_pairs(population: Population) -> Array:
    """Inside a stratum of n subjects, 1 in n pairs of two visits is of one subject."""
    if population.feature not in STRATA:
        return _same_group(population) * float(population.feature == "paired")
    n = population.counts
    shares = (n / (2 * n + 1)).sum(axis=0) / (n * n / (2 * n + 1)).sum(axis=0)
    own: Array = _same_group(population) * np.repeat(shares, population.means.shape[1])
    return own


def _grade_shares(cuts: tuple[float, ...], means: Array, spreads: Array | float) -> Array:
    edges = np.array([-np.inf, *cuts, np.inf])[:, None]
    return np.diff(_normal_cdf((edges - means) / spreads), axis=0).T


def _beats(shares: Array) -> Array:
    """The chance that each grade exceeds a value with these shares, ties counting half."""
    below: Array = shares.cumsum(axis=1) - shares / 2
    return below


def _event_shares(population: Population) -> Array:
    """For each cell, the shares with an event before each visit, and last of those without."""
    groups, visits = population.means.shape
    leaving = population.leaving * population.ranks_leavers
    by_visit = -np.diff(np.cumprod(1 - leaving, axis=1), axis=1, prepend=1)
    shares = (by_visit[:, None, :] * np.tri(visits)).reshape(groups * visits, visits)
    return np.column_stack([shares, 1 - shares.sum(axis=1)])


def _of_two_subjects(population: Population, shift: float) -> Array:
    means, spreads = population.means.ravel(), population.spreads.ravel()
    if population.cuts:
        grades = _grade_shares(population.cuts, means, spreads)
        values = _beats(grades) @ grades.T
    else:
        values = _normal_cdf((means - shift - means[:, None]) / np.hypot(spreads, spreads[:, None]))
    events = _event_shares(population)
    spared = events[:, -1]
    both: Array = _beats(events) @ events.T + np.outer(spared, spared) * (values - 0.5)
    return both


def _of_one_subject(population: Population, shift: float) -> Array:
    """Only the entries within a group have a meaning."""
    means, spreads = population.means.ravel(), population.spreads.ravel()
    visits = population.means.shape[1]
    values = np.full((len(means), len(means)), 0.5)
    for b, c in np.argwhere(_same_group(population) & ~np.eye(len(means), dtype=bool)):
        r = population.correlations[b % visits + 1, c % visits + 1]
        if population.cuts:
            own = np.searchsorted(population.cuts, means[b] + spreads[b] * _GRID)
            other = _grade_shares(population.cuts, means[c] + spreads[c] * r * _GRID,
                                  spreads[c] * math.sqrt(1 - r * r))
            values[b, c] = 1 - _beats(other)[np.arange(len(_GRID)), own].mean()
        else:
            spread = math.sqrt(spreads[b] ** 2 + spreads[c] ** 2 - 2 * r * spreads[b] * spreads[c])
            values[b, c] = NormalDist().cdf((means[c] - shift - means[b]) / spread)

    # Averaging both ways of integrating makes a chance of one half exact.
    return (values + 1 - values.T) / 2 if population.cuts else values
