"""Many responses in one call."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_split_plot, split_plot

ROLES = {"subject": "id", "between": "group", "within": "time"}
DESIGN = split_plot([12, 15], 3).drop(columns="y")


def responses(count):
    return pd.DataFrame({f"y{seed}": split_plot([12, 15], 3, seed, shift=0.03 * seed)["y"]
                         for seed in range(count)})


@allow_warnings
@pytest.mark.parametrize("as_dict", [False, True])
@pytest.mark.parametrize("options", [
    {"term": "time", "method": "wild"},
    {"term": "time", "method": "permutation"},
    {"term": "group", "by": "time", "stepdown": True, "alternative": "greater", "seed": 7,
     "method": "wild"},
    {"term": "time", "by": "group", "family": "each", "contrast": "dunnett", "control": 2,
     "method": "wild"},
    {"term": "time", "method": "t"}])
def test_equals_a_loop_over_compare(options, as_dict):
    values = responses(24)
    values.loc[[3, 40], "y1"] = np.nan
    values["y2"] = values["y2"].round().astype("int8")
    values["y3"] = values["y3"].rank().astype("int64") + 2**60
    values["y4"] = values["y4"].astype(str)
    values["y5"] = pd.cut(values["y5"], 4)
    values["y6"] = values["y6"] > 0
    values["y7"] = values["y7"].round().astype("Int64")
    values.loc[0, "y8"] = np.inf
    data = pd.concat([values, DESIGN], axis=1)
    names = values.columns[::-1]
    source = {name: data[name].values for name in data} if as_dict else data
    many = rankmctp.compare_many(source, responses=names, resamples=999, **ROLES, **options)
    assert many.responses["response"].tolist() == names.tolist()
    for name, p_global in zip(names, many.responses["p_global"]):
        single = fit_split_plot(data, name).compare(resamples=999, **options)
        rows = many.table.loc[many.table["response"] == name, single.table.columns]
        pd.testing.assert_frame_equal(rows.reset_index(drop=True), single.table, rtol=1e-12,
                                      check_categorical=False, check_dtype=False)
        assert p_global == pytest.approx(single.p_global, rel=1e-12)


def test_adjustments_over_the_responses():
    values = responses(20)
    many = rankmctp.compare_many(DESIGN.join(values), "time", responses=values.columns, **ROLES)
    assert (many.table["p_overall"] >= many.table["p_adjusted"]).all()
    ranked = many.responses.sort_values("p_global")
    scaled = ranked["p_global"] * 20 / np.arange(1, 21)
    np.testing.assert_allclose(ranked["p_fdr"], scaled[::-1].cummin()[::-1])


def test_copies_of_one_response_cost_nothing_overall():
    data = DESIGN.assign(a=responses(9)["y8"]).eval("b = 2 * a")
    table = rankmctp.compare_many(data, "time", responses=["a", "b"], **ROLES).table
    assert table["p_overall"].tolist() == table["p_adjusted"].tolist()


@allow_warnings
def test_unusable_responses_get_a_note():
    data = DESIGN.join(responses(1)).assign(empty=np.nan, words="high", imaginary=1j)
    names = ["empty", "y0", "words", "imaginary"]
    many = rankmctp.compare_many(data, "group", responses=names, **ROLES)
    assert many.responses["note"].astype(bool).tolist() == [True, False, True, True]
    assert many.table["p_adjusted"].isna().tolist() == [True, False, True, True]
    assert (many.summary["responses"], many.summary["analysed"]) == (4, 1)


@pytest.mark.parametrize("factor", ["time", "response"])
def test_results_hold_the_users_names_and_levels(factor):
    data = DESIGN.join(responses(2).set_axis([101, 7], axis=1)).rename(columns={"time": factor})
    many = rankmctp.compare_many(data, "group", by=factor, responses=[101, 7],
                                 **{**ROLES, "within": factor})
    assert many.responses["response"].tolist() == [101, 7]
    assert many.table.iloc[:, :2].to_numpy().tolist() == [
        [name, time] for name in (101, 7) for time in range(3)]
