"""Columns of every type, as responses and as factors."""

import datetime
import decimal
import enum
import fractions

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, assert_same, fit_dental, refusal

AGES = [8, 10, 12, 14]
Visit = enum.Enum("Visit", "a b c d")
Stage = enum.IntEnum("Stage", "seed sprout bloom fruit")


def doubled(distance):
    return (2 * distance).astype("int64")


def objects(values):
    return pd.Series(list(values), dtype=object)


# Too fine for a double, except on Windows and Apple silicon, where a long double is a double.
LONG_STEP = 2 * np.finfo(np.longdouble).eps if np.finfo(np.longdouble).nmant > 52 else 1e-3
SAME_ORDER = {
    "float32": lambda y: y.astype("float32"),
    "float16": lambda y: y.astype("float16"),
    "long double": lambda y: 1 + y.astype(np.longdouble) * LONG_STEP,
    "uint8": lambda y: doubled(y).astype("uint8"),
    "Int64": lambda y: doubled(y).astype("Int64"),
    "Float64": lambda y: y.astype("Float64"),
    "sparse": lambda y: y.astype("Sparse[float64]"),
    "smallest int32": lambda y: (doubled(y) - doubled(y).min() - 2**31).astype("int32"),
    "huge int64": lambda y: doubled(y) + 2**62,
    "huge Int64": lambda y: (doubled(y) - 2**62).astype("Int64"),
    "huge uint64": lambda y: doubled(y).astype("uint64") + np.uint64(2**63),
    "huge Python integers": lambda y: objects(10**400 + int(value) for value in doubled(y)),
    "float objects": lambda y: y.astype(object),
    "decimals": lambda y: objects(decimal.Decimal(f"1.{value:030}") for value in doubled(y)),
    "fractions": lambda y: objects(fractions.Fraction(value, 3) for value in doubled(y)),
    "durations": lambda y: pd.to_timedelta(doubled(y) + 2**60),
    "times": lambda y: pd.to_datetime(doubled(y) + 2**60),
    "times with a zone": lambda y: pd.to_datetime(doubled(y) + 2**60, utc=True),
    "dates": lambda y: objects(map(datetime.date.fromordinal, doubled(y))),
    "ordered words": lambda y: pd.Categorical.from_codes(
        doubled(y), [f"word {100 - code}" for code in range(70)], ordered=True),
    "text": lambda y: y.astype(str),
    "string dtype": lambda y: y.astype(str).astype("string"),
    "padded text": lambda y: " " + y.astype(str) + " ",
    "decimal commas": lambda y: y.astype(str).str.replace(".", ",", regex=False),
    "text among numbers": lambda y: objects(
        str(value) if row % 3 else value for row, value in enumerate(y / 1e9)),
}


@pytest.mark.parametrize("convert", SAME_ORDER.values(), ids=SAME_ORDER)
def test_response_types(dental, dental_fit, convert):
    assert_same(fit_dental(dental.assign(distance=convert(dental["distance"]))), dental_fit)


@pytest.mark.parametrize("dtype, blank", [
    ("Int64", pd.NA), ("Float64", pd.NA), ("string", pd.NA), ("string", ""), ("string", " "),
    (object, None), (object, pd.NA), (object, np.nan), (object, pd.NaT), (object, ""),
    ("timedelta64[ns]", pd.NaT)])
def test_kinds_of_missing_response(dental, dtype, blank):
    values = doubled(dental["distance"]).astype(dtype)
    values[5] = blank
    assert_same(fit_dental(dental.assign(distance=values)), fit_dental(dental.drop(5)))


@allow_warnings
@pytest.mark.parametrize("dtype", [bool, "boolean", object])
def test_true_ranks_above_false(dental, dtype):
    tall = dental["distance"] > 23
    assert_same(fit_dental(dental.assign(distance=tall.astype(dtype))),
                fit_dental(dental.assign(distance=tall.astype(float))))


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_words_are_never_ranked_alphabetically(dental, dtype):
    words = pd.Series(["low", "medium", "high"] * 36, dtype=dtype)
    with refusal('levels={"distance": ['):
        fit_dental(dental.assign(distance=words))


