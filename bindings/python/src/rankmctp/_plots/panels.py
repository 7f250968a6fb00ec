"""The figure of a plot that has levels along its x axis: its size, panels, ticks and legend."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from .._output import Output
from . import style
from .arrangement import Arrangement, Array

_LETTERS_PER_INCH = 11


class Room(NamedTuple):
    """What a plot needs beyond its labels, in inches."""

    level_width: float = 0.0
    extra_height: float = 0.0


class Panels:
    def __init__(self, arrangement: Arrangement, ax: Axes | None, legend: style.Legend | None,
                 y_label: str, room: Room = Room(), ticks_on_top: bool = False) -> None:
        count = len(arrangement.titles)
        rows, self._columns = style.grid_shape(count)
        steps = (arrangement.limits[1] - arrangement.limits[0]) / arrangement.gap
        width, height, widest = (4.6, 3.8, 9.0) if count == 1 else (3.0, 3.2, 4.5)

        level_ticks = _level_ticks(arrangement.ticks, max(room.level_width, widest / steps))
        turned = level_ticks is None
        ticks = level_ticks or [style.wrap(level, 22) for level in arrangement.ticks]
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

        text = style.as_typed([arrangement.x, y_label, *ticks, *arrangement.titles])
        named = _spaced(arrangement.positions / arrangement.gap * self.inches_per_gap, slot - 0.03)
        shown = [tick if is_named else "" for tick, is_named in zip(ticks, named)]
        letters = int(width * _LETTERS_PER_INCH)
        for index, (axes, title) in enumerate(zip(self.axes, arrangement.titles)):
            axes.set_xlim(*arrangement.limits)
            level_axes = axes.secondary_xaxis("top") if ticks_on_top else axes
            level_axes.set_xticks(arrangement.positions, shown, rotation=90 * turned, **text)
            if index < self._columns if ticks_on_top else self.is_lowest(index):
                level_axes.set_xlabel(style.wrap(arrangement.x, letters), **text)
            if ticks_on_top:
                level_axes.spines["top"].set_visible(False)
                level_axes.tick_params(length=0)
            if title:
                axes.set_title(style.wrap_lines(title, letters), fontsize="medium", **text)
            if index % self._columns == 0:
                axes.set_ylabel(style.wrap_lines(y_label, 36), **text)
        self._legend = legend

    def is_lowest(self, panel: int) -> bool:
        return panel + self._columns >= len(self.axes)

    def add_legend(self, handles: list[Any]) -> None:
        if self._legend:
            self._legend.draw(self.axes[self._columns - 1], handles)


def is_wide(output: Output) -> bool:
    """A wide table's response has only the names of its columns, which are levels."""
    return None in output.values("levels", "row")


def response_name(output: Output) -> str:
    return "Value" if is_wide(output) else str(output.values("summary", "response")[0])


def series_legend(arrangement: Arrangement) -> style.Legend | None:
    """None where the axis or the panels' titles name the colours already."""
    if arrangement.colour is None or not arrangement.is_dodged:
        return None
    return style.Legend(arrangement.colour, arrangement.series)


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
