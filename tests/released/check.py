"""Usage: check.py RELEASE LANGUAGE COMMAND...

Runs a program in the release's folder, and compares its figures with those of the release.
Both have lines of a case, a name and values, separated by tabs. New lines are allowed.
"""

from __future__ import annotations

import math
import subprocess
import sys
from pathlib import Path

import corrections
from corrections import Figures

# Wording is free, but what was said must not fall silent.
WORDED = ("note", "message", "warning", "words", "citation", "bibtex", "version", "engine",
          "axis", "stars_legend")


def read(text: str) -> Figures:
    # A line without a tab continues a text of several lines. C may print a sign before NaN.
    rows = (line.replace("-nan", "nan").split("\t") for line in text.splitlines() if "\t" in line)
    return {(case, name): values for case, name, *values in rows}


def same(pinned: str, today: str) -> bool:
    try:
        return pinned == today or math.isclose(float(pinned), float(today), rel_tol=1e-9,
                                               abs_tol=1e-13)
    except ValueError:
        return False


def holds(name: str, pinned: list[str], today: list[str]) -> bool:
    last = name.rpartition(".")[2]
    if last in ("names", "limit"):
        return today[:len(pinned)] == pinned
    if last == "maximum":
        return len(today) >= len(pinned) and all(
            float(new) >= float(old) for old, new in zip(pinned, today))
    if last == "text":
        return set(pinned) <= set(today)
    if len(pinned) != len(today):
        return False
    if last.endswith("_refusal"):
        return all(bool(old) == bool(new) for old, new in zip(pinned, today))
    if last in WORDED:
        return all(new or not old for old, new in zip(pinned, today))
    return all(map(same, pinned, today))


def differences(release: str, pinned: Figures, today: Figures) -> list[str]:
    expected = dict(pinned)
    for correct in corrections.OF_RELEASE[release]:
        correct(expected)
    found = []
    for (case, name), values in expected.items():
        if (case, name) not in today:
            found.append(f"{case}, {name}: gone")
        elif not holds(name, values, today[case, name]):
            found.append(f"{case}, {name}:\n  expected {values}\n  today    {today[case, name]}")
    return found


def main(release: str, language: str, *command: str) -> int:
    folder = Path(__file__).parent / release
    pinned = read((folder / "figures" / f"{language}.tsv").read_text(encoding="utf-8"))
    run = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8")
    if run.returncode != 0:
        print(f"{command[-1]} ended with status {run.returncode}.")
        return 1
    found = differences(release, pinned, read(run.stdout))
    verdict = f"{release}, {Path(command[-1]).name}: {len(found)} of {len(pinned)} lines differ."
    print(*found, verdict, sep="\n")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
