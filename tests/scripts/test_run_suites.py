"""The runner behind `make test`, on a small Makefile whose suites use the real test runners."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

MAKEFILE = f"""
built:
\techo once >>built.txt
broken:
\tfalse
quiet:
\techo nobody reads this
fails:
\techo the cause; false
left right:
\ttouch $@.started; for i in $$(seq 600); do [ -f left.started -a -f right.started ] && exit; \\
\t    sleep 0.1; done; false
python:
\t{sys.executable} -m pytest -q -rs -p no:cacheprovider test_it.py
r:
\tRscript -e 'testthat::test_file("test-it.R", reporter = "check")'
c:
\tcc -D_GNU_SOURCE -I'{ROOT}/tests/c' '{ROOT}/tests/c/harness.c' \\
\t    '{ROOT}/tests/c/processes.c' test.c -o test -lm
\tTEST_MODE=qemu ./test
dotnet:
\tmkdir artifacts/logs/$@ && cp results.trx artifacts/logs/$@
"""

FILES = {
    "Makefile": MAKEFILE,
    "test_it.py": """import pytest
@pytest.mark.parametrize("n", [1, 2])
def test_skipped(n): pytest.skip("needs a comet: a bright one")
""",
    "test-it.R": """test_that("a", skip("No moon (at night)"))
test_that("b", skip("No moon (at night)"))
test_that("c", skip("No sun"))
""",
    "test.c": """#include "harness.h"
TEST(passes) {}
TEST(skipped) { skip_in_mode("qemu", "too slow"); }
""",
    "results.trx": """<TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010">
<Results><UnitTestResult outcome="Passed"/><UnitTestResult outcome="NotExecuted">
<Output><ErrorInfo><Message>Needs data.</Message></ErrorInfo></Output></UnitTestResult></Results>
</TestRun>""",
}


@pytest.fixture
def run_suites(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return lambda *arguments: subprocess.run(
        [sys.executable, ROOT / "scripts" / "run_suites.py", *arguments], cwd=tmp_path,
        capture_output=True, text=True)


def test_a_failure_is_shown_and_stops_no_other_suite(run_suites, tmp_path):
    done = run_suites("fails", "quiet", "--jobs=1", "--build", "built")
    assert done.returncode == 1
    assert "the cause" in done.stdout and "nobody reads this" not in done.stdout
    assert "nobody reads this" in (tmp_path / "artifacts/logs/quiet.log").read_text()
    assert done.stdout.splitlines()[-1].startswith("FAILED: fails.")
    assert (tmp_path / "built.txt").read_text() == "once\n"


def test_a_failed_build_fails_the_run(run_suites):
    done = run_suites("quiet", "--build", "broken")
    assert done.returncode == 1 and "FAILED: build." in done.stdout


def test_suites_run_side_by_side(run_suites):
    done = run_suites("left", "right", "--jobs=2")
    assert done.returncode == 0 and "Nothing was skipped.\nAll passed." in done.stdout


def test_the_last_lines_say_what_was_skipped_and_why(run_suites):
    done = run_suites("python", "r", "c", "dotnet")
    assert done.returncode == 0, done.stdout
    assert done.stdout.splitlines()[-7:-1] == [
        "Skipped:",
        "  c, 1 test: too slow",
        "  dotnet, 1 test: Needs data.",
        "  python, 2 tests: needs a comet: a bright one",
        "  r, 2 tests: No moon (at night)",
        "  r, 1 test: No sun"]
