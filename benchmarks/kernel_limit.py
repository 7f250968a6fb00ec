"""How far the bootstrap is from the processor's limit on table lookups and additions."""

from __future__ import annotations

import json
import math
import statistics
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


def _nanoseconds(program: Path, copies: int = 1) -> float:
    """A bare lookup's median time, in the slowest of the copies that run at once."""
    def once() -> float:
        running = [subprocess.Popen([program], stdout=subprocess.PIPE) for _ in range(copies)]
        return max(float(json.loads(copy.communicate()[0])["nanoseconds"]) for copy in running)

    return statistics.median(once() for _ in range(5))


def _against_lookups(program: Path, design: Design, resamples: int) -> Row:
    lanes = json_from(program)["lanes"]
    fit = designs.fit(design.table())
    turns = [(seconds(lambda: fit.compare("time", resamples=resamples, threads=1), rounds=1)[0],
              _nanoseconds(program)) for _ in range(5)]
    ours, lookup = map(min, zip(*turns))
    return cost(f"one thread, {sum(design.sizes):,} subjects, against its bare lookups", ours,
                resamples * _lookups(design, lanes) * lookup / 1e9, None,
                f"{resamples:,} resamples; a lookup and addition of {lanes} lanes "
                f"takes {lookup:.3f} ns.")


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "lookup_limit")
        subprocess.run(["gcc", "-O2", "-march=native", "-Wall", "-Wextra", "-Werror",
                        HERE / "lookup_limit.c", "-o", program], check=True)
        yield _against_lookups(program, designs.MANY_SUBJECTS, 1_000_000)
        yield _against_lookups(program, designs.SMALL, 10_000_000)
        turns = [(_nanoseconds(program, 2), _nanoseconds(program)) for _ in range(5)]
    together, alone = map(min, zip(*turns))
    yield speedup("two processes against one: 1e9 bare lookups", together / 2, alone, None)
