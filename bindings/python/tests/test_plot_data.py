"""The plot of the data, and its brackets and letters."""

import itertools

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_dental, fit_groups, fit_split_plot, refusal, split_plot

matplotlib = pytest.importorskip("matplotlib")
pytestmark = pytest.mark.filterwarnings("error:Glyph", "error:constrained_layout")

from plot_support import (assert_apart, assert_inside, caption, fitted_labels, part,  # noqa: E402
                          points, segments, texts)


def brackets(axes):
    """The ends and the label of each."""
    return [(round(line[0, 0], 9), round(line[3, 0], 9), label.get_text())
            for line, label in zip(part(axes, "brackets").get_segments(), fitted_labels(axes))]


def test_points_and_boxes_show_each_cell(dental, dental_fit):
    [axes] = dental_fit.plot(kind="data").axes
    boys = points(axes, "s")
    for place, (_, values) in enumerate(dental.query("sex == 'Male'").groupby("age")["distance"]):
        assert sorted(boys[abs(boys[:, 0] - place - 0.2) < 0.2, 1]) == sorted(values)
    cells = dental.groupby(["sex", "age"])["distance"]
    np.testing.assert_allclose(segments(part(axes, "medians"))[:, 0, 1], cells.median())
    boxes = np.array([path.vertices[[0, 2], 1] for path in part(axes, "boxes").get_paths()])
    np.testing.assert_array_equal(boxes, dental_fit.describe()[["q1", "q3"]])
    assert axes.get_ylabel() == "distance"
    wide = dental.pivot(index="subject", columns="age", values="distance")
    [axes] = rankmctp.fit(wide, [8, 14], within="age").plot(kind="data").axes
    assert axes.get_ylabel() == "Value"


def test_lines_join_each_subjects_neighbouring_values(dental):
    dental = dental.drop(index=1)
    [axes] = fit_dental(dental).plot(kind="data", subjects=True).axes
    wide = dental.pivot(index="subject", columns="age", values="distance").to_numpy()
    steps = np.column_stack([wide[:, :-1].ravel(), wide[:, 1:].ravel()])
    assert sorted(segments(part(axes, "subjects"))[:, :, 1].tolist()) == sorted(
        steps[~np.isnan(steps).any(axis=1)].tolist())
    with refusal("within factor"):
        fit_dental(dental).plot("sex", "data", subjects=True)


@pytest.fixture
def scores(dental):
    return dental.assign(distance=pd.cut(dental["distance"], [0, 22, 25, 40],
                                         labels=["short", "mid", "long"]))


def test_scores_are_stacked_shares(scores):
    [axes] = fit_dental(scores).plot(kind="data").axes
    shares = pd.crosstab([scores["sex"], scores["age"]], scores["distance"], normalize="index")
    drawn = np.array([[(bar.get_y(), bar.get_height()) for bar in bars]
                      for bars in axes.containers]).T
    np.testing.assert_allclose(drawn[1], shares, atol=1e-12)
    np.testing.assert_allclose(drawn.sum(axis=0), shares.cumsum(axis=1), atol=1e-12)
    assert texts(axes.get_legend().get_texts()) == ["long", "mid", "short"]
    assert dict(zip(axes.get_xticks().round(9), texts(axes.get_xticklabels())))[1.2] == "Male"


def test_scores_can_be_points(scores, dental_fit):
    [axes] = fit_dental(scores).plot(kind="data", subjects=True).axes
    assert texts(axes.get_yticklabels()) == ["short", "mid", "long"]
    with refusal("needs scores"):
        dental_fit.plot(kind="data", marks="shares")


def test_brackets_join_the_compared_cells(dental_fit):
    sexes = dental_fit.compare("sex", by="age")
    [axes] = dental_fit.plot(kind="data", comparison=sexes).axes
    assert brackets(axes) == [
        (-0.2, 0.2, "ns"), (0.8, 1.2, "ns"), (1.8, 2.2, "*"), (2.8, 3.2, "**")]
    [axes] = dental_fit.plot(kind="data", comparison=sexes, labels="p", hide_ns=True).axes
    assert brackets(axes) == [(1.8, 2.2, "0.029"), (2.8, 3.2, "0.002")]


