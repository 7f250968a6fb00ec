"""Superiority, shifts, covariates, empty cells, `at` and `describe`, against plain arithmetic."""

import datetime
import decimal

import hypothesis
import hypothesis.strategies as st
import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import (GRADES, allow_warnings, fit_dental, fit_groups, fit_split_plot, graded,
                     refusal, split_plot)

pytestmark = allow_warnings

FIGURES = ["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"]
samples = st.lists(st.integers(-20, 20), min_size=3, max_size=12)


def chance(lower, higher):
    return (np.sign(np.subtract.outer(np.asarray(higher), np.asarray(lower))).mean() + 1) / 2


def assert_same_figures(result, expected):
    np.testing.assert_allclose(result.table[FIGURES], expected.table[FIGURES], rtol=1e-9,
                               atol=1e-12)


def test_superiority_counts_the_pairs_of_two_cells(dental, dental_fit):
    cells = dict(iter(dental.groupby(["sex", "age"])["distance"]))
    between = [chance(cells["Female", age], cells["Male", age]) for age in (8, 10, 12, 14)]
    within = [chance(cells[sex, 8], cells[sex, 14]) for sex in ("Female", "Male")]
    np.testing.assert_allclose(dental_fit.superiority("sex", by="age").table["estimate"], between)
    np.testing.assert_allclose(dental_fit.superiority("sex").table["estimate"], np.mean(between))
    ends = dental_fit.superiority("age", by="sex", at={"age": [8, 14]}).table
    assert ends["contrast"].tolist() == ["14 > 8"] * 2
    np.testing.assert_allclose(ends["estimate"], within)


def test_superiority_of_two_groups_is_scipys_brunner_munzel_test():
    stats = pytest.importorskip("scipy.stats")
    first, second = np.random.default_rng(3).poisson([[4], [5]], (2, 25))
    row = fit_groups(first, second).superiority(method="t", transform="none").table.iloc[0]
    expected = stats.brunnermunzel(first, second)
    assert row["estimate"] == pytest.approx(stats.mannwhitneyu(second, first).statistic / 25**2)
    assert row["statistic"] == pytest.approx(expected.statistic, rel=1e-12)
    assert row["p_adjusted"] == pytest.approx(expected.pvalue, rel=1e-6)


@pytest.mark.parametrize("scale, convert, null", [
    ("odds", lambda w: w / (1 - w), 1), ("delta", lambda w: 2 * w - 1, 0)])
def test_scales_map_the_limits_and_keep_the_p_values(dental_fit, scale, convert, null):
    plain, mapped = (dental_fit.superiority("age", scale=name) for name in ("probability", scale))
    columns = ["estimate", "conf_low", "conf_high"]
    np.testing.assert_allclose(mapped.table[columns], convert(plain.table[columns]), atol=1e-12)
    assert mapped.table["p_adjusted"].equals(plain.table["p_adjusted"])
    assert (mapped.summary["null_value"], plain.summary["null_value"]) == (null, 0.5)


@hypothesis.given(samples, samples)
def test_shift_is_the_median_of_all_differences(first, second):
    hypothesis.assume(len({*first, *second}) > 1)
    row = fit_groups(first, second).shifts(resamples=199).table.iloc[0]
    assert row["estimate"] == np.median(np.subtract.outer(second, first))
    assert row["conf_low"] <= row["estimate"] <= row["conf_high"]


def test_decimals_keep_their_unit(dental, dental_fit):
    fit = fit_dental(dental.assign(distance=dental["distance"].map(decimal.Decimal)))
    pd.testing.assert_frame_equal(fit.shifts("sex").table, dental_fit.shifts("sex").table)
    pd.testing.assert_frame_equal(fit.describe(), dental_fit.describe())


@pytest.mark.parametrize("convert, smallest", [
    (lambda days: pd.to_timedelta(days, unit="D"), "33 days"),
    (lambda days: days.map(datetime.date.fromordinal), "0001-02-02"),
    (lambda days: days + 2**62, str(2**62 + 33))])
def test_values_that_doubles_cannot_hold_get_labels_and_no_shift(dental, convert, smallest):
    fit = fit_dental(dental.assign(distance=convert((2 * dental["distance"]).astype("int64"))))
    assert fit.describe("sex")["min"][0] == smallest
    with refusal("distance"):
        fit.shifts("sex")


def test_describe_agrees_with_pandas(dental):
    dental.loc[[3, 7, 100], "distance"] = np.nan
    cells = dental.groupby(["sex", "age"])["distance"]
    found = fit_dental(dental).describe()
    assert list(found) == ["sex", "age", "n", "missing", "min", "q1", "median", "q3", "max"]
    np.testing.assert_allclose(found[["n", "min", "q1", "median", "q3", "max"]],
                               cells.describe()[["count", "min", "25%", "50%", "75%", "max"]])
    assert found["missing"].tolist() == (cells.size() - cells.count()).tolist()


def test_describe_gives_an_ordered_responses_labels(dental):
    fit = fit_dental(dental.assign(distance=graded(dental)[1]), levels={"distance": GRADES})
    found = fit.describe("sex")
    assert (found["min"].tolist(), found["max"].tolist()) == (["none"] * 2, ["extreme"] * 2)


