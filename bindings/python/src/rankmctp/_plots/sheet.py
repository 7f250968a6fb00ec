"""A picture that is mostly text: a forest plot in its table, or the diagram of ranks."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .fitted import add_labels, add_lines
from .forest import draw_intervals, require_lines
from .layout import Layout

_LINES = {"guides": ("0.92", 0.8, "-"), "dashes": ("0.4", 1, "--"), "lines": ("0.15", 0.7, "-"),
          "bars": ("0.15", 2.5, "-")}


def draw_sheet(layout: Layout, ax: Axes | None) -> Figure:
    require_lines(layout.y_high - layout.y_low)
    count = len(layout.titles)
    title_inches = 0.2 * max(len(title.splitlines()) for title in layout.titles)
    figure, grid = style.open_panels(
        ax, 0.2 + layout.width_inches, count * (0.7 + title_inches + layout.height_inches), count,
        is_column=True)
    text = style.as_typed([layout.x_label, *layout.titles])
    for panel, (axes, title) in enumerate(zip(grid, layout.titles)):
        if layout.has_intervals:
            draw_intervals(layout, axes, layout.rows["y"])
        else:
            dots = layout.rows.where(panel=panel)
            axes.plot(dots["estimate"], dots["y"], "o", color="0.15", markersize=5)
        for name, (colour, width, dashes) in _LINES.items():
            add_lines(axes, layout.table(name).where(panel=panel), name, colour, width,
                      linestyles=dashes)
        add_labels(axes, layout.table("labels").where(panel=panel))
        axes.set(xlim=(layout.x_low, layout.x_high), ylim=(layout.y_low, layout.y_high),
                 xticks=[], yticks=[], frame_on=False)
        axes.xaxis.set_label_position("bottom" if layout.has_intervals else "top")
        axes.set_xlabel(layout.x_label, x=layout.title_centre, size=9, **text)
        axes.set_title(style.wrap_lines(title, 40), fontsize="medium", weight="bold", **text)
    return figure
