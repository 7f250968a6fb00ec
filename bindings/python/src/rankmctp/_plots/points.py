"""Each value as a point, with a box for its cell and, on request, a line for its subject."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import style
from .brackets import draw_marks, room_for_marks
from .layout import Layout, Rows
from .panels import Panels, series_legend


def draw_points(layout: Layout, ax: Axes | None) -> Figure:
    canvas = Panels(layout, ax, series_legend(layout), room_for_marks(layout))
    looks = style.series_looks(layout.series)
    is_crowd, medians = len(layout.rows) > style.MOST_VECTOR_POINTS, layout.table("medians")
    for panel, axes in enumerate(canvas.axes):
        _draw_boxes(axes, layout.table("boxes").where(panel=panel), layout.step, looks)
        joins = layout.table("joins").where(panel=panel)
        colours = ["0.4" if changes else looks[line]["color"]
                   for line, changes in joins.each("series", "changes_colour")]
        axes.add_collection(LineCollection(
            joins.points(("x", "value"), ("xend", "yend")), colors=colours, alpha=0.3, zorder=1,
            linewidths=0.7, rasterized=is_crowd, gid="subjects"))
        for line, look in enumerate(looks):
            rows = layout.rows.where(panel=panel, series=line)
            axes.plot(rows["x"], rows["value"], linestyle="none", markeredgewidth=0,
                      alpha=0.2 if is_crowd else 0.3 if medians else 0.65, rasterized=is_crowd,
                      **{**look, "markersize": 2 if is_crowd else 3 if medians else 4})
            if own := medians.where(panel=panel, series=line):
                axes.plot(own["x"], own["value"], linestyle="none", markeredgecolor="white",
                          markeredgewidth=0.6, zorder=3, gid="subject medians",
                          **{**look, "markersize": 7})
        draw_marks(layout, axes, panel)
    return canvas.finish([Line2D([], [], linestyle="none", **look) for look in looks])


def _draw_boxes(axes: Axes, boxes: Rows, step: float, looks: list[style.Look]) -> None:
    colours = [looks[line]["color"] for line in boxes["series"]]
    x, low, q1, median, q3, high = (
        boxes[name] for name in ("x", "whisker_low", "q1", "median", "q3", "whisker_high"))
    left, right = x - 0.42 * step, x + 0.42 * step
    corners = np.array([(left, q1), (right, q1), (right, q3), (left, q3)]).transpose(2, 0, 1)
    axes.add_collection(PolyCollection(
        list(corners), edgecolors=colours, linewidths=0.9, zorder=1.5, gid="boxes",
        facecolors=[to_rgba(colour, 0.12) for colour in colours]))
    axes.vlines([*x, *x], [*low, *q3], [*q1, *high], colours * 2, linewidth=0.9, gid="whiskers")
    axes.hlines(median, left, right, colours, linewidth=2, gid="medians")
