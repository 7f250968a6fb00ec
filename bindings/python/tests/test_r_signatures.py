"""R and Python take the same arguments, with the same defaults."""

import inspect
import json
import shutil
import subprocess

import pytest

import rankmctp
from rankmctp import Fit
from support import CHECKOUT

TWINS = {
    "rank_fit": rankmctp.fit, "rank_model": rankmctp.Model, "anova.rank_fit": Fit.anova,
    "vcov.rank_fit": Fit.covariance,
    **{f"rank_{name}": getattr(Fit, name)
       for name in ("describe", "effects", "compare", "ratios", "superiority", "shifts",
                    "subgroups")},
    **{f"rank_{name}": getattr(rankmctp, name)
       for name in ("compare_many", "anova_many", "simulate", "sample_size")}}

# What each language says in its own way.
ONLY_R = {"fit", "object", "...", "formula", "subset", "cluster"}
ONLY_PYTHON = {"self", "executor"}
IN_THE_FORMULA = {"response", "between"}

READ_DEFAULTS = """
    found <- list()
    for (file in list.files(commandArgs(TRUE), full.names = TRUE)) {
      for (line in parse(file, encoding = "UTF-8")) {
        value <- if (length(line) == 3) line[[3]]
        if (is.call(value) && identical(value[[1]], quote(`function`))) {
          found[[as.character(line[[2]])]] <- lapply(value[[2]], deparse1)
        }
      }
    }
    cat(jsonlite::toJSON(found, auto_unbox = TRUE))
"""


@pytest.fixture(scope="module")
def r_functions(tmp_path_factory):
    if not shutil.which("Rscript"):
        pytest.skip("needs R")
    script = tmp_path_factory.mktemp("r") / "defaults.R"
    script.write_text(READ_DEFAULTS, encoding="utf-8")
    return json.loads(subprocess.run(["Rscript", script, CHECKOUT / "bindings" / "r" / "R"],
                                     capture_output=True, check=True).stdout)


def as_python(default):
    named = {"": inspect.Parameter.empty, "NULL": None, "TRUE": True, "FALSE": False,
             "interactive()": None}
    return named[default] if default in named else json.loads(default.removesuffix("L"))


@pytest.mark.parametrize("name", TWINS)
def test_same_arguments_and_defaults(r_functions, name):
    in_r = {argument: as_python(default) for argument, default in r_functions[name].items()
            if argument not in ONLY_R}
    parameters = inspect.signature(TWINS[name]).parameters
    own = ONLY_PYTHON | IN_THE_FORMULA if name == "rank_fit" else ONLY_PYTHON
    assert in_r == {argument: parameter.default for argument, parameter in parameters.items()
                    if argument not in own}
    assert ("cluster" in r_functions[name]) == ("executor" in parameters)


def test_every_analysis_of_r_has_a_twin():
    namespace = (CHECKOUT / "bindings" / "r" / "NAMESPACE").read_text(encoding="utf-8")
    exported = {line[len("export("):-1] for line in namespace.splitlines()
                if line.startswith("export(rank_")}
    for name in exported - set(TWINS):
        assert any(hasattr(holder, name.removeprefix("rank_"))
                   for holder in (rankmctp, rankmctp.Comparison)), name
