"""Analyses drawn by lot for a population, with the true value of each row."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np

import truths
from random_studies import Array, Population, draw_population, pick

SEED = 2019
ANALYSES = {"compare": 40, "superiority": 28, "shifts": 8, "ratios": 4, "anova": 8}
METHODS = {"permutation": 76, "wild": 19, "t": 2.5, "normal": 2.5}
MOST_ROWS = 15
EXACT = 1e-9


@dataclass(frozen=True)
class Question:
    """A call of a fit. For `anova`, the rows are the terms."""

    population: Population
    analysis: str
    options: dict[str, Any]
    true_values: Array
    is_null: Array
    is_exchangeable: bool

    def __str__(self) -> str:
        study = self.population
        facts = {"sizes": study.counts.sum(axis=0), "strata": len(study.counts),
                 "means": study.means, "spreads": study.spreads,
                 "serial" if study.serial else "correlation": study.correlation,
                 "cuts": study.cuts, "gaps": study.gaps, "slopes": study.slopes,
                 "leave": 1 - np.prod(1 - study.leaving, axis=1), "covariates": study.covariates,
                 "omitted": study.omitted or ()}
        shown = {name: np.round(fact, 2).tolist() for name, fact in facts.items() if np.any(fact)}
        return "; ".join(f"{name} {fact}" for name, fact in (shown | self.options).items())


def draw_question(number: int) -> Question:
    """The design with this number. Five in six have a row that is truly null."""
    random = np.random.default_rng([SEED, number])
    needs_null = random.random() < 5 / 6
    while True:
        population = draw_population(random)
        for _ in range(4):
            question = _ask(population, random)
            if question and (question.is_null.any() or not needs_null):
                return question


def _ask(population: Population, random: np.random.Generator) -> Question | None:
    """None where the library refuses what was drawn."""
    analysis, method = pick(random, ANALYSES), pick(random, METHODS)
    feature = population.feature
    method = "t" if feature == "imputation" else method
    if method == "permutation" and (analysis == "ratios" or feature == "at_random"):
        method = "wild"
    options: dict[str, Any] = {"method": method} | ({"paired": True} if feature == "paired" else {})
    if analysis == "anova":
        is_served = method in ("wild", "permutation") and not population.omitted
        return _global_tests(population, options) if is_served else None
    if analysis == "shifts" and (population.cuts or population.ranks_leavers
                                 or feature == "imputation"):
        return None
    return _comparison(population, analysis, options, random)


def _global_tests(population: Population, options: dict[str, Any]) -> Question | None:
    groups, visits = population.means.shape
    effects = truths.relative_effects(population).reshape(groups, visits)
    by_group, by_visit = effects.mean(axis=1, keepdims=True), effects.mean(axis=0)
    terms = [(by_group - effects.mean(), groups > 1 and population.feature != "paired"),
             (by_visit - effects.mean(), visits > 1),
             (effects - by_group - by_visit + effects.mean(), min(groups, visits) > 1)]
    sizes = np.array([abs(term).max() for term, is_tested in terms if is_tested])
    if sizes.min() > EXACT:
        return None
    return Question(population, "anova", options, sizes, sizes < EXACT,
                    _is_exchangeable(population, ["group", "visit"]))


def _family(name: str, levels: int) -> Array:
    unit = np.eye(levels)
    if name == "average":
        return (unit * levels - 1) / (levels - 1)
    pairs = {"tukey": list(itertools.combinations(range(levels), 2)),
             "dunnett": [(0, level) for level in range(1, levels)],
             "sequen": [(level - 1, level) for level in range(1, levels)]}[name]
    return np.array([unit[high] - unit[low] for low, high in pairs])


def _comparison(population: Population, analysis: str, options: dict[str, Any],
                random: np.random.Generator) -> Question | None:
    levels = dict(zip(("group", "visit"), population.means.shape))
    factors = [name for name, count in levels.items() if count > 1]
    is_paired = population.feature == "paired"
    form = pick(random, {"averaged": 3, "by": 5, "cells": 1, "interaction": 2}
                if len(factors) == 2 else ["averaged"])
    term = (factors if form in ("cells", "interaction")
            else ["visit"] if is_paired else [pick(random, factors)])
    name = pick(random, {"tukey": 3, "dunnett": 4, "sequen": 1, "average": 1})
    if (form == "interaction" and analysis != "compare") or (form == "cells" and is_paired):
        return None
    if population.omitted and (form not in ("by", "cells") or name in ("sequen", "average")):
        return None

    kept = {factor: np.eye(count) for factor, count in levels.items()}
    if random.random() < 0.3 and not population.omitted:
        factor = pick(random, factors)
        count = random.integers(1 + (factor in term), levels[factor] + 1)
        chosen = sorted(random.choice(levels[factor], count, replace=False).tolist())
        kept[factor], options["at"] = kept[factor][chosen], {factor: chosen}
    options |= {"term": term, "contrast": name,
                "alternative": pick(random, {"two-sided": 2, "greater": 1, "less": 1})}
    if form == "by":
        options["by"] = next(factor for factor in factors if factor not in term)
    if form == "interaction":
        options["interaction"] = True
    if random.random() < 0.15 and analysis in ("compare", "superiority"):
        options["stepdown"] = True

    rows = _rows(kept, term, form, name)
    if population.omitted:
        cell = np.ravel_multi_index(population.omitted, population.means.shape)
        rows = rows[~rows[:, :, cell].any(axis=1)]
    if not 0 < len(rows) <= MOST_ROWS:
        return None
    values = _true_values(population, analysis, rows)
    is_null = _choose_null(values, analysis, options, random)
    is_exchangeable = "margin" not in options and _is_exchangeable(population, term)
    return Question(population, analysis, options, values, is_null, is_exchangeable)


def _rows(kept: dict[str, Array], term: list[str], form: str, name: str) -> Array:
    """Weights by row, by level that is averaged over, and by cell."""
    if form == "cells":
        cells = np.kron(kept["group"], kept["visit"])
        return np.array(_family(name, len(cells)) @ cells)[:, None]
    group, visit = (_family(name, len(unit)) @ unit if factor in term else unit
                    for factor, unit in kept.items())
    if form == "interaction":
        return np.kron(group, visit)[:, None]
    rows = np.einsum("ag,bv->abgv" if term == ["group"] else "ag,bv->bagv", group, visit)
    cell_count = group.shape[1] * visit.shape[1]
    return np.array(rows.swapaxes(0, 1).reshape(-1, 1, cell_count) if form == "by"
                    else rows.reshape(len(rows), -1, cell_count))


def _true_values(population: Population, analysis: str, rows: Array) -> Array:
    high, low = np.maximum(rows, 0), np.maximum(-rows, 0)
    if analysis in ("compare", "ratios"):
        effects = truths.relative_effects(population)
        above, below = (high @ effects).mean(axis=1), (low @ effects).mean(axis=1)
        return np.array(above - below if analysis == "compare" else above / below)

    pairs = np.einsum("rlb,rlc->rbc", low, high) / rows.shape[1]
    if analysis == "superiority":
        return np.array((pairs * truths.chances(population)).sum(axis=(1, 2)))
    return np.array([_true_shift(population, row) for row in pairs])


def _true_shift(population: Population, pairs: Array) -> float:
    means = population.means.ravel()
    differences = (means - means[:, None])[pairs > 0]
    low, high = differences.min(), differences.max()
    while high - low > EXACT / 10:
        middle = (low + high) / 2
        is_short = (pairs * truths.chances(population, middle)).sum() > 0.5
        low, high = (middle, high) if is_short else (low, middle)
    return float(low)


def _choose_null(values: Array, analysis: str, options: dict[str, Any],
                 random: np.random.Generator) -> Array:
    """Which rows are null. A margin, if one is drawn, lies at some row's true value."""
    none = {"superiority": 0.5, "ratios": 1}.get(analysis, 0)
    tested = float(random.choice(values))
    reach = {"superiority": 0.42, "shifts": np.inf}.get(analysis, 0)
    if not 0.01 < abs(tested - none) < reach or random.random() < 0.4:
        tested = none
    elif random.random() < 0.25 and "stepdown" not in options:
        options |= {"margin": sorted([tested, 2 * none - tested]), "alternative": "equivalent"}
        return np.array(abs(values - none) > abs(tested - none) - EXACT)
    else:
        options |= {"margin": tested, "alternative": pick(random, ("greater", "less"))}
    beyond = {"greater": values - tested, "less": tested - values}
    return np.array(beyond.get(options["alternative"], abs(values - tested)) < EXACT)


def _is_exchangeable(population: Population, term: list[str]) -> bool:
    """Whether the term's labels could be swapped without changing the data's distribution."""
    traits = np.array([population.means, population.spreads, population.leaving])
    visits = population.means.shape[1]
    return bool(not population.omitted and not population.slopes.any()
                and ("group" not in term or (traits == traits[:, :1]).all())
                and ("visit" not in term or ((traits == traits[:, :, :1]).all()
                                             and not (population.serial and visits > 2)
                                             and not population.ranks_leavers)))
