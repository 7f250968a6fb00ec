"""Reads the manual's pages, and runs their code."""

import os
import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", read(page), re.M | re.S)


def run(command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600,
                          env={**os.environ, "MPLBACKEND": "Agg"})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_code(code, program, folder):
    """Runs it as from the repository's root, which is where the pages find their data."""
    for data in ("docs/data", "examples/data"):
        shutil.copytree(ROOT / data, folder / data)
    (folder / "page").write_text("\n".join(code), encoding="utf-8")
    return run([program, "page"], folder)
