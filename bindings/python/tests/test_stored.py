"""Pickles are plain data with a format version."""

import copy
import html
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import (CHECKOUT, ROLES, VISITS, allow_warnings, assert_same, fit_dental, refusal,
                     run_python, visits)

# A dict of the dental fit, its compare("sex", by="age") and a Model. Never write it again.
FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1.pickle"
# What format_2_objects() gave when that format was new. Never write it again.
FORMAT_2 = FORMAT_1.with_name("format-2.pickle")
# Likewise format_3_fits(), each with its superiority at the last visit.
FORMAT_3 = FORMAT_1.with_name("format-3.pickle")
MODEL = rankmctp.Model([20, 25], 2, shift=[[0, 0], [1, 2]])


@pytest.fixture(scope="module")
def results(dental_fit):
    wide = rankmctp.example_data()
    wide = wide.assign(**{f"y{power}": wide["distance"] ** power for power in range(1, 21)})
    return [
        dental_fit, dental_fit.compare("sex", by="age"), dental_fit.ratios("age"),
        rankmctp.compare_many(wide, "sex", by="age", responses=wide.columns[4:], **ROLES),
        dental_fit.superiority("age", scale="odds"), dental_fit.shifts("sex"),
        rankmctp.anova_many(wide, responses=wide.columns[4:], resamples=999, **ROLES),
        rankmctp.simulate(MODEL, "group", runs=50), rankmctp.sample_size(MODEL, "group", runs=50)]


def test_results_survive_pickling_twice(results):
    for result in results:
        restored = copy.deepcopy(pickle.loads(pickle.dumps(result)))
        assert type(restored) is type(result)
        assert restored._repr_html_() == result._repr_html_()
        assert repr(restored.summary) == repr(result.summary)
        pd.testing.assert_frame_equal(restored.table, result.table)


def test_pickles_name_no_class(results):
    operations = pickletools.genops(pickle.dumps([*results, MODEL, results[0].anova()], 3))
    assert {argument for operation, argument, _ in operations if operation.name == "GLOBAL"} == {
        "rankmctp._stored restore"}


def test_pickles_work_in_a_new_process(dental_fit, tmp_path):
    result = dental_fit.compare("age")
    (tmp_path / "saved").write_bytes(pickle.dumps((dental_fit, result)))
    printed = run_python("""
        import os, pickle, pathlib
        saved_fit, result = pickle.loads(pathlib.Path(os.environ["SAVED"]).read_bytes())
        print(saved_fit.compare("age"), result.letters(), sep="\\n")
    """, SAVED=str(tmp_path / "saved"))
    assert printed == f"{result}\n{result.letters()}\n"


def test_format_1_still_opens(dental_fit):
    saved = pickle.loads(FORMAT_1.read_bytes())
    assert_same(saved["fit"], dental_fit)
    assert saved["fit"].levels == dental_fit.levels
    expected = dental_fit.compare("sex", by="age")
    columns = ["age", "contrast", "estimate", "std_error"]
    pd.testing.assert_frame_equal(saved["comparison"].table[columns], expected.table[columns])
    pd.testing.assert_frame_equal(saved["comparison"].contrast_matrix, expected.contrast_matrix)
    assert repr(saved["model"]) == repr(MODEL)


@pytest.fixture(scope="module")
def released():
    """A fit, a model and each kind of result, as the first release stored them."""
    return pickle.loads((CHECKOUT / "tests/released/0.1.0/stored/format-1.pickle").read_bytes())


def test_format_1_results_print_render_and_are_stored_again(released):
    for name, saved in released.items():
        again = pickle.loads(pickle.dumps(saved))
        assert repr(again) == repr(saved)
        if name != "model":
            last_row = saved.text.split("\n\n")[1].splitlines()[-1].split()
            for page in (again._repr_html_(), again._repr_latex_()):
                assert last_row[0] in page


def test_what_format_1_lacks_is_refused_with_its_cure(released):
    for ask in (released["compare"].pairs, released["ratios"].formatted,
                released["many-wild"].formatted, lambda: released["many-wild"].strongest):
        with refusal("run it again"):
            ask()


def test_format_1_comparison_gains_its_decisions():
    saved = pickle.loads(FORMAT_1.read_bytes())["comparison"]
    significant = saved._output.values("decisions", "significant")
    assert significant == (saved.table["conf_low"] > 0).tolist() and len(set(significant)) == 2
    assert saved.summary["estimand"] == "differences"


def test_format_1_fit_takes_the_new_analyses(dental_fit):
    saved = pickle.loads(FORMAT_1.read_bytes())
    assert saved["fit"].shifts("sex").text == dental_fit.shifts("sex").text
    assert str(saved["model"]) == str(MODEL)


def test_format_1_fit_that_may_hold_places_says_so_where_units_matter():
    """That release stored dates, durations and decimals as 0, 1, 2, ..."""
    fit = rankmctp.fit({"y": np.arange(40.0) % 9, "group": np.arange(40) % 2}, "y", between="group")
    restore, (_, name, plain) = fit.__reduce__()
    new = ("settings", "levels", "may_hold_places", "worst_share")
    data = {key: value for key, value in plain["data"].items() if key not in new}
    saved = copy.deepcopy(restore(1, name, {**plain, "data": {**data, "replicates": None}}))
    assert saved.compare().warnings == fit.shifts().warnings == ()
    for analyse in (saved.shifts, saved.describe):
        with pytest.warns(rankmctp.AnalysisWarning, match="not in its units"):
            analyse()


