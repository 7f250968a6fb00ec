"""The tables of designs and of classical tests run, and what they call the same is the same."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import rankmctp
from pages import read

pytestmark = pytest.mark.filterwarnings("ignore::rankmctp.AnalysisWarning")


def rows(page):
    found = re.findall(r"^\| ([^|]+) \| `([^`]+)` \| `(fit\.[^`]+)` \|", read(page), re.M)
    return {name: (roles, call) for name, roles, call in found}


DESIGNS, CLASSICS = rows("docs/guide.md"), rows("docs/migrating.md")


def study(roles):
    """A made-up table of 48 subjects, with every column that the pages name."""
    random = np.random.RandomState(1)
    ids = np.arange(48)
    data = pd.DataFrame({
        "id": ids, "arm": ids % 2, "sequence": ids % 2, "dose": ids % 3, "sex": ids // 2 % 2,
        "block": ids // 2, "centre": ids // 16, "cage": ids % 16, "y0": random.normal(size=48),
        "died": np.where(ids < 5, 1.5, np.nan)})
    if within := re.search(r'within="(\w+)"', roles):
        data = data.merge(pd.DataFrame({within[1]: [1, 2, 3]}), how="cross")
    data["y"] = random.randint(1, 8, len(data))
    return data.iloc[:-1] if "missing" in roles else data


def analyse(roles, call):
    data = study(roles)
    fit = eval(f'rankmctp.fit(data, "y", {roles})', {"rankmctp": rankmctp, "data": data})
    result = eval(call, {"fit": fit})
    return data, fit, getattr(result, "table", result)


def test_every_row_is_found():
    assert (len(DESIGNS), len(CLASSICS)) == (9, 16)


@pytest.mark.parametrize("name", DESIGNS | CLASSICS)
def test_the_call_gives_p_values(name):
    *_, table = analyse(*(DESIGNS | CLASSICS)[name])
    assert table["p_adjusted" if "p_adjusted" in table else "p_value"].between(0, 1).all()


def arms(data):
    return [values.to_numpy() for _, values in data.groupby("arm")["y"]]


def weeks(data):
    return data.pivot(index="id", columns="week", values="y")


def test_mann_whitneys_u_and_the_hodges_lehmann_estimate():
    data, fit, table = analyse(*CLASSICS["Mann-Whitney U, or Wilcoxon rank-sum"])
    first, second = arms(data)
    u = stats.mannwhitneyu(second, first).statistic
    assert table["estimate"].item() == pytest.approx(u / (len(first) * len(second)))
    assert fit.shifts("arm").table["estimate"].item() == np.median(second[:, None] - first)


def test_the_share_who_rise_and_their_median_change():
    data, fit, table = analyse(*CLASSICS["sign test"])
    change = weeks(data)[2] - weeks(data)[1]
    assert table["estimate"][0] == pytest.approx((change > 0).mean() + (change == 0).mean() / 2)
    assert fit.shifts("week", paired=True).table["estimate"][0] == change.median()


def test_friedmans_mean_ranks():
    data, fit, _ = analyse(*CLASSICS["Friedman"])
    np.testing.assert_allclose(fit.effects(paired=True)["mean_rank"],
                               weeks(data).rank(axis=1).mean())


def test_van_elterens_weights():
    uneven = study("").iloc[5:]
    centres = [arms(centre) for _, centre in uneven.groupby("centre")]
    u, pairs, sizes = np.array([(stats.mannwhitneyu(b, a).statistic, len(a) * len(b),
                                 len(a) + len(b) + 1) for a, b in centres]).T
    ours = rankmctp.fit(uneven, "y", between="arm", strata="centre").superiority().table
    assert ours["estimate"].item() == pytest.approx((u / sizes).sum() / (pairs / sizes).sum())
