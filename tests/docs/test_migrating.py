"""The calls that migrating.md shows as equal give the figures of the other packages."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankmctp
from pages import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::rankmctp.AnalysisWarning")

CHICKS = pd.read_csv(ROOT / "docs/data/chicks.csv").query("day == 10")
TWO_DIETS = CHICKS.query("diet < 'Diet 3'")
NPARCOMP = pd.read_csv(ROOT / "tests/docs/peers/nparcomp.csv").groupby(["call", "type", "method"])
METHODS = {"fisher": {"method": "t"}, "mult.t": {"method": "t", "transform": "none"},
           "t.app": {"method": "t", "transform": "none"},
           "normal": {"method": "normal", "transform": "none"}}


def analysis(call):
    if call == "mctp.rm":
        return rankmctp.fit(rankmctp.example_data(), "distance", subject="subject",
                            within="age").compare
    fit = rankmctp.fit(TWO_DIETS if call == "npar.t.test" else CHICKS, "weight", between="diet")
    return fit.compare if call == "mctp" else fit.superiority


@pytest.mark.parametrize("call, family, method", list(NPARCOMP.groups))
def test_nparcomp(call, family, method):
    theirs = NPARCOMP.get_group((call, family, method))
    df = theirs["df"].iloc[0]
    ours = analysis(call)(contrast=family, df=None if np.isnan(df) else df, **METHODS[method]).table
    exact, limits = ["estimate", "statistic"], ["conf_low", "conf_high"]
    np.testing.assert_allclose(ours[exact], theirs[exact], rtol=0, atol=1e-9)
    np.testing.assert_allclose(ours["p_adjusted"], theirs["p_adjusted"], rtol=0, atol=2e-3)
    attainable = {"mctp": (-0.75, 0.75), "mctp.rm": (-0.75, 0.75)}.get(call, (0, 1))
    np.testing.assert_allclose(ours[limits], theirs[limits].clip(*attainable), rtol=0, atol=2e-3)


def test_the_win_odds_are_wins_over_losses_with_ties_halved_as_in_hce():
    first, second = (rows["weight"].to_numpy() for _, rows in TWO_DIETS.groupby("diet"))
    wins = (np.sign(second[:, None] - first) + 1) / 2
    odds = analysis("npar.t.test")("diet", "dunnett", control="Diet 1", scale="odds").table
    assert odds["estimate"].item() == pytest.approx(wins.sum() / (1 - wins).sum(), abs=1e-12)


@pytest.mark.skipif(not os.environ.get("RANKMCTP_REFERENCE_DIR"),
                    reason="RANKMCTP_REFERENCE_DIR is not set")
def test_the_estimates_are_those_of_sanon():
    data = pd.read_csv(Path(os.environ["RANKMCTP_REFERENCE_DIR"]) / "data/resp.csv")
    fit = rankmctp.fit(data, ["visit1", "visit2", "visit3", "visit4"], between="treatment",
                       within="visit")
    ours = fit.superiority("treatment", "dunnett", control="P", by="visit").table["estimate"]
    sanon = [0.592430149447693, 0.712150747238466, 0.663255360623782, 0.617446393762183]
    np.testing.assert_allclose(ours, sanon, rtol=0, atol=1e-9)
