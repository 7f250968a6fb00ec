"""The forest plot of simultaneous intervals."""

from __future__ import annotations

import re

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import LimitError
from .._frames import Factors, factor_columns
from .._output import Output, Table
from . import style

# matplotlib cannot render a figure much taller than this.
_MOST_LINES = 2500
_LINE_INCHES = 0.17
_LABEL_LETTERS = 48


def forest_plot(output: Output, factors: Factors, ax: Axes | None) -> Figure:
    table = output.table("table")
    summary = {name: column.tolist()[0] for name, column in output.table("summary").items()}
    labels, is_heading = _tick_labels(table, factors)
    heights = np.array([label.count("\n") + 1.4 for label in labels])
    line_count = int((heights - 0.4).round().sum())
    if line_count > _MOST_LINES:
        raise LimitError(f"This plot would have {line_count:,} lines, and the limit is "
                         f"{_MOST_LINES:,}. Plot a part of `table`, or compare fewer levels.")
    ticks = heights.cumsum() - heights / 2
    y = ticks[~np.array(is_heading)]
    figure, [axes] = style.open_axes(
        ax, 4.8 + style.inches(labels), max(1.7, 0.9 + _LINE_INCHES * heights.sum()))

    estimate, low, high = (table[name].array() for name in ("estimate", "conf_low", "conf_high"))
    open_low = np.isinf(low) | (summary["alternative"] == "less")
    open_high = np.isinf(high) | (summary["alternative"] == "greater")
    shown = np.concatenate([estimate, low[~open_low], high[~open_high], [summary["null_value"]]])
    left, right = shown[np.isfinite(shown)].min(), shown[np.isfinite(shown)].max()
    space = 0.08 * ((right - left) or 1)
    left, right = left - space * open_low.any(), right + space * open_high.any()

    colour = style.COLOURS[0]
    axes.hlines(y, np.where(open_low, left, low), np.where(open_high, right, high), color=colour)
    for is_open, edge, arrow in ((open_low, left, "<"), (open_high, right, ">")):
        if is_open.any():
            axes.plot(np.full(is_open.sum(), edge), y[is_open], arrow, color=colour, markersize=5)
    # The slack lets a p-value of exactly 0.1 reach 1 - 0.9, which rounds to just below it.
    differs = table["p_adjusted"].array() <= (1 - summary["level"]) * (1 + 1e-12)
    for rows, fill in ((differs, colour), (~differs, "white")):
        axes.plot(estimate[rows], y[rows], "o", color=colour, markerfacecolor=fill, zorder=3)
    axes.axvline(summary["null_value"], **style.REFERENCE_LINE)

    text = style.as_typed(labels)
    axes.set_yticks(ticks, labels, **text)
    for tick, heading in zip(axes.get_yticklabels(), is_heading):
        tick.set_fontweight("bold" if heading else "normal")
    axes.tick_params(axis="y", length=0)
    axes.hlines(y, 0, 1, transform=axes.get_yaxis_transform(), color="0.92", linewidth=0.8,
                zorder=0)
    axes.set(xlim=(left - space / 2, right + space / 2), ylim=(heights.sum() + 0.3, -0.3))

    is_ratio = bool(output.table("denominators"))
    axes.set_xlabel(f"{'Ratio' if is_ratio else 'Difference'} of relative effects "
                    f"({style.percent(summary['level'])} simultaneous CI)", **text)
    if is_ratio:
        axes.annotate(f"margin {summary['null_value']:g}", (summary["null_value"], 1), (0, 3),
                      xycoords=axes.get_xaxis_transform(), textcoords="offset points",
                      ha="center", color="0.3", **text)
    return figure


def _tick_labels(table: Table, factors: Factors) -> tuple[list[str], list[bool]]:
    """Each row's label, with a heading before each `by` slice."""
    shown = factor_columns(table, factors)
    slices = [(shown[name], table[name].tolist()) for name in table if name in shown]
    labels, is_heading, previous = [], [], ""
    for row, contrast in enumerate(table["contrast"].tolist()):
        heading = ", ".join(f"{factor} = {levels[row]}" for factor, levels in slices)
        if heading != previous:
            labels.append(style.wrap(heading, _LABEL_LETTERS))
            is_heading.append(True)
            previous = heading
        labels.append(_wrap_contrast(contrast))
        is_heading.append(False)
    return labels, is_heading


def _wrap_contrast(label: str) -> str:
    """A long label breaks between its two sides, if it is clear where they meet."""
    sides = re.split(" (?=[-/] )", label)
    wrapped = style.wrap(label, _LABEL_LETTERS)
    if wrapped == label or len(sides) != 2:
        return wrapped
    return "\n".join(style.wrap(side, _LABEL_LETTERS) for side in sides)
