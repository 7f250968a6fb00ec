"""Curves, ranks and the forest's table as they are drawn, and every plot in a narrow column."""

import pickle

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_split_plot, refusal, split_plot

pyplot = pytest.importorskip("matplotlib.pyplot")
pytestmark = pytest.mark.filterwarnings("error:Glyph", "error:constrained_layout")

from plot_support import (assert_apart, caption, fitted_labels, part, points,  # noqa: E402
                          rendered_texts, segments, texts)


def line_at(axes, y, name="label"):
    """The texts at that height, from left to right."""
    labels = fitted_labels(axes, name)
    height = axes.transData.transform((axes.get_xlim()[0], y))[1]
    found = [label for label in labels if label.get_window_extent().containsy(height)]
    return texts(sorted(found, key=lambda label: label.get_position()[0]))


def test_a_forests_figures_stand_in_the_lines_of_its_bars(dental_fit):
    result = dental_fit.superiority("sex", by="age", scale="odds", at={"age": [8, 10]})
    [axes] = result.plot(table=True).axes
    bars = segments(axes.collections[0])
    np.testing.assert_array_equal(bars[:, :, 0], result.table[["conf_low", "conf_high"]])
    assert axes.get_xscale() == "log"
    for y, age, (*_, estimate, p) in zip(bars[:, 0, 1], (8, 10), result.formatted().to_numpy()):
        assert line_at(axes, y)[0] == f"age = {age}" and line_at(axes, y)[-2:] == [estimate, p]
    with refusal("table=True", "`x_axis`"):
        result.plot(table=True, x_axis="age")


@allow_warnings
def test_subgroups_stand_indented_under_their_column():
    data = split_plot([30, 24], 1, shift=0.5)
    data["centre"] = np.where(data.index % 3, "North", "South")
    result = rankmctp.fit(data, "y", between="group", subgroups="centre").subgroups(method="t")
    [axes] = result.plot(table=True).axes
    bars = segments(axes.collections[0])
    np.testing.assert_array_equal(bars[:, :, 0], result.table[["conf_low", "conf_high"]])
    assert [line_at(axes, y)[:3] for y in bars[:, 0, 1]] == [
        ["Overall", "24", "30"], ["North", "16", "20"], ["South", "8", "10"]]
    heading, level = ([label for label in fitted_labels(axes) if label.get_text() == text][0]
                      for text in ("centre", "North"))
    assert heading.get_position()[0] < level.get_position()[0]
    assert line_at(axes, heading.get_position()[1]) == [
        "centre", f"{result.table['p_interaction'][1]:.3f}"]


def test_stacked_results_share_one_forest(dental_fit):
    results = {"Early": dental_fit.compare("sex", at={"age": 8}),
               "Late": dental_fit.compare("sex", at={"age": 14})}
    figure = rankmctp.stack(results).plot()
    [axes] = figure.axes
    assert texts(axes.get_yticklabels()) == ["Male - Female", "Early", "Late"]
    assert sorted(points(axes, "o")[:, 0]) == [
        result.table["estimate"][0] for result in results.values()]
    assert "not adjusted for each other" in caption(figure)


def test_curves_show_medians_numbers_and_marks(dental):
    dental = dental.drop(index=[2, 3, 7])
    fit = fit_dental(dental)
    sexes = fit.compare("sex", by="age")
    [axes] = fit.plot(kind="curves", comparison=sexes).axes
    boys = dental.query("sex == 'Male'").groupby("age")["distance"]
    *medians, (_, key_height) = points(axes, "s")
    np.testing.assert_array_equal(np.array(medians)[:, 1], boys.median())
    np.testing.assert_array_equal(segments(axes.collections[1])[:, :, 1],
                                  boys.quantile([0.25, 0.75]).unstack())
    assert line_at(axes, key_height, "count") == boys.size().map(str).tolist()
    assert texts(fitted_labels(axes)) == sexes.pairs()["stars"].tolist()


