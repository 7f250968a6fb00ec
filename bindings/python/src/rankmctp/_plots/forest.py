"""The forest plot of simultaneous intervals."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import LimitError
from . import style
from .layout import Array, Layout
from .panels import series_legend

# matplotlib cannot render a figure much taller than this.
_MOST_LINES = 2500
_LINE_INCHES = 0.17
_LABEL_LETTERS = 38
_COLOUR_LINES = 0.75


class _Ticks(NamedTuple):
    labels: list[str]
    is_heading: list[bool]
    of_row: Array


def draw_forest(layout: Layout, ax: Axes | None) -> Figure:
    ticks, dodged = _ticks(layout), layout.dodge_count
    lines = np.array([max(label.count("\n") + 1, 0 if heading else _COLOUR_LINES * dodged)
                      for label, heading in zip(ticks.labels, ticks.is_heading)])
    require_lines(lines.sum())
    heights = lines + (0.4 if dodged == 1 else 0.9)
    places = heights.cumsum() - heights / 2
    y = places[ticks.of_row] + (
        layout.rows["series"] - (dodged - 1) / 2) * _COLOUR_LINES * (dodged > 1)

    legend = series_legend(layout) if dodged > 1 else None
    legend_width, legend_height = legend.inches() if legend else (0, 0)
    figure, [axes] = style.open_panels(
        ax, 4.8 + style.inches(ticks.labels) + legend_width,
        max(2.1, 1.3 + _LINE_INCHES * heights.sum(), legend_height))
    handles = draw_intervals(layout, axes, y)
    for position, label in layout.table("references").each("position", "label"):
        axes.axvline(position, **style.REFERENCE_LINE)
        if label:
            axes.annotate(label, (position, 1), (0, 3), color="0.3", ha="center", size=8,
                          xycoords=axes.get_xaxis_transform(), textcoords="offset points")
    if legend:
        legend.draw(axes, handles)

    text = style.as_typed([*ticks.labels, layout.x_label])
    axes.set_yticks(places, ticks.labels, **text)
    for tick, heading in zip(axes.get_yticklabels(), ticks.is_heading):
        tick.set_fontweight("bold" if heading else "normal")
    axes.tick_params(axis="y", length=0)
    guides = axes.hlines(y, 0, 1, transform=axes.get_yaxis_transform(), color="0.92",
                         linewidth=0.8, zorder=0)
    for absent in y[~layout.rows["is_estimated"]]:
        axes.text(0.5, absent, "cannot be estimated", transform=guides.get_transform(), size=8,
                  color="0.4", ha="center", va="center", bbox={"color": "white", "pad": 0}, **text)
    axes.set(xlim=(layout.x_low, layout.x_high), ylim=(heights.sum() + 0.3, -0.3))
    axes.set_xlabel(layout.x_label, **text)
    return figure


def require_lines(count: float) -> None:
    if count > _MOST_LINES:
        raise LimitError(f"This plot would have {count:,.0f} lines, and the limit is "
                         f"{_MOST_LINES:,}. Plot a part of `table`, or compare fewer levels.")


def draw_intervals(layout: Layout, axes: Axes, y: Array) -> list[object]:
    """Returns each colour's filled markers, for the legend."""
    rows, handles = layout.rows, []
    for line, look in enumerate(style.series_looks(layout.series)):
        own, colour = rows["series"] == line, look["color"]
        bars = own & ~np.isnan(rows["from"])
        axes.hlines(y[bars], rows["from"][bars], rows["to"][bars], color=colour)
        for ends, end, arrow in ((own & rows["open_low"], "from", "<"),
                                 (own & rows["open_high"], "to", ">")):
            if ends.any():
                axes.plot(rows[end][ends], y[ends], arrow, color=colour, markersize=5)
        markers = [axes.plot(rows["estimate"][chosen], y[chosen], linestyle="none", zorder=3,
                             markerfacecolor=fill, **{**look, "markersize": 6})[0]
                   for chosen, fill in ((own & rows["significant"], colour),
                                        (own & ~rows["significant"], "white"))]
        handles.append(markers[0])
    if layout.x_log:
        style.log_axis(axes, "x")
    return handles


def _ticks(layout: Layout) -> _Ticks:
    """A label for each slot, and a heading before each panel's first."""
    panel_of_slot = dict(layout.rows.each("slot", "panel"))
    labels, is_heading, tick_of_slot, previous = [], [], [], ""
    for slot, label in enumerate(layout.table("slots")["label"]):
        heading = layout.titles[panel_of_slot[slot]]
        if heading != previous:
            labels.append("\n".join(map(_wrap_contrast, heading.split("\n"))))
            is_heading.append(True)
            previous = heading
        tick_of_slot.append(len(labels))
        labels.append(_wrap_contrast(label))
        is_heading.append(False)
    return _Ticks(labels, is_heading, np.array(tick_of_slot)[layout.rows["slot"]])


def _wrap_contrast(label: str) -> str:
    """A long label breaks between its two sides, if it is clear where they meet."""
    sides = re.split(" (?=[-/><] )", label)
    wrapped = style.wrap(label, _LABEL_LETTERS)
    if wrapped == label or len(sides) != 2:
        return wrapped
    return "\n".join(style.wrap(side, _LABEL_LETTERS) for side in sides)
