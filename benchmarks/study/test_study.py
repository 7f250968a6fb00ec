import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import binary
import paper
import rankmctp


def test_the_quick_study_writes_every_table_and_figure(tmp_path):
    script = Path(__file__).with_name("run.py")
    subprocess.run([sys.executable, script, "--quick", "--out", tmp_path], check=True)
    rates = {"paper": "rejection_rate", "harder": "familywise_error", "coverage": "coverage",
             "overlap": "missed", "binary": "familywise_error", "growth": "familywise_error",
             "partial": "familywise_error", "anova": "familywise_error", "screens": "by_p_fdr",
             "trials": "rate"}
    for name, rate in rates.items():
        table = pd.read_csv(tmp_path / f"{name}.csv")
        if name == "trials":
            table = table[table["runs"] > 0]  # Some designs always warn.
        assert table[rate].between(0, 1).all()
        assert table["method"].str.endswith("permutation").any()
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
