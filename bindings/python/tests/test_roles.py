"""Limits of measurement, a baseline's factor, a response's name, and what is not covered."""

import pickle

import numpy
import pandas as pd
import pytest

import rankmctp
from support import assert_same, fit_dental, refusal


def test_values_below_a_limit_tie(dental):
    texts = dental["distance"].astype(object).where(dental["distance"] >= 21, "<21")
    fit = fit_dental(dental.assign(distance=texts))
    assert_same(fit, fit_dental(dental.assign(distance=dental["distance"].clip(lower=20.9))))
    line = f"below the limit 21 tie as the lowest: {(texts == '<21').sum()} of 108"
    assert line in str(fit)
    assert numpy.isnan(fit.describe("sex")["min"]).all() and "<21" in repr(fit.describe("sex"))


def test_baseline_names_its_factor(dental):
    visits = dental.assign(visit=dental["age"] // 2 - 3)
    eyes = pd.concat([visits.assign(eye=1), visits.assign(eye=2, distance=-visits["distance"])])

    def fit(baseline, data=eyes):
        return fit_dental(data, within=["eye", "visit"], baseline=baseline)

    with refusal('baseline={"visit": 1}'):
        fit(1)
    named = pickle.loads(pickle.dumps(fit({"visit": 1})))
    assert named.levels == {"sex": ["Female", "Male"], "eye": [1, 2], "visit": [2, 3, 4]}
    renamed = fit(1, eyes.assign(eye=eyes["eye"] + 10))
    assert named.effects()["estimate"].tolist() == renamed.effects()["estimate"].tolist()
    with pytest.raises(TypeError, match="one level of one factor"):
        fit({"visit": 1, "eye": 1})


def test_a_wide_response_can_be_named(dental):
    wide = dental.pivot(index=["subject", "sex"], columns="age", values="distance")
    fit = pickle.loads(pickle.dumps(fit_dental(wide, [8, 10, 12, 14], response_name="growth")))
    result = fit.compare("age", resamples=99)
    assert "on growth:" in result.text and "growth" in result.methods
    assert_same(fit, fit_dental(dental))


def test_the_recipe_for_counts_gives_each_subject_a_row():
    data = pd.DataFrame({"arm": list("aabb"), "score": [0, 1, 0, 1], "k": [9, 3, 4, 8]}, [7] * 4)
    with pytest.raises(TypeError, match="weights are not covered") as error:
        rankmctp.fit(data, "score", between="arm", weights="k")
    recipe = str(error.value).rpartition(": ")[2].partition(". Sampling")[0]
    rows = eval(recipe, {"data": data, "numpy": numpy}).reset_index(drop=True)
    assert pd.crosstab(rows["arm"], rows["score"]).to_numpy().tolist() == [[9, 3], [4, 8]]
    with pytest.raises(TypeError, match="weights are not covered"):
        rankmctp.compare_many(data, responses="score", between="arm", weights="k")
