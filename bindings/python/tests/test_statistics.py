"""Results against independent values, and properties on random designs."""

import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, strategies as st

from support import allow_warnings, assert_same, fit_groups, fit_split_plot, refusal, split_plot

pytestmark = allow_warnings

samples = st.lists(st.integers(0, 12), min_size=3, max_size=25)
tables = st.builds(split_plot, st.lists(st.integers(4, 12), min_size=2, max_size=4),
                   st.integers(2, 4), st.integers(0, 1000), st.sampled_from([0, 0.4, 1]))
methods = st.sampled_from(["wild", "t", "normal"])


@given(samples, samples, st.sampled_from(["two-sided", "greater", "less"]))
def test_two_groups_give_the_brunner_munzel_test(first, second, alternative):
    stats = pytest.importorskip("scipy.stats")
    assume(min(first) < max(second) and min(second) < max(first))
    result = fit_groups(first, second).compare(
        method="t", transform="none", alternative=alternative)
    expected = stats.brunnermunzel(second, first, alternative)
    row = result.table.iloc[0]
    assert row["statistic"] == pytest.approx(-expected.statistic, abs=1e-9)
    assert row["p_adjusted"] == pytest.approx(expected.pvalue, abs=1e-9)
    two_sided = stats.brunnermunzel(first, second).pvalue
    assert 2 * stats.t.sf(abs(row["statistic"]), result.df) == pytest.approx(two_sided, abs=1e-9)


@given(tables)
def test_effects_equal_their_definition(data):
    data["y"] = data["y"].round()
    cells = [cell.to_numpy() for _, cell in data.groupby(["group", "time"])["y"]]
    expected = [np.mean([(np.sign(own[:, None] - other).mean() + 1) / 2 for other in cells])
                for own in cells]
    np.testing.assert_allclose(fit_split_plot(data).effects()["estimate"], expected, atol=1e-12)


@given(tables)
def test_monotone_transform_and_row_order_change_nothing(data):
    changed = data.assign(y=np.exp(data["y"])).sample(frac=1, random_state=0)
    assert_same(fit_split_plot(changed), fit_split_plot(data))


@given(tables, methods, st.sampled_from(["two-sided", "greater", "less"]))
def test_interval_excludes_zero_exactly_when_significant(data, method, alternative):
    table = fit_split_plot(data).compare(
        "time", by="group", method=method, alternative=alternative, resamples=999).table
    excludes_zero = (table["conf_low"] > 0) | (table["conf_high"] < 0)
    assert excludes_zero.tolist() == (table["p_adjusted"] <= 0.05).tolist()


@given(tables, methods, st.booleans(), st.sampled_from(["all", "each"]))
def test_levels_share_a_letter_exactly_when_they_do_not_differ(data, method, stepdown, family):
    result = fit_split_plot(data).compare(
        "time", by="group", method=method, stepdown=stepdown and method == "wild", family=family,
        resamples=999)
    p_values = result.table.set_index(["group", "contrast"])["p_adjusted"].to_dict()
    rows = result.letters().itertuples()
    pairs = [pair for pair in itertools.combinations(rows, 2) if pair[0].group == pair[1].group]
    assert len(pairs) == len(p_values)
    for first, second in pairs:
        differ = p_values[first.group, f"{second.time} - {first.time}"] <= 0.05
        assert set(first.letters).isdisjoint(second.letters) == differ


def test_letters_need_all_pairs(dental_fit):
    with refusal("tukey"):
        dental_fit.compare("age", "dunnett").letters()


def test_matrices_reproduce_the_table(dental_fit):
    result = dental_fit.compare("age", by="sex")
    contrasts, covariance = result.contrast_matrix, dental_fit.covariance()
    assert contrasts.index[7] == ("Male", "12 - 8")
    assert result.denominator_matrix is None
    np.testing.assert_allclose(contrasts.to_numpy() @ dental_fit.effects()["estimate"],
                               result.table["estimate"])
    np.testing.assert_allclose(np.diag(contrasts @ covariance @ contrasts.T),
                               result.table["std_error"] ** 2)
    np.testing.assert_allclose(np.diag(dental_fit.covariance("age")),
                               dental_fit.effects("age")["std_error"] ** 2)


