"""Long tables, the strongest findings and `anova_many`."""

import datetime

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_split_plot, refusal, split_plot

pytestmark = allow_warnings

ROLES = {"subject": "id", "between": "group", "within": "time"}
NAMES = [f"y{seed}" for seed in range(24)]
WIDE = split_plot([12, 15], 3).drop(columns="y").assign(**{
    name: split_plot([12, 15], 3, seed, shift=0.03 * seed)["y"] for seed, name in enumerate(NAMES)})
LONG = WIDE.melt(list(ROLES.values()), var_name="gene")
SCREENS = pytest.mark.parametrize("screen", [rankmctp.compare_many, rankmctp.anova_many])


def of_long(screen, data, **options):
    return screen(data, "group", responses="value", names_from="gene", resamples=499, **ROLES,
                  **options)


@SCREENS
def test_long_table_in_any_order_equals_the_wide_one(screen):
    wide = WIDE.copy()
    wide.loc[0, "y0"] = np.nan
    pd.testing.assert_frame_equal(
        of_long(screen, LONG.drop(0).sample(frac=1, random_state=0)).table,
        screen(wide, "group", responses=NAMES, resamples=499, **ROLES).table)


@SCREENS
@pytest.mark.parametrize("names", [
    [7, 101], [0.5, 1e-7], [False, True], [2**62, 2**62 + 1],
    [datetime.date(2020, 1, 1), datetime.date(2020, 2, 1)]], ids=str)
def test_responses_of_a_long_table_keep_the_users_values(screen, names):
    data = LONG[LONG["gene"].isin(NAMES[:2])]
    data = data.assign(gene=data["gene"].map(dict(zip(NAMES, names))))
    assert of_long(screen, data).table["response"].tolist() == sorted(names)


def test_names_from_must_be_one_column():
    with refusal("typo", "gene"):
        rankmctp.compare_many(LONG, "group", responses="value", names_from="typo", **ROLES)
    with refusal("`names_from` must be one name", error=TypeError):
        rankmctp.compare_many(LONG, "group", responses="value", names_from=["gene"], **ROLES)


@pytest.mark.parametrize("method", ["wild", "permutation"])
def test_anova_many_equals_a_loop_over_anova(method):
    options, p_name = {"method": method, "resamples": 499}, f"p_{method}"
    table = rankmctp.anova_many(WIDE, responses=NAMES, **ROLES, **options).table
    assert list(table) == ["response", "term", "statistic", "df", "p_value", p_name, "p_fdr",
                           "note", "eta_squared"]
    loop = pd.concat(fit_split_plot(WIDE, name).anova(**options) for name in NAMES)
    assert table["term"].tolist() == loop["term"].tolist()
    columns = ["statistic", "df", "p_value", p_name, "eta_squared"]
    np.testing.assert_allclose(table[columns], loop[columns], rtol=1e-12)
    for _, rows in table.sort_values(p_name).groupby("term"):
        scaled = rows[p_name] * len(NAMES) / np.arange(1, len(NAMES) + 1)
        np.testing.assert_allclose(rows["p_fdr"], scaled[::-1].cummin()[::-1])


@SCREENS
def test_strongest_findings_are_printed_first(screen):
    result = of_long(screen, LONG)
    strongest = result.strongest
    pd.testing.assert_frame_equal(strongest, result.table.loc[strongest.index])
    assert len(strongest) == 20 and strongest["p_fdr"].is_monotonic_increasing
    assert strongest["p_fdr"].max() <= result.table.drop(strongest.index)["p_fdr"].min()
    printed = [line.split()[0] for line in result.text.splitlines() if line.startswith("y")]
    assert printed == strongest["response"].tolist() == result.formatted().iloc[:, 0].tolist()


@SCREENS
def test_small_groups_are_permuted_unless_a_method_is_named(screen):
    assert of_long(screen, LONG).summary["method"] == "permutation"
    assert of_long(screen, LONG, method="wild").summary["method"] == "wild"


def test_noise_gives_few_discoveries():
    """With the bootstrap, most of these screens report one."""
    random, found = np.random.default_rng(0), []
    for _ in range(6):
        data = dict(enumerate(random.normal(size=(300, 20))), group=np.repeat([0, 1], 10))
        many = rankmctp.compare_many(data, responses=range(300), between="group")
        found.append(many.responses["p_fdr"].min() <= 0.05)
    assert sum(found) <= 1


def test_baseline_and_at_equal_a_loop_over_compare():
    options = {"by": "time", "at": {"time": 2}, "method": "wild", "resamples": 499}
    many = rankmctp.compare_many(WIDE, "group", responses=NAMES[:3], baseline=0, **ROLES, **options)
    loop = pd.concat(fit_split_plot(WIDE, name, baseline=0).compare("group", **options).table
                     for name in NAMES[:3])
    columns = ["estimate", "std_error", "conf_low", "p_adjusted"]
    np.testing.assert_allclose(many.table[columns], loop[columns], rtol=1e-12)
