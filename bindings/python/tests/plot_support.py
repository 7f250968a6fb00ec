"""Reads what a figure holds."""

import io
import itertools

import matplotlib
import numpy as np


def points(axes, marker):
    return np.concatenate([line.get_xydata() for line in axes.lines if line.get_marker() == marker])


def segments(collection):
    return np.array(collection.get_segments())


def texts(labels):
    return [label.get_text() for label in labels]


def part(axes, name):
    [found] = [collection for collection in axes.collections if collection.get_gid() == name]
    return found


def fitted_labels(axes, name="label"):
    """The labels, which get their places when the figure is drawn."""
    axes.figure.canvas.draw()
    return [text for text in axes.texts if text.get_gid() == name]


def rendered_texts(figure):
    """The texts of the figure's SVG, where a formula would be split into its letters."""
    svg = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(svg, format="svg")
    figure.savefig(io.BytesIO(), format="png")
    return svg.getvalue()


def assert_apart(labels):
    boxes = [label.get_window_extent() for label in labels if label.get_text()]
    assert boxes
    assert not any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))


def assert_inside(labels, axes):
    for box in (label.get_window_extent() for label in labels):
        assert axes.bbox.padded(0.5).contains(*box.min) and axes.bbox.padded(0.5).contains(*box.max)


def caption(figure):
    [text] = figure.texts
    return text.get_text().replace("\n", " ")
