"""The table of what goes together in options.md is what the library does, pair by pair."""

import inspect
import itertools
import re

import numpy as np
import pytest

import rankmctp
from pages import read

pytestmark = pytest.mark.filterwarnings("ignore::rankmctp.AnalysisWarning")

DATA = rankmctp.example_data().assign(
    number=lambda rows: rows["subject"].str[1:].astype(int),
    site=lambda rows: rows["number"] % 2, half=lambda rows: rows["number"] > 5,
    died=lambda rows: np.where(rows["number"] == 3, 11, np.nan),
    distance=lambda rows: rows["distance"].mask((rows["number"] == 8) & (rows["age"] == 14)))
ROLES = {"subject": "subject", "between": "sex", "within": "age"}

# By the table's names: the arguments that each adds to the fit or the call.
OPTIONS = {
    "`covariates`": {"covariates": "number"},
    "`strata`": {"strata": "site"},
    '`missing="at_random"`': {"missing": "at_random"},
    "`events`": {"events": "died", "better": "higher"},
    "`imputation`": {"imputation": "set"},
    "the win ratio": {"scale": "ratio"},
    "`margin`": {"margin": 0.4, "alternative": "greater"}}
METHODS = {f'`"{name}"`': {"method": name} for name in ("wild", "permutation", "t", "normal")}
ANALYSES = {
    **{f"`{name}`": {"analysis": name} for name in ("ratios", "shifts", "anova", "subgroups")},
    '`"distributions"`': {"analysis": "anova", "hypothesis": "distributions"},
    "screens": {"analysis": "compare_many"}}
FEATURES = OPTIONS | METHODS | ANALYSES

PAIRS = [*itertools.combinations(OPTIONS, 2), *itertools.product(OPTIONS, METHODS | ANALYSES),
         *itertools.product(("`ratios`", "`shifts`", "`subgroups`", "screens"), METHODS)]


def stated_clashes():
    section = read("docs/options.md").split("## What goes together")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (.+) \| (.+) \|$", section, re.M)[1:]
    return {name: others.split(", ") for name, others in rows}


def works(arguments):
    arguments = {"analysis": "superiority", "resamples": 99, **arguments}
    name = arguments.pop("analysis")
    if name != "anova":
        arguments |= {"term": "sex", "by": "age", "at": {"age": 14}}
    is_screen = name == "compare_many"
    function = getattr(rankmctp if is_screen else rankmctp.Fit, name)
    roles = {} if is_screen else {
        key: arguments.pop(key) for key in inspect.signature(rankmctp.fit).parameters
        if key in arguments}
    if not arguments.keys() <= inspect.signature(function).parameters.keys():
        return False
    if name == "subgroups":
        roles["subgroups"] = "half"
    try:
        if is_screen:
            function(DATA, responses="distance", analysis="superiority", **ROLES, **arguments)
        else:
            data = [DATA.fillna({"distance": fill}) for fill in (20, 30)]
            function(rankmctp.fit(data if "imputation" in roles else DATA, "distance", **ROLES,
                                  **roles), **arguments)
    except rankmctp.InputError:
        return False
    return True


@pytest.mark.parametrize("name", FEATURES)
def test_each_works_on_its_own(name):
    assert works(FEATURES[name])


def test_the_table_lists_exactly_the_pairs_that_are_refused():
    refused = [pair for pair in PAIRS if not works(FEATURES[pair[0]] | FEATURES[pair[1]])]
    clashes = {}
    for one, other in refused:
        clashes.setdefault(one, set()).add(other)
        if other in OPTIONS:
            clashes.setdefault(other, set()).add(one)
    assert {name: set(others) for name, others in stated_clashes().items()} == clashes
