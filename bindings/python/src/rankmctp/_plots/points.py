"""Each value as a point, with a box for its cell and, on request, a line for its subject."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D

from .._errors import InputError
from .._frames import Factors
from .._output import Output
from . import style
from .arrangement import Arrangement, Array, Variables, combinations, variables
from .panels import Panels, Room, response_name, series_legend

# Multiples of the golden ratio spread the subjects evenly, and the same way every time.
_GOLDEN = (math.sqrt(5) - 1) / 2
_MOST_VECTOR_POINTS = 5000
_MOST_TICKS = 12


class Points:
    def __init__(self, output: Output, factors: Factors, arrangement: Arrangement, subjects: bool,
                 is_log: bool) -> None:
        self._output, self._arrangement, self.is_log = output, arrangement, is_log
        self._rows = variables(output.table("table"), factors)
        self._cells = variables(output.table("boxes"), factors)
        self._subject = output.table("table")["subject"].array()
        self._is_coded = output.values("summary", "is_coded")[0]
        self._joins = self._neighbours(factors) if subjects else np.empty((0, 2), dtype=int)

        values = output.table("table")["value"].array()
        if is_log and (self._is_coded or values.min() <= 0):
            raise InputError("log=True needs a response of numbers above 0.")
        finite = values[np.isfinite(values)]
        low, high = (finite.min(), finite.max()) if len(finite) else (1, 1)
        below, above = style.widened(low, high, 0.08, is_log)
        self.span = (below if low == high or values.min() < low else low,
                     above if low == high or values.max() > high else high)
        self.limits = style.widened(*self.span, 0.05, is_log)
        self._values = values.clip(*self.span)
        self.caption = "Boxes: median and quartiles" + (
            "; infinite values are drawn at the edge" if len(finite) < len(values) else "")

    def draw(self, ax: Axes | None, room: Room, step: float) -> Panels:
        arrangement = self._arrangement
        canvas = Panels(arrangement, ax, series_legend(arrangement),
                        response_name(self._output), room)
        looks = [style.series_look(line, len(arrangement.series))
                 for line in range(len(arrangement.series))]
        x = arrangement.x_of(self._rows, step) + (self._subject * _GOLDEN % 1 - 0.5) * 0.5 * step
        points = np.column_stack([x, self._values])
        panel, series = arrangement.panel_of(self._rows), arrangement.series_of(self._rows)
        is_crowd = len(x) > _MOST_VECTOR_POINTS
        for index, axes in enumerate(canvas.axes):
            if self.is_log:
                style.log_axis(axes, "y")
            self._draw_boxes(axes, index, step, looks)
            joins = self._joins[panel[self._joins[:, 0]] == index]
            colours = [looks[first]["color"] if first == second else "0.4"
                       for first, second in series[joins]]
            axes.add_collection(LineCollection(points[joins], colors=colours, alpha=0.3, zorder=1,
                                               linewidths=0.7, rasterized=is_crowd, gid="subjects"))
            for line, look in enumerate(looks):
                axes.plot(*points[(panel == index) & (series == line)].T, linestyle="none",
                          markeredgewidth=0, alpha=0.2 if is_crowd else 0.65, rasterized=is_crowd,
                          **{**look, "markersize": 2 if is_crowd else 4})
        canvas.add_legend([Line2D([], [], linestyle="none", **look) for look in looks])
        if self._is_coded:
            labels = self._output.table("shares")["category"].labels
            codes = range(0, len(labels), math.ceil(len(labels) / _MOST_TICKS))
            canvas.axes[0].set_yticks(codes, [style.wrap(labels[code], 22) for code in codes],
                                      **style.as_typed(labels))
        return canvas

    def _draw_boxes(self, axes: Axes, panel: int, step: float, looks: list[style.Look]) -> None:
        cells = self._arrangement.panel_of(self._cells) == panel
        x = self._arrangement.x_of(self._cells, step)[cells]
        colours = [looks[line]["color"] for line in self._arrangement.series_of(self._cells)[cells]]
        low, q1, median, q3, high = (
            self._output.table("boxes")[name].array()[cells].clip(*self.span)
            for name in ("whisker_low", "q1", "median", "q3", "whisker_high"))
        left, right = x - 0.42 * step, x + 0.42 * step
        corners = np.array([(left, q1), (right, q1), (right, q3), (left, q3)]).transpose(2, 0, 1)
        axes.add_collection(PolyCollection(
            list(corners), edgecolors=colours, linewidths=0.9, zorder=1.5, gid="boxes",
            facecolors=[to_rgba(colour, 0.12) for colour in colours]))
        axes.vlines([*x, *x], [*low, *q3], [*q1, *high], colours * 2, linewidth=0.9, gid="whiskers")
        axes.hlines(median, left, right, colours, linewidth=2, gid="medians")

    def _neighbours(self, factors: Factors) -> Array:
        """The pairs of rows that hold a subject's values at neighbouring levels."""
        arrangement = self._arrangement
        along = next((name for name in (arrangement.x, arrangement.colour)
                      if name is not None and name not in arrangement.panels
                      and factors[name].role == "within"), None)
        if along is None:
            raise InputError("subjects=True needs a within factor on the x axis or as the colour.")
        place = self._rows[along].codes
        if along == arrangement.x:
            place = arrangement.positions.argsort().argsort()[place]
        others: Variables = {name: rows for name, rows in self._rows.items() if name != along}
        _, rest = combinations(others, list(others), len(place))
        order = np.lexsort([place, rest, self._subject])
        same_line = (np.diff(self._subject[order]) == 0) & (np.diff(rest[order]) == 0)
        advance = np.diff(place[order])
        if (same_line & (advance == 0)).any():
            raise InputError("subjects=True needs one value for each subject and cell: every "
                             "within factor in the plot, and no replicates.")
        joined = same_line & (advance == 1)
        return np.column_stack([order[:-1][joined], order[1:][joined]])
