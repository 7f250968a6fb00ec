"""Times work and reports it as a ratio to a baseline of the same run."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import rankmctp

HERE = Path(__file__).resolve().parent
MOST_ROUNDS = int(os.environ.get("BENCH_ROUNDS", "5"))


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    baseline: str
    ratio: float
    note: str = ""

    def __str__(self) -> str:
        note = f"\n    {self.note}" if self.note else ""
        return line(self.work, self.ours, self.baseline, f"{self.ratio:.2f}") + note


def line(work: str, ours: str, baseline: str, ratio: str) -> str:
    return f"{work:<68} {ours:>10} {baseline:>10} {ratio:>8}"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def speedup(work: str, ours: float, baseline: float, note: str = "") -> Row:
    """The ratio is how many times faster we are."""
    return Row(work, duration(ours), duration(baseline), baseline / ours, note)


def cost(work: str, ours: float, baseline: float, note: str = "") -> Row:
    """The ratio is our time as a multiple of the baseline's."""
    return Row(work, duration(ours), duration(baseline), ours / baseline, note)


def quietly(call: Callable[[], object]) -> Callable[[], object]:
    """The call without its warnings about the data, which are made up."""
    def run() -> object:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
            return call()
    return run


def seconds(*runs: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each one's median time in its best round."""
    return best_in_turns(*(partial(median_seconds, run) for run in runs), rounds=rounds)


def best_in_turns(*measures: Callable[[], float], rounds: int = 5) -> list[float]:
    """Each one's lowest figure.

    They take turns, because a shared machine has slow spells that would else fall on one side.
    """
    figures = [[measure() for measure in measures] for _ in range(min(rounds, MOST_ROUNDS))]
    return [min(own) for own in zip(*figures)]


def median_seconds(run: Callable[[], object]) -> float:
    # OpenBLAS's threads spin for a while after their last product, and would take our cores.
    time.sleep(0.2)
    times: list[float] = []
    while sum(times) < 0.4:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def json_from(*command: str | Path) -> Any:
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
