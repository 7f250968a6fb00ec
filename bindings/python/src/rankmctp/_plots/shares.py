"""Scores as stacked bars, each of which shows the shares of one cell's categories."""

from __future__ import annotations

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from . import style
from .brackets import draw_marks, room_for_marks
from .layout import Layout
from .panels import Panels, Room


def draw_shares(layout: Layout, ax: Axes | None) -> Figure:
    categories, room = layout.levels("category"), room_for_marks(layout)
    bar_names = [style.wrap(level, 22) for level in layout.series]
    line_inches = 0.03 + 0.17 * max(name.count("\n") + 1 for name in bar_names)
    if layout.has_legend:
        room = Room(max(room.level_width, layout.dodge_count * line_inches / 0.8),
                    room.extra_height + 0.4 + style.inches(bar_names))
    canvas = Panels(layout, ax, style.Legend(layout.response, categories[::-1]), room,
                    ticks_on_top=layout.has_legend)
    colours = matplotlib.colormaps["viridis"](np.linspace(0.95, 0.1, len(categories)))
    for panel, axes in enumerate(canvas.axes):
        for category, colour in enumerate(colours):
            bars = layout.rows.where(panel=panel, category=category)
            axes.bar(bars["x"], bars["share"], 0.9 * layout.step, bars["top"] - bars["share"],
                     color=colour)
        axes.spines["left"].set_bounds(0, 1)
        if layout.has_legend:
            text = style.as_typed([*bar_names, layout.colour])
            turned = style.inches(bar_names) > canvas.inches_per_gap * layout.step / layout.gap
            axes.set_xticks(bars["x"], [bar_names[line] for line in bars["series"]],
                            rotation=90 * turned, size="small", **text)
            if canvas.is_lowest(panel):
                axes.set_xlabel(style.wrap(layout.colour, 33), **text)
        draw_marks(layout, axes, panel)
    return canvas.finish([Patch(color=colour) for colour in colours[::-1]])
