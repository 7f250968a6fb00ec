"""Colours, figures and text shared by the plots."""

from __future__ import annotations

import functools
import math
import textwrap
import unicodedata
from collections.abc import Iterable
from typing import Any

import matplotlib
from matplotlib import font_manager, markers, pyplot, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._arguments import wrong_type
from .._errors import InputError, LimitError
from .page import PageLayout

# Okabe and Ito's colour-blind safe set, without its yellow, which is faint on white.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X", "*"]
REFERENCE_LINE: dict[str, Any] = {"color": "0.4", "linestyle": "--", "linewidth": 1, "zorder": 1}
ARROWS = {"v": markers.CARETDOWN, "^": markers.CARETUP}
WARNING_COLOUR = "#A50F15"
MOST_VECTOR_POINTS = 5000

Look = dict[str, Any]

_INCHES_PER_LETTER = 0.08
_LEGEND_LETTERS = 28
_MOST_PANELS = 64


def series_looks(series: list[str]) -> list[Look]:
    """The marker varies too, so that series can be told apart without colour."""
    count = len(series)
    colours = (COLOURS[:count] if count <= len(COLOURS) else
               [matplotlib.colormaps["viridis"](0.9 * line / (count - 1)) for line in range(count)])
    return [{"color": colour, "marker": MARKERS[line % len(MARKERS)], "markersize": 5}
            for line, colour in enumerate(colours)]


def grid_shape(panel_count: int) -> tuple[int, int]:
    if panel_count > _MOST_PANELS:
        raise LimitError(f"This plot would have {panel_count:,} panels, and the limit is "
                         f"{_MOST_PANELS}. Name fewer factors in `term` or `panels`.")
    columns = math.ceil(math.sqrt(panel_count)) if panel_count > 3 else panel_count
    return math.ceil(panel_count / columns), columns


def open_panels(ax: Axes | None, width: float, height: float, count: int = 1,
                is_column: bool = False) -> tuple[Figure, list[Axes]]:
    """A new figure's axes, or the user's own."""
    if ax is None:
        shape = grid_shape(count)
        figure, grid = pyplot.subplots(*((count, 1) if is_column else shape), squeeze=False,
                                       figsize=(width, height), sharey=True,
                                       layout=PageLayout(width))
        for axes in grid.flat:
            axes.spines[["top", "right"]].set_visible(False)
        for spare in grid.flat[count:]:
            spare.remove()
        return figure, list(grid.flat[:count])
    if not isinstance(ax, Axes):
        raise wrong_type("ax", "a matplotlib Axes", ax)
    if count > 1:
        raise InputError("This plot has several panels, so it cannot be drawn into one `ax`. "
                         "Leave out `ax`, or show at most two factors.")
    return ax.figure.figure, [ax]


class Legend:
    """A legend to the right of the panels."""

    def __init__(self, title: str, labels: Iterable[str]) -> None:
        self._title = wrap(title, _LEGEND_LETTERS)
        self._labels = [wrap(label, _LEGEND_LETTERS) for label in labels]

    def inches(self) -> tuple[float, float]:
        """Its width and height."""
        return (0.8 + inches([self._title, *self._labels]),
                0.8 + 0.22 * sum(label.count("\n") + 1 for label in self._labels))

    def draw(self, axes: Axes, handles: list[Any]) -> None:
        text = as_typed([self._title, *self._labels])
        # matplotlib drops labels that start with an underscore, so the real ones are set later.
        legend = axes.legend(handles, ["label"] * len(handles), title=self._title, frameon=False,
                             loc="upper left", bbox_to_anchor=(1.01, 1))
        legend.set_gid("beside")
        legend.get_title().set(**text)
        for entry, label in zip(legend.get_texts(), self._labels):
            entry.set(text=label, **text)


def log_axis(axes: Axes, name: str) -> None:
    """With plain numbers at the ticks, and the steps 1, 2, 5 where the range is short."""
    axes.set(**{f"{name}scale": "log"})
    axis = getattr(axes, f"{name}axis")
    axis.set_major_locator(_LogTicks())
    axis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
    axis.set_minor_locator(ticker.NullLocator())


class _LogTicks(ticker.LogLocator):  # type: ignore[misc]
    def tick_values(self, vmin: float, vmax: float) -> Any:
        self.set_params(subs=(1, 2, 5) if vmax < 500 * vmin else (1,))
        return super().tick_values(vmin, vmax)


def as_typed(texts: Iterable[str]) -> dict[str, Any]:
    """Text properties that show these texts literally, with fonts that have their letters."""
    families = list(matplotlib.rcParams["font.family"])
    letters = {ord(letter) for text in texts for letter in text
               if not letter.isascii() and letter.isprintable()}
    if letters:
        main_font = font_manager.findfont(font_manager.FontProperties(family=families))
        letters -= _letters_of(main_font)
    for name, path in _upright_fonts().items() if letters else ():
        if not letters.isdisjoint(_letters_of(path)):
            families.append(name)
            letters -= _letters_of(path)
        if not letters:
            break
    return {"parse_math": False, "usetex": False, "fontfamily": families}


def _upright_fonts() -> dict[str, str]:
    """A file of each installed family, sans-serif ones first."""
    fonts = [font for font in font_manager.fontManager.ttflist
             if font.style == "normal" and "Last" not in font.name]  # "Last Resort" draws boxes.
    fonts.sort(key=lambda font: ("Sans" not in font.name, "Mono" in font.name, font.name))
    return {font.name: font.fname for font in fonts}


@functools.lru_cache(maxsize=8)
def _letters_of(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def wrap(text: str, letters: int) -> str:
    """Breaks a long label into lines about as wide as that many Latin letters."""
    width = _width(text)
    if width <= letters:
        return text
    return textwrap.fill(text, max(1, letters * len(text) // width), break_on_hyphens=False)


def wrap_lines(text: str, letters: int) -> str:
    return "\n".join(wrap(line, letters) for line in text.split("\n"))


def inches(texts: Iterable[str]) -> float:
    """An estimate of the widest line, for choosing a figure's size."""
    widths = [_width(line) for text in texts for line in text.split("\n")]
    return max(widths, default=0) * _INCHES_PER_LETTER


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
