"""The Windows wheel in conda-forge's Windows Python, under Wine."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest

from packages import HERE, MINGW, ROOT, TOOLS, package, run
from wine import MENDS, run_in_wine, windows_path


@pytest.fixture(scope="module")
def python():
    # Beside the original, so that hard links can make the copy.
    with tempfile.TemporaryDirectory(dir=TOOLS) as scratch:
        home = Path(scratch, "Zoë Müller")
        prefix = home / "python"
        shutil.copytree(TOOLS / "windows-python", prefix, copy_function=os.link)

        def run_python(*arguments, folder=home):
            # Wine 8 lacks functions that NumPy calls, so Python gets the C runtime beside it.
            return run_in_wine(prefix / "python.exe", *arguments, folder=folder,
                               libraries=[prefix / "Library" / "bin"], overrides="ucrtbase=n,b",
                               PYTHONPYCACHEPREFIX=windows_path(Path(scratch, "cache")))

        wheel = shutil.copy(package("wheel", "windows-x86_64"), home)
        run_python("-m", "pip", "install", "--no-index", "--disable-pip-version-check",
                   windows_path(wheel))
        run(*MINGW, "-shared", MENDS, "-o", prefix / "wine_mends.dll")
        (prefix / "Lib" / "site-packages" / "wine_mends.pth").write_text(
            "import ctypes, sys; ctypes.CDLL(sys.prefix + '/wine_mends.dll')\n")
        yield run_python


def run_pytest(python, folder, *arguments):
    printed = python("-m", "pytest", "-q", "-rfEs", "--tb=short", "-p", "no:cacheprovider",
                     *arguments, folder=folder)
    print(f"\n{printed}")  # for the list of skips
    return printed


def test_the_windows_forms_of_the_host_tests_pass(python):
    assert " passed" in run_pytest(python, HERE / "windows", "--noconftest", "test_python_hosts.py")


def test_the_bindings_tests_pass(python):
    # Without src on the path, the tests import the installed wheel. No doctests are collected.
    printed = run_pytest(python, ROOT / "bindings" / "python", "-o", "pythonpath=tests",
                         "-o", "addopts=", "tests")
    assert " passed" in printed and "unconditional skip" not in printed