def test_brackets_follow_panels_control_and_at(dental_fit):
    ages = dental_fit.compare("age", "dunnett", by="sex", control=12, at={"age": [8, 12, 14]})
    figure = dental_fit.plot(kind="data", comparison=ages)
    for axes, (sex, pairs) in zip(figure.axes, ages.pairs().groupby("sex")):
        assert axes.get_title() == f"sex = {sex}"
        assert brackets(axes) == [(0, 2, pairs["stars"].iloc[0]), (2, 3, pairs["stars"].iloc[1])]
    late = dental_fit.compare("sex", by="age", at={"age": 14})
    assert [ends for *ends, _ in brackets(dental_fit.plot(kind="data", comparison=late).axes[0])] \
        == [[2.8, 3.2]]


def test_brackets_between_cells_of_two_factors(dental_fit):
    cells = dental_fit.compare(["age", "sex"], {"row": {"8:Female": -1, "14:Male": 1}})
    [axes] = dental_fit.plot(["sex", "age"], "data", comparison=cells).axes
    assert brackets(axes) == [(-0.2, 3.2, cells.pairs()["stars"][0])]


def test_letters_stand_above_their_cells(dental_fit):
    ages = dental_fit.compare("age", by="sex")
    [axes] = dental_fit.plot(["sex", "age"], "data", comparison=ages, labels="letters").axes
    drawn = {round(label.get_position()[0], 6): label.get_text() for label in fitted_labels(axes)}
    assert drawn == {round((row.age - 8) / 2 + (0.2 if row.sex == "Male" else -0.2), 6): row.letters
                     for row in ages.letters().itertuples()}


def test_comparisons_that_have_no_place_are_refused(dental, dental_fit):
    def plot(comparison, **options):
        dental_fit.plot(kind="data", comparison=comparison, **options)

    with refusal('averages over "age"'):
        plot(dental_fit.compare("sex"), x_axis="age")
    with refusal("one panel"):
        plot(dental_fit.compare("sex", by="age"), panels="sex")
    with refusal("`term` must hold"):
        plot(dental_fit.compare("sex", by="age"), term="sex")
    with refusal("another response"):
        plot(fit_dental(dental.assign(other=-dental["distance"]), "other").compare("sex"))
    trend = dental_fit.compare("age", "williams")
    with refusal(trend._figure("pairs_refusal")):
        plot(trend)
    with refusal("need a `comparison`"):
        plot(None, labels="letters")
    with refusal("comparison", error=TypeError):
        plot(dental)


@allow_warnings
@pytest.mark.parametrize("groups, times, labels, log, inches", [
    (6, 1, "p", False, None), (6, 1, "stars", True, (3.5, 3.5)), (3, 12, "p", False, (7, 4)),
    (6, 12, "letters", False, None)])
def test_brackets_and_labels_never_collide(groups, times, labels, log, inches):
    data = split_plot([8] * groups, times, shift=0.5)
    data["y"] = np.exp(data["y"]) if log else data["y"]
    data["group"] = "A treatment arm with a long name, dose " + data["group"].map(str)
    fit = fit_split_plot(data) if times > 1 else rankmctp.fit(data, "y", between="group")
    result = fit.compare("group", by="time" if times > 1 else None, resamples=999)
    figure = fit.plot(kind="data", comparison=result, labels=labels, log=log)
    if inches:
        figure.set_size_inches(inches)
    [axes] = figure.axes
    drawn = fitted_labels(axes)
    assert len(drawn) == (groups * times if labels == "letters" else len(result.table))
    assert_apart(drawn)
    assert_inside(drawn, axes)
    if inches is None:
        assert min(label.get_fontsize() for label in drawn) >= 7

    lines = [matplotlib.path.Path(axes.transData.transform(line))
             for line in part(axes, "brackets").get_segments()]
    boxes = [label.get_window_extent() for label in drawn]
    assert not any(line.intersects_bbox(box, filled=False) for line in lines for box in boxes)
    assert not any(first.intersects_path(second, filled=False)
                   for first, second in itertools.combinations(lines, 2))
    highest_value = axes.transData.transform((0, data["y"].max()))[1]
    assert min(box.y0 for box in boxes + [line.get_extents() for line in lines]) > highest_value


@allow_warnings
def test_too_many_brackets_are_refused():
    fit = fit_groups(*[[1, 2, 4, 8]] * 16)
    with refusal("letters", error=rankmctp.LimitError):
        fit.plot(kind="data", comparison=fit.compare(resamples=99))


