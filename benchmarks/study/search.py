"""Searches random designs for error rates that are too high, and measures suspects on new data.

`python search.py 17 240` measures those designs again, as after a change to a caution.
"""

from __future__ import annotations

import math
import re
import sys
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

import rankmctp
from random_questions import EXACT, Question, draw_question
from random_studies import Array

DESIGNS = 900
RESAMPLES = 199
LEVEL = 0.05
COLUMNS = ("p_adjusted", "p_unadjusted", "conf_low", "conf_high")

# After so many data sets, a design whose errors are at most this is cleared. The rest are suspects.
LOOKS = {60: 0.02, 100: 0.04, 150: 0.055, 200: 0.06, 300: 0.065, 500: 0.07}

# A suspect gets so many new data sets, and twice as many more if its error is then near the limit.
CONFIRMING_RUNS = 1000
LIMIT, NEAR = 0.075, 0.01

# Intervals may miss so much more often than tests may err.
MISS_ALLOWANCE, MISS_ALLOWANCE_IN_STRATA = 0.025, 0.005

# The footer's lines that doubt the tests or intervals. That many values are missing is not one.
DOUBT = re.compile(r"can be liberal|are liberal|is liberal (at|for)|can be too narrow"
                   r"|these p-values can be|can be much too small")

# This warning doubts an assumption that the search keeps to, and not the method.
LEAVERS_DIFFER = "Subjects who left"

# A data set's record has these, and then for each null row whether its unadjusted test erred.
WARNED, DOUBTED, ERRED, MISSED, FIRST_ROW = range(5)


def analyse(question: Question, random: np.random.Generator) -> Any:
    population = question.population
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
        fit = rankmctp.fit(population.draw(random), "y", **population.fit_options())
        return getattr(fit, question.analysis)(**question.options, resamples=RESAMPLES, threads=1,
                                               seed=int(random.integers(2**31)), progress=False)


def _record(question: Question, result: Any) -> list[bool]:
    if question.analysis == "anova":
        p_values = result[f"p_{question.options['method']}"].to_numpy()
        alone, erred, missed = p_values[-len(question.is_null):] <= LEVEL, False, False
    else:
        # A data frame would take as long as the analysis.
        columns = result._output.table("table")
        adjusted, unadjusted, low, high = (columns[name].array() for name in COLUMNS)
        alone, erred = unadjusted <= LEVEL, (adjusted[question.is_null] <= LEVEL).any()
        missed = (question.options["alternative"] != "equivalent"
                  and np.any((low > question.true_values + EXACT)
                             | (high < question.true_values - EXACT)))
    warned = any(not text.startswith(LEAVERS_DIFFER) for text in result.warnings)
    return [warned, warned or bool(DOUBT.search(result.text)), erred, missed,
            *alone[question.is_null]]


def _records(question: Question, random: np.random.Generator, runs: int) -> Array:
    """Data sets that are refused, as for a cell of one subject, have none."""
    records = []
    for _ in range(runs):
        try:
            records.append(_record(question, analyse(question, random)))
        except rankmctp.InputError:
            continue
    return np.array(records, bool).reshape(-1, FIRST_ROW + question.is_null.sum())


def _quiet_rates(records: Array) -> Array:
    """Among results without a caution. Where those are rare, as if a quarter were such."""
    quiet = records[~records[:, DOUBTED]]
    return np.array(quiet.sum(axis=0) / max(len(quiet), len(records) / 4, 1))


def _worst_error(question: Question, records: Array) -> float:
    rates = _quiet_rates(records)
    allowance = MISS_ALLOWANCE_IN_STRATA if question.population.is_stratified else MISS_ALLOWANCE

    # The worst of several rows lies about this far above their common rate by chance.
    rows = rates[FIRST_ROW:]
    luck = math.sqrt(math.log(max(len(rows), 1)) * LEVEL / max(len(records), 1))
    return float(max(rates[ERRED], rates[MISSED] - allowance, rows.max(initial=0) - luck))


def measure(number: int, looks: dict[int, float] = LOOKS,
            confirming_runs: int = CONFIRMING_RUNS) -> dict[str, Any]:
    """A design's rates. A suspect's come from new data alone, and so are free of selection."""
    question, random = draw_question(number), np.random.default_rng(number)
    records, drawn, is_suspect = _records(question, random, 0), 0, True
    for runs, bound in looks.items():
        records, drawn = np.vstack([records, _records(question, random, runs - drawn)]), runs
        if _worst_error(question, records) <= bound:
            is_suspect = False
            break

    rows = _quiet_rates(records)[FIRST_ROW:]
    worst_row = FIRST_ROW + int(rows.argmax()) if len(rows) else None
    if is_suspect:
        records = _records(question, random, confirming_runs)
        if abs(_worst_error(question, records) - LIMIT) < NEAR:
            records = np.vstack([records, _records(question, random, 2 * confirming_runs)])
    rates, quiet = records.sum(axis=0) / max(len(records), 1), _quiet_rates(records)
    is_comparison = question.analysis != "anova"
    row = {"design": number, "method": question.options["method"], "analysis": question.analysis,
           "feature": question.population.feature, "size": question.population.size,
           "exchangeable": question.is_exchangeable, "suspect": is_suspect, "runs": len(records),
           "warned": rates[WARNED], "cautioned": rates[DOUBTED]}
    for prefix, each in (("", rates), ("quiet_", quiet)):
        row |= {f"{prefix}familywise_error": each[ERRED] if is_comparison and worst_row else np.nan,
                f"{prefix}unadjusted_error": each[worst_row] if worst_row else np.nan,
                f"{prefix}coverage": 1 - each[MISSED] if is_comparison else np.nan}
    return row | {"description": str(question)}


def error_rates(numbers: Iterable[int] = range(DESIGNS), looks: dict[int, float] = LOOKS,
                confirming_runs: int = CONFIRMING_RUNS) -> pd.DataFrame:
    """A row for each design. For `anova`, the unadjusted error is that of the worst null term."""
    return pd.DataFrame([measure(number, looks, confirming_runs) for number in numbers])


if __name__ == "__main__":
    error_rates(map(int, sys.argv[1:])).to_csv(sys.stdout, index=False, float_format="%.4g")
