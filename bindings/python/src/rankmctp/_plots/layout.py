"""A plot as the library laid it out. rankmctp.h describes its tables."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import numpy.typing as npt

from .. import _abi
from .._output import Output, OutputColumn

Array = npt.NDArray[Any]


class Rows:
    """A table's columns as arrays. A factor is its codes."""

    def __init__(self, columns: dict[str, Array]) -> None:
        self._columns = columns

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __len__(self) -> int:
        return len(next(iter(self._columns.values()), ()))

    def each(self, *names: str) -> Iterator[Any]:
        return zip(*(self[name].tolist() for name in names)) if self else iter(())

    def where(self, **values: Any) -> Rows:
        """The rows that have these values."""
        if not self:
            return self
        chosen = np.all([self[name] == value for name, value in values.items()], axis=0)
        return Rows({name: column[chosen] for name, column in self._columns.items()})

    def points(self, *corners: tuple[str, str]) -> Array:
        """For each row, a point from each pair of columns."""
        if not self:
            return np.empty((0, len(corners), 2))
        return np.array([(self[x], self[y]) for x, y in corners]).transpose(2, 0, 1)


class Layout:
    """The columns of the table "summary" are its attributes."""

    def __init__(self, output: Output) -> None:
        self._output, self._settings = output, output.settings()
        self.rows = self.table("table")
        self.titles, self.series = self.levels("panel"), self.levels("series")

    def __getattr__(self, name: str) -> Any:
        return self._settings[name]

    def table(self, name: str) -> Rows:
        """Without rows if the plot has no such table."""
        return Rows({key: _array(column) for key, column in self._output.table(name).items()})

    def levels(self, column: str) -> list[str]:
        return list(self._output.table("table")[column].labels)

    @property
    def dodge_count(self) -> int:
        return len(self.series) if self.has_legend else 1


def _array(column: OutputColumn) -> Array:
    if column.kind == _abi.TEXTS:
        return np.array(column.content, dtype=object)
    array: Array = column.array()
    return array.astype(bool) if column.kind == _abi.FLAGS else array
