"""The plot of relative effects, and the interaction plot."""

from __future__ import annotations

import itertools
import math
from typing import Any, NamedTuple

import matplotlib
import numpy as np
import numpy.typing as npt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import LimitError
from .._frames import Factors, factor_columns
from .._output import Output
from . import style

_MOST_PANELS = 64
_LEGEND_LETTERS = 28
_LETTERS_PER_INCH = 11


class _Layout(NamedTuple):
    rows: int
    columns: int
    panel_width: float
    panel_height: float
    turn_ticks: bool


def effects_plot(output: Output, factors: Factors, term: list[str], ax: Axes | None) -> Figure:
    table = output.table("table")
    codes = {factor: table[name].array() for name, factor in factor_columns(table, factors).items()}
    order = np.lexsort([codes[factor] for factor in reversed(term)])
    figure, panels = _profiles(output, order, factors, term, ax, 0.5,
                               "Relative effect\n({} pointwise CI)")
    panels[0].set_ylim(0, 1)
    return figure


def interaction_plot(output: Output, factors: Factors, term: list[str], ax: Axes | None) -> Figure:
    order = np.arange(len(output.values("table", "estimate")))
    y_label = "Interaction effect\n({} simultaneous CI)"
    return _profiles(output, order, factors, term, ax, 0, y_label)[0]


def _profiles(output: Output, order: npt.NDArray[Any], factors: Factors, term: list[str],
              ax: Axes | None, null_value: float, y_label: str) -> tuple[Figure, list[Axes]]:
    """`order` lists the table's rows so that the term's last factor varies fastest."""
    *others, x_factor = term
    ticks = [style.wrap(level, 22) for level in factors[x_factor].levels]
    lines = [style.wrap(level, _LEGEND_LETTERS)
             for level in (factors[others[0]].levels if others else [""])]
    titles = [", ".join(parts) for parts in itertools.product(
        *([f"{factor} = {level}" for level in factors[factor].levels] for factor in others[1:]))]
    estimate, low, high = (
        output.table("table")[name].array()[order].reshape(len(lines), len(titles), len(ticks))
        for name in ("estimate", "conf_low", "conf_high"))
    text = style.as_typed([*term, *ticks, *lines, *titles])

    layout = _layout(ticks, len(titles))
    legend_title = style.wrap(others[0], _LEGEND_LETTERS) if others else ""
    legend_width = style.inches([*lines, legend_title]) + 0.8 if others else 0
    legend_height = 0.8 + 0.22 * sum(line.count("\n") + 1 for line in lines)
    figure, grid = style.open_axes(
        ax, 0.9 + layout.columns * layout.panel_width + legend_width,
        layout.rows * max(layout.panel_height, legend_height), layout.rows, layout.columns)
    for spare in grid[len(titles):]:
        spare.remove()

    letters = int(layout.panel_width * _LETTERS_PER_INCH)
    joined = "-" if factors[x_factor].role == "within" or others else "none"
    for panel, (axes, title) in enumerate(zip(grid, titles)):
        handles = []
        for line in range(len(lines)):
            dodge = (line - (len(lines) - 1) / 2) * min(0.12, 0.6 / len(lines))
            x, look = np.arange(len(ticks)) + dodge, _look(line, len(lines))
            handles += axes.plot(x, estimate[line, panel], linestyle=joined, **look)
            axes.vlines(x, low[line, panel], high[line, panel], color=look["color"])
        axes.axhline(null_value, **style.REFERENCE_LINE)
        axes.set_xticks(range(len(ticks)), ticks, rotation=90 * layout.turn_ticks, **text)
        axes.set_xlim(-0.5, len(ticks) - 0.5)
        axes.set_xlabel(style.wrap(x_factor, letters), **text)
        if title:
            axes.set_title(style.wrap(title, letters), fontsize="medium", **text)
        if panel % layout.columns == 0:
            level = output.values("summary", "level")[0]
            axes.set_ylabel(y_label.format(style.percent(level)), **text)
    if others:
        _add_legend(grid[layout.columns - 1], handles, lines, legend_title, text)
    return figure, grid[:len(titles)]


def _layout(ticks: list[str], panel_count: int) -> _Layout:
    if panel_count > _MOST_PANELS:
        raise LimitError(f"This plot would have {panel_count:,} panels, and the limit is "
                         f"{_MOST_PANELS}. Name fewer factors in `term`.")
    columns = math.ceil(math.sqrt(panel_count)) if panel_count > 3 else panel_count
    width, height, widest = (4.6, 3.8, 9.0) if panel_count == 1 else (3.0, 3.2, 4.5)
    slot = style.inches(ticks) + 0.15
    turn_ticks = len(ticks) * slot > widest
    if turn_ticks:
        height += slot
        slot = 0.03 + 0.17 * max(tick.count("\n") + 1 for tick in ticks)
    width = min(max(width, len(ticks) * slot), 40 / columns)
    return _Layout(math.ceil(panel_count / columns), columns, width, height, turn_ticks)


def _look(line: int, count: int) -> dict[str, Any]:
    """The marker varies too, so that lines can be told apart without colour."""
    colour = (style.COLOURS[line] if count <= len(style.COLOURS)
              else matplotlib.colormaps["viridis"](0.9 * line / (count - 1)))
    return {"color": colour, "marker": style.MARKERS[line % len(style.MARKERS)], "markersize": 5}


def _add_legend(axes: Axes, handles: list[Any], labels: list[str], title: str,
                text: dict[str, Any]) -> None:
    # matplotlib drops labels that start with an underscore, so the real ones are set afterwards.
    legend = axes.legend(handles, ["label"] * len(handles), title=title, frameon=False,
                         loc="upper left", bbox_to_anchor=(1.01, 1))
    legend.get_title().set(**text)
    for entry, label in zip(legend.get_texts(), labels):
        entry.set(text=label, **text)
