"""Strata and pairs, the method that they default to, and screens of superiority."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_split_plot, split_plot

pytestmark = allow_warnings

DATA = split_plot([12, 12, 15], 2, shift=0.4).assign(
    site=lambda rows: rows["id"] % 3, z=lambda rows: np.sin(5 * rows["y"]).round(1),
    died=lambda rows: np.where(rows["id"] % 6, np.nan, 0.5))
ROLES = {"subject": "id", "between": "group", "within": "time"}


@pytest.mark.parametrize("name", ["compare", "superiority", "shifts", "anova"])
def test_only_a_method_that_nobody_named_follows_the_design(name):
    def method(fit, **options):
        term = () if name == "anova" else ("time",)
        return getattr(fit, name)(*term, resamples=199, **options).summary["method"]

    plain = rankmctp.fit(DATA, "y", subject="id", within="time")
    stratified = fit_split_plot(DATA, strata="site")
    assert method(plain) == method(stratified, method="wild") == "wild"
    assert method(stratified) == method(plain, paired=True) == "permutation"


def test_paired_superiority_is_the_share_of_subjects_who_rise():
    rises = DATA.pivot(index="id", columns="time", values="y").diff(axis=1)[1] > 0
    result = rankmctp.fit(DATA, "y", subject="id", within="time").superiority(paired=True)
    assert result.table["estimate"].item() == pytest.approx(rises.mean(), abs=1e-12)


def test_strata_may_be_of_any_type_or_several_columns():
    expected = fit_split_plot(DATA, strata="site").effects()["estimate"]
    site = DATA["site"]
    for sites in (site + 2**60, site.map("abc".__getitem__), pd.to_datetime(site, unit="D"),
                  site.astype("category"), site.astype("Int8")):
        found = fit_split_plot(DATA.assign(site=sites), strata="site").effects()["estimate"]
        np.testing.assert_allclose(found, expected, atol=1e-12)
    crossed = fit_split_plot(DATA.assign(a=site > 0, b=site > 1), strata=["a", "b"])
    np.testing.assert_allclose(crossed.effects()["estimate"], expected, atol=1e-12)


@pytest.mark.parametrize("roles", [{}, {"strata": "site"}, {"events": "died", "better": "lower"}])
@pytest.mark.parametrize("method, scale", [
    ("wild", "probability"), ("permutation", "odds"), ("t", "delta")])
def test_a_screen_of_superiority_equals_single_calls(roles, method, scale):
    options = {"by": "time", "method": method, "scale": scale, "resamples": 499}
    screen = rankmctp.compare_many(DATA, "group", responses=["y", "z"], analysis="superiority",
                                   **ROLES, **roles, **options).table
    for response in ("y", "z"):
        single = fit_split_plot(DATA, response, **roles).superiority("group", **options).table
        rows = screen[screen["response"] == response].reset_index()
        pd.testing.assert_frame_equal(rows[single.columns], single, rtol=1e-12)
