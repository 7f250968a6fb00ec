"""The forest plot of simultaneous intervals."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import LimitError
from .._output import Output
from . import style
from .arrangement import Array, Roles, Variables, combinations, titles_of
from .intervals import Intervals

# matplotlib cannot render a figure much taller than this.
_MOST_LINES = 2500
_LINE_INCHES = 0.17
_LABEL_LETTERS = 48
_COLOUR_LINES = 0.75


class _Ticks(NamedTuple):
    labels: list[str]
    is_heading: list[bool]
    of_row: Array


def forest_plot(output: Output, known: Variables, roles: Roles, intervals: Intervals,
                ax: Axes | None) -> Figure:
    headed, named = _split_factors(list(known), roles)
    ticks = _ticks(known, headed, named)
    colours = [""] if roles.colour is None else known[roles.colour].levels
    series = np.zeros_like(ticks.of_row) if roles.colour is None else known[roles.colour].codes
    dodged = 1 if roles.colour in (*headed, *named) else len(colours)
    lines = np.array([max(label.count("\n") + 1, 0 if heading else _COLOUR_LINES * dodged)
                      for label, heading in zip(ticks.labels, ticks.is_heading)])
    if lines.sum() > _MOST_LINES:
        raise LimitError(f"This plot would have {lines.sum():,.0f} lines, and the limit is "
                         f"{_MOST_LINES:,}. Plot a part of `table`, or compare fewer levels.")
    heights = lines + (0.4 if dodged == 1 else 0.9)
    places = heights.cumsum() - heights / 2
    y = places[ticks.of_row] + (series - (dodged - 1) / 2) * _COLOUR_LINES * (dodged > 1)

    legend = style.Legend(roles.colour, colours) if roles.colour and dodged > 1 else None
    legend_width, legend_height = legend.inches() if legend else (0, 0)
    figure, [axes] = style.open_panels(
        ax, 4.8 + style.inches(ticks.labels) + legend_width,
        max(2.1, 1.3 + _LINE_INCHES * heights.sum(), legend_height))
    looks = [style.series_look(line, len(colours)) for line in range(len(colours))]
    handles = [_draw_rows(axes, intervals, y, series == line, look)
               for line, look in enumerate(looks)]
    axes.axvline(intervals.null_value, **style.REFERENCE_LINE)
    if intervals.is_log:
        style.log_axis(axes, "x")
    if legend:
        legend.draw(axes, handles)

    text = style.as_typed([*ticks.labels, intervals.label])
    axes.set_yticks(places, ticks.labels, **text)
    for tick, heading in zip(axes.get_yticklabels(), ticks.is_heading):
        tick.set_fontweight("bold" if heading else "normal")
    axes.tick_params(axis="y", length=0)
    guides = axes.hlines(y, 0, 1, transform=axes.get_yaxis_transform(), color="0.92",
                         linewidth=0.8, zorder=0)
    for row in np.flatnonzero(np.isnan(output.table("table")["estimate"].array())):
        axes.text(0.5, y[row], "cannot be estimated", transform=guides.get_transform(), size=8,
                  color="0.4", ha="center", va="center", bbox={"color": "white", "pad": 0}, **text)
    drawn = np.concatenate([intervals.estimate, intervals.low, intervals.high,
                            [intervals.null_value]])
    axes.set(xlim=style.widened(np.nanmin(drawn), np.nanmax(drawn), 0.04, intervals.is_log),
             ylim=(heights.sum() + 0.3, -0.3))
    axes.set_xlabel(style.wrap_lines(intervals.label, 56), **text)
    if output.values("summary", "estimand")[0] == "ratios":
        axes.annotate(f"margin {intervals.null_value:g}", (intervals.null_value, 1), (0, 3),
                      xycoords=axes.get_xaxis_transform(), textcoords="offset points",
                      ha="center", color="0.3", **text)
    return figure


def _draw_rows(axes: Axes, intervals: Intervals, y: Array, rows: Array,
               look: style.Look) -> object:
    """Returns the filled markers, for the legend."""
    assert intervals.significant is not None
    colour = look["color"]
    bars = rows & ~np.isnan(intervals.low)
    axes.hlines(y[bars], intervals.low[bars], intervals.high[bars], color=colour)
    for is_open, end, arrow in ((intervals.open_low, intervals.low, "<"),
                                (intervals.open_high, intervals.high, ">")):
        if (rows & is_open).any():
            axes.plot(end[rows & is_open], y[rows & is_open], arrow, color=colour, markersize=5)
    markers = [axes.plot(intervals.estimate[chosen], y[chosen], linestyle="none", zorder=3,
                         markerfacecolor=fill, **{**look, "markersize": 6})[0]
               for chosen, fill in ((rows & intervals.significant, colour),
                                    (rows & ~intervals.significant, "white"))]
    return markers[0]


def _split_factors(names: list[str], roles: Roles) -> tuple[list[str], list[str]]:
    """The factors of the headings, and those that name the rows."""
    free = [name for name in names if name not in (roles.colour, *roles.panels)]
    if roles.panels:
        return roles.panels, free or names[-1:]
    return free[:-1], free[-1:] or names[-1:]


def _ticks(known: Variables, headed: list[str], named: list[str]) -> _Ticks:
    """A label for each row, and a heading before each slice."""
    codes, slot_of_row = combinations(known, headed + named, len(known["contrast"].codes))
    headings = titles_of(known, headed, codes[:, :len(headed)])
    labels, is_heading, tick_of_slot, previous = [], [], [], ""
    for heading, row in zip(headings, codes[:, len(headed):]):
        if heading != previous:
            labels.append(style.wrap_lines(heading, _LABEL_LETTERS))
            is_heading.append(True)
            previous = heading
        tick_of_slot.append(len(labels))
        labels.append(_wrap_contrast(", ".join(
            ("" if name == "contrast" else f"{name} = ") + known[name].levels[code]
            for name, code in zip(named, row))))
        is_heading.append(False)
    return _Ticks(labels, is_heading, np.array(tick_of_slot)[slot_of_row])


def _wrap_contrast(label: str) -> str:
    """A long label breaks between its two sides, if it is clear where they meet."""
    sides = re.split(" (?=[-/>] )", label)
    wrapped = style.wrap(label, _LABEL_LETTERS)
    if wrapped == label or len(sides) != 2:
        return wrapped
    return "\n".join(style.wrap(side, _LABEL_LETTERS) for side in sides)
