"""The permutation method, against enumerations made here."""

import itertools

import numpy as np
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, refusal

pytestmark = allow_warnings


def test_p_value_is_the_share_of_assignments_that_are_as_extreme():
    values = np.array([1, 2, 2, 4, 5, 5, 7, 9])
    rows = [fit_groups(values[list(first)], np.delete(values, first))
            .compare(method="permutation").table.iloc[0]
            for first in itertools.combinations(range(8), 4)]
    sizes, p_values = np.array([[abs(row["statistic"]), row["p_adjusted"]] for row in rows]).T
    np.testing.assert_allclose(p_values, (sizes >= sizes[:, None] - 1e-9).mean(axis=1))
    assert 0 < (p_values <= 0.05).mean() <= 0.05


@pytest.mark.parametrize("alternative", ["two-sided", "greater"])
def test_separated_groups_get_the_p_value_of_the_exact_rank_sum_test(alternative):
    stats = pytest.importorskip("scipy.stats")
    low, high = range(6), range(10, 16)
    result = fit_groups(low, high).compare(method="permutation", alternative=alternative)
    expected = stats.mannwhitneyu(high, low, alternative=alternative, method="exact").pvalue
    assert result.exact and result.table["p_adjusted"].item() == pytest.approx(expected)


def test_threads_and_the_order_of_rows_change_nothing(dental, dental_fit):
    options = {"by": "sex", "method": "permutation", "resamples": 4999, "stepdown": True}
    expected = dental_fit.compare("age", threads=1, **options).table
    shuffled = fit_dental(dental.sample(frac=1, random_state=0))
    assert shuffled.compare("age", threads=3, **options).table.equals(expected)
    assert ((expected["conf_low"] > 0) <= (expected["p_adjusted"] <= 0.05)).all()


@pytest.mark.parametrize("options", [{"transform": "fisher"}, {"transform": "none"}, {"df": 10}])
def test_options_that_do_not_apply_are_refused_only_when_given(dental_fit, options):
    for analyse in (dental_fit.compare, dental_fit.superiority):
        assert analyse("sex", method="permutation", resamples=99).summary["method"] == "permutation"
        with refusal(*options, "permutation"):
            analyse("sex", method="permutation", **options)


def test_ratios_are_refused(dental_fit):
    with refusal("permutation"):
        dental_fit.ratios("sex", method="permutation")


def test_small_groups_hold_the_level_that_the_bootstrap_misses():
    rates = rankmctp.simulate(rankmctp.Model([3, 3, 3]), "group", runs=2000, resamples=399,
                              method=["wild", "permutation", "anova_permutation"]).table
    wild, *permuted = rates["familywise_error"]
    assert wild > 0.12 and all(0.01 < rate < 0.06 for rate in permuted)
