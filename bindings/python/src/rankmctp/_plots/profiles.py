"""Estimates with upright intervals along a factor: effects, interactions and comparisons."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .arrangement import Arrangement, Array, Variables
from .intervals import Intervals
from .panels import Panels, Room, series_legend


class Profile(NamedTuple):
    figure: Figure
    panels: list[Axes]


def profile_plot(arrangement: Arrangement, known: Variables, intervals: Intervals, joined: bool,
                 ax: Axes | None) -> Profile:
    count = arrangement.dodge_count
    canvas = Panels(arrangement, ax, series_legend(arrangement), intervals.label,
                    Room(level_width=0.1 * count))
    x = arrangement.x_of(known, arrangement.gap * min(0.12, 0.6 / count))
    panel, series = arrangement.panel_of(known), arrangement.series_of(known)
    place = arrangement.positions.argsort().argsort()[known[arrangement.x].codes]

    def along(values: Array, rows: Array) -> Array:
        """An absent level is NaN, which leaves a gap in the line."""
        filled = np.full(len(arrangement.ticks), np.nan)
        filled[place[rows]] = values[rows]
        return filled

    for index, axes in enumerate(canvas.axes):
        handles = []
        for line in range(len(arrangement.series)):
            rows = (panel == index) & (series == line)
            look = style.series_look(line, len(arrangement.series))
            filled = None if intervals.significant is None else (
                along(intervals.significant, rows) == 1).tolist()
            handles += axes.plot(along(x, rows), along(intervals.estimate, rows), markevery=filled,
                                 linestyle="-" if joined else "none", **look)
            bars = rows & ~np.isnan(intervals.low)
            axes.vlines(x[bars], intervals.low[bars], intervals.high[bars], color=look["color"])
            if intervals.significant is not None:
                hollow = rows & ~intervals.significant
                axes.plot(x[hollow], intervals.estimate[hollow], linestyle="none",
                          markerfacecolor="white", zorder=3, **look)
            for is_open, end, arrow in ((intervals.open_low, intervals.low, "v"),
                                        (intervals.open_high, intervals.high, "^")):
                if (rows & is_open).any():
                    axes.plot(x[rows & is_open], end[rows & is_open], marker=style.ARROWS[arrow],
                              linestyle="none", color=look["color"])
        axes.axhline(intervals.null_value, **style.REFERENCE_LINE)
        if intervals.is_log:
            style.log_axis(axes, "y")
    canvas.add_legend(handles)
    return Profile(canvas.figure, canvas.axes)