def test_contrast_matrix_can_be_passed_back(dental_fit):
    result = dental_fit.compare(["sex", "age"], "dunnett")
    again = dental_fit.compare(["sex", "age"], result.contrast_matrix.iloc[:, ::-1])
    pd.testing.assert_frame_equal(again.table, result.table)


@pytest.mark.parametrize("contrast", [
    [[-1, 1, 0, 0], [-1, 0, 1, 0]],
    np.asfortranarray([[-1, 1, 0, 0], [-1, 0, 1, 0]], dtype=np.int8),
    {"10 - 8": [-1, 1, 0, 0], "12 - 8": (-1, 0, 1, 0)},
    pd.DataFrame([[-1, 1, 0, 0], [-1, 0, 1, 0]]),
    pd.DataFrame({14: [0, 0], 12: [0, 1], 10: [1, 0], 8: [-1, -1]})])
def test_forms_of_a_contrast_matrix(dental_fit, contrast):
    effects = dental_fit.effects("age")["estimate"].to_numpy()
    table = dental_fit.compare("age", contrast).table
    np.testing.assert_allclose(table["estimate"], effects[1:3] - effects[0])
    assert table["contrast"].tolist() == ["10 - 8", "12 - 8"]


def test_series_is_one_contrast_by_level(dental_fit):
    effects = dental_fit.effects("sex")["estimate"]
    row = dental_fit.compare("sex", pd.Series({"Male": -2, "Female": 2}, name="gap")).table.iloc[0]
    assert row["contrast"] == "gap"
    assert row["estimate"] == pytest.approx(2 * (effects[0] - effects[1]))


def test_contrast_must_sum_to_zero(dental_fit):
    with refusal("sum", "lopsided"):
        dental_fit.compare("age", {"lopsided": [1, 1, 0, -1]})


def test_interaction_takes_a_family_and_a_control_for_each_factor(dental_fit):
    result = dental_fit.compare(["sex", "age"], ["dunnett", "dunnett"], control=["Male", 14],
                                interaction=True)
    effects = dental_fit.effects()["estimate"].to_numpy().reshape(2, 4)
    gaps = effects[0] - effects[1]
    np.testing.assert_allclose(result.table["estimate"], gaps[:3] - gaps[3])


def test_ratios_of_users_matrices(dental_fit):
    result = dental_fit.ratios("age", numerator={"share": [-1, 0, 1, 0]},
                               denominator=[[-1, 0, 0, 1]], margin=0.5)
    effects = dental_fit.effects("age")["estimate"]
    assert result.table["contrast"][0] == "share"
    assert result.table["estimate"][0] == pytest.approx(
        (effects[2] - effects[0]) / (effects[3] - effects[0]))
    assert result.denominator_matrix.iloc[0].tolist() == [-0.5, 0, 0, 0.5] * 2
    assert result.summary["null_value"] == 0.5


def test_ratios_refuse_a_family_beside_matrices(dental_fit):
    with refusal("contrast", "numerator"):
        dental_fit.ratios("sex", "tukey", numerator=[0, 1], denominator=[1, 0])


def test_overall_figures(dental_fit):
    result = dental_fit.compare("age", method="t", df=20, level=0.9)
    assert (result.df, result.exact) == (20, False)
    assert result.p_global == result.table["p_adjusted"].min()
    assert result.families["critical_value"].tolist() == [result.critical_value]
    assert "90%" in result.methods
    assert fit_groups([1, 4, 6, 8], [2, 5, 7, 9]).compare().exact is True


def test_seed_decides_and_threads_do_not(dental_fit):
    def critical_value(**options):
        return dental_fit.compare("age", resamples=200_000, **options).critical_value

    assert critical_value(threads=1) == critical_value(threads=3) == critical_value()
    assert len({critical_value(seed=seed) for seed in (1, 2**32 + 1, 2**64 - 1)}) == 3
    assert dental_fit.compare("age", seed=2**64 - 1).summary["seed"] == 2**64 - 1
