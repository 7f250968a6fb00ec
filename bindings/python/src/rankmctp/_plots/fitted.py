"""Labels that cannot collide: each has a box of its own, and the type shrinks until all fit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from . import style

_LARGEST_POINTS = 9.0
_SMALLEST_POINTS = 1.0


class Label(NamedTuple):
    """A text and its box, in the data's coordinates."""

    text: str
    left: float
    right: float
    bottom: float
    top: float
    align: str = "center"


def add_labels(axes: Axes, labels: Sequence[Label]) -> None:
    if labels:
        axes.add_artist(_Fitter(axes, labels))


class _Fitter(Artist):  # type: ignore[misc]
    """Sizes the texts just before they are drawn, when the figure's final size is known."""

    def __init__(self, axes: Axes, labels: Sequence[Label]) -> None:
        super().__init__()
        self.set(zorder=0, in_layout=False)
        self._labels = labels
        look = style.as_typed(label.text for label in labels)
        self._texts = [axes.text(label.left, label.bottom, label.text, ha=label.align, va="center",
                                 size=_LARGEST_POINTS, in_layout=False, gid="label", **look)
                       for label in labels]

    def draw(self, renderer: Any) -> None:
        to_screen = self._texts[0].get_transform()
        rooms = []
        for text, label in zip(self._texts, self._labels):
            corners = to_screen.transform([(label.left, label.bottom), (label.right, label.top)])
            x, y = to_screen.inverted().transform(corners.mean(axis=0))
            text.set_position(({"left": label.left, "right": label.right}.get(label.align, x), y))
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
