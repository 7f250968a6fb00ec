"""Weights by name, and the family names that emmeans uses."""

import numpy as np
import pandas as pd
import pytest

from support import refusal

FIGURES = ["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"]


def figures(fit, term, contrast, **options):
    return fit.compare(term, contrast, resamples=999, **options).table[FIGURES].to_numpy()


@pytest.mark.parametrize("named", [
    {14: 1, 8: -1}, {"8": -1, 14.0: 1, 10: 0}, [{14: 1, 8: -1}], {"ends": {14: 1, 8: -1}},
    pd.Series({14: 1, 8: -1}), {"ends": pd.Series({14: 1, 8: -1})},
    pd.DataFrame({14: [1], 8: [-1]})])
def test_levels_that_are_left_out_weigh_nothing(dental_fit, named):
    np.testing.assert_array_equal(figures(dental_fit, "age", named),
                                  figures(dental_fit, "age", [[-1, 0, 0, 1]]))


def test_rows_may_name_different_levels(dental_fit):
    rows = {"early": {10: 1, 8: -1}, "late": {14: 1, 10: -0.5, 12: -0.5}}
    assert dental_fit.compare("age", rows).table["contrast"].tolist() == ["early", "late"]
    np.testing.assert_array_equal(figures(dental_fit, "age", rows),
                                  figures(dental_fit, "age", [[-1, 1, 0, 0], [0, -0.5, -0.5, 1]]))


def test_cells_are_named_by_tuples(dental_fit):
    named = figures(dental_fit, ["sex", "age"], {("Male", 14): 1, ("Female", 14): -1})
    effects = dental_fit.effects().set_index(["sex", "age"])["estimate"]
    assert named[0, 0] == pytest.approx(effects["Male", 14] - effects["Female", 14], abs=1e-15)


@pytest.mark.parametrize("weights, phrases", [
    ({14: 1, 9: -1}, ['"9"', '"10"']), ({14: 1, 8: -0.5}, ["sum"]),
    ({8: 1, "8": -1}, ['"8" twice']), ({14: np.nan, 8: -1}, ["missing"])])
def test_bad_weights(dental_fit, weights, phrases):
    with refusal(*phrases):
        dental_fit.compare("age", weights)


@pytest.mark.parametrize("name, weights", [
    ("pairwise", [[-1, 1, 0, 0], [-1, 0, 1, 0], [-1, 0, 0, 1], [0, -1, 1, 0], [0, -1, 0, 1],
                  [0, 0, -1, 1]]),
    ("trt.vs.ctrl", [[-1, 1, 0, 0], [-1, 0, 1, 0], [-1, 0, 0, 1]]),
    ("consec", [[-1, 1, 0, 0], [0, -1, 1, 0], [0, 0, -1, 1]]),
    ("poly", [[-3, -1, 1, 3], [1, -1, -1, 1], [-1, 3, -3, 1]])])
def test_families_of_emmeans(dental_fit, name, weights):
    """Up to each row's scale, which the untransformed statistic does not see."""
    found, expected = (dental_fit.compare("age", contrast, transform="none", resamples=999).table
                       for contrast in (name, weights))
    np.testing.assert_allclose(found["statistic"], expected["statistic"], rtol=1e-12)


def test_lone_numerator_is_split_into_its_two_sides(dental_fit):
    lone = dental_fit.ratios("age", numerator={14: 1, 8: -1}).table
    both = dental_fit.ratios("age", numerator={14: 1}, denominator={8: 1}).table
    effects = dental_fit.effects("age")["estimate"]
    np.testing.assert_array_equal(lone[FIGURES], both[FIGURES])
    assert lone["estimate"].item() == pytest.approx(effects[3] / effects[0], rel=1e-14)
