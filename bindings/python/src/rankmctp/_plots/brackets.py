"""What stands above and beneath the data: a comparison's marks, and the numbers observed."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from . import style
from .fitted import add_labels, add_lines
from .layout import Layout
from .panels import Room

_DATA_INCHES = 2.8
_LINE_INCHES = 0.19


def room_for_marks(layout: Layout) -> Room:
    """Enough for the data, with the marks in type of full size."""
    labels, counts = layout.table("labels"), layout.table("counts")
    widths = [0.1 * layout.dodge_count if layout.kind == "curves" else 0.22 * layout.dodge_count]
    for texts in filter(None, (labels, counts)):
        room = (texts["xmax"] - texts["xmin"]) / layout.gap
        widths += [(style.inches([text]) * 0.9) / share
                   for text, share in zip(texts["label"], room.clip(min=0.05))]
    data_inches = max(_DATA_INCHES, _LINE_INCHES / layout.line_height)
    return Room(max(widths), data_inches * (1 + layout.added_height) - _DATA_INCHES)


def draw_marks(layout: Layout, axes: Axes, panel: int) -> None:
    corners = layout.table("brackets").where(panel=panel).points(
        ("left", "foot"), ("left", "bar"), ("right", "bar"), ("right", "foot"))
    axes.add_collection(LineCollection(corners, colors="0.15", linewidths=0.8, gid="brackets"),
                        autolim=False)
    add_labels(axes, layout.table("labels").where(panel=panel))
    add_labels(axes, layout.table("counts").where(panel=panel), "count")
    add_lines(axes, layout.table("rules").where(panel=panel), "rules", "0.8", 0.6)
    for line, look in enumerate(style.series_looks(layout.series)):
        if keys := layout.table("keys").where(panel=panel, series=line):
            axes.plot(keys["x"], keys["y"], linestyle="none", gid="keys", **look)
