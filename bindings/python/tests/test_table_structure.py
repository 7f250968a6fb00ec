"""Tables in the shapes that users bring."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import ROLES, allow_warnings, assert_same, fit_dental, refusal


def wide(dental):
    return dental.pivot(index=["subject", "sex"], columns="age", values="distance").reset_index()


def test_row_order_changes_nothing(dental, dental_fit):
    assert_same(fit_dental(dental.sample(frac=1, random_state=1)), dental_fit)


def test_absent_rows_equal_missing_values(dental):
    absent = fit_dental(dental.drop([5, 70]))
    dental.loc[[5, 70], "distance"] = np.nan
    blank = fit_dental(dental)
    assert_same(absent, blank)
    assert absent.summary["missing"] == blank.summary["missing"] == 2
    assert "completely at random" in absent.text


def test_ids_that_restart_in_each_group(dental, dental_fit):
    dental["subject"] = dental["subject"].str[1:].astype(int)
    with refusal("subject=[", "sex", "within"):
        fit_dental(dental)
    assert_same(fit_dental(dental, subject=["sex", "subject"]), dental_fit)


def test_two_values_for_one_subject_and_cell(dental):
    doubled = pd.concat([dental, dental.iloc[[6]]])
    with refusal("M02", "12", "factor", "replicates="):
        fit_dental(doubled)
    assert fit_dental(doubled, replicates="subjects").summary["observations"] == 109


def test_within_factor_that_never_varies(dental):
    with refusal("sex", "between"):
        fit_dental(dental, between=None, within=["sex", "age"])


def test_within_factor_needs_a_subject(dental):
    with refusal("subject"):
        fit_dental(dental, subject=None)


def test_wide_table_equals_long(dental, dental_fit):
    fit = fit_dental(wide(dental), [8, 10, 12, 14])
    assert_same(fit, dental_fit)
    assert fit.levels == dental_fit.levels


def test_wide_table_keeps_the_order_of_its_columns(dental):
    table = wide(dental).rename(columns={8: "pre", 10: "mid", 12: "end"})
    fit = fit_dental(table, ["pre", "mid", "end"], subject=None, within="visit")
    assert fit.levels["visit"] == ["pre", "mid", "end"]


@allow_warnings
@pytest.mark.parametrize("offset", [0, 2**60])
def test_wide_table_of_many_columns(offset):
    values = np.random.default_rng(3).integers(0, 100, (9, 20))
    table = pd.DataFrame(values + offset).rename_axis("id")
    long = {"y": values.ravel(), "id": np.repeat(range(9), 20), "time": np.tile(range(20), 9)}
    assert_same(rankmctp.fit(table, table.columns, subject="id", within="time"),
                rankmctp.fit(long, "y", subject="id", within="time"))


def test_empty_rows_are_dropped(dental, dental_fit):
    padded = dental.reindex([200, *range(50), 201, *range(50, 108), 202])
    fit = fit_dental(padded)
    assert_same(fit, dental_fit)
    assert fit.summary["dropped_rows"] == 3
    assert fit.compare("age").table["contrast"][0] == "10 - 8"


@pytest.mark.parametrize("column", ["subject", "sex", "age"])
def test_value_without_subject_or_factor(dental, column):
    dental[column] = dental[column].where(dental.index != 9)
    with refusal(column, "missing"):
        fit_dental(dental)


def test_unused_levels_are_dropped(dental, dental_fit):
    dental["sex"] = pd.Categorical(dental["sex"], ["Unknown", "Female", "Male"])
    fit = fit_dental(dental)
    assert_same(fit, dental_fit)
    assert fit.effects()["sex"].cat.categories.tolist() == ["Female", "Male"]


@pytest.mark.parametrize("kept, phrases", [
    ("sex == 'Male' or age != 12", ["Female", "12"]),
    ("sex == 'Male' or age != 12 or subject == 'F03'", ["Female", "12"]),
    ("sex == 'Male' or subject == 'F03'", ["Female"])])
def test_cells_with_too_few_subjects(dental, kept, phrases):
    with refusal(*phrases):
        fit_dental(dental.query(kept))


@pytest.mark.parametrize("role", ["response", *ROLES])
def test_misspelt_column(dental, role):
    with refusal("typo", "subject", "sex", "age", "distance"):
        fit_dental(dental, **{role: "typo"})


@pytest.mark.parametrize("options, valid", [
    ({"term": "typo"}, ["sex", "age"]),
    ({"by": "typo"}, ["sex"]),
    ({"contrast": "typo"}, ["tukey", "dunnett"]),
    ({"contrast": "dunnett", "control": "typo"}, ["8", "14"]),
    ({"family": "typo"}, ["all", "each"]),
    ({"method": "typo"}, ["wild", "normal"]),
    ({"transform": "typo"}, ["fisher", "none"]),
    ({"alternative": "typo"}, ["two-sided", "greater"])])
def test_misspelt_option(dental_fit, options, valid):
    with refusal("typo", *valid):
        dental_fit.compare(**{"term": "age", **options})


def test_continuous_covariate_as_a_factor():
    random = np.random.default_rng(0)
    with refusal("weight"):
        rankmctp.fit({"y": random.random(200_000), "weight": random.random(200_000)},
                     "y", between="weight")


def test_table_without_rows(dental):
    with refusal("no "):
        fit_dental(dental.iloc[:0])


def test_two_columns_of_one_name(dental, dental_fit):
    with refusal("age"):
        fit_dental(pd.concat([dental, dental[["age"]] + 1], axis=1))
    extra = pd.DataFrame(0, dental.index, ["note", "note"])
    assert_same(fit_dental(pd.concat([dental, extra], axis=1)), dental_fit)


@pytest.mark.parametrize("index", ["sex", ["subject", "age"], ["subject", "sex", "age"]])
def test_named_index_levels_are_columns(dental, dental_fit, index):
    assert_same(fit_dental(dental.set_index(index)), dental_fit)


def test_non_unique_index(dental, dental_fit):
    assert_same(fit_dental(dental.set_axis([0, 1] * 54)), dental_fit)


def test_column_names_that_are_not_text(dental, dental_fit):
    fit = rankmctp.fit(dental.set_axis(range(4), axis=1), 3, subject=0, between=1, within=2)
    assert_same(fit, dental_fit)
    assert fit.compare(1, by=2).table[2].tolist() == [8, 10, 12, 14]


def test_columns_with_a_multi_index(dental, dental_fit):
    table = dental.pivot(index=["subject", "sex"], columns="age", values=["distance"])
    fit = fit_dental(table, table.columns)
    assert_same(fit, dental_fit)
    assert fit.effects("age")["age"].tolist() == table.columns.tolist()
    one_age = rankmctp.fit(table, ("distance", 14), between="sex")
    assert one_age.summary["observations"] == 27


@pytest.mark.parametrize("convert", [list, tuple, np.array, pd.Series, pd.array, pd.Index,
                                     lambda column: np.array(column.tolist()), np.ma.array])
def test_dict_of_arrays(dental, dental_fit, convert):
    assert_same(fit_dental({name: convert(dental[name]) for name in dental}), dental_fit)


def test_record_array(dental, dental_fit):
    assert_same(fit_dental(dental.to_records()), dental_fit)


def test_masked_values_are_missing(dental):
    masked = {**dental, "distance": np.ma.array(dental["distance"], mask=dental.index == 5)}
    assert_same(fit_dental(masked), fit_dental(dental.drop(5)))


def test_dict_of_unequal_lengths(dental):
    with refusal("age", "107", "108"):
        fit_dental({**dental, "age": dental["age"].to_numpy()[1:]})


def test_dict_of_series_that_are_not_aligned(dental):
    with refusal("distance", "indexes"):
        fit_dental({**dental, "distance": dental["distance"].sort_values()})


@allow_warnings
@pytest.mark.filterwarnings("ignore:.*copy_on_write")
@pytest.mark.parametrize("copy_on_write", [False, True])
def test_later_changes_to_a_wide_table_do_not_reach_the_fit(copy_on_write):
    with pd.option_context("mode.copy_on_write", copy_on_write):
        table = pd.DataFrame(np.random.default_rng(0).random((20, 9)).T)
        fit = rankmctp.fit(table, table.columns, within="time")
        before = fit.effects()
        table.iloc[:4, :] = 0.0
    pd.testing.assert_frame_equal(fit.effects(), before)


def test_later_changes_to_the_table_do_not_reach_the_fit(dental, dental_fit):
    columns = {"subject": dental["subject"].to_numpy(object, copy=True),
               "sex": pd.Categorical(dental["sex"]),
               "age": dental["age"].to_numpy(np.int32, copy=True),
               "distance": dental["distance"].to_numpy(copy=True)}
    frame = pd.DataFrame(columns)
    fits = [fit_dental(columns), fit_dental(frame)]
    for name in columns:
        columns[name][:] = columns[name][1]
        frame.loc[1:, name] = frame.loc[0, name]
    for fit in fits:
        assert_same(fit, dental_fit)
        assert fit.levels == dental_fit.levels
