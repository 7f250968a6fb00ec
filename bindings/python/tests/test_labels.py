"""Users' text stays text."""

import html
import warnings

import pandas as pd
import pytest

import rankmctp
from support import assert_same, fit_dental, fit_split_plot, refusal, split_plot

AWKWARD = ["Größe é", "治療群", "two words", "a:b", "A - B", "%s {0}", "$x^$", "<b>&amp;", "_low",
           "😀"]


@pytest.mark.parametrize("text", AWKWARD)
def test_labels_are_shown_as_typed(dental, text):
    dental["sex"] = pd.Categorical(dental["sex"]).rename_categories({"Male": text})
    fit = fit_dental(dental.rename(columns={"age": f"{text}?"}), within=f"{text}?")
    result = fit.compare("sex", by=f"{text}?", resamples=99)
    assert result.table["contrast"][0] == f"{text} - Female"
    assert result.table.columns[0] == f"{text}?"
    for shown in (fit, result):
        assert text in repr(shown)
        assert html.escape(text) in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()


@pytest.mark.parametrize("dtype", [object, "string[python]"])
@pytest.mark.parametrize("first, second, shown", [
    ("a\0b", "a\0c", r"a\x00c - a\x00b"), ("a\udc80", "a\udc81", r"a\udc81 - a\udc80")])
def test_text_that_c_cannot_hold(dental, dental_fit, dtype, first, second, shown):
    levels = [first if sex == "Female" else second for sex in dental["sex"]]
    fit = rankmctp.fit({**dental, first: pd.Series(levels, dtype=dtype)}, "distance",
                       subject="subject", between=first, within="age")
    assert_same(fit, dental_fit)
    assert fit.effects(first)[first].tolist() == [first, second]
    assert fit.compare(first, "dunnett", control=first).table["contrast"][0] == shown


def test_escaping_never_merges_levels(dental):
    with refusal("Rename"):
        fit_dental({**dental, "sex": ["a\0"] * 64 + [r"a\x00"] * 44})


def test_option_is_not_cut_at_nul(dental_fit):
    with refusal(r"wild\x00!"):
        dental_fit.compare("age", method="wild\0!")


def test_near_duplicate_levels_warn_once_from_the_users_line(dental):
    dental.loc[dental["subject"] >= "M09", "sex"] = "male "
    with pytest.warns(rankmctp.AnalysisWarning, match="Male.*male |male .*Male") as caught:
        fit = fit_dental(dental)
    assert [warning.filename for warning in caught] == [fit_dental.__code__.co_filename]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = fit.compare("age")
    assert result.warnings == fit.warnings


@pytest.mark.parametrize("name", ["estimate", "n", "contrast", "note", "letters", "level", "df"])
def test_factor_named_like_a_result_column(dental, dental_fit, name):
    fit = fit_dental(dental.rename(columns={"age": name}), within=name)
    for analyse in (lambda fit, age: fit.effects([age, "sex"]),
                    lambda fit, age: fit.compare("sex", by=age).table,
                    lambda fit, age: fit.compare("sex", by=age, family="each").families,
                    lambda fit, age: fit.compare(age).letters()):
        expected = analyse(dental_fit, "age")
        shown = f"{name}_factor" if name in expected else name
        pd.testing.assert_frame_equal(analyse(fit, name), expected.rename(columns={"age": shown}))
    assert fit.compare("sex", by=name).contrast_matrix.shape == (4, 8)


def test_factors_named_n_and_n_factor(dental, dental_fit):
    renamed = dental.rename(columns={"sex": "n_factor", "age": "n"})
    effects = fit_dental(renamed, between="n_factor", within="n").effects()
    assert effects.columns.is_unique
    assert effects.to_numpy().tolist() == dental_fit.effects().to_numpy().tolist()


@pytest.mark.parametrize("shuffle", [False, True])
def test_long_text_columns_keep_their_levels_apart(shuffle):
    data = split_plot([200] * 3, 4)
    rows = data.sample(frac=1, random_state=0) if shuffle else data
    texts = {"id": [f"\0{number}" for number in rows["id"]],
             "group": [["a\0a", "a\0b", "b\udc80"][number] for number in rows["group"]]}
    fit = fit_split_plot({**rows, **texts})
    assert fit.table["n"].tolist() == [200] * 3
    assert fit.effects()["std_error"].tolist() == pytest.approx(
        fit_split_plot(data).effects()["std_error"].tolist(), rel=1e-12)
