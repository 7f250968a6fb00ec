"""Chosen columns of `formatted`, stacks and subgroups."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, graded

pytestmark = allow_warnings


def trial(seed=0):
    random = np.random.default_rng(seed)
    data = pd.DataFrame({"id": np.repeat(np.arange(60), 2), "week": [1, 2] * 60,
                         "arm": np.repeat(["Placebo", "Drug"] * 30, 2),
                         "sex": np.repeat(["F", "F", "M", "M"] * 15, 2)})
    data["pain"] = random.integers(0, 9, 120) - 2.0 * (data.arm == "Drug")
    data["sleep"] = random.normal(7, 1, 120).round(2)
    data.loc[[3, 10, 11, 50], "pain"] = np.nan
    return data


def fit_trial(response, data=None, **roles):
    return rankmctp.fit(trial() if data is None else data, response, subject="id", between="arm",
                        within="week", levels={"arm": ["Placebo", "Drug"]}, **roles)


def quartiles(values):
    return "{:g} ({:g} to {:g})".format(*values.quantile([0.5, 0.25, 0.75]))


@pytest.mark.parametrize("analysis", ["compare", "ratios", "superiority", "shifts"])
@pytest.mark.parametrize("options, weeks", [
    ({"by": "week"}, [[1], [2]]), ({"at": {"week": 2}}, [[2]]), ({}, [[1, 2]])])
def test_each_side_has_its_own_subjects_and_quartiles(analysis, options, weeks):
    data = trial().dropna()
    table = getattr(fit_trial("pain"), analysis)("arm", **options).formatted(["n", "median"])
    for arm in ("Drug", "Placebo"):
        sides = [data[(data.arm == arm) & data.week.isin(kept)] for kept in weeks]
        assert table[f"n, {arm}"].tolist() == [str(side.id.nunique()) for side in sides]
        assert table[f"Median (Q1 to Q3), {arm}"].tolist() == [
            quartiles(side.pain) for side in sides]


def test_rows_of_different_pairs_have_a_left_and_a_right_side():
    result = fit_groups([1, 2, 3], [2, 3, 4, 9], [5, 6, 7, 8, 9]).superiority()
    table = result.formatted(["n", "median", "wins", "losses", "ties"])
    assert table.iloc[0].tolist() == [
        "B > A", "4 vs 3", "3.5 (2.75 to 5.25)", "2 (1.5 to 2.5)", "75.0%", "8.3%", "16.7%"]


def test_categories_keep_their_names_whatever_the_digits(dental):
    dental = dental.assign(grade=pd.Categorical.from_codes(
        graded(dental)[0], ["0.50", "1.50", "<b>", "x"], ordered=True))
    fit = fit_dental(dental, "grade")
    table = fit.compare("sex").formatted("median", digits=0)
    assert table.iloc[0, :0:-1].tolist() == fit.describe("sex").formatted(
        digits=0)["Median (Q1 to Q3)"].tolist()
    assert "0.50" in table.iloc[0, 2]


def test_digits_round_the_estimates_and_leave_the_rest(dental_fit):
    result = dental_fit.compare("sex", by="age")
    usual, short = result.formatted(), result.formatted(digits=1)
    assert short.iloc[:, 2].tolist() == [
        f"{row.estimate:.1f} ({row.conf_low:.1f} to {row.conf_high:.1f})".replace("-0.0", "0.0")
        for row in result.table.itertuples()]
    assert short.drop(columns=short.columns[2]).equals(usual.drop(columns=usual.columns[2]))
    assert result.formatted(digits=3).equals(usual)
    assert repr(pickle.loads(pickle.dumps(short))) == repr(short)


def test_every_column_of_every_result_can_be_chosen(dental, dental_fit):
    screen = dict(responses=["distance", "twice"], subject="subject", between="sex", within="age",
                  resamples=199)
    dental = dental.assign(twice=dental.distance ** 2 % 7)
    for result in (dental_fit.describe(), dental_fit.effects(), dental_fit.anova(),
                   dental_fit.anova(hypothesis="distributions"), dental_fit.shifts("age"),
                   rankmctp.compare_many(dental, "age", **screen),
                   rankmctp.anova_many(dental, **screen)):
        names = list(result if isinstance(result, pd.DataFrame) else result.table)
        usual, table = result.formatted(), result.formatted(names)
        assert len(table.columns) == len(names)
        for heading in set(usual) - {"Range"}:
            assert table[heading].tolist() == usual[heading].tolist()
        assert list(result.formatted(digits=2)) == list(usual)


def test_a_global_test_can_show_just_its_methods_p_value(dental_fit):
    tests = dental_fit.anova(method="permutation", resamples=999)
    table = tests.formatted(["eta_squared", "p"])
    assert list(table) == ["Term", "Eta squared", "p"]
    assert table["p"].tolist() == tests.formatted()["p permutation"].tolist()
    assert table["Eta squared"].tolist() == [f"{value:.3f}" for value in tests["eta_squared"]]
    assert "p: the ANOVA-type statistic by" in repr(table)
    assert "Wald" not in repr(table) and "p_value" not in repr(table)


@pytest.mark.parametrize("call, message", [
    (lambda fit: fit.compare("age").formatted("mean"), 'no column "mean". Choose from "estimate"'),
    (lambda fit: fit.compare("age").formatted("wins"), "Only a result of superiority"),
    (lambda fit: fit.compare("age", "poly").formatted("n"), "needs rows that compare two levels"),
    (lambda fit: fit.compare("age").formatted(digits=10), "between 0 and 9"),
    (lambda fit: fit.formatted(digits=2), "no formatted table"),
    (lambda fit: fit.subgroups("age"), "names no subgroups"),
    (lambda fit: rankmctp.stack({"a": fit.compare("age")}), "at least two"),
    (lambda fit: rankmctp.stack({1: fit.compare("age"), "1": fit.compare("sex")}), '"1"'),
    (lambda fit: rankmctp.stack({"a": fit.compare("age"), "b": fit.shifts("age")}), "unlike"),
    (lambda fit: rankmctp.stack({"a": fit.compare("age"), "b": fit.compare("age", level=0.9)}),
     "90% CI"),
    (lambda fit: rankmctp.stack({"a": fit.superiority("age"),
                                 "b": fit.superiority("age", scale="odds")}), "Win odds")])
def test_refusals_name_their_cause(dental_fit, call, message):
    with pytest.raises(rankmctp.InputError, match=message):
        call(dental_fit)


def test_imputed_data_have_an_n_and_no_median():
    result = fit_trial("sleep", [trial(0), trial(1)]).superiority("arm")
    assert result.formatted("n").iloc[0].tolist() == ["Drug > Placebo", "30", "30"]
    with pytest.raises(rankmctp.InputError, match="no one median"):
        result.formatted("median")


def test_a_stack_keeps_every_figure_and_warning():
    parts = {"$Pain$": fit_trial("pain", better="lower").superiority("arm", by="week"),
             "Sleep": fit_trial("sleep", trial()[:12], better="higher").superiority("arm")}
    both = rankmctp.stack(parts)
    assert both.table["result"].tolist() == ["$Pain$", "$Pain$", "Sleep"]
    assert both.table["week"].tolist() == ["1", "2", ""]
    figures = parts["Sleep"].table.columns
    assert both.table[figures].equals(
        pd.concat([part.table[figures] for part in parts.values()], ignore_index=True))
    assert both.formatted().iloc[2, 3] == parts["Sleep"].formatted().iloc[0, 1]
    assert both.formatted("n")["n, Drug"].tolist() == ["28", "28", "3"]
    assert "not adjusted for each other" in both.text
    assert parts["Sleep"].warnings
    for warning in parts["Sleep"].warnings:
        assert f"Sleep: {warning.split('. ')[0]}" in " ".join(both.warnings)
    assert pickle.loads(pickle.dumps(both)).text == both.text
    for single in (both.letters, both.pairs, both.covariance, lambda: both.contrast_matrix):
        with pytest.raises(rankmctp.InputError, match="several analyses"):
            single()


def test_a_stack_is_drawn_only_on_a_shared_axis():
    pytest.importorskip("matplotlib")
    fits = {name: fit_trial(name) for name in ("pain", "sleep")}
    chances = rankmctp.stack({name: fit.superiority("arm") for name, fit in fits.items()})
    assert chances.plot().axes
    shifts = rankmctp.stack({name: fit.shifts("arm") for name, fit in fits.items()})
    assert len(shifts.formatted()) == 2
    with pytest.raises(rankmctp.InputError, match="cannot share one axis"):
        shifts.plot()


def test_results_of_earlier_releases_serve_or_say_to_run_them_again():
    def stored(number):
        objects = pickle.loads(
            (Path(__file__).parent / "fixtures" / f"format-{number}.pickle").read_bytes())
        return next(each for each in objects.values() if isinstance(each, rankmctp.Comparison))
    first, second = stored(1), stored(2)
    assert second.formatted("p").iloc[:, -1].tolist() == second.formatted()["Adjusted p"].tolist()
    assert len(rankmctp.stack({"a": second, "b": second}).table) == 2 * len(second.table)
    for call in (lambda: second.formatted("n"), lambda: first.formatted(digits=2),
                 lambda: rankmctp.stack({"a": first, "b": second})):
        with pytest.raises(rankmctp.InputError, match="[Rr]un it again"):
            call()


def test_subgroups_equal_fits_of_their_own_rows():
    data, options = trial(), dict(by="week", scale="odds", margin=0.9, alternative="less", seed=3)
    result = fit_trial("pain", subgroups="sex").subgroups("arm", **options)
    singles = pd.concat([fit_trial("pain", rows).superiority("arm", **options).table
                         for rows in (data, data[data.sex == "F"], data[data.sex == "M"])])
    assert result.table[singles.columns].equals(singles.reset_index(drop=True))
    assert result.table["level"].tolist() == ["all", "all", "F", "F", "M", "M"]
    assert list(result.formatted(["n", "p_interaction"])) == [
        "Subgroup", "Level", "week", "Contrast", "n, Drug", "n, Placebo", "p for interaction"]


def test_subgroups_of_several_endpoints_stack_with_their_interactions():
    parts = {name: fit_trial(name, subgroups="sex").subgroups("arm") for name in ("pain", "sleep")}
    table = rankmctp.stack(parts).formatted()
    assert table["p for interaction"].tolist() == [
        text for part in parts.values() for text in part.formatted()["p for interaction"]]
