"""How far the bootstrap is from the processor's limit on table lookups and additions."""

from __future__ import annotations

import json
import math
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import designs
from designs import Design
from harness import HERE, Row, cost, json_from, seconds, speedup


def _lookups(design: Design, lanes: int) -> float:
    """Vector lookups per replicate: one for each run of subjects and each time but the first."""
    runs = sum(math.ceil(size / math.log2(lanes)) for size in design.sizes)
    return runs * (design.times - 1) / lanes


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "lookup_limit")
        subprocess.run(["gcc", "-O2", "-march=native", "-Wall", "-Wextra", "-Werror",
                        HERE / "lookup_limit.c", "-o", program], check=True)
        limit = min((json_from(program) for _ in range(5)), key=lambda run: run["nanoseconds"])
        copies = [subprocess.Popen([program], stdout=subprocess.PIPE) for _ in range(2)]
        together = max(json.loads(copy.communicate()[0])["nanoseconds"] for copy in copies)

    for design, resamples in (designs.MANY_SUBJECTS, 1_000_000), (designs.SMALL, 10_000_000):
        fit = designs.fit(design.table())
        yield cost(f"one thread, {sum(design.sizes):,} subjects, against its bare lookups",
                   seconds(lambda: fit.compare("time", resamples=resamples, threads=1))[0],
                   resamples * _lookups(design, limit["lanes"]) * limit["nanoseconds"] / 1e9, None,
                   f"{resamples:,} resamples; a lookup and addition of {limit['lanes']} lanes "
                   f"takes {limit['nanoseconds']:.3f} ns.")
    yield speedup("two processes against one: 1e9 bare lookups", together / 2,
                  limit["nanoseconds"], None)
