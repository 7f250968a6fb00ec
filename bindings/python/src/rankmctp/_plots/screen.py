"""The plot of many responses: each row's p-value, with the strongest findings labelled."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import style
from .fitted import add_labels, add_lines
from .layout import Layout
from .panels import series_legend


def draw_screen(layout: Layout, ax: Axes | None) -> Figure:
    looks, legend = style.series_looks(layout.series), series_legend(layout)
    count = len(layout.titles)
    down, across = style.grid_shape(count)
    width = (3.6 if count == 1 else 2.6) * layout.widening
    figure, grid = style.open_panels(
        ax, 0.9 + across * width + (legend.inches()[0] if legend else 0),
        down * max(4.2, 1.2 + layout.slots * (0.06 + 0.15 * layout.label_lines)), count)
    for panel, (axes, title) in enumerate(zip(grid, layout.titles)):
        for line, look in enumerate(looks):
            for is_filled in (False, True):
                rows = layout.rows.where(panel=panel, series=line, significant=is_filled)
                axes.plot(rows["x"], rows["y"], linestyle="none", alpha=1 if is_filled else 0.5,
                          markerfacecolor=look["color"] if is_filled else "none",
                          rasterized=len(layout.rows) > style.MOST_VECTOR_POINTS,
                          **{**look, "markersize": 4})
        add_lines(axes, layout.table("leaders").where(panel=panel), "leaders", "0.65", 0.5)
        add_labels(axes, layout.table("labels").where(panel=panel))
        text = style.as_typed([title, layout.x_label])
        if panel % across == (across - 1) // 2:
            axes.set_xlabel(layout.x_label, **text)
        axes.set_title(style.wrap_lines(title, 40), fontsize="medium", **text)
        if layout.x_log:
            style.log_axis(axes, "x")
        axes.set(xlim=(layout.x_low, layout.x_high), ylim=(layout.y_low, layout.y_high))
        axes.set_xticks(layout.table("x_ticks")["position"], layout.table("x_ticks")["label"])
        axes.set_yticks(layout.table("y_ticks")["position"], layout.table("y_ticks")["label"])
        for [position] in layout.table("references").each("position"):
            axes.axvline(position, **style.REFERENCE_LINE)
        if panel % across == 0:
            axes.set_ylabel(layout.y_label)
    if legend:
        legend.draw(grid[across - 1], [Line2D([], [], linestyle="none", **look) for look in looks])
    return figure
