"""Gives data frames, Arrow tables and dicts of arrays one interface."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Protocol, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arguments import wrong_type
from ._arrow import arrow_array, is_instance, polars_array
from ._columns import plain_array
from ._errors import InputError
from ._labels import value_list


class _ArrowStream(Protocol):
    """A Polars DataFrame, or a table or record batch of pyarrow."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any: ...


Table = Union[pd.DataFrame, Mapping[Any, Any], _ArrowStream]


class Source(Protocol):
    keys: list[Hashable]

    def array(self, position: int) -> Any: ...

    def number_block(self, positions: list[int]) -> tuple[list[int], npt.NDArray[np.float64]]: ...


def open_source(data: Any) -> FrameSource | MappingSource:
    if isinstance(data, pd.DataFrame):
        return FrameSource(data)
    if isinstance(data, Mapping):
        return MappingSource(data, data.values())
    if isinstance(data, np.ndarray) and data.dtype.names:
        return MappingSource(data.dtype.names, [data[name] for name in data.dtype.names])
    if is_instance(data, "polars", "DataFrame"):
        return MappingSource(data.columns, data.get_columns())
    if is_instance(data, "pyarrow", "Table", "RecordBatch"):
        return MappingSource(data.schema.names, data.columns)
    if is_instance(data, "polars", "LazyFrame"):
        raise TypeError("`data` must be a table, not a LazyFrame. Pass data.collect().")
    raise wrong_type(
        "data", "a pandas or Polars DataFrame, an Arrow table or a dict of arrays", data)


def _is_plain_number(dtype: object) -> bool:
    return isinstance(dtype, np.dtype) and dtype.kind in "fiub" and dtype.itemsize <= 8


class FrameSource:
    """A data frame's columns, followed by the named levels of its index."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame
        self.keys: list[Hashable] = value_list(frame.columns)
        self._width = len(self.keys)
        self._index_levels = [
            level for level, name in enumerate(frame.index.names)
            if name is not None and name not in self.keys]
        self.keys += [frame.index.names[level] for level in self._index_levels]

    def row_count(self) -> int:
        return len(self._frame)

    def array(self, position: int) -> Any:
        if position >= self._width:
            level = self._index_levels[position - self._width]
            index = self._frame.index
            return plain_array(
                index.get_level_values(self.keys[position] if index.nlevels > 1 else level))
        key = self.keys[position]
        # Look-up by name is several times faster than by position.
        column = self._frame[key] if type(key) is str else None
        if not isinstance(column, pd.Series):
            column = self._frame.iloc[:, position]
        return plain_array(column)

    def number_block(self, positions: list[int]) -> tuple[list[int], npt.NDArray[np.float64]]:
        """Those of the columns that hold plain numbers, and a copy with one row for each."""
        dtypes = self._frame.dtypes.tolist()
        plain = {dtype for dtype in set(dtypes) if _is_plain_number(dtype)}
        chosen = [at for at in positions if at < self._width and dtypes[at] in plain]
        # Under copy-on-write this can be a view of the user's frame.
        block = self._frame.take(chosen, axis=1).to_numpy(dtype=np.float64).T
        return chosen, np.array(block, order="C")


class MappingSource:
    """Arrays, lists or Series by name. Their rows are matched by position."""

    def __init__(self, keys: Iterable[Hashable], columns: Iterable[Any]) -> None:
        self.keys: list[Hashable] = list(keys)
        self._values = list(columns)
        self._first_series: tuple[Hashable, pd.Index] | None = None

    def row_count(self) -> int:
        return len(self.array(0)) if self.keys else 0

    def array(self, position: int) -> Any:
        key, values = self.keys[position], self._values[position]
        if isinstance(values, pd.Series):
            self._require_same_index(key, values.index)
        if isinstance(values, (pd.Series, pd.Index)):
            return plain_array(values)
        if isinstance(values, pd.api.extensions.ExtensionArray):
            return plain_array(pd.Series(values))
        if is_instance(values, "polars", "Series"):
            return polars_array(values)
        if is_instance(values, "pyarrow", "Array", "ChunkedArray"):
            return arrow_array(values)
        if isinstance(values, Sequence) and not isinstance(values, (str, bytes)):
            # NumPy's own choice of type would turn [1, "a"] into texts and round long integers.
            return np.fromiter(values, object, len(values))
        if isinstance(values, np.ma.MaskedArray) and values.ndim == 1:
            if values.dtype.kind == "f":
                return np.where(values.mask, np.nan, values.data).astype(values.dtype.type)
            return np.where(values.mask, np.array(None), np.asarray(values, dtype=object))
        array = np.asarray(values)
        if array.ndim != 1:
            raise wrong_type(f"data[{key!r}]", "a list or a one-dimensional array", values)
        return array if array.dtype.isnative else array.astype(array.dtype.newbyteorder("="))

    def number_block(self, positions: list[int]) -> tuple[list[int], npt.NDArray[np.float64]]:
        """Those of the columns that hold plain numbers, and a copy with one row for each."""
        values = {at: self._values[at] if isinstance(self._values[at], np.ndarray)
                  else self.array(at) for at in positions}
        chosen = [at for at in positions
                  if type(values[at]) is np.ndarray and _is_plain_number(values[at].dtype)]
        shapes = {values[at].shape for at in chosen}
        if len(shapes) != 1 or len(shapes.pop()) != 1:
            return [], np.empty((0, 0))
        return chosen, np.array([values[at] for at in chosen], np.float64)

    def _require_same_index(self, key: Hashable, index: pd.Index) -> None:
        first_key, first_index = self._first_series = self._first_series or (key, index)
        if len(index) == len(first_index) and not index.equals(first_index):
            raise InputError(
                f"The Series {first_key!r} and {key!r} have different indexes, so their rows may "
                "not belong together. Pass pd.DataFrame(data) to match them by index, or each "
                "one's .to_numpy() to match them by position.")