def format_2_objects():
    """Every stored class, with every field that format 2 added."""
    data = rankmctp.example_data()
    data = data.assign(age=visits(data), site=data["subject"].str[-1].astype(int) % 2,
                       squared=data["distance"] ** 2 % 50).query("sex == 'Male' or age != 'late'")
    roles = {**ROLES, "levels": {"age": VISITS}, "empty_cells": "omit"}
    adjusted = {**roles, "covariates": "site", "baseline": "pre"}
    fit, plain = (rankmctp.fit(data, "distance", **given) for given in (adjusted, roles))
    screen = {"responses": ["distance", "squared"], "resamples": 999, **roles}
    model = rankmctp.Model([20, 25], 2, superiority=0.7, shares=[0.5, 0.3, 0.2],
                           baseline_correlation=0.5, dropout=0.1)
    return {
        "fit": fit, "model": model, "describe": fit.describe(), "effects": fit.effects(),
        "anova": plain.anova(method="permutation", resamples=999),
        "superiority": fit.superiority("sex", by="age", scale="odds"),
        "shifts": plain.shifts("sex", by="age", at={"age": "post"}),
        "compare_many": rankmctp.compare_many(data, "sex", by="age", **screen),
        "anova_many": rankmctp.anova_many(data, **screen),
        "simulate": rankmctp.simulate(model, "group", analysis="superiority", runs=50),
        "sample_size": rankmctp.sample_size(model, "group", runs=50)}


@allow_warnings
def test_format_2_still_opens():
    saved, fresh = pickle.loads(FORMAT_2.read_bytes()), format_2_objects()
    assert [type(item) for item in saved.values()] == [type(item) for item in fresh.values()]
    assert repr(saved.pop("model")) == repr(fresh["model"])
    for name, result in saved.items():
        table, expected = (getattr(item, "table", item) for item in (result, fresh[name]))
        kept = table.columns.drop(["p_permutation", "p_fdr"] if name == "anova_many" else [])
        pd.testing.assert_frame_equal(table[kept], expected[kept], check_frame_type=False)
        assert result.text.split("\n")[0] in result._repr_html_() and len(result.formatted())
    assert saved["fit"].superiority("sex", by="age", scale="odds").text == fresh["superiority"].text
    # Gaps are now permuted like values. A stored result keeps the figure that it had.
    assert saved["anova_many"].table["p_permutation"][4] == 0.885
    assert saved["superiority"].pairs().equals(fresh["superiority"].pairs())
    assert saved["anova_many"].strongest.index.equals(fresh["anova_many"].strongest.index)


def format_3_fits():
    """Fits with every role that format 3 added."""
    data = rankmctp.example_data()
    number = data["subject"].str[1:].astype(int)
    data = data.assign(site=number % 2, died=np.where(number == 3, 11, np.nan))
    left = data[(number % 4 > 0) | (data["age"] < 14)]
    return {
        "strata": fit_dental(data, strata="site", subgroups="site"),
        "dropout": fit_dental(left, missing="at_random", time="age", worst_share={"Male": 0.5},
                              better="higher"),
        "events": fit_dental(data, events="died", better="lower"),
        "imputation": fit_dental([data, data.assign(distance=data["distance"] + number % 3)])}


def final_superiority(fit):
    return fit.superiority("sex", by="age", at={"age": 14}, method="t")


@allow_warnings
def test_format_3_still_opens(dental_fit):
    saved, fresh = pickle.loads(FORMAT_3.read_bytes()), format_3_fits()
    assert list(saved) == list(fresh)
    for name, (fit, result) in saved.items():
        expected = final_superiority(fresh[name]).table
        assert expected["estimate"].item() != final_superiority(dental_fit).table["estimate"].item()
        for again in (fit, pickle.loads(pickle.dumps(fresh[name]))):
            assert again._dataset.to_plain() == fresh[name]._dataset.to_plain()
            pd.testing.assert_frame_equal(final_superiority(again).table, expected)
        assert result.table["estimate"].item() == pytest.approx(expected["estimate"].item())
        assert result.text.split("\n")[0] in html.unescape(result._repr_html_())


def test_newer_format_is_refused(dental_fit):
    restore, (version, *rest) = dental_fit.__reduce__()
    with refusal("newer", "format 4", "format 3"):
        restore(version + 1, *rest)


def test_tables_outlive_their_result_and_can_be_edited(dental_fit):
    result = dental_fit.compare("sex", by="age")
    table, expected = result.table, result.table.copy()
    table.loc[0, ["age", "estimate"]] = [14, 9.0]
    pd.testing.assert_frame_equal(copy.copy(result).table, expected)
    del result
    dental_fit.compare("age")
    pd.testing.assert_frame_equal(table[1:], expected[1:])
