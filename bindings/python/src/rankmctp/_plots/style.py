"""Colours, figures and text shared by the plots."""

from __future__ import annotations

import functools
import textwrap
import unicodedata
from collections.abc import Iterable
from typing import Any

import matplotlib
from matplotlib import font_manager, pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._arguments import wrong_type
from .._errors import InputError

# Okabe and Ito's colour-blind safe set, without its yellow, which is faint on white.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X", "*"]
REFERENCE_LINE: dict[str, Any] = {"color": "0.4", "linestyle": "--", "linewidth": 1, "zorder": 1}

_INCHES_PER_LETTER = 0.08


def open_axes(ax: Axes | None, width: float, height: float, rows: int = 1,
              columns: int = 1) -> tuple[Figure, list[Axes]]:
    """A new figure's axes, or the user's own."""
    if ax is None:
        figure, grid = pyplot.subplots(rows, columns, figsize=(width, height), squeeze=False,
                                       sharey=True, layout="constrained")
        for axes in grid.flat:
            axes.spines[["top", "right"]].set_visible(False)
        return figure, list(grid.flat)
    if not isinstance(ax, Axes):
        raise wrong_type("ax", "a matplotlib Axes", ax)
    if rows * columns > 1:
        raise InputError("This plot has several panels, so it cannot be drawn into one `ax`. "
                         "Leave out `ax`, or name at most two factors in `term`.")
    return ax.figure.figure, [ax]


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


def inches(texts: Iterable[str]) -> float:
    """An estimate of the widest line, for choosing a figure's size."""
    widths = [_width(line) for text in texts for line in text.split("\n")]
    return max(widths, default=0) * _INCHES_PER_LETTER


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def percent(level: float) -> str:
    return f"{100 * level:.10g}%"
