"""Data and assertions that several test files use."""

import contextlib
import ctypes
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankmctp

CHECKOUT = Path(__file__).resolve().parents[3]
ROLES = {"subject": "subject", "between": "sex", "within": "age"}

REFERENCE = os.environ.get("RANKMCTP_REFERENCE_DIR")
UNDER_WINE = sys.platform == "win32" and hasattr(ctypes.CDLL("ntdll"), "wine_get_version")

# Neither is in alphabetical order.
VISITS = ["pre", "early", "late", "post"]
GRADES = ["none", "mild", "severe", "extreme"]

needs_posix_signals = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
allow_warnings = pytest.mark.filterwarnings("ignore::rankmctp.AnalysisWarning")


def fit_dental(data, response="distance", **roles):
    return rankmctp.fit(data, response, **{**ROLES, **roles})


def visits(dental):
    """The ages as words."""
    return [VISITS[(age - 8) // 2] for age in dental["age"]]


def graded(dental):
    """The distances as four grades: their codes, and their words."""
    codes = np.digitize(dental["distance"], [22, 24, 26])
    return codes, [GRADES[code] for code in codes]


def reference_table(path):
    if not REFERENCE:
        pytest.skip("RANKMCTP_REFERENCE_DIR is not set")
    return pd.read_csv(Path(REFERENCE, path))


def fit_groups(*samples):
    """A one-way layout with the groups A, B, ..."""
    groups = [chr(ord("A") + index) for index, sample in enumerate(samples) for _ in sample]
    values = [value for sample in samples for value in sample]
    return rankmctp.fit({"y": values, "group": groups}, "y", between="group")


def split_plot(sizes, times, seed=0, shift=0.0):
    """A long table of y, id, group and time, with correlated values and a trend over the cells."""
    random = np.random.default_rng(seed)
    subjects = sum(sizes)
    group = np.repeat(np.arange(len(sizes)), sizes)
    values = random.normal(size=(subjects, times)) + random.normal(size=(subjects, 1))
    values += shift * (group[:, None] + np.arange(times))
    return pd.DataFrame({
        "y": values.ravel(), "id": np.repeat(np.arange(subjects), times),
        "group": np.repeat(group, times), "time": np.tile(np.arange(times), subjects)})


def fit_split_plot(data, response="y", **roles):
    return rankmctp.fit(data, response, subject="id", between="group", within="time", **roles)


def numbers(fit):
    """Every figure of the effects and of a Monte Carlo comparison of all cells."""
    tables = [fit.effects(), fit.compare(list(fit.levels), resamples=499).table]
    return np.concatenate([table.select_dtypes("number").to_numpy().ravel() for table in tables])


def assert_same(fit, expected_fit):
    np.testing.assert_array_equal(numbers(fit), numbers(expected_fit))


@contextlib.contextmanager
def refusal(*phrases, error=rankmctp.InputError):
    with pytest.raises(error) as caught:
        yield
    for phrase in phrases:
        assert phrase in str(caught.value)


def python_environment(**variables):
    path = [Path(rankmctp.__file__).parents[1], Path(__file__).parent]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path)), **variables}


def python_command(code):
    prelude = ("import rankmctp\n"
               "fit = rankmctp.fit(rankmctp.example_data(), 'distance', subject='subject',\n"
               "                   between='sex', within='age')\n")
    return [sys.executable, "-c", prelude + textwrap.dedent(code)]


def run_python(code, **variables):
    """Runs code in a new process where `fit` is the dental fit, and returns what it printed."""
    done = subprocess.run(python_command(code), env=python_environment(**variables),
                          capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
