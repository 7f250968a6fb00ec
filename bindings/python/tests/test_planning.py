"""Models stated as chances, and plans from them."""

import copy
from statistics import NormalDist

import numpy as np
import pytest

import rankmctp
from rankmctp import Model
from support import allow_warnings, fit_groups, refusal

pytestmark = allow_warnings

NORMAL = NormalDist()


def test_printed_model_shows_the_sd_and_the_chance():
    model = Model([20, 20], shift=[0, 1])
    np.testing.assert_allclose(model.table["sd"], np.sqrt(2))
    np.testing.assert_allclose(model.table["superiority"], [0.5, NORMAL.cdf(0.5)], atol=1e-6)
    for shown in (str(model), model._repr_html_(), model._repr_latex_()):
        assert "1.41" in shown and "0.69" in shown
    assert repr(model) == "Model([20, 20], 1, shift=[0.0, 1.0])"


def test_proportions_and_faulty_models_can_be_printed():
    assert "superiority" in str(Model([1, 2], shift=[0, 1]))
    faulty = Model([5, 5], distribution="typo")
    assert repr(faulty) in str(faulty) and "normal" in str(faulty)
    assert faulty._repr_html_() is None


def test_superiority_sets_the_shift():
    table = Model([20, 20], superiority=0.7).table
    np.testing.assert_allclose(table["shift"], [0, 2 * NORMAL.inv_cdf(0.7)], atol=1e-5)


def test_superiority_is_the_true_value_of_its_simulation():
    model = Model([20, 20], 2, superiority=[[0.5, 0.5], [0.6, 0.8]], shares=[0.5, 0.3, 0.2])
    result = rankmctp.simulate(model, "group", by="time", analysis="superiority", runs=10)
    np.testing.assert_allclose(result.contrasts["true_value"], [0.6, 0.8], atol=1e-5)


@pytest.mark.parametrize("shares", [None, [0.1, 0.4, 0.3, 0.2]], ids=["continuous", "ordinal"])
def test_size_for_a_70_percent_chance_reaches_its_power_in_data_drawn_here(shares):
    optimize = pytest.importorskip("scipy.optimize")
    cuts = [NORMAL.inv_cdf(share) for share in np.cumsum(shares or [1])[:-1]]

    def chance(shift):
        if not shares:
            return NORMAL.cdf(shift / np.sqrt(2))
        treated = np.diff([0, *(NORMAL.cdf(cut - shift) for cut in cuts), 1])
        return treated @ (np.cumsum(shares) - np.array(shares) / 2)

    shift = optimize.brentq(lambda shift: chance(shift) - 0.7, 0, 5)
    plan = rankmctp.sample_size(Model([1, 1], superiority=0.7, shares=shares), "group", runs=4000)
    random, rejected = np.random.default_rng(6), []
    for seed in range(1500):
        values = random.normal([[0], [shift]], size=(2, plan.sizes[0]))
        fit = fit_groups(*(np.digitize(values, cuts) if shares else values).tolist())
        rejected.append(fit.superiority(resamples=999, seed=seed).p_global <= 0.05)
    assert np.mean(rejected) == pytest.approx(0.8, abs=0.045)


@pytest.mark.parametrize("options, phrases, error", [
    ({"shift": [0, 1], "superiority": 0.7}, ["shift", "superiority"], rankmctp.InputError),
    ({"superiority": 70}, ["superiority"], rankmctp.InputError),
    ({"superiority": []}, ["superiority", "empty"], rankmctp.InputError),
    ({"superiority": [[0.5, 0.7]]}, ["row for each group"], rankmctp.InputError),
    ({"superiority": "70%"}, ["superiority"], TypeError),
    ({"shares": [0.5, -0.1, 0.6]}, ["shares"], rankmctp.InputError),
    ({"shares": [[0.5, 0.5]]}, ["shares"], TypeError),
    ({"baseline_correlation": 2}, ["baseline_correlation"], rankmctp.InputError),
    ({"dropout": 1.5}, ["dropout"], rankmctp.InputError)])
def test_bad_models(options, phrases, error):
    with refusal(*phrases, error=error):
        rankmctp.simulate(Model([10, 10], **options), "group", runs=5)


def test_new_fields_survive_a_copy():
    model = Model([9, 9], 2, superiority=0.7, shares=[0.5, 0.5], baseline_correlation=0.4,
                  dropout=0.1)
    assert repr(copy.deepcopy(model)) == repr(model) == (
        "Model([9, 9], 2, superiority=0.7, shares=[0.5, 0.5], baseline_correlation=0.4, "
        "dropout=0.1)")


def test_baseline_lifts_the_power():
    plain, adjusted = (
        rankmctp.simulate(Model([25, 25], superiority=0.66, baseline_correlation=correlation),
                          "group", analysis="superiority").table["power_any"].item()
        for correlation in (None, 0.7))
    assert plain < 0.6 and adjusted > plain + 0.2


def test_ratios_are_simulated_against_the_control_unless_a_family_is_named():
    options = {"analysis": "ratios", "margin": 0.8, "runs": 10}
    default, named = (rankmctp.simulate(Model([9, 9, 9]), "group", *family, **options).contrasts
                      for family in ([], ["tukey"]))
    assert default["contrast"].tolist() == ["2 / 1", "3 / 1"] and len(named) == 3


def test_pilot_gives_a_range_and_dropout_needs_more(dental_fit):
    options = {"by": "age", "at": {"age": 12}, "runs": 300, "resamples": 199}
    plan = rankmctp.sample_size(dental_fit, "sex", **options).summary
    lossy = rankmctp.sample_size(dental_fit, "sex", dropout=0.4, pilot_draws=0, **options).summary
    assert plan["total_low"] < plan["total"] < plan["total_high"]
    assert lossy["total"] > plan["total"] and np.isnan(lossy["total_low"])


def test_blocks_and_pairs_are_planned_inside_them():
    model = Model([1, 2], superiority=0.75, block_size=2, stratum_scale=3)
    plan = rankmctp.sample_size(model, analysis="superiority", method="t", runs=100)
    assert plan.sizes[0] % 2 == 0 and plan.sizes[1] == 2 * plan.sizes[0]
    assert "blocks of 2 + 4 subjects" in repr(plan)
    paired = rankmctp.simulate(Model(12, 2, shift=[0, 1]), analysis="superiority", paired=True,
                               runs=10)
    assert paired.contrasts["true_value"].item() == pytest.approx(0.76025, abs=1e-5)


def test_weights_cure_the_bias_of_a_dropout_slope():
    model = Model([100, 100], 2, dropout=0.5, dropout_slope=[0, 3], subject_scale=2)
    available, weighted = (
        rankmctp.simulate(model, "group", by="time", analysis="superiority", method="t", runs=100,
                          missing=missing).contrasts["bias"].iloc[-1]
        for missing in ("completely_at_random", "at_random"))
    assert available < -0.07 and abs(weighted) < 0.03


def test_equivalence_needs_more_subjects_than_non_inferiority():
    one, two = (
        rankmctp.sample_size(Model([1, 1]), analysis="superiority", method="t", runs=200,
                             margin=margin, alternative=alternative).sizes[0]
        for margin, alternative in ((0.35, "greater"), ((0.35, 0.65), "equivalent")))
    assert 35 < one < two < 80
