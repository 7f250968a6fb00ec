"""Reruns the simulation study of docs/evidence.md, and writes its tables and figures."""

from __future__ import annotations

import argparse
import io
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from PIL import Image

import binary
import blocks
import cases
import dropout
import figures
import harder
import overlap
import paper
import screens
import search
import trials

ROOT = Path(__file__).resolve().parents[2]
QUICK_RUNS = 20
QUICK_SIZES = (5, 10)

Results = tuple[pd.DataFrame, dict[str, Figure]]


def paper_part(quick: bool) -> Results:
    scenarios = [scenario for scenario in paper.SCENARIOS
                 if not quick or scenario.part == "power" or scenario.size in QUICK_SIZES]
    runs = QUICK_RUNS if quick else paper.RUNS
    table = pd.concat([paper.run(scenarios, runs=runs), paper.run_default(scenarios, runs=runs),
                       paper.run_permutation(scenarios, runs=min(runs, paper.PERMUTATION_RUNS))])
    return table, dict(figures.paper(table))


def error_part(name: str, population: Sequence[cases.Case]) -> Callable[[bool], Results]:
    def part(quick: bool) -> Results:
        table = (harder.error_rates(population, QUICK_SIZES, QUICK_RUNS) if quick
                 else harder.error_rates(population))
        return table, {name: figures.harder(table)}

    return part


def anova_part(quick: bool) -> Results:
    return harder.global_rates(QUICK_SIZES, QUICK_RUNS) if quick else harder.global_rates(), {}


def coverage_part(quick: bool) -> Results:
    table = harder.coverage(QUICK_SIZES, QUICK_RUNS) if quick else harder.coverage()
    return table, {"coverage": figures.coverage(table)}


def overlap_part(quick: bool) -> Results:
    return overlap.miss_rates(overlap.SIZES[:1], QUICK_RUNS) if quick else overlap.miss_rates(), {}


def binary_part(quick: bool) -> Results:
    return binary.error_rates(QUICK_SIZES, resamples=999) if quick else binary.error_rates(), {}


def screens_part(quick: bool) -> Results:
    return screens.discovery_rates(screens.SIZES[:2], 2) if quick else screens.discovery_rates(), {}


def trials_part(quick: bool) -> Results:
    return trials.rates(QUICK_RUNS if quick else trials.RUNS), {}


def blocks_part(quick: bool) -> Results:
    return blocks.error_rates(blocks.DESIGNS[:1], QUICK_RUNS) if quick else blocks.error_rates(), {}


def dropout_part(quick: bool) -> Results:
    return dropout.rates(dropout.SIZES[:1], QUICK_RUNS) if quick else dropout.rates(), {}


def search_part(quick: bool) -> Results:
    return search.error_rates(range(12), {10: 0.05}, 10) if quick else search.error_rates(), {}


PARTS: dict[str, Callable[[bool], Results]] = {
    "paper": paper_part, "harder": error_part("harder", cases.HARDER),
    "growth": error_part("growth", cases.GROWTH), "partial": error_part("partial", cases.PARTIAL),
    "anova": anova_part, "coverage": coverage_part, "overlap": overlap_part, "binary": binary_part,
    "screens": screens_part, "trials": trials_part, "blocks": blocks_part, "dropout": dropout_part,
    "search": search_part}


def save(figure: Figure, path: Path) -> None:
    """Writes a PNG with a palette, at a fraction of the size."""
    full_colour = io.BytesIO()
    figure.savefig(full_colour, format="png", dpi=100)
    Image.open(full_colour).convert("RGB").quantize(dither=0).save(path, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--out", type=Path, default=ROOT / "artifacts" / "study",
                        help="the folder to write to; artifacts/study by default")
    parser.add_argument("--quick", action="store_true",
                        help=f"check that it all runs, with two sizes and {QUICK_RUNS} runs")
    arguments = parser.parse_args()
    if set(arguments.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")

    arguments.out.mkdir(parents=True, exist_ok=True)
    for part in arguments.parts or PARTS:
        start = time.process_time()
        table, drawn = PARTS[part](arguments.quick)
        path = arguments.out / f"{part}.csv"
        table.to_csv(path, index=False, float_format="%.6g")
        for name, figure in drawn.items():
            save(figure, arguments.out / f"study-{name}.png")
        print(f"{path}: {len(table):,} rows, figures: {len(drawn)}, "
              f"{time.process_time() - start:.0f} CPU seconds", flush=True)


if __name__ == "__main__":
    main()
