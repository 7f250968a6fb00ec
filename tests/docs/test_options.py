"""options.md and plots.md name every argument, with the default that Python and R have."""

import inspect
import json
import re

import pytest

import rankmctp
from pages import read, run

FIT = rankmctp.Fit
PYTHON = {
    **{name: getattr(FIT, name) for name in (
        "compare", "ratios", "superiority", "shifts", "anova", "effects", "describe", "plot",
        "subgroups")},
    **{name: getattr(rankmctp, name) for name in (
        "fit", "compare_many", "anova_many", "simulate", "sample_size")},
    "model": rankmctp.Model, "plot_comparison": rankmctp.Comparison.plot,
    "plot_many": rankmctp.ManyComparisons.plot}
R_METHODS = {"anova": "anova.rank_fit", "plot": "plot.rank_fit", "plot_many": "plot.rank_many",
             "plot_comparison": "plot.rank_comparison"}
NO_OPTIONS = {"self", "x", "object", "...", "data", "fit", "model", "formula", "subset", "ax",
              "kind"}

# The pages state these in words.
EXCEPTIONS = {("ratios", "contrast"): "dunnett", ("compare_many", "method"): None,
              ("anova_many", "method"): None, ("simulate", "dropout"): None,
              ("sample_size", "dropout"): None, ("ratios", "margin"): 1, ("simulate", "margin"): 1,
              ("sample_size", "margin"): 1, ("compare_many", "scale"): None}


def stated_defaults(text):
    rows = re.findall(r"^\| ((?:`\w+`(?:, )?)+) \|([^|]*)\|[^|]*\|$", text, re.M)
    return {name: json.loads(default.strip(" `")) if default.strip().startswith("`") else None
            for names, default in rows for name in re.findall(r"\w+", names)}


def expected(function):
    options = read("docs/options.md")
    model = re.search(r"\| model's option.*?\n\n", options, re.S).group()
    defaults = stated_defaults(model) | stated_defaults(options.replace(model, ""))
    if function == "model":
        defaults = stated_defaults(model)
    if function.startswith("plot"):
        defaults |= stated_defaults(read("docs/plots.md"))
    for names, count in re.findall(r"^\| (`.*`) \| `(\d+)` \|$", options, re.M):
        if f"`{function}`" in names:
            defaults["resamples"] = int(count)
    return defaults | {name: value for (owner, name), value in EXCEPTIONS.items()
                       if owner == function}


@pytest.fixture(scope="module")
def r_defaults(tmp_path_factory):
    names = ", ".join(f'{name} = "{R_METHODS.get(name, f"rank_{name}")}"' for name in PYTHON)
    code = (f"defaults <- lapply(c({names}), function(name) lapply("
            "formals(getFromNamespace(name, 'rankmctp')), function(x) if (is.atomic(x)) x)); "
            "cat(jsonlite::toJSON(defaults, auto_unbox = TRUE, null = 'null'))")
    return json.loads(run(["Rscript", "-e", code], tmp_path_factory.mktemp("r")))


@pytest.mark.parametrize("function", PYTHON)
def test_every_argument_is_described_with_its_true_default(function, r_defaults):
    python = {name: None if parameter.default is parameter.empty else parameter.default
              for name, parameter in inspect.signature(PYTHON[function]).parameters.items()}
    stated = expected(function)
    for actual in (python, r_defaults[function]):
        options = {name: value for name, value in actual.items() if name not in NO_OPTIONS}
        assert options == {name: stated.get(name, "not described") for name in options}
