"""A target must name each package that its code uses, though other targets may have brought it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
NEEDS = [line.split() for line in (ROOT / "scripts/needs.txt").read_text().splitlines()
         if line and not line.startswith("#")]
USES = {"python": r"^\s*(?:import|from) (\w+)", "r": r"library\(([\w.]+)|([\w.]+)::"}
CODE_OF_GROUP = {
    "example": ["examples/*/*"],
    "dist": ["bindings/python/setup.py", "bindings/r/vignettes/*", "bindings/r/src/*"],
    "bench": ["benchmarks/*"],
    "study": ["benchmarks/study/**/*"],
    "lint": ["scripts/**/*"],
    "test": ["tests/**/*", "bindings/*/tests/**/*"],
}


def used_packages(patterns):
    for path in (path for pattern in patterns for path in ROOT.glob(pattern)):
        kind = {".py": "python", ".R": "r", ".Rmd": "r"}.get(path.suffix)
        if kind:
            for use in re.finditer(USES[kind], path.read_text(encoding="utf-8"), re.MULTILINE):
                yield kind, use[use.lastindex], path


@pytest.mark.parametrize("group", CODE_OF_GROUP)
def test_a_target_names_the_packages_that_its_code_uses(group):
    others = {(kind, name) for kind, name, _, groups in NEEDS if group not in groups.split(",")}
    uses = [(kind, name, path) for kind, name, path in used_packages(CODE_OF_GROUP[group])
            if group == "test" or not path.name.startswith("test_")]
    assert uses
    assert [f"{path.name}: {name}" for kind, name, path in uses if (kind, name) in others] == []


def test_the_makefiles_name_the_same_groups():
    makefiles = ("Makefile", "tests/suites.mk", "packaging/packages.mk")
    named = re.findall(r"\bneeds-(\w+)", "".join((ROOT / name).read_text() for name in makefiles))
    assert set(named) == {group for *_, groups in NEEDS for group in groups.split(",")}
