"""Labels that cannot collide: each has a box of its own, and the type shrinks until all fit."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from . import style
from .layout import Rows

_LARGEST_POINTS = 9.0
_SMALLEST_POINTS = 1.0
_ALIGNMENTS = {0: "left", 0.5: "center", 1: "right"}


def add_labels(axes: Axes, labels: Rows, name: str = "label") -> None:
    if labels:
        axes.add_artist(_Fitter(axes, labels, name))


def add_lines(axes: Axes, lines: Rows, name: str, colour: str, width: float, **look: Any) -> None:
    """The lines that go with such labels."""
    if lines:
        axes.add_collection(LineCollection(lines.points(("x", "y"), ("xend", "yend")), gid=name,
                                           colors=colour, linewidths=width, zorder=1, **look),
                            autolim=False)


class _Fitter(Artist):  # type: ignore[misc]
    """Sizes the texts just before they are drawn, when the figure's final size is known."""

    def __init__(self, axes: Axes, labels: Rows, name: str) -> None:
        super().__init__()
        self.set(zorder=0, in_layout=False)
        self._boxes = labels.points(("xmin", "ymin"), ("xmax", "ymax"))
        look = style.as_typed(labels["label"])
        self._texts = [axes.text(x, y, text, ha=_ALIGNMENTS[hjust], va="center",
                                 size=_LARGEST_POINTS, in_layout=False, gid=name,
                                 weight="bold" if bold else "normal", **look)
                       for x, y, text, hjust, bold
                       in labels.each("xmin", "ymin", "label", "hjust", "bold")]

    def draw(self, renderer: Any) -> None:
        to_screen = self._texts[0].get_transform()
        rooms = []
        for text, box in zip(self._texts, self._boxes):
            corners = to_screen.transform(box)
            x, y = to_screen.inverted().transform(corners.mean(axis=0))
            text.set_position(({"left": box[0, 0], "right": box[1, 0]}.get(text.get_ha(), x), y))
            rooms.append(np.abs(corners[1] - corners[0]))
        # Glyphs snap to pixels, so their size is not quite in proportion to the type's.
        points, excess = _LARGEST_POINTS, 1.0
        while True:
            points = max(_SMALLEST_POINTS, points / excess)
            for text in self._texts:
                text.set_fontsize(points)
            sizes = np.array([text.get_window_extent(renderer).size for text in self._texts])
            excess = 1.02 * float((sizes / np.maximum(rooms, 1e-9)).max())
            if excess <= 1.02 or points == _SMALLEST_POINTS:
                return
