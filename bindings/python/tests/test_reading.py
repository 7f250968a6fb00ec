"""Tables that could be misread get a warning or a refusal, and clean ones stay silent."""

import io
import unicodedata
import warnings

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import (GRADES, VISITS, allow_warnings, assert_same, fit_dental, fit_groups,
                     graded, reference_table, refusal, split_plot, visits)


def with_ages(dental, levels):
    return dental.assign(age=[levels[(age - 8) // 2] for age in dental["age"]])


def warned(analyse):
    """The text of all the warnings that a call raises."""
    with pytest.warns(rankmctp.AnalysisWarning) as caught:
        analyse()
    return "\n".join(str(warning.message) for warning in caught)


def test_points_that_may_separate_thousands_are_refused():
    with refusal("y", "1.020"):
        fit_groups(["900", "950", "980"], ["1.020", "1.100", "1.200"])


@allow_warnings
@pytest.mark.parametrize("first", [["0.125", "900", "980"], ["2.5", "900", "980"],
                                   ["1.010", "1.050", "1.300"]])
def test_points_that_are_decimal_or_harmless_are_read(first):
    second = ["1.020", "1.100", "1.200"]
    assert_same(fit_groups(first, second), fit_groups(*np.array([first, second], float)))


@pytest.mark.parametrize("levels", [
    ["0", "500", "1,000", "2,000"], ["0 mg", "500 mg", "1,000 mg", "2,000 mg"],
    ["\u22127", "\u22121", "0", "7"], [".25 mg", ".5 mg", "1 mg", "2 mg"],
    ["T1", "T2", "T10", "T11"], ["2023-12-31", "2024-01-15", "2024-02-12", "2024-10-01"],
    ["Week 1", "Week 2", "Week 12", "Week 24"]], ids=" ".join)
def test_levels_with_numbers_are_in_their_order_without_a_word(dental, levels):
    fit = fit_dental(with_ages(dental, levels))
    assert fit.levels["age"] == levels
    assert fit.compare("age", "sequen").warnings == ()


@pytest.mark.parametrize("contrast", ["williams", "sequen", "poly", "dunnett"])
@pytest.mark.parametrize("levels", [
    VISITS, ["Jan", "Feb", "Mar", "Apr"], ["Baseline", "Week 2", "Month 1", "Month 3"],
    ["30 min", "1 h", "2 h", "1 d"], ["15/01/2024", "12/02/2024", "11/03/2024", "08/04/2024"],
    ["1/16", "1/8", "1/4", "1/2"]], ids=" ".join)
def test_order_that_rests_on_sorted_text_is_shown_with_its_cure(dental, dental_fit, levels,
                                                                contrast):
    data = with_ages(dental, levels)
    sorted_fit = fit_dental(data)
    if (contrast, levels[0]) != ("dunnett", "Baseline"):  # That control is plainly the right one.
        message = warned(lambda: sorted_fit.compare("age", contrast, resamples=99))
        assert "levels={" in message and sorted_fit.levels["age"][0] in message
    assert sorted_fit.compare("age", resamples=99).warnings == ()
    cured = fit_dental(data, levels={"age": levels}).compare("age", contrast)
    assert cured.table["p_adjusted"].equals(dental_fit.compare("age", contrast).table["p_adjusted"])


@pytest.mark.parametrize("form", [list, tuple, np.array, pd.Series, pd.Index, pd.Categorical, iter])
def test_forms_of_levels(dental, dental_fit, form):
    fit = fit_dental(dental.assign(age=visits(dental)), levels={"age": form(VISITS)})
    assert fit.levels["age"] == VISITS
    assert_same(fit, dental_fit)


@pytest.mark.parametrize("levels", [
    [14, 8, 10, 12], [1e-7, 0.5, -2.0, 1e22], np.float32([0.3, 0.1, 0.2, 5]),
    pd.to_datetime(["2020-03-01", "2020-01-01", "2020-02-01", "2021-01-01"]),
    pd.to_timedelta([3, 1, 2, 48], unit="h")], ids=lambda levels: type(levels[0]).__name__)
def test_levels_reorder_values_of_any_type(dental, dental_fit, levels):
    fit = fit_dental(with_ages(dental, levels), levels={"age": levels})
    assert fit.levels["age"] == list(levels)
    assert_same(fit, dental_fit)


def test_levels_reorder_flags_and_categoricals(dental):
    for sex in (dental["sex"] == "Male", dental["sex"].astype("category")):
        order = [sex.iloc[0], sex.iloc[-1]]
        assert fit_dental(dental.assign(sex=sex), levels={"sex": order}).levels["sex"] == order


def test_levels_order_a_response_of_words(dental):
    codes, words = graded(dental)
    assert_same(fit_dental(dental.assign(distance=words), levels={"distance": GRADES}),
                fit_dental(dental.assign(distance=codes)))


@pytest.mark.parametrize("levels, phrases, error", [
    ({"age": [8, 10, 12]}, ["age", "14"], rankmctp.InputError),
    ({"age": [8, 8, 10, 12, 14]}, ["age", "8"], rankmctp.InputError),
    ({"visit": [8]}, ["visit"], rankmctp.InputError),
    ({"age": {8, 10, 12, 14}}, ["levels['age']"], TypeError),
    ([8, 10, 12, 14], ["`levels` must be a dict"], TypeError)])
def test_bad_levels(dental, levels, phrases, error):
    with refusal(*phrases, error=error):
        fit_dental(dental, levels=levels)


@pytest.mark.parametrize("other", ["01", "1.0"])
def test_ids_that_are_one_number_are_named(dental, other):
    ids = dental["subject"].astype("category").cat.codes.astype(str)
    ids[(ids == "1") & (dental["age"] > 10)] = other
    message = warned(lambda: fit_dental(dental.assign(subject=ids)))
    assert '"1"' in message and f'"{other}"' in message


@pytest.mark.parametrize("first, other, phrase", [("8", "08", '"08"'), ("a", "a\u200b", "200")])
def test_levels_that_look_alike_are_named(first, other, phrase):
    data = {"y": np.arange(30) % 7, "group": [first, other, "9"] * 10}
    assert phrase in warned(lambda: rankmctp.fit(data, "y", between="group"))


def test_accents_are_one_level_however_they_are_encoded(dental, dental_fit):
    forms = [unicodedata.normalize(form, "Mâle") for form in ("NFC", "NFD")]
    dental["sex"] = [forms[row % 2] if sex == "Male" else sex
                     for row, sex in enumerate(dental["sex"])]
    fit = fit_dental(dental)
    assert_same(fit, dental_fit)
    for control in forms:
        assert fit.compare("sex", "dunnett", control=control).table["estimate"][0] < 0
    assert fit.effects("sex")["sex"][1] in forms


@pytest.mark.parametrize("code", [-99, 999])
def test_code_for_missing_is_named_and_the_range_printed(dental, code):
    dental.loc[[3, 50, 77], "distance"] = code
    with pytest.warns(rankmctp.AnalysisWarning, match=f"{code}.*missing"):
        assert str(code) in repr(fit_dental(dental))


@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_ties_broken_by_rounding_error(dtype):
    data = reference_table("cases/change_scores.csv")
    data["change"] = data["after"].astype(dtype) - data["before"].astype(dtype)
    assert "round" in warned(lambda: rankmctp.fit(data, "change", between="arm"))
    rounded = rankmctp.fit(data.round(1), "change", between="arm")
    assert rounded.compare().p_global > 0.9


def test_text_flags_are_flags():
    data = reference_table("cases/flags.csv")
    fits = [rankmctp.fit(data.astype({"passed": dtype}), "passed", subject="id",
                         within=["light", "noise"]) for dtype in (bool, str)]
    pd.testing.assert_frame_equal(fits[0].effects(), fits[1].effects())


@pytest.mark.parametrize("file, response, roles, cure", [
    ("baseline", "score", {"between": ["arm", "baseline"]}, "covariates"),
    ("small_site", "score", {"between": ["arm", "site"]}, 'strata="site"'),
    ("empty_cell", "rating", {"subject": "id", "within": ["cue", "strength"]},
     'empty_cells="omit"')])
def test_refused_design_names_its_cure(file, response, roles, cure):
    with refusal(cure):
        rankmctp.fit(reference_table(f"cases/{file}.csv"), response, **roles)


@pytest.mark.parametrize("separator", [";", "\t"])
def test_file_read_with_the_wrong_separator(dental, separator):
    with refusal("distance", "separator"):
        fit_dental(pd.read_csv(io.StringIO(dental.to_csv(sep=separator, index=False))))


def test_too_many_cells_are_not_blamed_on_a_continuous_factor():
    data = {f"f{bit}": np.arange(4096) >> bit & 1 for bit in range(11)}
    with pytest.raises(rankmctp.InputError) as caught:
        rankmctp.fit({**data, "y": np.arange(4096)}, "y", between=list(data))
    assert "2,048" in str(caught.value) and "continuous" not in str(caught.value)


def test_much_missing_is_said_in_the_footer(dental):
    dental.loc[(dental["age"] == 14) & (dental.index < 24), "distance"] = np.nan
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = fit_dental(dental)
        assert "missing" in fit.compare("age").text and "random" in fit.compare("age").text
        assert "missing" not in fit.compare("age", at={"age": [8, 10]}).text


def test_control_characters_are_escaped_in_warnings_and_titles():
    name = "a\x1b[2Jb"
    data = {"y": np.arange(60) % 7, name: ["x\a", "X\a", "z"] * 20}
    with pytest.warns(rankmctp.AnalysisWarning) as caught:
        result = rankmctp.fit(data, "y", between=name).compare(method="t")
    for text in (str(caught[0].message), result.text.splitlines()[0], result.methods):
        assert r"a\x1b[2Jb" in text and text.isprintable()


def test_control_characters_are_escaped_in_messages(dental):
    with pytest.raises(rankmctp.InputError) as caught:
        fit_dental(dental.rename(columns={"distance": "a\x1b[2Jb"}), "typo\n")
    assert "\x1b" not in str(caught.value) and "typo\n" not in str(caught.value)


@pytest.mark.parametrize("file, response, roles", [
    ("shoulder", "resp", {"between": ["group1", "group2"], "within": "time"}),
    ("panic", "resp", {"within": "time"}),
    ("panic2", "resp", {"between": "group", "within": "time"}),
    ("tree", "resp", {"between": "group", "within": "time"}),
    ("edema", "resp", {"between": "group", "within": ["time1", "time2"]}),
    ("amylase", "resp", {"within": ["time1", "time2"]}),
    ("liver", "weight", {"between": "dosage", "subject": None}),
    ("o2cons", "O2", {"between": "Group", "within": ["Staphylococci", "Time"],
                      "subject": "Subject"}),
    ("resp", ["visit1", "visit2", "visit3", "visit4"],
     {"between": "treatment", "within": "visit", "subject": None})])
def test_published_tables_are_silent(file, response, roles):
    data = reference_table(f"data/{file}.csv")
    assert rankmctp.fit(data, response, **{"subject": "subject", **roles}).warnings == ()


@pytest.mark.parametrize("draw", [
    lambda random: random.normal(size=10**6), lambda random: random.integers(0, 101, 200),
    lambda random: random.normal(size=10**5).astype("float32"),
    lambda random: random.lognormal(0, 3, 2000).round(1)])
def test_clean_responses_are_silent(draw):
    values = draw(np.random.default_rng(0))
    data = {"y": values, "group": np.arange(len(values)) % 2}
    assert rankmctp.fit(data, "y", between="group").warnings == ()


def test_new_factor_of_a_wide_table_takes_levels():
    wide = split_plot([9, 9], 3).pivot(index=["id", "group"], columns="time", values="y")
    fit = rankmctp.fit(wide, [0, 1, 2], between="group", within="time", levels={"time": [2, 0, 1]})
    assert fit.levels["time"] == [2, 0, 1]
    np.testing.assert_array_equal(
        fit.effects()["estimate"],
        rankmctp.fit(wide, [2, 0, 1], between="group", within="time").effects()["estimate"])
