"""The import, the engines and the files that the package carries."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rankmctp
from support import CHECKOUT, python_environment, run_python

ENGINES = ["baseline", "avx2", "avx512"]
ANALYSES = """
    import json, warnings
    warnings.simplefilter("ignore")
    model = rankmctp.Model([12, 15], 3, shift=[[0, 0, 0], [0, 0.5, 1]])
    tables = [
        fit.effects(), fit.anova(), fit.compare("age", stepdown=True).table,
        fit.compare(["sex", "age"], alternative="greater").table,
        fit.compare("age", method="t").table, fit.ratios("sex", by="age").table,
        fit.compare("sex", by="age", method="permutation", resamples=9999).table,
        fit.superiority("age").table, fit.shifts("sex", by="age").table,
        rankmctp.simulate(model, "time", method=["wild", "t", "anova_wild"], runs=100).table]
    numbers = [table.select_dtypes("number").to_numpy(float).ravel().tolist() for table in tables]
    print(json.dumps([rankmctp.about()["engine"], sum(numbers, [])]))
"""


@pytest.fixture(scope="module")
def baseline_numbers():
    engine, numbers = json.loads(run_python(ANALYSES, RANKMCTP_ISA="baseline"))
    assert engine == "baseline"
    return numbers


@pytest.mark.parametrize("engine", ENGINES[1:])
def test_every_engine_gives_the_same_results(baseline_numbers, engine):
    if not list(Path(rankmctp.about()["library"]).parent.glob(f"*-engine-{engine}.*")):
        pytest.skip(f"the {engine} engine is not built")
    if ENGINES.index(engine) > ENGINES.index(rankmctp.about()["engine"]):
        pytest.skip(f"this processor or system cannot run the {engine} engine")
    name, numbers = json.loads(run_python(ANALYSES, RANKMCTP_ISA=engine))
    assert name == engine
    np.testing.assert_allclose(numbers, baseline_numbers, rtol=1e-9, atol=1e-12)


def last_error_line(code, **variables):
    done = subprocess.run([sys.executable, "-c", code], env=python_environment(**variables),
                          capture_output=True, text=True)
    return done.stderr.splitlines()[-1]


def test_unknown_engine():
    line = last_error_line("import rankmctp; rankmctp.about()", RANKMCTP_ISA="typo")
    assert line.startswith("rankmctp.EngineError") and "typo" in line


@pytest.mark.skipif(Path(rankmctp.__file__).with_name("lib").exists(), reason="library is bundled")
def test_missing_library(tmp_path):
    line = last_error_line("import rankmctp", RANKMCTP_NATIVE_DIR=str(tmp_path))
    assert line.startswith("ImportError") and str(tmp_path) in line


def test_optional_packages_are_not_imported():
    assert run_python("""
        import sys
        fit.compare("age").table
        print({"matplotlib", "tqdm", "dask", "distributed", "scipy"} & set(sys.modules))
        sys.modules["matplotlib"] = None
        try:
            fit.plot()
        except ImportError as error:
            print("pip install matplotlib" in str(error))
    """) == "set()\nTrue\n"


def test_example_prints_the_librarys_text(dental_fit):
    printed = subprocess.run([sys.executable, CHECKOUT / "examples" / "python" / "dental.py"],
                             env=python_environment(), capture_output=True, check=True).stdout
    expected = dental_fit.compare("age").text + "\n" + dental_fit.compare("sex", by="age").text
    assert printed.decode() == expected.replace("\n", os.linesep)


@pytest.mark.parametrize("copy, original", [
    ("src/rankmctp/data/dental.csv", "examples/data/dental.csv"),
    ("src/rankmctp/data/README.md", "examples/data/README.md")])
def test_copied_files_are_current(copy, original):
    assert (Path(__file__).parents[1] / copy).read_bytes() == (CHECKOUT / original).read_bytes()


def test_about_and_citation():
    assert rankmctp.about()["abi_version"] == 1
    assert min(rankmctp.about()["limits"].values()) > 0
    assert rankmctp.citation("bibtex").startswith("@")
