"""scripts/generate_bindings.py: its output is current, and a new field reaches every language."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LAST_OPTION = "} mctp_options;"


def generate(root, *arguments):
    return subprocess.run([sys.executable, "-B", root / "scripts" / "generate_bindings.py",
                           *arguments], capture_output=True, text=True)


def written(run):
    assert run.returncode == 0, run.stderr
    return re.findall(r"Wrote (.*)", run.stdout)


@pytest.fixture
def project(tmp_path):
    """A copy of the generator and the header, with current output."""
    for folder in ("scripts", "include"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for folder in ("src/MctpNative/loader", "bindings/r/src", "bindings/r/R",
                   "bindings/python/src/rankmctp"):
        (tmp_path / folder).mkdir(parents=True)
    assert written(generate(tmp_path))
    return tmp_path


def declare(project, before, declaration):
    header = project / "include" / "rankmctp.h"
    header.write_text(header.read_text().replace(before, f"{declaration}\n{before}"))


def test_the_checked_in_files_are_current():
    run = generate(ROOT, "--check")
    assert (run.returncode, run.stderr) == (0, "")


def test_a_changed_header_fails_the_check_and_nothing_is_written(project):
    declare(project, LAST_OPTION, "double trim_share;")
    run = generate(project, "--check")
    assert run.returncode == 1 and "_abi.py is out of date" in run.stderr
    assert "trim_share" not in (project / "bindings/python/src/rankmctp/_abi.py").read_text()


def test_a_new_option_is_copied_in_every_language(project):
    declare(project, LAST_OPTION, "double trim_share; /* a comment; with {braces} */")
    expected = {
        "src/MctpNative/Structs.g.cs": ["public double TrimShare;"],
        "src/MctpNative/Records.g.cs": ["TrimShare = native.TrimShare,",
                                        "TrimShare = record.TrimShare,"],
        "include/rankmctp/options_setters.hpp": ["raw_.trim_share = value"],
        "bindings/python/src/rankmctp/_abi.py": ['("trim_share", c_double)',
                                                 '"trim_share": "number"'],
        "bindings/r/src/fields.h": ['to->trim_share = number_field(list, "trim_share"'],
    }
    assert sorted(written(generate(project))) == sorted(expected)
    for path, lines in expected.items():
        for line in lines:
            assert line in (project / path).read_text()


def test_a_new_function_is_exported_forwarded_and_wrapped(project):
    declare(project, "/* ---- Constructors",
            "MCTP_API mctp_status mctp_trend_test(const mctp_data *data,\n"
            "    const mctp_options *options, mctp_result **result);")
    expected = {
        "src/MctpNative/Exports.g.cs": "Function.TrendTest => Analysis.TrendTest(",
        "src/MctpNative/loader/functions.h": "X(mctp_trend_test, ",
        "include/rankmctp/analyses.hpp": "inline Result trend_test(const Data &data",
        "bindings/r/src/functions.h": "X(trend_test, (read_data(input), options, result))",
    }
    assert sorted(written(generate(project))) == sorted(expected)
    for path, line in expected.items():
        assert line in (project / path).read_text()


@pytest.mark.parametrize("declaration", [
    "float trim", "const double *weights", "double low, high", "double limits[2]"])
def test_a_field_without_a_mirror_is_refused_by_name(project, declaration):
    declare(project, LAST_OPTION, declaration + ";")
    run = generate(project)
    assert run.returncode == 1 and f"`{declaration}`" in run.stderr and not run.stdout
