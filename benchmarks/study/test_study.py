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
             "overlap": "missed", "binary": "familywise_error"}
    for name, rate in rates.items():
        assert pd.read_csv(tmp_path / f"{name}.csv")[rate].between(0, 1).all()
    assert len(list(tmp_path.glob("study-*.png"))) == 10


def test_the_shifts_are_those_of_the_papers_appendix():
    shifts = {scenario.term: scenario.shift for scenario in paper.SCENARIOS
              if scenario.groups == 3 and scenario.delta == 1}
    assert shifts == {"group": [[0, 0, 0], [0, 0, 0], [1, 1, 1]], "time": [[0, 0, 1]] * 3}


def test_enumerated_binary_errors_agree_with_the_simulator():
    table = binary.error_rates([5]).set_index(["design", "chance"])
    model = rankmctp.Model([5, 15], distribution="ordinal", categories=2)
    simulated = rankmctp.simulate(model, "group", runs=10_000).table.iloc[0]
    assert table.loc[("2 groups, sizes 1:3", 0.5), "familywise_error"] == pytest.approx(
        simulated["familywise_error"], abs=3 * simulated["familywise_error_se"])

    # One-sided, the rule rejects only when all ten values fall the right way.
    assert table.loc[("2 groups, one-sided", 0.5), "by_zero_variance"] == pytest.approx(2**-10)
