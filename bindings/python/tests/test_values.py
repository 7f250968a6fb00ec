"""Values at the edge of what the method can do."""

import numpy as np
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, fit_split_plot, refusal, split_plot

METHODS = ["wild", "t", "normal"]


@allow_warnings
@pytest.mark.parametrize("method", METHODS)
def test_ten_zeros_against_ten_ones(method):
    row = fit_groups([0] * 10, [1] * 10).compare(method=method).table.iloc[0]
    assert row["estimate"] == pytest.approx(0.5)
    assert row["p_adjusted"] < 0.01
    assert row["note"]
    assert 0 < row["conf_low"] < row["conf_high"]


@allow_warnings
@pytest.mark.parametrize("method", METHODS)
def test_small_separated_groups_get_a_conservative_p(method):
    row = fit_groups([1, 2, 3], [5, 6, 7, 8, 9]).compare(method=method).table.iloc[0]
    exact_permutation_p = 2 / 56
    assert exact_permutation_p <= row["p_adjusted"] < 1
    assert row["note"]


@pytest.mark.parametrize("method", METHODS)
def test_constant_response(dental, method):
    with pytest.warns(rankmctp.AnalysisWarning):
        fit = fit_dental(dental.assign(distance=3))
        table, anova = fit.compare("age", method=method).table, fit.anova()
    assert (table[["p_adjusted", "p_unadjusted"]].to_numpy() == 1).all()
    assert (anova[["p_value", "p_wild", "wald_p_value"]].to_numpy() == 1).all()


@allow_warnings
@pytest.mark.parametrize("method", METHODS)
def test_one_degenerate_row_leaves_the_others_valid(method):
    fit = fit_groups([2] * 12, [2] * 12, [1, 2, 3, 3, 3, 4] * 2)
    table = fit.compare(method=method).table
    alone = fit.compare("group", [[-1, 0, 1], [0, -1, 1]], method=method).table
    assert table["note"].astype(bool).tolist() == [True, False, False]
    assert table["p_adjusted"][0] == 1
    np.testing.assert_allclose(table["statistic"][1:], alone["statistic"])
    np.testing.assert_allclose(table["p_unadjusted"][1:], alone["p_unadjusted"])


@allow_warnings
@pytest.mark.parametrize("method", METHODS)
def test_more_times_than_subjects(method):
    fit = rankmctp.fit(split_plot([6], 60), "y", subject="id", within="time")
    table = fit.compare("time", "dunnett", method=method).table
    assert len(table) == 59
    assert table["p_adjusted"].between(0, 1).all()
    assert fit.anova()["p_value"].between(0, 1).all()


@allow_warnings
@pytest.mark.parametrize("method", METHODS)
def test_all_pairs_of_48_cells(method):
    fit = fit_split_plot(split_plot([15] * 4, 12, shift=0.2))
    result = fit.compare(["group", "time"], method=method, resamples=2000)
    table = result.table
    assert len(table) == 1128
    assert (table["p_unadjusted"] <= table["p_adjusted"]).all()
    assert table["p_adjusted"].min() < 0.05 < table["p_adjusted"].max()
    assert repr(result).count("\n") < 200


def test_tiny_p_values_are_kept():
    stats = pytest.importorskip("scipy.stats")
    fit = fit_split_plot(split_plot([40, 40], 3, shift=0.7))
    row = fit.anova().set_index("term").loc["time"]
    expected = stats.chi2.sf(row["statistic"] * row["df"], row["df"])
    assert 0 < expected < 1e-17
    assert row["p_value"] == pytest.approx(expected, rel=1e-6, abs=0)


def test_bootstrap_p_at_its_floor_prints_as_less_than(dental_fit):
    result = dental_fit.compare("age", [-1, 0, 0, 1], resamples=999)
    assert result.table["p_adjusted"][0] == 1 / 1000
    assert "<" in result.text


def test_request_past_a_limit(dental_fit):
    with refusal("resamples", error=rankmctp.LimitError):
        dental_fit.compare("age", resamples=2**62)
