"""How far the kernels are from the processor's limit on table lookups and additions."""

from __future__ import annotations

import math
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import designs
from designs import Design
from harness import HERE, MOST_ROUNDS, Row, best_in_turns, cost, json_from, median_seconds, speedup


def _lookups(design: Design, lanes: int) -> float:
    """Vector lookups per replicate: one for each run of subjects and each time but the first."""
    runs = sum(math.ceil(size / math.log2(lanes)) for size in design.sizes)
    return runs * (design.times - 1) / lanes


def _nanoseconds(program: Path, copies: int = 1) -> float:
    """A bare lookup's median time, in the slowest of the copies that run at once."""
    with ThreadPoolExecutor(copies) as pool:
        return statistics.median(
            max(float(copy["nanoseconds"]) for copy in pool.map(json_from, [program] * copies))
            for _ in range(MOST_ROUNDS))


def _against_lookups(program: Path, design: Design, resamples: int) -> Row:
    lanes = json_from(program)["lanes"]
    fit = designs.fit(design.table())
    compare = partial(fit.compare, "time", resamples=resamples, threads=1)
    ours, lookup = best_in_turns(partial(median_seconds, compare), partial(_nanoseconds, program))
    return cost(f"one thread, {sum(design.sizes):,} subjects, against its bare lookups", ours,
                resamples * _lookups(design, lanes) * lookup / 1e9,
                f"{resamples:,} resamples; a lookup and addition of {lanes} lanes "
                f"takes {lookup:.3f} ns.")


@contextmanager
def _program() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "lookup_limit")
        subprocess.run(["gcc", "-O2", "-march=native", "-Wall", "-Wextra", "-Werror",
                        HERE / "lookup_limit.c", "-o", program], check=True)
        yield program


def rows() -> Iterator[Row]:
    with _program() as program:
        yield _against_lookups(program, designs.MANY_SUBJECTS, 1_000_000)
        yield _against_lookups(program, designs.SMALL, 10_000_000)
        together, alone = best_in_turns(partial(_nanoseconds, program, 2),
                                        partial(_nanoseconds, program))
    yield speedup("two processes against one: 1e9 bare lookups", together / 2, alone)


def permutation_rows() -> Iterator[Row]:
    """To rank afresh, a permutation must at least fetch each value's new cell and count it."""
    table, resamples = designs.SMALL.table(), 1_000_000
    compare = partial(designs.fit(table).compare, "group", by="time", method="permutation",
                      resamples=resamples, threads=1)
    with _program() as program:
        lanes = json_from(program)["lanes"]
        ours, lookup = best_in_turns(partial(median_seconds, compare),
                                     partial(_nanoseconds, program))
    yield cost("one thread, permuting 41 subjects, against a lookup for each value", ours,
               resamples * len(table) / lanes * lookup / 1e9)
