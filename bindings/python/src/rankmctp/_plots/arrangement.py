"""Which factor runs along the x axis, which sets the colour, and which make panels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from .. import _arguments
from .._arguments import Names
from .._errors import InputError
from .._frames import Factors, factor_columns
from .._output import Output, Table

Array = npt.NDArray[Any]


class Choices(NamedTuple):
    """The user's arguments."""

    x_axis: Names = None
    colour: Names = None
    panels: Names = None
    spacing: str = "even"


class Roles(NamedTuple):
    x: str | None
    colour: str | None
    panels: list[str]


class Variable(NamedTuple):
    """A factor's labels, and its level in each row of a table."""

    levels: list[str]
    codes: Array


Variables = dict[str, Variable]


def one_of(argument: str, value: object, allowed: Sequence[str]) -> str:
    choice = _arguments.text(argument, value).decode().lower()
    if choice not in allowed:
        raise InputError(f"`{argument}` must be one of {quoted(allowed)}, not '{choice}'.")
    return choice


def quoted(names: Sequence[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)


def variables(table: Table, factors: Factors) -> Variables:
    return {factor: Variable(list(table[name].labels), table[name].array())
            for name, factor in sorted(factor_columns(table, factors).items(),
                                       key=lambda item: list(table).index(item[0]))}


def without_unused_levels(variable: Variable) -> Variable:
    used, codes = np.unique(variable.codes, return_inverse=True)
    return Variable([variable.levels[code] for code in used], codes)


def text_variable(texts: Sequence[str]) -> Variable:
    codes = {text: code for code, text in enumerate(dict.fromkeys(texts))}
    return Variable(list(codes), np.array([codes[text] for text in texts], dtype=int))


def with_variable(known: Variables, name: str, variable: Variable) -> Variables:
    """A factor that has this name already is called as in the result's table."""
    renamed = {f"{key}_factor" if key == name else key: value for key, value in known.items()}
    return {**renamed, name: variable}


def chosen_roles(choices: Choices, names: Sequence[str]) -> Roles:
    """The roles that the user gave, checked against the plot's factors."""
    given = {}
    for argument in ("x_axis", "colour", "panels"):
        given[argument] = _arguments.names(argument, getattr(choices, argument), names)
        for name in given[argument]:
            if name not in names:
                raise InputError(f"`{argument}` names '{name}', which is not in this plot. "
                                 f"Its factors are {quoted(names)}.")
        if argument != "panels" and len(given[argument]) > 1:
            raise InputError(f"`{argument}` takes one factor.")
    x, colour = (next(iter(given[argument]), None) for argument in ("x_axis", "colour"))
    if x in given["panels"]:
        raise InputError(f"'{x}' cannot be in both `x_axis` and `panels`.")
    return Roles(x, colour, list(dict.fromkeys(given["panels"])))


def fill_roles(roles: Roles, names: Sequence[str], uncoloured: Sequence[str] = ()) -> Roles:
    """The last free factor goes on the x axis, the first sets the colour, the rest make panels."""
    free = [name for name in names if name not in (roles.x, roles.colour, *roles.panels)]
    x = roles.x
    if x is None:
        x = free.pop() if free else roles.colour
    if x is None or x in roles.panels:
        raise InputError("No factor is left for the x axis. Name fewer in `panels`.")
    colour = roles.colour
    if colour is None:
        colour = next((name for name in free if name not in uncoloured), None)
    return Roles(x, colour, roles.panels + [name for name in free if name != colour])


def combinations(known: Variables, names: Sequence[str], rows: int) -> tuple[Array, Array]:
    """The combinations of levels that occur, in order, and which of them each row has."""
    keys = np.zeros(rows, dtype=np.int64)
    for name in names:
        keys = keys * len(known[name].levels) + known[name].codes
    _, first, index = np.unique(keys, return_index=True, return_inverse=True)
    codes = np.array([known[name].codes[first] for name in names], dtype=int)
    return codes.reshape(len(names), len(first)).T, index


def titles_of(known: Variables, names: Sequence[str], codes: Array) -> list[str]:
    return ["\n".join(f"{name} = {known[name].levels[code]}" for name, code in zip(names, row))
            for row in codes]


class Arrangement:
    """The place of each cell: its panel, its colour and its x."""

    def __init__(self, known: Variables, roles: Roles, output: Output, spacing: str) -> None:
        assert roles.x is not None
        self.x, self.colour, self.panels = roles.x, roles.colour, roles.panels
        self.ticks = known[self.x].levels
        self.series = [""] if self.colour is None else known[self.colour].levels
        self.is_dodged = self.colour not in (None, self.x, *self.panels)
        self.dodge_count = len(self.series) if self.is_dodged else 1

        by_value = one_of("spacing", spacing, ("even", "value")) == "value"
        self.positions = (_level_numbers(output, self.x, self.ticks) if by_value
                          else np.arange(len(self.ticks), dtype=float))
        self.gap = float(min(np.diff(np.sort(self.positions)), default=1.0))
        margin = max(self.gap / 2, 0.025 * np.ptp(self.positions) * by_value)
        self.limits = (self.positions.min() - margin, self.positions.max() + margin)

        self._panel_codes, _ = combinations(known, self.panels, len(known[self.x].codes))
        self.titles = titles_of(known, self.panels, self._panel_codes)

    def panel_of(self, known: Mapping[str, Variable]) -> Array:
        panel = np.zeros(len(known[self.x].codes), dtype=int)
        for index, codes in enumerate(self._panel_codes):
            panel[np.all([known[name].codes == code for name, code in zip(self.panels, codes)],
                         axis=0)] = index
        return panel

    def series_of(self, known: Mapping[str, Variable]) -> Array:
        if self.colour is None:
            return np.zeros(len(known[self.x].codes), dtype=int)
        return known[self.colour].codes

    def x_of(self, known: Mapping[str, Variable], step: float) -> Array:
        """`step` parts neighbouring colours. Rows without the colour's factor are centred."""
        x: Array = self.positions[known[self.x].codes]
        if self.is_dodged and self.colour in known:
            x = x + (self.series_of(known) - (self.dodge_count - 1) / 2) * step
        return x


def _level_numbers(output: Output, factor: str, levels: list[str]) -> Array:
    table = output.table("levels")
    if "position" not in table:
        raise InputError("This result was stored without the numbers of its levels, which "
                         "spacing='value' needs. Run it again.")
    rows = zip(*(table[name].tolist() for name in ("factor", "level", "position")))
    numbers = {level: position for name, level, position in rows if name == factor}
    positions = np.array([numbers.get(level, np.nan) for level in levels])
    if not np.isfinite(positions).all() or len(set(positions)) < len(positions):
        raise InputError(f"spacing='value' needs a different number in each level of '{factor}', "
                         "as in 'Week 2'. Choose another `x_axis`, or spacing='even'.")
    return positions
