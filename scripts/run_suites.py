"""Runs suites of the Makefile side by side, and says which failed and what was skipped.

Their inputs are built first, once for all. Each suite's output goes to artifacts/logs/SUITE.log,
and is shown if it fails. A failure stops no other suite.
"""

from __future__ import annotations

import argparse
import os
import shutil
import signal
import subprocess
import sys
import textwrap
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from skip_reasons import in_dotnet_results, in_output

LOGS = Path("artifacts", "logs")


@dataclass(frozen=True)
class Outcome:
    name: str
    passed: bool
    seconds: float

    def __str__(self) -> str:
        return f"{self.name:22}{'passed' if self.passed else 'FAILED'}{self.seconds:6.0f} s"


def make_environment() -> dict[str, str]:
    """A suite's own calls of make must not inherit this one's jobs or targets."""
    return {name: value for name, value in os.environ.items()
            if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}


def build(inputs: list[str], jobs: int) -> Outcome:
    started = time.monotonic()
    done = subprocess.run(["make", "--keep-going", "--silent", f"--jobs={jobs}", "needs_are_met=1",
                           *inputs], env=make_environment())
    return Outcome("build", done.returncode == 0, time.monotonic() - started)


def run(suite: str, timed: bool) -> Outcome:
    started = time.monotonic()
    shutil.rmtree(LOGS / suite, ignore_errors=True)
    with (LOGS / f"{suite}.log").open("wb") as log:
        done = subprocess.run([*([] if timed else ["nice"]), "make", "inputs_are_built=1", suite],
                              env=make_environment(), stdin=subprocess.DEVNULL, stdout=log,
                              stderr=subprocess.STDOUT)
    return Outcome(suite, done.returncode == 0, time.monotonic() - started)


def output_of(suite: str) -> str:
    return (LOGS / f"{suite}.log").read_text(encoding="utf-8", errors="replace")


def run_all(suites: list[str], timed: list[str], jobs: int) -> list[Outcome]:
    LOGS.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(jobs) as pool:
        runs = [pool.submit(run, suite, suite in timed) for suite in suites]
        try:
            for finished in as_completed(runs):
                outcome = finished.result()
                if not outcome.passed:
                    print(f"\n==== {outcome.name} ====\n{output_of(outcome.name)}")
                print(outcome, flush=True)
        finally:
            pool.shutdown(cancel_futures=True)  # after Ctrl-C, start no more
    return [finished.result() for finished in runs]


def describe_skips(suites: list[str]) -> str:
    lines = []
    for suite in sorted(suites):
        reasons: Counter[str] = in_output(output_of(suite)) + in_dotnet_results(LOGS / suite)
        lines += [f"{suite}, {count} {'test' if count == 1 else 'tests'}: {reason}"
                  for reason, count in sorted(reasons.items())]
    if not lines:
        return "Nothing was skipped."
    return "Skipped:\n" + textwrap.indent("\n".join(lines), "  ")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+")
    parser.add_argument("--build", nargs="*", default=[], help="targets that the suites need")
    parser.add_argument("--timed", nargs="*", default=[], help="suites that keep their priority")
    parser.add_argument("--jobs", type=int, default=min(4, os.cpu_count() or 1))
    arguments = parser.parse_args()

    # A job in the background ignores Ctrl-C, and would hand that on to the tests that send it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    started = time.monotonic()
    outcomes = []
    if arguments.build:
        outcomes.append(build(arguments.build, arguments.jobs))
        print(outcomes[0], flush=True)
    outcomes += run_all(arguments.suites, arguments.timed, arguments.jobs)

    failed = [outcome.name for outcome in outcomes if not outcome.passed]
    print(f"\n{describe_skips(arguments.suites)}")
    verdict = f"FAILED: {', '.join(failed)}" if failed else "All passed"
    print(f"{verdict}. It took {time.monotonic() - started:.0f} s; the logs are in {LOGS}.")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
