"""Reads a list of completed data sets as one stacked table."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._columns import plain_array
from ._errors import InputError
from ._labels import labels
from ._source import open_source


def is_table_list(data: Any) -> bool:
    """Unlike a list of rows, whose dicts hold single values."""
    return isinstance(data, (list, tuple)) and bool(data) and all(map(_is_table, data))


def _is_table(item: Any) -> bool:
    if isinstance(item, Mapping):
        return all(map(pd.api.types.is_list_like, item.values()))
    if isinstance(item, np.ndarray):
        return bool(item.dtype.names)
    return hasattr(item, "columns")


class StackedSource:
    """The first table's columns, and one that numbers the tables unless they have it."""

    def __init__(self, tables: Sequence[Any], number_name: str) -> None:
        self._sources = [open_source(table) for table in tables]
        self._names = [labels(source.keys) for source in self._sources]
        self._row_counts = [source.row_count() for source in self._sources]
        if 0 in self._row_counts:
            raise InputError(f"The table data[{self._row_counts.index(0)}] has no rows.")
        self.keys: list[Hashable] = list(self._sources[0].keys)
        if number_name not in self._names[0]:
            self.keys.append(number_name)

    def array(self, position: int) -> Any:
        if position == len(self._names[0]):
            return np.repeat(np.arange(1, len(self._sources) + 1), self._row_counts)
        name = self._names[0][position]
        parts = [self._part(name, table) for table in range(len(self._sources))]
        for table, part in enumerate(parts):
            if part.dtype != parts[0].dtype and "category" in (part.dtype, parts[0].dtype):
                raise InputError(f'The column "{name}" has other categories in data[{table}] '
                                 "than in data[0]. Give it the same in every table.")
        return plain_array(pd.concat(parts, ignore_index=True))

    def number_block(self, positions: list[int]) -> tuple[list[int], npt.NDArray[np.float64]]:
        """None of them: each column is stacked on its own."""
        return [], np.empty((0, 0))

    def _part(self, name: str, table: int) -> pd.Series:
        names, rows = self._names[table], self._row_counts[table]
        if names.count(name) != 1:
            raise InputError(f'Each table of `data` needs one column "{name}", but data[{table}] '
                             f"has {names.count(name) or 'none'}.")
        values = self._sources[table].array(names.index(name))
        if len(values) != rows:
            raise InputError(f'In data[{table}], the column "{name}" has {len(values)} rows, but '
                             f"the first column has {rows}.")
        return pd.Series(values, dtype=values.dtype)