def test_the_diagram_of_ranks_joins_levels_that_do_not_differ(dental):
    fit = rankmctp.fit(dental, "distance", subject="subject", within="age")
    result = fit.compare(paired=True, method="t", level=0.999)
    [axes] = result.plot(kind="ranks").axes
    ranks = dental.pivot(index="subject", columns="age", values="distance").rank(axis=1).mean()
    assert {f"{age} ({rank:.2f})" for age, rank in ranks.items()} <= set(texts(fitted_labels(axes)))
    alike = result.pairs().query("p_adjusted > 0.001")
    assert len(alike)
    np.testing.assert_allclose(sorted(segments(part(axes, "bars"))[:, :, 0].tolist()), [
        [ranks[int(row.group1)], ranks[int(row.group2)]] for row in alike.itertuples()])


def test_subjects_medians_stand_over_their_faint_values(dental):
    fit = rankmctp.fit(dental, "distance", subject="subject", between="sex", replicates="subjects")
    values, medians = fit.plot(kind="data").axes[0].lines
    assert sorted(medians.get_ydata()) == sorted(dental.groupby("subject")["distance"].median())
    assert len(values.get_ydata()) == len(dental) and values.get_alpha() < 0.5


def test_bars_show_their_denominators(dental):
    [axes] = fit_dental(dental.assign(distance=dental["distance"] > 24)).plot(kind="data").axes
    assert line_at(axes, 1.04, "count") == ["11", "16"] * 4


@allow_warnings
def test_a_warning_that_voids_a_result_is_drawn_also_into_the_users_axes():
    data = pd.DataFrame({"arm": ["a"] * 8 + ["b"] * 8, "y": ["<2"] * 7 + [*map(str, range(3, 12))]})
    result = rankmctp.fit(data, "y", between="arm").shifts()
    for figure in (result.plot(), result.plot(ax=pyplot.subplots()[1], table=True)):
        assert "Warning: The shift" in rendered_texts(figure)


@pytest.mark.parametrize("text", ["$5 or $10", r"$\bad{$", "_a %s {0}"])
def test_labels_are_drawn_as_typed(dental, text):
    data = dental.replace({"Male": text}).rename(columns={"distance": f"{text}!"})
    fit = fit_dental(data, f"{text}!")
    assert f">{text} - Female<" in rendered_texts(
        fit.compare("sex", "dunnett", control="Female").plot(table=True))
    assert f">{text} (0." in rendered_texts(fit.compare("sex").plot(kind="ranks"))
    drawn = rendered_texts(fit.plot(kind="curves"))
    assert f">{text}<" in drawn and f">{text}!<" in drawn


@allow_warnings
@pytest.mark.parametrize("kind", ["effects", "data", "curves", "forest", "table", "ranks"])
def test_nothing_is_clipped_in_one_column(kind):
    data = split_plot([9] * 3, 3, shift=0.5)
    data["group"] = "A treatment arm with a long name, dose " + data["group"].map(str)
    data["time"] = "Scheduled follow-up visit " + data["time"].map(str)
    fit = fit_split_plot(data)
    result = fit.superiority("group", by="time", family="each", method="t")
    figure = (fit.plot() if kind == "effects" else
              fit.plot(kind=kind, comparison=result) if kind in ("data", "curves") else
              result.plot(kind="ranks") if kind == "ranks" else result.plot(table=kind == "table"))
    figure = pickle.loads(pickle.dumps(figure))
    figure.set_size_inches(3.5, 5)
    figure.canvas.draw()
    drawn = figure.get_tightbbox(figure.canvas.get_renderer())
    assert drawn.x0 >= 0 and drawn.x1 <= 3.5 and drawn.y0 >= 0 and drawn.y1 <= 5
    axes = figure.axes[0]
    assert axes.get_position().width > 0.3
    assert_apart([*fitted_labels(axes), *axes.get_xticklabels(), *figure.texts])
