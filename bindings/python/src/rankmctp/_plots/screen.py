"""The plot of many responses: each row's p-value, with the strongest findings labelled."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .. import _arguments
from .._arguments import Names
from .._frames import Factors
from .._output import Output, Table
from . import style
from .arrangement import (Array, Choices, Variables, chosen_roles, combinations, one_of,
                          text_variable, titles_of, variables, with_variable)
from .fitted import Label, add_labels

_UNADJUSTED = ("p_unadjusted", "p_permutation", "p_wild", "p_value")
_LABEL_LETTERS = 30
_FEWEST_SLOTS = 12
_MOST_VECTOR_POINTS = 5000


def screen_plot(output: Output, factors: Factors, ax: Axes | None, p: str | None, top: int,
                colour: Names, panels: Names) -> Figure:
    table = output.table("table")
    is_global = "estimate" not in table
    known = _row_factors(table, factors, "term" if is_global else "contrast")
    _, hue, split = chosen_roles(Choices(None, colour, panels), list(known))
    if is_global and hue is None and not split:
        split = ["term"]
    columns = [name for name in table if name.startswith("p_") and name not in known]
    p = (next(name for name in _UNADJUSTED if name in columns) if p is None
         else one_of("p", p, columns))

    x = table["response"].array() + 1.0 if is_global else table["estimate"].array()
    y, has_zero = _heights(table[p].array())
    strongest = output.table("strongest")["row"].array()[:_arguments.integer("top", top, range(21))]
    labels = {row: _label(table, known, row, (hue, *split))
              for row in strongest if np.isfinite(x[row] + y[row])}
    significant = output.table("decisions")["significant"].array() == 1

    codes, panel = combinations(known, split, len(x))
    colours = [""] if hue is None else known[hue].levels
    series = np.zeros(len(x), dtype=int) if hue is None else known[hue].codes
    looks = [style.series_look(line, len(colours)) for line in range(len(colours))]
    legend = style.Legend(hue, colours) if hue is not None and hue not in split else None
    span = (1.0, x.max() + 0.5) if is_global else _symmetric(x)
    margins = _Margins(x, y, span, labels, two_sided=not is_global)

    rows, across = style.grid_shape(len(codes))
    width = (3.6 if len(codes) == 1 else 2.6) * margins.widening
    figure, grid = style.open_panels(
        ax, 0.9 + across * width + (legend.inches()[0] if legend else 0),
        rows * max(4.2, 1.2 + margins.height_inches), len(codes))
    for index, (axes, title) in enumerate(zip(grid, titles_of(known, split, codes))):
        for line, look in enumerate(looks):
            for is_filled in (False, True):
                shown = (panel == index) & (series == line) & (significant == is_filled)
                axes.plot(x[shown], y[shown], linestyle="none", alpha=1 if is_filled else 0.5,
                          markerfacecolor=look["color"] if is_filled else "none",
                          rasterized=len(x) > _MOST_VECTOR_POINTS, **{**look, "markersize": 4})
        margins.draw(axes, [row for row in labels if panel[row] == index])
        x_label = "Response, by its number" if is_global else output.values("summary", "axis")[0]
        axes.set_xlabel(x_label)
        axes.set_title(style.wrap_lines(title, 40), fontsize="medium", **style.as_typed([title]))
        _set_ticks(axes, span, margins.highest, is_global)
        if not is_global:
            axes.axvline(0, **style.REFERENCE_LINE)
        if index % across == 0:
            axes.set_ylabel(p)
    if legend:
        legend.draw(grid[across - 1], [Line2D([], [], linestyle="none", **look) for look in looks])
    if ax is None:
        alpha = 1 - output.values("summary", "level")[0]
        style.add_caption(figure, [
            f"Filled: {'p_fdr' if is_global else 'p_overall'} <= {alpha:.10g}",
            "p-values of 0 are drawn at the top" if has_zero else ""])
    return figure


class _Margins:
    """The labels stand in columns beside the points, each in a slot of its own."""

    def __init__(self, x: Array, y: Array, span: tuple[float, float], labels: dict[int, str],
                 two_sided: bool) -> None:
        self._x, self._y, self._span, self._labels = x, y, span, labels
        self._side = {row: -1 if two_sided and x[row] < 0 else 1 for row in labels}
        self.highest = float(np.nanmax(y, initial=1))
        self._share = min(0.75, 0.12 + style.inches(labels.values()) / 3.6)
        self._sides = set(self._side.values())
        self.widening = 1 + self._share * len(self._sides)
        lines = max((label.count("\n") + 1 for label in labels.values()), default=1)
        fullest = max(map(list(self._side.values()).count, (-1, 1)))
        self._slots = max(fullest, _FEWEST_SLOTS // lines)
        self.height_inches = self._slots * (0.06 + 0.15 * lines)

    def draw(self, axes: Axes, rows: list[int]) -> None:
        width, slot = self._span[1] - self._span[0], 1.04 * self.highest / self._slots
        leaders, labels, limits = [], [], []
        for side, edge in zip((-1, 1), self._span):
            inner, outer = (edge + side * width * share for share in (0.08, self._share))
            limits.append(outer if side in self._sides else edge + side * width * 0.04)
            own = sorted((row for row in rows if self._side[row] == side),
                         key=lambda row: (-self._y[row], -side * self._x[row]))
            for place, row in enumerate(own):
                top = 1.04 * self.highest - place * slot
                leaders.append([(self._x[row], self._y[row]),
                                (inner - side * width * 0.01, top - slot / 2)])
                labels.append(Label(self._labels[row], min(inner, outer), max(inner, outer),
                                    top - 0.96 * slot, top - 0.04 * slot,
                                    "left" if side > 0 else "right"))
        axes.add_collection(LineCollection(leaders, colors="0.65", linewidths=0.5, zorder=1,
                                           gid="leaders"))
        add_labels(axes, labels)
        axes.set(xlim=limits, ylim=(-0.03 * self.highest, 1.05 * self.highest))


def _row_factors(table: Table, factors: Factors, name: str) -> Variables:
    slices = variables({key: column for key, column in table.items() if key != "response"}, factors)
    return with_variable(slices, name, text_variable(table[name].tolist()))


def _heights(p: Array) -> tuple[Array, bool]:
    """-log10 p. A p-value of 0 lies a little above all others."""
    heights = -np.log10(np.where(p == 0, np.nan, p))
    return np.where(p == 0, 1.1 * np.nanmax(heights, initial=3), heights), bool((p == 0).any())


def _symmetric(x: Array) -> tuple[float, float]:
    reach = float(np.nanmax(np.abs(x), initial=0)) or 1.0
    return -reach, reach


def _label(table: Table, known: Variables, row: int, shown: tuple[str | None, ...]) -> str:
    """The response, and whatever else tells the row from the response's others."""
    parts = [levels[codes[row]] for name, (levels, codes) in known.items()
             if name not in shown and codes.min() < codes.max()]
    response = table["response"].labels[table["response"].array()[row]]
    return style.wrap(response + (f" ({', '.join(parts)})" if parts else ""), _LABEL_LETTERS)


def _set_ticks(axes: Axes, span: tuple[float, float], highest: float, whole_x: bool) -> None:
    """No ticks stand under the labels, and the y axis shows the p-values themselves."""
    axes.set_xticks([tick for tick in MaxNLocator(5, integer=whole_x, steps=[1, 2, 5, 10])
                     .tick_values(*span) if span[0] <= tick <= span[1]])
    powers = range(0, int(1.05 * highest) + 1, int(highest // 8) + 1)
    axes.set_yticks(powers, [f"{10.0 ** -power:g}" for power in powers])