def test_at_keeps_the_ranks_and_narrows_the_family(dental_fit):
    every = dental_fit.compare("sex", by="age").table
    late = dental_fit.compare("sex", by="age", at={"age": [12, 14]}).table
    assert late["age"].tolist() == [12, 14]
    for name in ("estimate", "std_error", "p_unadjusted"):
        np.testing.assert_allclose(late[name], every[name][2:], rtol=1e-12)
    assert (late["conf_low"].to_numpy() > every["conf_low"][2:]).all()


@pytest.mark.parametrize("at", [{"age": 14}, {"age": "14"}, {"age": np.array([14.0])},
                                {"age": pd.Series([14], dtype="category")}])
def test_forms_of_at(dental_fit, at):
    assert dental_fit.compare("sex", by="age", at=at, resamples=99).table["age"].tolist() == [14]


@pytest.mark.parametrize("at, phrase", [({"age": 9}, "9"), ({"visit": 8}, "visit"),
                                        ({"age": []}, "age")])
def test_at_names_what_it_cannot_find(dental_fit, at, phrase):
    with refusal(phrase):
        dental_fit.compare("sex", by="age", at=at)


@pytest.fixture
def trial():
    data = split_plot([20, 24], 4, seed=4, shift=0.2)
    return data.assign(start=data.groupby("id")["y"].transform("first"), site=data["id"] % 3)


def adjusted(trial, covariates):
    return fit_split_plot(trial[trial["time"] > 0], covariates=covariates).superiority(
        "group", by="time", resamples=999)


def test_baseline_is_a_covariate_in_long_and_wide_tables(trial):
    wide = trial.pivot(index=["id", "group"], columns="time", values="y")
    roles = {"subject": "id", "between": "group", "within": "time"}
    expected = adjusted(trial, "start")
    for fit in (fit_split_plot(trial, baseline=0),
                rankmctp.fit(wide, [0, 1, 2, 3], baseline=0, **roles),
                fit_split_plot(trial[trial["time"] > 0], baseline="start"),
                rankmctp.fit(wide, [1, 2, 3], baseline=0, **roles),
                rankmctp.fit((wide * 10**9).astype("timedelta64[ns]"), [1, 2, 3], baseline=0,
                             **roles),
                rankmctp.fit(wide, [1, 2, 3], covariates=0, **roles)):
        assert fit.levels["time"] == [1, 2, 3]
        assert_same_figures(fit.superiority("group", by="time", resamples=999), expected)
    assert (expected.table["std_error"] < adjusted(trial, None).table["std_error"]).all()


@pytest.mark.parametrize("convert", [
    np.exp, lambda ranks: ranks.astype("Int64"), lambda ranks: ranks.astype("int64") + 2**62,
    lambda ranks: pd.to_datetime(ranks, unit="D"), lambda ranks: ranks.map(decimal.Decimal),
    lambda ranks: pd.Categorical(-ranks, sorted(set(-ranks), reverse=True), ordered=True)])
def test_covariates_with_an_order_count_by_their_ranks(trial, convert):
    trial["other"] = convert(trial["start"].rank(method="dense"))
    assert_same_figures(adjusted(trial, "other"), adjusted(trial, "start"))


@pytest.mark.parametrize("convert", [
    lambda site: site.astype("category"), lambda site: site.map({0: "x", 1: "c", 2: "m"})])
def test_other_covariates_count_as_indicators(trial, convert):
    trial = trial.assign(one=trial["site"] == 1, two=trial["site"] == 2,
                         site=convert(trial["site"]))
    assert_same_figures(adjusted(trial, "site"), adjusted(trial, ["one", "two"]))


@pytest.mark.parametrize("values, phrases", [
    (lambda trial: trial["y"] + 1, ["other", "within"]),
    (lambda trial: trial["start"] * 1j, ['covariate "other"', "complex"]),
    (lambda trial: [datetime.date(2020, 1, 1), 3] * 88, ['covariate "other"', "one order"])])
def test_unusable_covariates(trial, values, phrases):
    with refusal(*phrases):
        adjusted(trial.assign(other=values(trial)), "other")


def test_design_with_an_empty_cell_equals_its_twin_of_one_factor():
    data = split_plot([8, 9, 10], 1, shift=0.7)
    data = data.assign(a=data["group"] // 2, b=data["group"] % 2)
    with refusal("empty_cells"):
        rankmctp.fit(data, "y", between=["a", "b"])
    fit = rankmctp.fit(data, "y", between=["a", "b"], empty_cells="omit")
    twin = rankmctp.fit(data, "y", between="group")
    assert fit.effects()[["a", "b"]].to_numpy().tolist() == [[0, 0], [0, 1], [1, 0]]
    np.testing.assert_allclose(fit.effects()["estimate"], twin.effects()["estimate"])
    assert_same_figures(fit.compare(["a", "b"]), twin.compare())
    result = fit.compare("a")
    assert result.table["estimate"].isna().all() and result.table["note"][0]


def test_contrast_matrix_gives_the_estimates_with_an_empty_cell_and_at(trial):
    fit = fit_split_plot(trial.query("group == 0 or time < 3"), empty_cells="omit")
    result = fit.compare("time", by="group", at={"time": [1, 2, 3]}, resamples=99)
    np.testing.assert_allclose(result.contrast_matrix @ fit.effects()["estimate"].to_numpy(),
                               result.table["estimate"], atol=1e-12)
