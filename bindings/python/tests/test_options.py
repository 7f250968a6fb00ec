"""Every argument reaches the library, and every field of its structs can be set from Python."""

import ctypes
import inspect
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import rankmctp
from rankmctp import Fit, Model, _abi, _calls
from support import allow_warnings, split_plot

pytestmark = allow_warnings

DATA = split_plot([9, 10, 11], 3, shift=0.5).assign(
    z=lambda rows: np.sin(rows["y"]), site=lambda rows: rows["id"] % 2,
    twin=lambda rows: rows["id"] // 2 + 100 * rows["group"],
    age=lambda rows: rows["id"] * 7 % 11, dose=lambda rows: rows["time"] ** 2,
    died=lambda rows: np.where(rows["id"] % 5, np.nan, 0.5))
# Every fifth subject leaves after the first time.
LEFT = DATA[DATA["died"].isna() | (DATA["time"] == 0)]
SIDES = pd.concat([LEFT.assign(side="left"), LEFT.assign(side="right", y=LEFT["z"])])
SETS = pd.concat([DATA.assign(set=1), DATA.assign(set=2, y=DATA["z"])])
ROLES = {"subject": "id", "between": "group", "within": "time"}
FIT = rankmctp.fit(DATA, "y", **ROLES)
BY_SITE = rankmctp.fit(DATA, "y", subgroups="site", **ROLES)
ONE_GROUP = rankmctp.fit(DATA, "y", subject="id", within="time", subgroups="site")
DOSES = rankmctp.fit(DATA.assign(time=DATA["dose"]), "y", subgroups="site", **ROLES)
MODEL = {"sizes": [10, 10], "times": 3, "shift": [[0, 0.5, 1], [1, 2, 3]]}
SMALL = {"runs": 60, "resamples": 99}

# The function, and the arguments of a call that works.
CALLS = {
    "fit": (rankmctp.fit, {"data": DATA, "response": "y", **ROLES}),
    **{name: (getattr(Fit, name), {"self": FIT}) for name in ("describe", "effects", "covariance")},
    "anova": (Fit.anova, {"self": FIT, "resamples": 199}),
    **{name: (getattr(Fit, name), {"self": FIT, "term": "time", "resamples": 199})
       for name in ("compare", "ratios", "superiority", "shifts")},
    "subgroups": (Fit.subgroups, {"self": BY_SITE, "term": "time", "resamples": 199}),
    **{function.__name__: (function, {"data": DATA, "term": "time", "responses": "y",
                                      "method": "wild", "resamples": 199, **ROLES})
       for function in (rankmctp.compare_many, rankmctp.anova_many)},
    **{function.__name__: (function, {"model": Model(**MODEL), "term": "time", **SMALL})
       for function in (rankmctp.simulate, rankmctp.sample_size)},
    "Model": (Model, MODEL),
}

# Another value for each argument, and the arguments without which it would not matter.
OTHERS = {
    "data": (DATA[3:], {}), "response": ("z", {}), "responses": ("z", {}),
    "subject": ("twin", {"replicates": "subjects"}), "between": ("site", {}),
    "within": (None, {"data": DATA[1:], "replicates": "subjects", "term": "group"}),
    "replicates": ("observations", {"data": DATA.iloc[[0, 0, *range(90)]],
                                    "replicates": "subjects"}),
    "covariates": ("age", {}), "baseline": (0, {}), "levels": ({"time": [2, 0, 1]}, {}),
    ("anova_many", "levels"): ({"time": [2, 0]}, {}),
    "empty_cells": ("omit", {"data": DATA.query("group > 0 or time < 2")}),
    "names_from": ("site", {}), "response_name": ("pain", {}),
    "term": ("group", {}), "contrast": ("sequen", {}), "by": ("group", {}),
    "family": ("each", {"by": "group"}), "control": ("2", {"contrast": "dunnett"}),
    "interaction": (True, {"term": ["group", "time"]}), "at": ({"time": ["1", "2"]}, {}),
    "method": ("permutation", {}), ("ratios", "method"): ("t", {}),
    "transform": ("none", {}), "alternative": ("greater", {}), "level": (0.8, {}),
    "df": (3, {"method": "t"}), "stepdown": (True, {}), "resamples": (299, {}), "seed": (2, {}),
    "hypothesis": ("distributions", {}), "scale": ("odds", {}),
    "numerator": ([0, 0, 1], {"numerator": [0, 1, 0], "denominator": [1, 0, 0]}),
    "denominator": ([0, 0, 1], {"numerator": [0, 1, 0], "denominator": [1, 0, 0]}),
    "margin": (0.8, {"analysis": "ratios"}), "analysis": ("superiority", {}),
    "model": (FIT, {}), "sizes": ([12, 24], {}), "runs": (70, {}), "power": (0.99, {}),
    "goal": ("all", {}), "max_size": (1, {}), "dropout": (0.3, {}),
    "pilot_draws": (0, {"model": FIT, "pilot_draws": 10}),
    "times": (2, {"shift": 0}), "shift": (0, {}), ("Model", "scale"): ([1, 3], {}),
    "subject_scale": (3, {}), "covariance": ("toeplitz", {}),
    "correlation": (0.1, {"covariance": "ar"}), "distribution": ("cauchy", {}),
    "categories": (2, {"distribution": "ordinal"}), "missing": (0.3, {}),
    "superiority": (0.8, {"shift": 0}), "shares": ([0.8, 0.1, 0.1], {}),
    "baseline_correlation": (0.8, {}),
    "self": (rankmctp.fit(DATA, "z", subgroups="site", **ROLES), {}), "strata": ("site", {}),
    "paired": (True, {"self": ONE_GROUP, "between": None,
                      "model": Model(10, 3, shift=[0, 1, 2])}),
    "spacing": ("value", {"self": DOSES, "data": DATA.assign(time=DATA["dose"]),
                          "model": DOSES, "pilot_draws": 0, "contrast": "poly"}),
    ("compare_many", "scale"): ("odds", {"analysis": "superiority"}),
    **{(name, "missing"): ("worst", {"data": LEFT, "better": "higher"})
       for name in ("fit", "compare_many", "anova_many")},
    "time": ("time", {"data": SIDES, "within": ["time", "side"], "missing": "worst",
                      "better": "higher"}),
    "worst_share": ({1: 0.5}, {"data": LEFT, "missing": "at_random", "better": "higher"}),
    "events": ("died", {"better": "higher"}),
    "better": ("lower", {"events": "died", "better": "higher"}),
    "imputation": ("set", {"data": SETS}), "subgroups": ("sex", {}),
    "sites": (2, {}), "block_size": (1, {}), "dropout_slope": (2, {"dropout": 0.3}),
    "stratum_scale": (5, {"sites": 2, "distribution": "ordinal"}),
    **{(name, "missing"): ("at_random", {"dropout": 0.3}) for name in ("simulate", "sample_size")},
}

