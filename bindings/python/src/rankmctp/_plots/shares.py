"""Scores as stacked bars, each of which shows the shares of one cell's categories."""

from __future__ import annotations

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from .._frames import Factors
from .._output import Output
from . import style
from .arrangement import Arrangement, combinations, variables
from .panels import Panels, Room, response_name


class Shares:
    span = (0.0, 1.0)
    limits = (0.0, 1.02)
    is_log = False
    caption = ""

    def __init__(self, output: Output, factors: Factors, arrangement: Arrangement) -> None:
        self._arrangement = arrangement
        self._response = response_name(output)
        self._table = output.table("shares")
        self._rows = variables(
            {name: column for name, column in self._table.items() if name != "category"}, factors)

    def draw(self, ax: Axes | None, room: Room, step: float) -> Panels:
        arrangement, category = self._arrangement, self._table["category"]
        bar_names = [style.wrap(level, 22) for level in arrangement.series]
        line_inches = 0.03 + 0.17 * max(name.count("\n") + 1 for name in bar_names)
        if arrangement.is_dodged:
            room = Room(max(room.level_width, arrangement.dodge_count * line_inches / 0.8),
                        room.extra_height + 0.4 + style.inches(bar_names))
        canvas = Panels(arrangement, ax, style.Legend(self._response, category.labels[::-1]),
                        "Share of values", room, ticks_on_top=arrangement.is_dodged)

        _, cell = combinations(self._rows, list(self._rows), len(category.array()))
        stacks = np.zeros((cell.max() + 1, len(category.labels)))
        stacks[cell, category.array()] = self._table["share"].array()
        first = np.unique(cell, return_index=True)[1]
        x = arrangement.x_of(self._rows, step)[first]
        panel = arrangement.panel_of(self._rows)[first]
        series = arrangement.series_of(self._rows)[first]
        colours = matplotlib.colormaps["viridis"](np.linspace(0.95, 0.1, len(category.labels)))
        for index, axes in enumerate(canvas.axes):
            bars = panel == index
            for shares, tops, colour in zip(stacks[bars].T, stacks[bars].cumsum(axis=1).T, colours):
                axes.bar(x[bars], shares, 0.9 * step, tops - shares, color=colour)
            axes.set_yticks([0, 0.25, 0.5, 0.75, 1], ["0%", "25%", "50%", "75%", "100%"])
            axes.spines["left"].set_bounds(0, 1)
            if arrangement.is_dodged:
                text = style.as_typed([*bar_names, str(arrangement.colour)])
                turned = style.inches(bar_names) > canvas.inches_per_gap * step / arrangement.gap
                axes.set_xticks(x[bars], [bar_names[line] for line in series[bars]],
                                rotation=90 * turned, size="small", **text)
                if canvas.is_lowest(index):
                    axes.set_xlabel(style.wrap(str(arrangement.colour), 33), **text)
        canvas.add_legend([Patch(color=colour) for colour in colours[::-1]])
        return canvas
