"""How the tests install a binding, and how they see that it works."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
DENTAL = EXAMPLES / "data" / "dental.csv"
PIP_INSTALL = [sys.executable, "-m", "pip", "install", "--no-index", "--no-deps",
               "--no-build-isolation", "--no-cache-dir", "--target", "installed"]


def check_python_package(machine, dental_output):
    location = machine.run(sys.executable, "-c", "import rankmctp; print(rankmctp.__file__)")
    assert location.startswith(str(machine.folder))
    assert machine.run(sys.executable, EXAMPLES / "python" / "dental.py") == dental_output


def check_r_package(machine, dental_output):
    assert machine.run("Rscript", "-e", 'cat(find.package("rankmctp"))').startswith(
        str(machine.folder))
    assert machine.run("Rscript", EXAMPLES / "r" / "dental.R") == dental_output