@allow_warnings
def test_infinite_values_are_drawn_at_the_edge():
    [axes] = fit_groups([-1.5, 2.5, np.inf], [1.5, 2, 3.5]).plot(kind="data").axes
    assert 3.5 < points(axes, "o")[:, 1].max() < axes.get_ylim()[1] < 5
    with refusal("above 0"):
        fit_groups([-1.5, 2.5, 3], [1.5, 2, 3.5]).plot(kind="data", log=True)


@allow_warnings
def test_brackets_never_stand_over_values_that_were_not_compared(dental, dental_fit):
    late = dental_fit.compare("sex", at={"age": [12, 14]})
    with refusal('only "12", "14" of "age"', 'by="age"'):
        dental_fit.plot(kind="data", comparison=late)
    with refusal('only "10", "12", "14" of "age"'):
        dental_fit.plot(kind="data", comparison=fit_dental(dental, baseline=8).compare("sex"))
    late_fit = fit_dental(dental.query("age >= 12"))
    [axes] = late_fit.plot(kind="data", comparison=late).axes
    assert brackets(axes) == [(0, 1, late.pairs()["stars"][0])]
    assert len(points(axes, "o")) == 2 * 27
    with refusal("another response or design"):
        late_fit.plot(kind="data", comparison=dental_fit.compare("sex", by="age"))


@allow_warnings
def test_an_adjusted_comparison_can_be_drawn_beside_its_baseline(dental, dental_fit):
    adjusted = fit_dental(dental, baseline=8).superiority("sex", by="age")
    [axes] = dental_fit.plot(kind="data", comparison=adjusted).axes
    assert texts(axes.get_xticklabels()) == ["8", "10", "12", "14"]
    assert brackets(axes) == list(zip([0.8, 1.8, 2.8], [1.2, 2.2, 3.2], adjusted.pairs()["stars"]))

    wide = dental.pivot(index=["subject", "sex"], columns="age", values="distance")
    whole, later = (rankmctp.fit(wide, [8, 10, 12, 14], between="sex", within="age", baseline=age)
                    for age in (None, 8))
    figure = whole.plot(kind="data", comparison=later.superiority("sex", by="age"))
    assert brackets(figure.axes[0]) == brackets(axes)


def test_the_caption_says_what_was_pooled_and_tested(dental_fit):
    def said(comparison, **options):
        return caption(dental_fit.plot(kind="data", comparison=comparison, **options))

    ratios = said(dental_fit.ratios("sex", control="Male", margin=0.5))
    assert "Pooled over age" in ratios and "against the margin, 0.5" in ratios
    each = dental_fit.compare("age", by="sex", family="each")
    assert said(each, labels="p") == (
        "Boxes: median and quartiles Adjusted p-values Adjusted within each sex")
    assert "Within each sex, levels that share" in said(each, labels="letters")


@allow_warnings
def test_many_bars_go_into_panels_unless_the_colour_is_chosen():
    data = split_plot([8] * 6, 12)
    fit = fit_split_plot(data.assign(y=data["y"] > 0))
    figure = fit.plot(kind="data")
    assert figure.get_figwidth() < 14
    for axes, (group, rows) in zip(figure.axes, data.groupby("group")):
        assert axes.get_title() == f"group = {group}"
        np.testing.assert_allclose([bar.get_height() for bar in axes.containers[1]],
                                   (rows["y"] > 0).groupby(rows["time"]).mean())
    assert [axes.get_xlabel() for axes in figure.axes] == [""] * 3 + ["time"] * 3
    [axes] = fit.plot(kind="data", colour="group").axes
    assert len(axes.containers[0]) == 72


def test_far_apart_times_leave_a_margin_and_large_values_plain_ticks(dental):
    data = dental.assign(age=dental["age"].map({8: 0, 10: 1, 12: 2, 14: 200}),
                         distance=dental["distance"] ** 4 * 3)
    [axes] = fit_dental(data).plot(kind="data", spacing="value", log=True).axes
    assert axes.get_xlim() == (-5, 205)
    axes.figure.canvas.draw()
    assert {"500,000", "1,000,000"} <= set(texts(axes.get_yticklabels()))
