"""Simulation and sample size."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from rankmctp import Model
from support import allow_warnings, refusal

pytestmark = allow_warnings


def test_error_rates_agree_with_an_independent_simulation():
    """The expected rates are from 40,000 data sets of the paper's compound-symmetry model."""
    model = Model([20, 20, 20], 3)
    fisher = rankmctp.simulate(model, "group", method=["wild", "t"], runs=8000).table
    plain = rankmctp.simulate(model, "group", method="normal", transform="none", runs=8000).table
    rates = pd.concat([fisher, plain])
    assert rates["method"].tolist() == ["wild", "t", "normal"]
    np.testing.assert_allclose(rates["familywise_error"], [0.050, 0.052, 0.071], atol=0.012)


def test_shift_matrix_has_a_row_for_each_group():
    stats = pytest.importorskip("scipy.stats")
    shift = np.array([[0, 0, 0], [0, 1, 2]])
    model = Model([5, 5], 3, shift=shift, scale=[2, 2], subject_scale=0)
    contrasts = rankmctp.simulate(model, "group", by="time", runs=10).contrasts
    effects = stats.norm.cdf((shift.reshape(6, 1) - shift.ravel()) / np.sqrt(8)).mean(axis=1)
    np.testing.assert_allclose(contrasts["true_value"], effects[3:] - effects[:3], atol=1e-6)


def test_transposed_shift_is_refused():
    with refusal("shift", "row for each group (2)"):
        Model([5, 5], 3, shift=np.zeros((3, 2)))


@pytest.mark.parametrize("options, error", [
    ({"sizes": [10.5, 10]}, TypeError), ({"sizes": "10"}, TypeError),
    ({"sizes": [2**64 + 10, 10]}, rankmctp.InputError), ({"times": 2**64 + 1}, rankmctp.InputError),
    ({"shift": "large"}, TypeError), ({"covariance": np.eye(3)}, TypeError),
    ({"distribution": "typo"}, rankmctp.InputError), ({"missing": 1.5}, rankmctp.InputError),
    ({"shift": [1, 2, 3]}, rankmctp.InputError)])
def test_bad_models(options, error):
    with refusal(*options, error=error):
        rankmctp.simulate(Model(**{"sizes": [10, 10], **options}), "group", runs=5)


def test_model_must_be_a_model_or_a_fit(dental):
    with refusal("`model` must be", error=TypeError):
        rankmctp.simulate(dental, "sex")


@pytest.mark.parametrize("option", [
    {"scale": [1, 3]}, {"subject_scale": 3}, {"covariance": "toeplitz"}, {"correlation": 0.1},
    {"distribution": "normal"}, {"categories": 2}, {"missing": 0.3}])
def test_every_part_of_the_model_reaches_the_library(option):
    def rates(**changes):
        settings = {"shift": [[0, 0, 0], [0, 0.5, 1]], "covariance": "ar",
                    "distribution": "ordinal", **changes}
        result = rankmctp.simulate(Model([12, 12], 3, **settings), "time", runs=200, resamples=99)
        return result.contrasts["rejection_rate"].tolist()

    assert rates(**option) != rates()


def test_sizes_replace_the_models():
    shifted = {"shift": [0, 1]}
    result = rankmctp.simulate(Model([1, 1], **shifted), "group", sizes=14, runs=100)
    assert result.text == rankmctp.simulate(Model([14, 14], **shifted), "group", runs=100).text
    with refusal("3 values", "2 groups"):
        rankmctp.simulate(Model([1, 1]), "group", sizes=[5, 5, 5])


def test_pilot_is_the_truth(dental_fit):
    small, large = (rankmctp.simulate(dental_fit, "sex", by="age", sizes=size, runs=200)
                    for size in (6, [30, 40]))
    np.testing.assert_allclose(large.contrasts["true_value"],
                               dental_fit.compare("sex", by="age").table["estimate"])
    assert large.contrasts["age"].tolist() == [8, 10, 12, 14]
    assert small.table["power_all"][0] < 0.3 < 0.6 < large.table["power_all"][0]


def test_sample_size_reaches_its_power_in_data_drawn_here():
    plan = rankmctp.sample_size(Model([1, 1], shift=[0, 0.8], subject_scale=0), "group", runs=4000)
    size, random = plan.sizes[0], np.random.default_rng(5)
    group = np.repeat([0, 1], size)
    rejected = [
        rankmctp.fit({"y": random.normal(0.8 * group), "group": group}, "y", between="group")
        .compare(resamples=999, seed=seed).p_global <= 0.05 for seed in range(1500)]
    assert plan.sizes == [size, size] and plan.power >= 0.8
    assert np.mean(rejected) == pytest.approx(0.8, abs=0.045)
    assert plan.curve.set_index("n")["power"][size] == plan.power


def test_sample_size_from_a_pilot(dental_fit):
    some, every = (rankmctp.sample_size(dental_fit, "sex", by="age", sizes=[1, 2], goal=goal,
                                        runs=200, pilot_draws=0) for goal in ("any", "all"))
    assert some.table["sex"].tolist() == ["Female", "Male"]
    assert 2 * some.sizes[0] == some.sizes[1] < every.sizes[1]


def test_power_out_of_reach():
    with refusal("max_size", "power"):
        rankmctp.sample_size(Model([1, 1], shift=[0, 0.05]), "group", max_size=20, runs=100)
