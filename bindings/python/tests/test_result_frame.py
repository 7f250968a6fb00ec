"""The DataFrames of anova, effects and describe, which print as results."""

import copy
import pickle

import pandas as pd
import pytest

import rankmctp
from support import fit_dental

MAKERS = {
    "anova": lambda fit: fit.anova(resamples=999), "effects": lambda fit: fit.effects(),
    "describe": lambda fit: fit.describe(), "formatted": lambda fit: fit.compare("age").formatted()}


@pytest.fixture(params=MAKERS.values(), ids=MAKERS)
def frame(request, dental_fit):
    return request.param(dental_fit)


def test_anova_prints_its_p_values_and_footer_in_a_narrow_terminal(dental_fit):
    anova = dental_fit.anova()
    with pd.option_context("display.width", 40, "display.max_columns", 3):
        printed = str(anova)
    assert isinstance(anova, pd.DataFrame)
    assert printed + "\n" == anova.text
    sex = next(line for line in printed.splitlines() if line.startswith("sex "))
    assert sex.split()[3:5] == [f"{anova[name][0]:.4f}" for name in ("p_value", "p_wild")]
    assert "Box's" in printed and "100,000" in printed
    assert "ANOVA-type" in anova.methods
    assert (anova.summary["resamples"], anova.warnings) == (100_000, ())
    assert "methods" in dir(anova)


@pytest.mark.parametrize("operate", [
    lambda frame: frame.head(2), lambda frame: frame.copy(), lambda frame: frame.T,
    lambda frame: frame.iloc[::-1, :2], lambda frame: frame.round(2), copy.deepcopy,
    lambda frame: frame.assign(extra=1), lambda frame: pd.concat([frame, frame]),
    lambda frame: frame.merge(frame, on=frame.columns[0]), lambda frame: frame.describe(),
    lambda frame: frame.set_index(frame.columns[0]), lambda frame: frame.melt(value_name="v"),
    lambda frame: frame.groupby(frame.columns[0], observed=True).count(),
    lambda frame: frame.sort_values(frame.columns[1]), lambda frame: frame.astype(str),
    lambda frame: frame[frame.index > 0], lambda frame: frame.isna()])
def test_pandas_operations_give_what_a_plain_frame_gives(frame, operate):
    derived, expected = operate(frame), operate(pd.DataFrame(frame))
    pd.testing.assert_frame_equal(derived, expected)
    assert repr(derived) == repr(expected) and not hasattr(derived, "methods")


def test_pickle_keeps_the_print_out(frame):
    restored = pickle.loads(pickle.dumps(frame))
    pd.testing.assert_frame_equal(restored, frame)
    assert (repr(restored), restored.methods) == (repr(frame), frame.methods)
    assert restored._repr_html_() == frame._repr_html_()


@pytest.mark.parametrize("edit", [
    lambda frame: frame.insert(0, "mine", 7), lambda frame: frame.drop(0, inplace=True),
    lambda frame: frame.rename(columns={"df": "degrees"}, inplace=True),
    lambda frame: frame.sort_values("statistic", inplace=True),
    lambda frame: frame.loc.__setitem__((0, "p_value"), 0.75),
    lambda frame: frame.rename_axis("row", inplace=True)])
def test_edited_frame_shows_and_pickles_its_own_values(dental_fit, edit):
    anova = dental_fit.anova(resamples=999)
    edit(anova)
    plain = pd.DataFrame(anova)
    assert (repr(anova), anova._repr_html_()) == (repr(plain), plain._repr_html_())
    assert anova._repr_markdown_() is None
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(anova)), plain)


def test_factor_named_like_a_part_of_the_result_keeps_its_attribute(dental):
    effects = fit_dental(dental.rename(columns={"sex": "text"}), between="text").effects("text")
    assert effects.text.tolist() == ["Female", "Male"]
    assert "Relative effects" in repr(effects)


def test_the_summary_leaves_out_what_only_plots_need(dental_fit):
    summary = dental_fit.superiority("sex", scale="odds").summary
    assert (summary["estimand"], summary["scale"]) == ("superiority", "odds")
    assert "* p <= 0.05" in summary["stars_legend"]
    assert not summary.keys() & {"pairs_refusal", "axis", "log_axis", "open_low", "open_high"}


def test_a_comparison_has_the_covariance_of_its_rows_or_says_why_not(dental_fit):
    ages = dental_fit.compare("age", by="sex", resamples=99)
    weights = ages.contrast_matrix
    expected = weights @ dental_fit.covariance().to_numpy() @ weights.to_numpy().T
    stored = pickle.loads(pickle.dumps(ages)).covariance()
    assert stored.to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-14)
    assert stored.index.equals(weights.index) and stored.columns.equals(weights.index)
    with pytest.raises(rankmctp.InputError, match="no standard errors"):
        dental_fit.shifts("sex", resamples=99).covariance()


def test_a_warning_that_voids_a_result_stays_with_every_form_of_it():
    data = {"arm": ["A"] * 30 + ["B"] * 30, "y": [row * 7 % 11 for row in range(60)],
            "age": list(range(60))}
    fit = rankmctp.fit(data, "y", between="arm", covariates="age")
    said = "The groups differ in the covariates"
    for analyse in (fit.superiority, fit.anova, fit.effects):
        with pytest.warns(rankmctp.AnalysisWarning, match=said):
            result = pickle.loads(pickle.dumps(analyse()))
        for form in (repr(result), repr(result.formatted()), result._repr_html_(),
                     result._repr_markdown_(), result._repr_latex_(), result.summary["warning"]):
            assert said in form
