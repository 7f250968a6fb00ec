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
from .sheet import draw_sheet

_KINDS = {"forest": draw_forest, "points": draw_points, "profile": draw_profiles,
          "curves": draw_profiles, "screen": draw_screen, "shares": draw_shares,
          "sheet": draw_sheet}


def draw(output: Output, ax: Axes | None) -> Figure:
    layout = Layout(output)
    figure = _KINDS[layout.kind](layout, ax)
    small = {"size": 8, **style.as_typed([layout.caption, layout.warning])}
    if ax is None and layout.caption:
        figure.supxlabel(layout.caption, x=0.99, ha="right", color="0.3", **small)
    if ax is None and layout.warning:
        figure.suptitle(layout.warning, x=0.01, ha="left", color=style.WARNING_COLOUR, **small)
    elif ax is not None and layout.warning:
        ax.set_title(layout.warning, loc="left", color=style.WARNING_COLOUR, **small)
    if ax is None:
        lines = len(layout.caption.splitlines()) + len(layout.warning.splitlines())
        figure.set_figheight(figure.get_figheight() + 0.14 * max(lines - 1, 0))
    return figure
