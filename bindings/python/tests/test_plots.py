"""What the plots draw, and that users' text stays text."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, fit_split_plot, refusal, split_plot

matplotlib = pytest.importorskip("matplotlib")
pyplot = pytest.importorskip("matplotlib.pyplot")
pytestmark = pytest.mark.filterwarnings("error:Glyph", "error:constrained_layout")

from plot_support import (assert_apart, assert_inside, caption, fitted_labels, part,  # noqa: E402
                          points, rendered_texts, segments, texts)


def test_effects_plot_draws_the_table(dental):
    dental["age"] = pd.Categorical(dental["age"], [12, 14, 8, 10])
    fit = fit_dental(dental)
    [axes] = fit.plot(level=0.9).axes
    boys = fit.effects(level=0.9).query("sex == 'Male'")
    np.testing.assert_array_equal(points(axes, "s")[:, 1], boys["estimate"])
    np.testing.assert_array_equal(segments(axes.collections[1])[:, :, 1],
                                  boys[["conf_low", "conf_high"]])
    assert texts(axes.get_xticklabels()) == ["12", "14", "8", "10"]
    assert texts(axes.get_legend().get_texts()) == ["Female", "Male"]
    assert list(axes.lines[-1].get_ydata()) == [0.5, 0.5]
    assert "90%" in axes.get_ylabel()


@pytest.mark.parametrize("term", [["sex", "age"], ["age", "sex"]])
def test_interaction_plot_draws_the_centred_effects(dental_fit, term):
    effects = dental_fit.effects()["estimate"].to_numpy().reshape(2, 4)
    centred = effects - effects.mean(0) - effects.mean(1)[:, None] + effects.mean()
    [axes] = dental_fit.plot(term, "interaction").axes
    np.testing.assert_allclose(points(axes, "s")[:, 1],
                               centred[1] if term[0] == "sex" else centred[:, 1])
    assert axes.get_xlabel() == term[1]


def test_further_factors_make_panels():
    data = split_plot([8, 8], 15).eval("site = time // 3").eval("time = time % 3")
    fit = rankmctp.fit(data, "y", subject="id", between="group", within=["site", "time"])
    figure = fit.plot(["time", "site", "group"])
    assert [axes.get_title() for axes in figure.axes] == [f"site = {site}" for site in range(5)]
    np.testing.assert_array_equal(points(figure.axes[3], "^")[:, 1],
                                  fit.effects().query("site == 3 and time == 2")["estimate"])
    with refusal("panels"):
        fit.plot(ax=pyplot.axes())


def test_plot_refusals(dental_fit):
    with refusal("typo", "interaction"):
        dental_fit.plot(kind="typo")
    with refusal("two factors"):
        dental_fit.plot("age", "interaction")
    with refusal("typo", "age"):
        dental_fit.plot("typo")


def test_forest_plot_draws_the_table(dental_fit):
    result = dental_fit.compare("age", "dunnett", by="sex")
    [axes] = result.plot().axes
    table = result.table
    np.testing.assert_array_equal(segments(axes.collections[0])[:, :, 0],
                                  table[["conf_low", "conf_high"]])
    filled, hollow = (line.get_xdata().tolist() for line in axes.lines[:2])
    assert filled == table["estimate"][table["p_adjusted"] <= 0.05].tolist()
    assert hollow == table["estimate"][table["p_adjusted"] > 0.05].tolist()
    assert texts(axes.get_yticklabels())[3:6] == ["14 - 8", "sex = Male", "10 - 8"]


def test_ratio_plot_marks_the_margin_and_open_ends(dental_fit):
    result = dental_fit.ratios("sex", by="age", control="Female", margin=0.8, alternative="greater")
    [axes] = result.plot().axes
    assert list(axes.lines[-1].get_xdata()) == [0.8, 0.8]
    assert len(points(axes, ">")) == 4
    assert all(line.get_marker() != "<" for line in axes.lines)


@allow_warnings
def test_unbounded_ratio_is_open_at_both_ends():
    fit = fit_groups([1, 5, 9, 13], [2, 7, 10, 12], [3, 8, 11, 15])
    result = fit.ratios(numerator=[-1, 0, 1], denominator=[-1, 1, 0], method="t")
    assert np.isinf(result.table["conf_low"][0])
    [axes] = result.plot().axes
    assert points(axes, "<")[0, 0] < result.table["estimate"][0] < points(axes, ">")[0, 0]


def test_plots_draw_into_the_users_axes(dental_fit):
    figure, (left, right) = pyplot.subplots(1, 2)
    assert dental_fit.plot(ax=left) is dental_fit.compare("age").plot(ax=right) is figure
    assert left.lines and right.lines and len(pyplot.get_fignums()) == 1


def test_power_curve():
    plan = rankmctp.sample_size(rankmctp.Model([1, 1], shift=[0, 1]), "group", runs=200)
    [axes] = plan.plot().axes
    np.testing.assert_array_equal(points(axes, "o"), plan.curve.sort_values("n")[["n", "power"]])
    assert points(axes, "D").tolist() == [[plan.sizes[0], plan.power]]


@pytest.mark.parametrize("text", ["$5 or $10", r"$\bad{$", "_hidden", "Größe %s {0}", "治療群 치료"])
def test_labels_are_drawn_as_typed(dental, text):
    installed = " ".join(matplotlib.font_manager.get_font_names())
    if "治" in text and "CJK" not in installed:
        pytest.skip("no CJK font is installed")
    data = dental.replace({"Male": text, 14: f"{text}!"}).rename(
        columns={"sex": f"{text}?", "age": f"{text};"})
    fit = fit_dental(data, between=f"{text}?", within=f"{text};")
    drawn = rendered_texts(fit.plot())
    assert all(f">{text}{end}<" in drawn for end in ("", "!", "?", ";"))
    drawn = rendered_texts(fit.compare(f"{text}?", by=f"{text};").plot())
    assert f">{text}; = {text}!<" in drawn
    drawn = rendered_texts(fit.plot(kind="data"))
    assert all(f">{text}{end}<" in drawn for end in ("", "!", "?", ";"))
    data[f"{text}."] = pd.cut(data["distance"], 2, labels=[f"{text}-", f"{text}+"])
    scores = fit_dental(data, f"{text}.", between=f"{text}?", within=f"{text};")
    drawn = rendered_texts(scores.plot(kind="data"))
    assert all(f">{text}{end}<" in drawn for end in ("", "!", "?", ";", ".", "-", "+"))
    assert f">{text}+<" in rendered_texts(scores.plot(kind="data", marks="points"))
    many = rankmctp.compare_many(data.rename(columns={"distance": text}), f"{text}?",
                                 responses=[text], subject="subject", between=f"{text}?",
                                 within=f"{text};", resamples=999)
    assert f">{text}<" in rendered_texts(many.plot())


@allow_warnings
def test_long_labels_and_many_rows_fit_the_figure():
    data = split_plot([12] * 4, 6)
    data["group"] = "A treatment arm with a long and careful name, dose " + data["group"].map(str)
    data["time"] = "Scheduled follow-up visit number " + data["time"].map(str)
    fit = fit_split_plot(data)
    for figure in (fit.plot(), fit.compare("time", by="group", resamples=999).plot()):
        figure.canvas.draw()
        [axes] = figure.axes
        box = axes.get_tightbbox(figure.canvas.get_renderer())
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)
        for labels in (axes.get_xticklabels(), axes.get_yticklabels()):
            boxes = [label.get_window_extent() for label in labels]
            assert not any(first.overlaps(second) for first, second in zip(boxes, boxes[1:]))


def test_users_choose_the_factors_for_x_colour_and_panels(dental_fit):
    effects = dental_fit.effects()
    [axes] = dental_fit.plot(x_axis="sex").axes
    assert texts(axes.get_legend().get_texts()) == ["8", "10", "12", "14"]
    np.testing.assert_array_equal(points(axes, "s")[:, 1], effects.query("age == 10")["estimate"])
    girls, boys = dental_fit.plot(panels="sex").axes
    assert (girls.get_title(), boys.get_legend()) == ("sex = Female", None)
    np.testing.assert_array_equal(points(boys, "o")[:, 1], effects["estimate"][4:])
    with refusal("`colour`", "typo", '"sex", "age"'):
        dental_fit.plot(colour="typo")
    with refusal("both"):
        dental_fit.plot(x_axis="age", panels="age")
    with refusal("No factor is left"):
        dental_fit.plot(panels=["sex", "age"])
    with refusal("`subjects`", 'kind="data"'):
        dental_fit.plot(subjects=True)


def test_times_can_be_spaced_by_value(dental):
    fit = fit_dental(dental.assign(age=dental["age"].map(
        {8: "Week 0", 10: "Week 1", 12: "Week 2", 14: "Week 52"})))
    for figure in (fit.plot("age", spacing="value"), fit.plot("age", "data", spacing="value"),
                   fit.compare("sex", by="age").plot(x_axis="age", spacing="value")):
        figure.canvas.draw()
        assert figure.axes[0].get_xticks().tolist() == [0, 1, 2, 52]
        assert_apart(figure.axes[0].get_xticklabels())
    assert points(fit.plot("age", spacing="value").axes[0], "o")[:, 0].tolist() == [0, 1, 2, 52]
    with refusal("number in each level", "sex"):
        fit.plot("sex", spacing="value")


@pytest.mark.parametrize("name, chosen", [("contrast", "contrast_factor"), ("note", "note")])
def test_a_factor_may_be_named_like_a_column_of_the_table(dental, name, chosen):
    result = fit_dental(dental.rename(columns={"age": name}), within=name).compare("sex", by=name)
    [axes] = result.plot(x_axis=chosen, spacing="value").axes
    assert axes.lines[0].get_xdata().tolist() == [8, 10, 12, 14]
    assert (axes.get_xlabel(), axes.lines[0].get_linestyle()) == (chosen, "-")


@pytest.fixture
def incomplete_fit(dental):
    return fit_dental(dental.query("sex == 'Female' or age != 10"), empty_cells="omit")


def test_an_omitted_cell_leaves_a_gap(incomplete_fit):
    drawn = points(incomplete_fit.plot().axes[0], "s")[:, 1]
    boys = incomplete_fit.effects().query("sex == 'Male'")["estimate"]
    np.testing.assert_array_equal(drawn, np.insert(boys.to_numpy(), 1, np.nan))
    [axes] = incomplete_fit.plot(kind="data", subjects=True).axes
    assert len(part(axes, "boxes").get_paths()) == 7
    assert len(part(axes, "subjects").get_segments()) == 11 * 3 + 16
    with refusal("every cell"):
        incomplete_fit.plot(kind="interaction")


def test_a_row_that_cannot_be_estimated_says_so(incomplete_fit):
    result = incomplete_fit.compare("age", {"gone": [-1, 1, 0, 0], "kept": [-1, 0, 0, 1]})
    [axes] = result.plot().axes
    [note] = axes.texts
    assert note.get_text() == "cannot be estimated"
    assert note.get_position()[1] == axes.get_yticks()[0]
    assert np.isfinite(axes.get_xlim()).all()


@pytest.mark.parametrize("scale, null_value, axis_scale", [
    ("probability", 0.5, "linear"), ("odds", 1, "log"), ("delta", 0, "linear"),
    (None, 0, "linear")])
def test_each_estimand_has_its_own_null_line_and_axis(dental_fit, scale, null_value, axis_scale):
    result = (dental_fit.superiority("sex", by="age", scale=scale, at={"age": [8, 10]}) if scale
              else dental_fit.shifts("sex", by="age"))
    [axes] = result.plot().axes
    assert list(axes.lines[-1].get_xdata()) == [null_value] * 2
    assert axes.get_xscale() == axis_scale
    assert result._figure("axis") in axes.get_xlabel().replace("\n", " ")
    np.testing.assert_array_equal(segments(axes.collections[0])[:, :, 0],
                                  result.table[["conf_low", "conf_high"]])


@allow_warnings
def test_infinite_win_odds_have_an_open_end():
    result = fit_groups(range(8), range(10, 18)).superiority(scale="odds", method="permutation")
    assert np.isinf(result.table["estimate"][0])
    [axes] = result.plot().axes
    assert result.table["conf_low"][0] < points(axes, ">")[0, 0] < axes.get_xlim()[1] < np.inf


def test_forest_factors_can_set_colour_and_headings(dental_fit):
    result = dental_fit.compare("age", "dunnett", by="sex")
    [axes] = result.plot(colour="sex").axes
    assert texts(axes.get_yticklabels()) == ["10 - 8", "12 - 8", "14 - 8"]
    boys = points(axes, "s")
    np.testing.assert_array_equal(boys[boys[:, 1].argsort(), 0], result.table["estimate"][3:])
    [axes] = result.plot(panels="contrast").axes
    assert texts(axes.get_yticklabels())[:3] == ["contrast = 10 - 8", "sex = Female", "sex = Male"]


def test_intervals_can_stand_along_a_factor(dental_fit):
    result = dental_fit.compare("sex", by="age")
    [axes] = result.plot(x_axis="age").axes
    line, hollow = axes.lines[:2]
    np.testing.assert_array_equal(line.get_ydata(), result.table["estimate"])
    assert (line.get_markevery(), list(hollow.get_xdata())) == ([False, False, True, True], [0, 1])
    np.testing.assert_array_equal(segments(axes.collections[0])[:, :, 1],
                                  result.table[["conf_low", "conf_high"]])
    [axes] = dental_fit.compare("sex", by="age", at={"age": [8, 14]}).plot(x_axis="age").axes
    assert texts(axes.get_xticklabels()) == ["8", "14"]


@pytest.fixture(scope="module")
def screen():
    data = split_plot([12, 12], 2)
    noise = np.random.default_rng(1).normal(size=(len(data), 200))
    noise[:, :14] += np.outer(data["group"], np.resize([2, -2], 14))
    names = [f"a metabolite with a long name, number {index}" for index in range(200)]
    return {"data": data.join(pd.DataFrame(noise, columns=names)), "responses": names,
            "subject": "id", "between": "group", "within": "time", "resamples": 9999}


@allow_warnings
@pytest.mark.parametrize("inches", [None, (4, 2.5)])
def test_a_screen_draws_effect_against_p_with_the_strongest_labelled(screen, inches):
    many = rankmctp.compare_many(term="group", **screen)
    figure = many.plot(top=12)
    if inches:
        figure.set_size_inches(inches)
    [axes] = figure.axes
    table = many.table.assign(height=-np.log10(many.table["p_unadjusted"]))
    for line, rows in zip(axes.lines, (table["p_overall"] > 0.05, table["p_overall"] <= 0.05)):
        assert rows.any()
        np.testing.assert_array_max_ulp(line.get_xydata(),  # NumPy has a logarithm of its own.
                                        table.loc[rows, ["estimate", "height"]].to_numpy())
    labels = fitted_labels(axes)
    named = {label.get_text().replace("\n", " "): tuple(leader[0])
             for label, leader in zip(labels, part(axes, "leaders").get_segments())}
    assert named == {row.response: pytest.approx((row.estimate, row.height), rel=1e-15)
                     for row in table.loc[many.strongest.index[:12]].itertuples()}
    assert_apart(labels)
    assert_inside(labels, axes)


@allow_warnings
def test_a_screen_of_global_tests_has_a_panel_for_each_term(screen):
    many = rankmctp.anova_many(**screen)
    figure = many.plot(p="p_fdr", top=3)
    assert [axes.get_title() for axes in figure.axes] == [
        "term = group", "term = time", "term = group:time"]
    drawn = points(figure.axes[0], "o")
    np.testing.assert_allclose(10 ** -drawn[drawn[:, 0].argsort(), 1],
                               many.table.query("term == 'group'")["p_fdr"])
    assert len(fitted_labels(figure.axes[0])) == 3
    with refusal("`p`", "p_fdr"):
        many.plot(p="p_overall")


def test_the_caption_explains_what_the_intervals_do_not_show(dental_fit):
    assert caption(dental_fit.compare("age", level=0.9).plot()) == "Filled: adjusted p <= 0.1"
    said = caption(dental_fit.ratios("age", by="sex", margin=0.8, family="each", stepdown=True)
                   .plot(x_axis="sex"))
    assert all(words in said for words in ("within each slice", "margin, 0.8", "step-down"))


def test_a_comparison_in_place_of_the_term_is_shown_its_argument(dental_fit):
    with refusal("comparison=", error=TypeError):
        dental_fit.plot(dental_fit.compare("sex"))
