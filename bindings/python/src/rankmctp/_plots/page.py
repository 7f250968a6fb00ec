"""Fits a figure to the width that it has when it is drawn, such as one column of a journal."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import ScaledTranslation

_SMALLEST_SCALE = 0.65
_WIDEST_LEGEND = 0.3  # of the figure


class PageLayout(ConstrainedLayoutEngine):  # type: ignore[misc]
    """In a figure that was made narrower, type shrinks, a wide legend moves to the top, and ticks
    that would collide are turned."""

    def __init__(self, width: float) -> None:
        super().__init__()
        self._width, self._scale = width, 1.0

    def execute(self, fig: Figure) -> Any:
        scale = min(1.0, max(_SMALLEST_SCALE, fig.get_figwidth() / self._width))
        every = [each for axes in fig.axes for each in (axes, *axes.child_axes)]
        if scale != self._scale:
            for axes in every:
                _scale_type(axes, scale / self._scale)
            for text in fig.texts:
                text.set_fontsize(text.get_fontsize() * (scale / self._scale) ** 0.5)
            self._scale = scale
        if scale == 1:
            return super().execute(fig)
        if len(every) == 1:
            _raise_wide_legend(fig.axes[0])
        grids = super().execute(fig)
        crowded = [axes for axes in every if _ticks_collide(axes)]
        for axes in crowded:
            axes.tick_params(axis="x", labelrotation=90)
        return super().execute(fig) if crowded else grids


def _scale_type(axes: Axes, factor: float) -> None:
    legend = axes.get_legend()
    for text in (axes.title, axes.xaxis.label, axes.yaxis.label,
                 *((legend.get_title(), *legend.get_texts()) if legend else ())):
        text.set_fontsize(text.get_fontsize() * factor)
    for axis in (axes.xaxis, axes.yaxis):
        for text in axis.get_ticklabels()[:1]:
            axis.set_tick_params(labelsize=text.get_fontsize() * factor)


def _raise_wide_legend(axes: Axes) -> None:
    legend = axes.get_legend()
    if legend and legend.get_gid() == "beside" and (
            legend.get_window_extent().width > _WIDEST_LEGEND * axes.figure.bbox.width):
        # A legend's corner is fixed when it is made, so its top left is put as high as it is tall.
        legend.set_bbox_to_anchor((0, 1), axes.transAxes + ScaledTranslation(
            0, legend.get_window_extent().height / axes.figure.dpi + 0.1,
            axes.figure.dpi_scale_trans))


def _ticks_collide(axes: Axes) -> bool:
    boxes = sorted((text.get_window_extent() for text in axes.get_xticklabels()
                    if text.get_text() and not text.get_rotation()), key=lambda box: float(box.x0))
    return any(left.x1 + 1 > right.x0 for left, right in zip(boxes, boxes[1:]))
