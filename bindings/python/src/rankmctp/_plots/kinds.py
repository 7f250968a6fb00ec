"""Draws a plot that the library has laid out."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._output import Output
from . import style
from .forest import draw_forest
from .layout import Layout
from .points import draw_points
from .profiles import draw_profiles
from .screen import draw_screen
from .shares import draw_shares

_KINDS = {"forest": draw_forest, "points": draw_points, "profile": draw_profiles,
          "screen": draw_screen, "shares": draw_shares}


def draw(output: Output, ax: Axes | None) -> Figure:
    layout = Layout(output)
    figure = _KINDS[layout.kind](layout, ax)
    if ax is None:
        style.add_caption(figure, layout.caption)
    return figure