# These never change a result, so each has a test of its own.
HOW_TO_RUN = ("threads", "progress", "executor")
# Here the other value or the first is one that the library refuses, with this word.
REFUSED = {"empty_cells": "empty_cells", "max_size": "max_size", "levels": "levels", "time": "time",
           "imputation": "replicates", "subgroups": '"sex"'}


def parameters(name):
    return list(inspect.signature(CALLS[name][0]).parameters)


def having(argument):
    return pytest.mark.parametrize("name", [name for name in CALLS if argument in parameters(name)])


def outcome(name, **changes):
    function, arguments = CALLS[name]
    changes = {key: value for key, value in changes.items() if key in parameters(name)}
    result = function(**{**arguments, **changes})
    if name == "fit":
        result = result.effects()
    if name == "Model":
        result = rankmctp.simulate(result, "group", by="time", **SMALL)
    return repr(result), repr(getattr(result, "summary", "")), repr(getattr(result, "table", ""))


def both_outcomes(name, argument):
    other, beside = OTHERS.get((name, argument)) or OTHERS[argument]
    outcomes = []
    for changes in (beside, {**beside, argument: other}):
        try:
            outcomes.append(outcome(name, **changes))
        except rankmctp.InputError as error:
            assert argument in REFUSED and REFUSED[argument] in str(error), error
            outcomes.append(None)
    return outcomes


ARGUMENTS = [(name, argument) for name in CALLS for argument in parameters(name)
             if argument not in HOW_TO_RUN]


def test_every_public_function_is_listed():
    functions = {name for holder in (rankmctp, Fit) for name in dir(holder)
                 if not name.startswith("_") and inspect.isfunction(getattr(holder, name))}
    assert functions - set(CALLS) == {
        "about", "citation", "example_data", "formatted", "plot", "stack"}


@pytest.mark.parametrize("name, argument", ARGUMENTS)
def test_argument_changes_the_result(name, argument):
    first, second = both_outcomes(name, argument)
    assert first != second


@having("threads")
def test_threads_reach_the_library(name):
    with pytest.raises(rankmctp.InputError, match="threads"):
        outcome(name, threads=-1)


@having("progress")
def test_progress_is_reported(name):
    fractions = []
    outcome(name, progress=fractions.append)
    assert fractions[-1] == 1


@having("executor")
def test_executor_is_used(name):
    with ThreadPoolExecutor(1) as pool:
        pool.shutdown()
        with pytest.raises(RuntimeError, match="shutdown"):
            outcome(name, executor=pool)


def test_every_field_of_the_header_is_set_by_some_argument(monkeypatch):
    structs = (_abi.Data, _abi.Options, _abi.Simulation)
    unset = {(struct, field) for struct in structs for field in struct.kinds}
    defaults = {struct: struct() for struct in structs}
    for struct, default in defaults.items():
        initialise = getattr(_calls.library, f"mctp_{struct.__name__.lower()}_init")
        initialise(ctypes.byref(default), ctypes.sizeof(default))

    class Recorder:
        def __getattr__(self, function):
            def record(*arguments):
                for given in (getattr(argument, "_obj", None) for argument in arguments):
                    unset.difference_update(
                        (type(given), field) for field in getattr(given, "kinds", ())
                        if repr(getattr(given, field)) != repr(getattr(defaults[type(given)],
                                                                       field)))
                return getattr(library, function)(*arguments)
            return record

    library = _calls.library
    monkeypatch.setattr(_calls, "library", Recorder())
    for argument, name in {argument: name for name, argument in ARGUMENTS}.items():
        both_outcomes(name, argument)
    for argument in ("scale", "margin"):
        both_outcomes("superiority", argument)
    for name in ("compare_many", "simulate"):
        both_outcomes(name, "missing")
        both_outcomes(name, "analysis")
    both_outcomes("ratios", "margin")
    outcome("fit", baseline={"time": 0})
    outcome("simulate", threads=1, method="t")
    assert not unset
