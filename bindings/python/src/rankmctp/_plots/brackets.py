"""A comparison's brackets or letters, above the data."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from . import style
from .fitted import add_labels
from .layout import Layout
from .panels import Room

_DATA_INCHES = 2.8
_TIER_INCHES = 0.19


def room_for_marks(layout: Layout) -> Room:
    """Enough for the data, with the marks in type of full size."""
    width, labels = 0.22 * layout.dodge_count, layout.table("labels")
    if not labels:
        return Room(width)
    side_by_side = 1 if layout.table("brackets") else layout.dodge_count / 0.8
    data_inches = max(_DATA_INCHES, _TIER_INCHES / layout.tier_share)
    return Room(max(width, (style.inches(labels["label"]) + 0.05) * side_by_side),
                data_inches * (1 + layout.tiers * layout.tier_share) - _DATA_INCHES)


def draw_marks(layout: Layout, axes: Axes, panel: int) -> None:
    corners = layout.table("brackets").where(panel=panel).points(
        ("left", "foot"), ("left", "bar"), ("right", "bar"), ("right", "foot"))
    axes.add_collection(LineCollection(corners, colors="0.15", linewidths=0.8, gid="brackets"),
                        autolim=False)
    add_labels(axes, layout.table("labels").where(panel=panel))
