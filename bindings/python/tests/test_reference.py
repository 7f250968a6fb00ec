"""Results of other implementations on published data."""

import itertools
import json
from pathlib import Path

import numpy as np
import pytest

import rankmctp
from support import REFERENCE, allow_warnings, reference_table

pytestmark = allow_warnings

EXACT, INTEGRATED, SAMPLED, CRITICAL = 1e-9, 2e-3, 3e-3, 0.02
RESULT_KEYS = {"table", "critical_value", "exact", "stretch", "arrangements"}


def cases(*files, having):
    if not REFERENCE:
        reason = "RANKMCTP_REFERENCE_DIR is not set"
        return pytest.mark.parametrize("case", [pytest.param({}, marks=pytest.mark.skip(reason))])
    found = [
        pytest.param(case, id=f"{file}-{index}-{case['data']}") for file in files
        for index, case in enumerate(
            json.loads(Path(REFERENCE, "reference", f"{file}.json").read_bytes())["cases"])
        if case.get(having)]
    assert found
    return pytest.mark.parametrize("case", found)


def fit_case(case):
    data = reference_table(case["data"] if "/" in case["data"] else f"data/{case['data']}")
    if "prepare" in case:
        assert case["prepare"].startswith("Blank O2 in data rows 5, 10, 15")
        data.loc[4::5, "O2"] = np.nan
    roles = {role: case.get(role)
             for role in ("subject", "between", "within", "replicates", "covariates")}
    return rankmctp.fit(data, case["response"], **roles)


def options_of(expected):
    return {name: value for name, value in expected.items() if name not in RESULT_KEYS}


def assert_close(actual, expected, tolerance):
    """References have 12 significant digits, so above 1 the tolerance is relative."""
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    assert actual.shape == expected.shape
    scale = np.maximum(1, abs(expected)) if tolerance == EXACT else 1
    np.testing.assert_allclose(actual / scale, expected / scale, rtol=0, atol=tolerance)


def attainable(name, values, result):
    """The older references do not cut their limits to what separated cells would give."""
    if name not in ("conf_low", "conf_high") or not np.isfinite(result.critical_value):
        return values
    weights = np.sort(result.contrast_matrix.to_numpy())
    largest = weights @ (np.arange(weights.shape[1]) + 0.5) / weights.shape[1]
    open_end = {"greater": "conf_high", "less": "conf_low"}.get(result.summary["alternative"])
    return values if name == open_end else np.clip(values, -largest, largest)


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
        assert_close(result.table[name], attainable(name, values, result),
                     EXACT if is_exact else INTEGRATED)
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
            assert_close(result.table[name], attainable(name, values, result),
                         EXACT if is_exact else SAMPLED)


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


@cases("permutation", having="compare")
def test_permutation_comparisons(case):
    fit = fit_case(case)
    for expected in case["compare"]:
        result = fit.compare(**options_of(expected), method="permutation", resamples=200_000)
        assert result.exact == expected["exact"]
        assert_close(result.critical_value, expected["critical_value"], 0.04)
        assert_close(result.families["stretch"], [expected["stretch"]], 0.015)
        exact = ["estimate", "std_error", "statistic"] + ["p_unadjusted"] * expected["exact"]
        # This reference lists each contrast's `by` slices together.
        table = result.table.take(result.table["contrast"].factorize()[0].argsort(kind="stable"))
        if expected["term"] == "time":
            # Its p_unadjusted shuffles all times, and not only the two of its row.
            del expected["table"]["p_unadjusted"]
        for name, values in expected["table"].items():
            assert_close(table[name], values, EXACT if name in exact else 0.01)


@cases("permutation", having="anova_p_permutation")
def test_permutation_global_tests(case):
    anova = fit_case(case).anova(method="permutation", resamples=200_000).set_index("term")
    expected = case["anova_p_permutation"]
    assert "p_wild" not in anova
    assert_close(anova["p_permutation"][list(expected)], list(expected.values()), 0.01)


def assert_trial_matches(case, analysis):
    for expected in case[analysis]:
        result = getattr(fit_case(case), analysis)(**options_of(expected), resamples=1_000_000)
        assert_close(result.critical_value, expected["critical_value"], CRITICAL)
        for name, values in expected["table"].items():
            assert_close(result.table[name], values, SAMPLED if "conf" in name else EXACT)


@cases("trials", having="compare")
def test_adjusted_comparisons(case):
    assert_trial_matches(case, "compare")


@cases("trials", having="superiority")
def test_superiority(case):
    assert_trial_matches(case, "superiority")


@cases("trials", having="shifts")
def test_shifts(case):
    """A limit may be the next difference of two values, as the critical value is sampled."""
    values = reference_table(case["data"])[case["response"]].dropna().to_numpy()
    steps = np.unique(np.subtract.outer(values, values).round(9))
    for expected in case["shifts"]:
        result = fit_case(case).shifts(**options_of(expected), resamples=1_000_000)
        assert_close(result.critical_value, expected["critical_value"], CRITICAL)
        assert_close(result.table["estimate"], expected["table"]["estimate"], EXACT)
        for name in ("conf_low", "conf_high"):
            found, wanted = (steps.searchsorted(np.round(limits, 9))
                             for limits in (result.table[name], expected["table"][name]))
            assert abs(found - wanted).max() <= 1
