"""What the plots draw, and that users' text stays text."""

import io

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, fit_split_plot, refusal, split_plot

matplotlib = pytest.importorskip("matplotlib")
pyplot = pytest.importorskip("matplotlib.pyplot")
pytestmark = pytest.mark.filterwarnings("error:Glyph", "error:constrained_layout")


def points(axes, marker):
    return np.concatenate([line.get_xydata() for line in axes.lines if line.get_marker() == marker])


def segments(collection):
    return np.array(collection.get_segments())


def texts(labels):
    return [label.get_text() for label in labels]


def rendered_texts(figure):
    """The texts of the figure's SVG, where a formula would be split into its letters."""
    svg = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(svg, format="svg")
    figure.savefig(io.BytesIO(), format="png")
    return svg.getvalue()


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
    [axes] = dental_fit.ratios("sex", by="age", margin=0.8, alternative="greater").plot().axes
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
