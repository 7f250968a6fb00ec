"""Peak memory of a call, each in a process of its own. Linux only."""

from __future__ import annotations

import importlib
import json
import sys
from collections.abc import Callable
from pathlib import Path

import designs
from harness import Row, json_from

AVAILABLE = sys.platform.startswith("linux")

Preparation = Callable[[int], Callable[[], object]]


def peak(prepare: Preparation, size: int) -> float:
    """How far the call that `prepare` returns raises the resident memory, in MB."""
    return float(json_from(sys.executable, __file__, prepare.__module__, prepare.__name__,
                           str(size)))


def row(work: str, ours: float, baseline: float) -> Row:
    return Row(work, f"{ours:.0f} MB", f"{baseline:.0f} MB", ours / max(baseline, 1))


def _megabytes(key: str) -> float:
    status = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in status if line.startswith(key)) / 1024


def _peak_here(run: Callable[[], object]) -> float:
    designs.fit(designs.SMALL.table()).effects()
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _megabytes("VmRSS")
    run()
    return _megabytes("VmHWM") - before


if __name__ == "__main__":
    module, function, size = sys.argv[1:]
    print(json.dumps(_peak_here(getattr(importlib.import_module(module), function)(int(size)))))
