"""The figure of a plot that has levels along its x axis: its size, panels, ticks and legend."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .layout import Array, Layout

_LETTERS_PER_INCH = 11


class Room(NamedTuple):
    """What a plot needs beyond its labels, in inches."""

    level_width: float = 0.0
    extra_height: float = 0.0


class Panels:
    def __init__(self, layout: Layout, ax: Axes | None, legend: style.Legend | None, room: Room,
                 ticks_on_top: bool = False) -> None:
        count, levels = len(layout.titles), layout.levels("level")
        positions = layout.table("x_ticks")["position"]
        rows, self._columns = style.grid_shape(count)
        steps = (layout.x_high - layout.x_low) / layout.gap
        width, height, widest = (4.6, 3.8, 9.0) if count == 1 else (3.0, 3.2, 4.5)

        level_ticks = _level_ticks(levels, max(room.level_width, widest / steps))
        turned = level_ticks is None
        ticks = level_ticks or [style.wrap(level, 22) for level in levels]
        slot = style.inches(ticks) + 0.15
        if turned:
            height += slot
            slot = 0.03 + 0.17 * max(tick.count("\n") + 1 for tick in ticks)
        wanted = max(slot, room.level_width)
        width = max(width, len(ticks) * wanted, min(steps * wanted, widest))
        width = min(width, 40 / self._columns)

        legend_width, legend_height = legend.inches() if legend else (0, 0)
        self.figure, self.axes = style.open_panels(
            ax, 0.9 + self._columns * width + legend_width,
            max(rows * (height + room.extra_height), legend_height), count)
        self.inches_per_gap = width / steps

        text = style.as_typed([layout.x_label, layout.y_label, *ticks, *layout.titles])
        named = _spaced(positions / layout.gap * self.inches_per_gap, slot - 0.03)
        shown = [tick if is_named else "" for tick, is_named in zip(ticks, named)]
        letters = int(width * _LETTERS_PER_INCH)
        for index, (axes, title) in enumerate(zip(self.axes, layout.titles)):
            axes.set_xlim(layout.x_low, layout.x_high)
            level_axes = axes.secondary_xaxis("top") if ticks_on_top else axes
            level_axes.set_xticks(positions, shown, rotation=90 * turned, **text)
            if index < self._columns if ticks_on_top else self.is_lowest(index):
                level_axes.set_xlabel(style.wrap(layout.x_label, letters), **text)
            if ticks_on_top:
                level_axes.spines["top"].set_visible(False)
                level_axes.tick_params(length=0)
            if title:
                axes.set_title(style.wrap_lines(title, letters), fontsize="medium", **text)
            if index % self._columns == 0:
                axes.set_ylabel(layout.y_label, **text)
            if layout.y_log:
                style.log_axis(axes, "y")
        self._layout, self._legend = layout, legend

    def is_lowest(self, panel: int) -> bool:
        return panel + self._columns >= len(self.axes)

    def finish(self, handles: list[Any]) -> Figure:
        """Sets the y axis, which the panels share, and adds the legend."""
        layout, ticks = self._layout, self._layout.table("y_ticks")
        if ticks:
            self.axes[0].set_yticks(ticks["position"],
                                    [style.wrap(label, 22) for label in ticks["label"]],
                                    **style.as_typed(ticks["label"]))
        if not math.isnan(layout.y_low):
            self.axes[0].set_ylim(layout.y_low, layout.y_high)
        if self._legend:
            self._legend.draw(self.axes[self._columns - 1], handles)
        return self.figure


def series_legend(layout: Layout) -> style.Legend | None:
    """None where the axis or the panels' titles name the colours already."""
    return style.Legend(layout.colour, layout.series) if layout.has_legend else None


def _level_ticks(labels: list[str], inches: float) -> list[str] | None:
    """The labels, broken between words so that they fit that width without being turned."""
    words = [word for label in labels for word in label.split()]
    for letters in range(22, 5, -1):
        ticks = [style.wrap(label, letters) for label in labels]
        if style.inches(ticks) + 0.15 <= inches:
            is_whole = letters == 22 or style.inches(words) <= style.inches(["m" * letters])
            return ticks if is_whole and max(tick.count("\n") for tick in ticks) < 4 else None
    return None


def _spaced(places: Array, distance: float) -> Array:
    """Picks places from the left that are at least that far apart."""
    picked, last = np.zeros(len(places), dtype=bool), -math.inf
    for index in places.argsort():
        if places[index] - last >= distance:
            picked[index], last = True, places[index]
    return picked
