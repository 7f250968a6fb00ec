"""Estimates with upright intervals along a factor: effects, comparisons and medians."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .brackets import draw_marks, room_for_marks
from .layout import Layout, Rows
from .panels import Panels, Room, series_legend


def draw_profiles(layout: Layout, ax: Axes | None) -> Figure:
    is_curves = layout.kind == "curves"
    canvas = Panels(layout, ax, series_legend(layout),
                    room_for_marks(layout) if is_curves else Room(0.1 * layout.dodge_count))
    for panel, axes in enumerate(canvas.axes):
        handles = [_draw_line(layout, axes, layout.rows.where(panel=panel, series=line), look)
                   for line, look in enumerate(style.series_looks(layout.series))]
        for [position] in layout.table("references").each("position"):
            axes.axhline(position, **style.REFERENCE_LINE)
        if is_curves:
            draw_marks(layout, axes, panel)
    return canvas.finish(handles)


def _draw_line(layout: Layout, axes: Axes, rows: Rows, look: style.Look) -> object:
    """Returns the line, for the legend."""
    [line] = axes.plot(rows["x"], rows["estimate"], linestyle="-" if layout.is_joined else "none",
                       markevery=rows["significant"].tolist() if layout.is_tested else None, **look)
    bars = ~np.isnan(rows["from"])
    axes.vlines(rows["x"][bars], rows["from"][bars], rows["to"][bars], color=look["color"])
    if layout.is_tested:
        hollow = rows.where(significant=False)
        axes.plot(hollow["x"], hollow["estimate"], linestyle="none", markerfacecolor="white",
                  zorder=3, **look)
    for ends, end, arrow in ((rows.where(open_low=True), "from", "v"),
                             (rows.where(open_high=True), "to", "^")):
        if ends:
            axes.plot(ends["x"], ends[end], marker=style.ARROWS[arrow], linestyle="none",
                      color=look["color"])
    return line