def test_number_that_can_be_read_two_ways(dental):
    with refusal("distance", "1,234"):
        fit_dental(dental.assign(distance=["1,234", "987", "12"] * 36))


@pytest.mark.parametrize("stray", ["n.d.", "<LOD"])
def test_one_word_among_numbers(dental, stray):
    values = dental["distance"].astype(object)
    values[41] = stray
    with refusal("distance", stray, "row 42"):
        fit_dental(dental.assign(distance=values))


@pytest.mark.parametrize("values, phrase", [
    (np.arange(108) * 1j, "complex"),
    (objects([[1, 2]] * 108), "one number or label"),
    (objects([datetime.date(2020, 1, 1), 3] * 54), "one order")])
def test_responses_without_an_order(dental, values, phrase):
    with refusal("distance", phrase):
        fit_dental(dental.assign(distance=values))


def test_wide_columns_of_huge_integers_are_ranked_together():
    table = pd.DataFrame({"a": [2**60 + 1, 2**60 + 3, 5], "b": [2.0**60, 0.5, 2.0**61]})
    small = pd.DataFrame({"a": [4, 5, 2], "b": [3, 1, 6]})
    pd.testing.assert_frame_equal(rankmctp.fit(table, ["a", "b"], within="t").effects(),
                                  rankmctp.fit(small, ["a", "b"], within="t").effects())


def test_infinities_are_extremes_and_zeros_tie(dental):
    centred = dental["distance"] - 23
    odd = centred.replace({centred.max(): np.inf, centred.min(): -np.inf})
    odd[odd.index[odd == 0][::2]] = -0.0
    assert np.signbit(odd[odd == 0]).any()
    assert_same(fit_dental(dental.assign(distance=odd)), fit_dental(dental))


ASCENDING_LEVELS = {
    "integers": pd.Series([-5, 2, 10, 100]),
    "floats": pd.Series([-0.5, 1e-5, 0.25, 1e22]),
    "float32": pd.Series([0.1, 0.2, 2, 10], dtype="float32"),
    "Int64": pd.Series([-5, 2, 10, 100], dtype="Int64"),
    "smallest int32": pd.Series([-2**31, 2, 10, 100], dtype="int32"),
    "huge integers": pd.Series([-2**62 - 1, -2**62, 2**62, 2**62 + 1]),
    "number objects": objects([-5, 2.5, decimal.Decimal(10), 10**30]),
    "huge integers beside a float": objects([0.5, 2**60, 2**60 + 1, 2**60 + 2]),
    "natural text": pd.Series(["T1", "T2", "T10", "T11"]),
    "string dtype": pd.Series(["T1", "T2", "T10", "T11"], dtype="string"),
    "bytes": pd.Series([b"T1", b"T2", b"T10", b"T\xff"]),
    "numbers as text": pd.Series(["-2", "-1", "0.5", "10"]),
    "mixed objects": objects([1, "2", 10, "late"]),
    "times": pd.Series([pd.Timestamp(text) for text in
                        ("2019-12-31", "2020-02-01", "2020-02-01 09:30", "2020-10-01")]),
    "times with a zone": pd.Series(pd.date_range("2020-03-28", periods=4, tz="Europe/Berlin")),
    "dates": objects(datetime.date(2020, month, 1) for month in (1, 2, 10, 11)),
    "durations": pd.Series(pd.to_timedelta([-30, 2, 24, 240], unit="h")),
    "periods": pd.Series(pd.period_range("2019-11", periods=4, freq="M")),
    "intervals": pd.Series(pd.IntervalIndex.from_breaks([-10, -5, 2, 10, 100])),
    "enums": objects(Visit),
    "integer enums": objects(Stage),
    "custom order": pd.Series(pd.Categorical([7, 11, 3, 5], categories=[7, 11, 3, 5])),
}


