"""Polars frames. dev/test-frames.sh installs Polars, with pyarrow and without."""

import datetime

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import GRADES, ROLES, VISITS, assert_same, fit_dental, graded, refusal, visits

pl = pytest.importorskip("polars", reason="needs Polars: run `make test-frames`")


def frame_of(dental, **columns):
    return pl.DataFrame({**{name: dental[name].tolist() for name in dental}, **columns})


def as_arrow(frame):
    pytest.importorskip("pyarrow", reason="this environment tests Polars without pyarrow")
    return frame.to_arrow()


CONTAINERS = {
    "frame": lambda frame: frame,
    "chunks": lambda frame: pl.concat([frame[:5], frame[5:]], rechunk=False),
    "dict": lambda frame: frame.to_dict(),
    "arrow": as_arrow,
    "pandas": lambda frame: as_arrow(frame).to_pandas(types_mapper=pd.ArrowDtype),
}
each_container = pytest.mark.parametrize("contain", CONTAINERS.values(), ids=CONTAINERS)


@each_container
def test_enum_as_a_factor(dental, dental_fit, contain):
    ages = pl.Series(visits(dental), dtype=pl.Enum(["screening", *VISITS]))
    fit = fit_dental(contain(frame_of(dental, age=ages)))
    assert fit.levels["age"] == VISITS
    assert_same(fit, dental_fit)


@each_container
def test_enum_as_a_response(dental, contain):
    codes, words = graded(dental)
    words[5] = None
    fit = fit_dental(contain(frame_of(dental, distance=pl.Series(words, dtype=pl.Enum(GRADES)))))
    assert_same(fit, fit_dental(dental.assign(distance=codes).drop(5)))


@each_container
def test_categorical_has_no_order(dental, dental_fit, contain):
    frame = frame_of(dental, words=graded(dental)[1]).with_columns(
        pl.col("sex", "subject", "words").cast(pl.Categorical))
    assert fit_dental(contain(frame)).levels == dental_fit.levels
    with refusal("words", "order"):
        fit_dental(contain(frame), "words")


RESPONSES = {
    "Float32": lambda y: y.cast(pl.Float32), "UInt8": lambda y: y.cast(pl.UInt8),
    "huge Int64": lambda y: y + 2**62,
    "Int128": lambda y: pl.Series([value and value + 2**100 for value in y], dtype=pl.Int128),
    "Decimal": lambda y: y.cast(pl.Decimal(10, 2)), "Date": lambda y: y.cast(pl.Date),
    "nanoseconds": lambda y: (y + 2**60).cast(pl.Datetime("ns")),
    "zone": lambda y: y.cast(pl.Datetime("ms", "Europe/Berlin")),
    "Duration": lambda y: y.cast(pl.Duration("us")), "Time": lambda y: (y * 1000).cast(pl.Time),
    "fine Time": lambda y: y.cast(pl.Time),
    "String": lambda y: y.cast(pl.String),
}


@pytest.mark.parametrize("convert", RESPONSES.values(), ids=RESPONSES)
def test_response_types_with_a_null(dental, convert):
    values = [int(2 * value) for value in dental["distance"]]
    values[5] = None
    frame = frame_of(dental, distance=convert(pl.Series(values)))
    assert_same(fit_dental(frame), fit_dental(dental.drop(5)))


@pytest.mark.filterwarnings("ignore::rankmctp.AnalysisWarning")
def test_flags_with_a_null(dental):
    tall = (dental["distance"] > 23).tolist()
    tall[5] = None
    assert_same(fit_dental(frame_of(dental, distance=tall)),
                fit_dental(dental.assign(distance=np.array(tall, float))))


@pytest.mark.parametrize("levels, dtype, first", [
    ([0.1, 0.2, 2.0, 10.0], pl.Float32, "0.2 - 0.1"),
    ([2**62 + step for step in range(4)], pl.Int64, f"{2**62 + 1} - {2**62}"),
    ([datetime.date(2020, month, 1) for month in (1, 2, 10, 11)], pl.Date,
     "2020-02-01 - 2020-01-01"),
    ([datetime.datetime(2020, 1, day, 9) for day in (1, 2, 10, 11)], pl.Datetime("us"),
     "2020-01-02 09:00:00 - 2020-01-01 09:00:00"),
    (["T1", "T2", "T10", "T11"], pl.String, "T2 - T1")])
def test_factor_types(dental, dental_fit, levels, dtype, first):
    ages = pl.Series([levels[(age - 8) // 2] for age in dental["age"]], dtype=dtype)
    fit = fit_dental(frame_of(dental, age=ages).reverse())
    assert_same(fit, dental_fit)
    assert fit.compare("age", resamples=99).table["contrast"][0] == first


def test_lazy_frame_is_not_collected_unasked(dental):
    with refusal("LazyFrame", "collect()", error=TypeError):
        fit_dental(frame_of(dental).lazy())


def test_nested_response_is_refused(dental):
    with refusal("distance", "one number or label"):
        fit_dental(frame_of(dental, distance=[[1, 2]] * 108))


def test_many_responses_wide_and_long(dental):
    powers = {f"y{power}": ((dental["distance"] - 23) ** power).tolist() for power in range(1, 21)}
    options = {"resamples": 999, **ROLES}
    expected = rankmctp.compare_many(dental.assign(**powers), "sex", responses=list(powers),
                                     **options).table
    wide = frame_of(dental, **powers)
    long = wide.unpivot(list(powers), index=list(ROLES.values()))
    for result in (rankmctp.compare_many(wide, "sex", responses=list(powers), **options),
                   rankmctp.compare_many(long, "sex", responses="value", names_from="variable",
                                         **options)):
        pd.testing.assert_frame_equal(result.table, expected)
