"""Titles, headings and footers of tables say what the table shows."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings

pytestmark = allow_warnings


def trial(subjects=40):
    random = np.random.default_rng(1)
    return pd.DataFrame({"id": np.repeat(np.arange(subjects), 3), "month": [0, 1, 2] * subjects,
                         "arm": np.repeat(["A", "B"] * (subjects // 2), 3),
                         "age": np.repeat(random.integers(20, 70, subjects), 3),
                         "y": random.normal(size=3 * subjects)})


def fit(data=None, **roles):
    return rankmctp.fit(trial() if data is None else data, "y", subject="id", between="arm",
                        within="month", **roles)


def test_a_global_test_speaks_only_of_the_columns_it_shows():
    tests = fit(trial(4)).anova(method="permutation", resamples=999)
    whole = repr(tests.formatted(["p", "p_value", "wald_p_value"]))
    assert "p_value can be far too small. Report p." in whole and "Wald-type" in whole
    chosen = repr(tests.formatted(["p", "eta_squared"]))
    assert not any(word in chosen for word in ("p_value", "p_permutation", "Wald", "far too small"))


def test_a_warning_that_voids_a_global_test_stays():
    data = trial(24)
    data.loc[data.arm == "A", "y"] = 0
    tests = fit(data).anova(resamples=999, method="wild")
    voiding = [text for text in tests.warnings if "are the same" in text]
    assert voiding and voiding[0] in repr(tests.formatted("eta_squared"))


@pytest.mark.parametrize("scale, second, name", [
    ("probability", "lower", "Probability of a lower value"),
    ("probability", "higher", "Probability of superiority"),
    ("odds", "lower", "Win odds for lower values"),
])
def test_a_stack_names_its_estimates_as_its_results_do(scale, second, name):
    both = rankmctp.stack({"Z": fit(better="lower").superiority("arm", scale=scale),
                           "A": fit(better=second).superiority("arm", scale=scale)})
    assert both.text.startswith(f"{name}: Z, A")
    assert f"{name} (95% CI)" in both.formatted()


def test_a_stacks_footer_lists_names_as_given():
    fits = {"Z": fit(better="lower"), "A": fit(better="lower", covariates="age"), "M": fit()}
    text = rankmctp.stack({name: each.superiority("arm") for name, each in fits.items()}).text
    assert "Z, A: Estimates are" in text


def test_a_baseline_is_named_by_its_visit_and_not_said_to_be_ranked():
    result = fit(baseline=0).superiority("arm")
    assert "Adjusted for the baseline (month 0), which" in result.text
    assert "Ranked as" not in result.text
    assert "adjusted for the baseline (month 0) by" in result.methods
    assert "not read as classes: age." in fit(baseline=0, covariates="age").superiority("arm").text


def test_one_comparison_has_no_adjusted_p():
    assert list(fit().superiority("arm").formatted("p"))[-1] == "p"
    assert list(fit().superiority("arm", by="month").formatted("p"))[-1] == "Adjusted p"


@pytest.mark.parametrize("roles", [{}, {"missing": "at_random"}])
def test_weights_for_dropout_are_named_beside_n_and_medians(roles):
    pytest.importorskip("matplotlib")
    from plot_support import caption

    result = fit(trial().drop([2, 5, 8]), **roles).superiority("arm", by="month")
    for each in (result, rankmctp.stack({"Z": fit().superiority("arm", by="month"), "A": result})):
        table = each.formatted(["n", "median"])
        assert table[["n, B", "n, A"]].iloc[-1].tolist() == ["19", "18"]
        for words in ("not all those enrolled", "the medians and quartiles use them"):
            assert (words in repr(table)) == bool(roles)
        assert ("not all those enrolled" in caption(each.plot(table=True))) == bool(roles)
        assert "enrolled" not in caption(each.plot())
