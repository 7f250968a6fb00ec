"""Arguments of the wrong type get a clear error, and no number changes on its way to C."""

import ctypes
import inspect

import numpy as np
import pandas as pd
import pytest

import rankmctp
from rankmctp import _abi
from rankmctp._library import library
from support import fit_dental, refusal


@pytest.mark.parametrize("name, value", [
    ("resamples", "1000"), ("resamples", 99.5), ("resamples", True), ("resamples", np.nan),
    ("resamples", np.inf), ("resamples", None), ("seed", None), ("seed", np.random.default_rng(0)),
    ("threads", [2]), ("level", "0.95"), ("level", None), ("level", 1j), ("df", "auto"),
    ("stepdown", "False"), ("interaction", 2**32), ("method", None), ("method", b"t"),
    ("alternative", 1), ("progress", "bar"), ("by", {"sex"}), ("by", [["sex"]]), ("by", [None]),
    ("control", {"age": 8}), ("contrast", None), ("contrast", 3), ("contrast", [[1, -1], [1]]),
    ("contrast", [["1", "-1", "0", "0"]]), ("contrast", np.zeros((1, 1, 4))),
    ("contrast", np.array([1j, -1j, 0, 0])), ("contrast", {8: -1, 10: [1]}), ("contrast", print),
    ("contrast", {"row": {8: "-1", 10: "1"}}), ("contrast", {}), ("at", ["age"]),
    ("transform", None)])
def test_wrong_types(dental_fit, name, value):
    with refusal(f"`{name}` must be", error=TypeError):
        dental_fit.compare("age", **{name: value})


@pytest.mark.parametrize("name, value", [
    ("resamples", 2**64 + 999), ("resamples", -2**64 + 999), ("resamples", 1e30), ("resamples", 0),
    ("resamples", -1), ("threads", 2**64 + 1), ("threads", -1), ("seed", -1), ("seed", 2**64),
    ("level", 10**400), ("level", 95), ("level", np.nan)])
def test_numbers_out_of_range(dental_fit, name, value):
    with refusal(name):
        dental_fit.compare("age", **{name: value})


def test_numpy_scalars_and_whole_floats(dental_fit):
    result = dental_fit.compare(np.str_("age"), resamples=1e3, seed=np.uint64(2**63), level=0.5,
                                stepdown=np.True_, threads=np.int8(1), by=pd.Index(["sex"]))
    expected = dental_fit.compare("age", resamples=1000, seed=2**63, level=np.float32(0.5),
                                  stepdown=True, by="sex")
    assert result.text == expected.text


@pytest.mark.parametrize("data", [None, "table.csv", np.zeros((3, 3)), [1, 2], pd.Series([1])])
def test_data_that_is_not_a_table(data):
    with refusal("`data` must be", error=TypeError):
        rankmctp.fit(data, "y", between="group")


def test_column_in_place_of_its_name(dental):
    with refusal("`response` must be a name", "Series", error=TypeError):
        fit_dental(dental, dental["distance"])


@pytest.mark.parametrize("values", [3, "abc", np.zeros((108, 2))])
def test_dict_entry_that_is_not_a_column(dental, values):
    with refusal("data['age']", error=TypeError):
        fit_dental({**dental, "age": values})


def test_errors_can_be_caught_as_value_errors():
    assert issubclass(rankmctp.LimitError, rankmctp.InputError)
    assert issubclass(rankmctp.InputError, ValueError)


@pytest.mark.parametrize("function, struct, names", [
    (rankmctp.Fit.compare, _abi.Options, ["level", "resamples", "seed"]),
    (rankmctp.Fit.ratios, _abi.Options, ["level", "margin", "resamples", "seed"]),
    (rankmctp.Fit.anova, _abi.Options, ["resamples", "seed"]),
    (rankmctp.Model, _abi.Simulation,
     ["times", "subject_scale", "correlation", "categories", "missing"]),
    (rankmctp.simulate, _abi.Simulation, ["runs", "resamples"]),
    (rankmctp.sample_size, _abi.Simulation, ["runs", "resamples", "power", "max_size"])])
def test_defaults_are_the_librarys(function, struct, names):
    defaults = struct()
    initialise = getattr(library, f"mctp_{struct.__name__.lower()}_init")
    initialise(ctypes.byref(defaults), ctypes.sizeof(defaults))
    parameters = inspect.signature(function).parameters
    assert [parameters[name].default for name in names] == [
        getattr(defaults, name) for name in names]
