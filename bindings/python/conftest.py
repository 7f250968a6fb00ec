"""Fixtures shared by the tests and the docstring examples."""

import os
import sys
from pathlib import Path

import hypothesis
import pytest

os.environ.setdefault(
    "RANKMCTP_NATIVE_DIR", str(Path(__file__).resolve().parents[2] / "artifacts" / "native"))
os.environ["MPLBACKEND"] = "Agg"

import rankmctp  # noqa: E402

hypothesis.settings.register_profile(
    "repeatable", derandomize=True, deadline=None, max_examples=40, database=None,
    suppress_health_check=[hypothesis.HealthCheck.too_slow])
hypothesis.settings.load_profile("repeatable")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::rankmctp.AnalysisWarning")


@pytest.fixture
def dental():
    return rankmctp.example_data()


@pytest.fixture(scope="session")
def dental_fit():
    return rankmctp.fit(rankmctp.example_data(), "distance",
                        subject="subject", between="sex", within="age")


@pytest.fixture(autouse=True)
def docstring_names(doctest_namespace, dental_fit):
    doctest_namespace.update(rankmctp=rankmctp, dental_fit=dental_fit)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