@pytest.mark.parametrize("levels", ASCENDING_LEVELS.values(), ids=ASCENDING_LEVELS)
def test_factor_types_keep_their_order_and_values(dental, dental_fit, levels):
    dental["age"] = levels.take(dental["age"].map(AGES.index)).reset_index(drop=True)
    fit = fit_dental(dental.iloc[::-1])
    assert_same(fit, dental_fit)
    assert fit.levels["age"] == fit.effects("age")["age"].tolist() == levels.tolist()

    third = fit.levels["age"][2]
    table = fit.compare("sex", by="age", resamples=99).table
    assert table.index[table["age"] == third].tolist() == [2]
    np.testing.assert_array_equal(
        fit.compare("age", "dunnett", control=third, resamples=99).table["estimate"],
        dental_fit.compare("age", "dunnett", control=12, resamples=99).table["estimate"])


@pytest.mark.parametrize("convert", [
    lambda doses: doses, lambda doses: pd.array(doses, "Float32"), pd.arrays.SparseArray,
    np.ma.masked_invalid, list, lambda doses: doses.astype(">f4"),
    lambda doses: doses.astype("float16"),
    lambda doses: pd.Categorical(pd.array(doses, "Float32"))])
def test_short_floats_are_shown_as_they_were_typed(dental, convert):
    doses = (dental["age"] / 100).to_numpy("float32")
    fit = fit_dental({**dental, "age": convert(doses)})
    table = fit.compare("age", "dunnett", control=0.1, resamples=99).table
    assert table["contrast"].tolist() == ["0.08 - 0.1", "0.12 - 0.1", "0.14 - 0.1"]


def test_short_floats_as_the_columns_of_a_wide_table(dental):
    wide = dental.pivot(index=["subject", "sex"], columns="age", values="distance")
    wide.columns = pd.Index(pd.array(wide.columns / 100, "Float32"))
    table = fit_dental(wide, wide.columns).compare("age", "sequen", resamples=99).table
    assert table["contrast"].tolist() == ["0.1 - 0.08", "0.12 - 0.1", "0.14 - 0.12"]


def test_custom_order_is_kept_in_contrasts(dental):
    dental["age"] = pd.Categorical(dental["age"], [12, 14, 8, 10])
    contrasts = fit_dental(dental).compare("age", "sequen").table["contrast"]
    assert contrasts.tolist() == ["14 - 12", "8 - 14", "10 - 8"]


@pytest.mark.parametrize("dtype", [bool, "boolean", object, "category"])
def test_flags_as_a_factor(dental, dental_fit, dtype):
    fit = fit_dental(dental.assign(sex=(dental["sex"] == "Male").astype(dtype)))
    assert_same(fit, dental_fit)
    assert repr(fit.levels["sex"]) == "[False, True]"
    assert fit.compare("sex", "dunnett", control=True).table["contrast"][0] == "False - True"


@pytest.mark.parametrize("convert", [
    lambda ids: ids + 2**40, lambda ids: ids + 2**62, lambda ids: (ids + 2**62).astype("Int64"),
    lambda ids: ids.astype(object) + 10**30, lambda ids: ids / 8,
    lambda ids: ids.astype("category"), lambda ids: ids.astype(str),
    lambda ids: (ids + 2**62).astype(str)])
def test_subject_types(dental, dental_fit, convert):
    ids = dental["subject"].astype("category").cat.codes.astype("int64")
    assert_same(fit_dental(dental.assign(subject=convert(ids))), dental_fit)


def test_a_number_and_its_text_are_one_level(dental, dental_fit):
    ages = objects([age, str(age), float(age)][row % 3] for row, age in enumerate(dental["age"]))
    assert_same(fit_dental(dental.assign(age=ages)), dental_fit)
