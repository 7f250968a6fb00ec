import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import binary
import paper
import rankmctp
import search
from random_questions import draw_question


def test_the_quick_study_writes_every_table_and_figure(tmp_path):
    script = Path(__file__).with_name("run.py")
    subprocess.run([sys.executable, script, "--quick", "--out", tmp_path], check=True)
    rates = {"paper": "rejection_rate", "harder": "familywise_error", "coverage": "coverage",
             "overlap": "missed", "binary": "familywise_error", "growth": "familywise_error",
             "partial": "familywise_error", "anova": "familywise_error", "screens": "by_p_fdr",
             "trials": "rate", "search": "cautioned"}
    for name, rate in rates.items():
        table = pd.read_csv(tmp_path / f"{name}.csv")
        if name == "trials":
            table = table[table["runs"] > 0]  # Some designs always warn.
        assert table[rate].between(0, 1).all()
        assert table["method"].str.endswith("permutation").any()
    assert pd.read_csv(tmp_path / "dropout.csv")["rate"].dropna().between(0, 1).all()
    assert len(list(tmp_path.glob("study-*.png"))) == 12


def test_the_shifts_are_those_of_the_papers_appendix():
    shifts = {scenario.term: scenario.shift for scenario in paper.SCENARIOS
              if scenario.groups == 3 and scenario.delta == 1}
    assert shifts == {"group": [[0, 0, 0], [0, 0, 0], [1, 1, 1]], "time": [[0, 0, 1]] * 3}


def test_enumerated_binary_errors_agree_with_the_simulator():
    # All arrangements of 5 and 15: random ones would blur the p-values that lie close to the level.
    resamples = 15_504
    table = binary.error_rates([5], resamples).set_index(["method", "design", "chance"])
    model = rankmctp.Model([5, 15], distribution="ordinal", categories=2)
    rates = rankmctp.simulate(model, method=binary.METHODS, runs=10_000, resamples=resamples).table
    for simulated in rates.itertuples():
        enumerated = table.loc[(simulated.method, "2 groups, sizes 1:3", 0.5), "familywise_error"]
        assert enumerated == pytest.approx(simulated.familywise_error,
                                           abs=3 * simulated.familywise_error_se)

    # One-sided, the rule rejects only when all ten values fall the right way.
    by_rule = table.loc[("wild", "2 groups, one-sided", 0.5), "by_zero_variance"]
    assert by_rule == pytest.approx(2**-10)


def test_large_studies_estimate_the_true_values_of_the_search():
    features = set()
    for number in range(150):
        question = draw_question(number)
        population = question.population
        if question.analysis == "anova" or population.size > 20:
            continue
        # More strata, since the truth depends on their sizes.
        counts = population.counts
        counts = np.tile(counts, (40, 1)) if len(counts) > 1 else 40 * counts
        large = replace(question, population=replace(population, counts=counts), options=(
            question.options | {"method": "t" if population.feature == "imputation" else "wild"}))
        table = search.analyse(large, np.random.default_rng(number)).table
        reach = np.minimum(table.conf_high - table.estimate, table.estimate - table.conf_low)
        assert (abs(table.estimate - question.true_values) <= 2.5 * reach + 0.002).all(), number
        features.add(population.feature)
    assert len(features) >= 8


def test_the_search_confirms_an_error_that_comes_without_a_caution(monkeypatch):
    question = next(each for each in map(draw_question, range(100))
                    if each.analysis == "compare" and each.is_exchangeable and each.is_null.all()
                    and each.options["method"] == "permutation")
    monkeypatch.setattr(search, "draw_question", lambda number: question)
    assert not search.measure(0)["suspect"]

    monkeypatch.setattr(search, "LEVEL", 0.3)
    found = search.measure(0, {60: 0.075}, confirming_runs=200)
    assert found["suspect"]
    assert found["quiet_familywise_error"] == pytest.approx(0.3, abs=0.1)
