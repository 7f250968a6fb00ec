"""Results of other implementations on published data."""

import itertools
import json
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings

pytestmark = allow_warnings

FOLDER = os.environ.get("RANKMCTP_REFERENCE_DIR")
EXACT, INTEGRATED, SAMPLED, CRITICAL = 1e-9, 2e-3, 3e-3, 0.02
RESULT_KEYS = {"table", "critical_value"}


def cases(*files, having):
    if not FOLDER:
        reason = "RANKMCTP_REFERENCE_DIR is not set"
        return pytest.mark.parametrize("case", [pytest.param({}, marks=pytest.mark.skip(reason))])
    found = [
        pytest.param(case, id=f"{file}-{index}-{case['data']}") for file in files
        for index, case in enumerate(
            json.loads(Path(FOLDER, "reference", f"{file}.json").read_text())["cases"])
        if having in case]
    assert found
    return pytest.mark.parametrize("case", found)


def fit_case(case):
    data = pd.read_csv(Path(FOLDER, "data", case["data"]))
    if "prepare" in case:
        assert case["prepare"].startswith("Blank O2 in data rows 5, 10, 15")
        data.loc[4::5, "O2"] = np.nan
    roles = {role: case.get(role) for role in ("subject", "between", "within", "replicates")}
    return rankmctp.fit(data, case["response"], **roles)


def options_of(expected):
    return {name: value for name, value in expected.items() if name not in RESULT_KEYS}


def assert_close(actual, expected, tolerance):
    """References have 12 significant digits, so above 1 the tolerance is relative."""
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    assert actual.shape == expected.shape
    scale = np.maximum(1, abs(expected)) if tolerance == EXACT else 1
    np.testing.assert_allclose(actual / scale, expected / scale, rtol=0, atol=tolerance)


def assert_tests_match(anova, expected, **columns):
    rows = {frozenset(row.term.split(":")): row for row in anova.itertuples()}
    for key, column in columns.items():
        actual = [getattr(rows[frozenset(term.split(":"))], column) for term in expected["term"]]
        assert_close(actual, expected[key], EXACT)


def assert_global_tests_match(anova, case):
    assert len(anova) == len(case["anova_type"]["term"])
    assert_tests_match(anova, case["anova_type"], statistic="statistic", df="df")
    assert_tests_match(anova, case["wald_type"], statistic="wald_statistic", df="wald_df")


@cases("effects", having="effects")
def test_effects(case):
    effects = fit_case(case).effects()
    for name, expected in case["effects"].items():
        if isinstance(expected[0], str):
            assert list(map(str, effects[name])) == expected
        else:
            assert_close(effects[name], expected, EXACT)


@cases("effects", having="anova_type")
def test_global_tests(case):
    assert_global_tests_match(fit_case(case).anova(resamples=99), case)


@cases("effects", "one_way", having="compare")
def test_asymptotic_comparisons(case):
    expected = case["compare"]
    result = fit_case(case).compare(**options_of(expected))
    for name, values in expected["table"].items():
        is_exact = name in ("estimate", "std_error", "statistic")
        assert_close(result.table[name], values, EXACT if is_exact else INTEGRATED)
    if "critical_value" in expected:
        assert_close(result.critical_value, expected["critical_value"], CRITICAL)


@cases("classical", having="effects")
def test_classical_effects(case):
    fit = fit_case(case)
    # With two between factors, and only then, nparLD weighs a margin's cells by their sizes.
    column = "pooled_estimate" if len(case["between"]) > 1 else "estimate"
    found = {}
    for count in range(1, len(fit.levels) + 1):
        for term in itertools.combinations(fit.levels, count):
            for row in fit.effects(list(term), hypothesis="distributions").to_dict("records"):
                found[frozenset(f"{factor}{row[factor]}" for factor in term)] = row[column]
    estimates = [found[frozenset(label.split(":"))] for label in case["effects"]["label"]]
    assert_close(estimates, case["effects"]["estimate"], EXACT)


@cases("classical", having="anova_type")
def test_classical_tests(case):
    anova = fit_case(case).anova(hypothesis="distributions")
    assert_global_tests_match(anova, case)
    assert_tests_match(anova, case["anova_type_box"], statistic="statistic", df="df",
                       df_denominator="df_denominator")


@cases("wild", having="compare")
def test_wild_comparisons(case):
    fit = fit_case(case)
    for expected in case["compare"]:
        result = fit.compare(**options_of(expected), resamples=1_000_000)
        assert result.exact == case["exact"]
        assert_close(result.critical_value, expected["critical_value"],
                     EXACT if case["exact"] else CRITICAL)
        for name, values in expected["table"].items():
            is_exact = case["exact"] or name in ("estimate", "std_error", "statistic")
            assert_close(result.table[name], values, EXACT if is_exact else SAMPLED)


@cases("wild", having="ratios")
def test_wild_ratios(case):
    for expected in case["ratios"]:
        result = fit_case(case).ratios(**options_of(expected), resamples=1_000_000)
        assert_close(result.critical_value, expected["critical_value"], CRITICAL)
        for name, values in expected["table"].items():
            assert_close(result.table[name], values, EXACT if name == "estimate" else SAMPLED)


@cases("wild", having="anova_p_wild")
def test_wild_global_tests(case):
    p_wild = fit_case(case).anova(resamples=1_000_000).set_index("term")["p_wild"]
    expected = case["anova_p_wild"]
    assert_close(p_wild[list(expected)], list(expected.values()),
                 EXACT if case["exact"] else SAMPLED)
