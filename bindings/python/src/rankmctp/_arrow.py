"""Reads the columns of Arrow and Polars through the library that made them.

Neither is imported here: whoever holds one of their objects has loaded it.
"""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._labels import value_list

# Python's times of day tick in microseconds. Finer ones are read as the time since midnight.
_NANOSECONDS_IN_A_TICK = 1000


def is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(
        value, tuple(getattr(loaded, name) for name in classes))


def arrow_array(column: Any) -> Any:
    """A pyarrow array, chunked or not, as a NumPy or pandas array."""
    arrow = sys.modules["pyarrow"]
    kind, types = column.type, arrow.types
    if isinstance(column, arrow.Array):
        column = arrow.chunked_array([column])
    if types.is_dictionary(kind):
        return _dictionary_array(column)
    if types.is_integer(kind) or types.is_boolean(kind):
        if not column.null_count:
            return column.to_numpy()
        filled = column.fill_null(False if types.is_boolean(kind) else 0)
        return _nullable(filled.to_numpy(), column.is_null().to_numpy())
    if types.is_timestamp(kind):
        return _in_zone(column.to_numpy(), kind.tz)
    if types.is_floating(kind) or types.is_duration(kind):
        return column.to_numpy()
    if kind == arrow.time64("ns"):
        nanoseconds = column.cast("int64")
        if (nanoseconds.fill_null(0).to_numpy() % _NANOSECONDS_IN_A_TICK).any():
            return nanoseconds.cast(arrow.duration("ns")).to_numpy()
    if types.is_string(kind) or types.is_large_string(kind):
        return _dictionary_array(column.dictionary_encode())
    return _objects(column.to_pylist())


def polars_array(series: Any) -> Any:
    """A Polars Series as a NumPy or pandas array, without pyarrow."""
    polars = sys.modules["polars"]
    dtype = series.dtype
    if isinstance(dtype, polars.Enum):
        codes = series.to_physical().cast(polars.Int32).fill_null(-1).to_numpy()
        return _ordered(codes, dtype.categories.to_list())
    if dtype == polars.Boolean or dtype.is_integer() and not str(dtype).endswith("128"):
        if not series.null_count():
            return series.to_numpy()
        filled = series.fill_null(False if dtype == polars.Boolean else 0)
        return _nullable(filled.to_numpy(), series.is_null().to_numpy())
    if dtype == polars.Datetime:
        return _in_zone(series.to_numpy(), dtype.time_zone)
    if dtype == polars.Time and (series.to_physical() % _NANOSECONDS_IN_A_TICK).sum():
        return series.to_physical().cast(polars.Duration("ns")).to_numpy()
    if dtype.is_float() or dtype in (polars.Duration, polars.String):
        return series.to_numpy()
    return _objects(series.to_list())


def _dictionary_array(column: Any) -> Any:
    """Only an ordered dictionary gives an order: that of others may be the rows' own."""
    dictionaries: list[list[Any]] = []
    entries: list[Any] = []
    places, previous, start = [np.empty(0, np.int64)], None, 0
    for chunk in column.chunks:
        if previous is None or not chunk.dictionary.equals(previous):
            previous, start = chunk.dictionary, len(entries)
            dictionaries.append(_entries(previous))
            entries += dictionaries[-1]
        own = chunk.indices.cast("int64").fill_null(-1).to_numpy()
        places.append(np.where(own < 0, -1, own + start))
    order = _common_order(dictionaries) if column.type.ordered else None
    if order is None:
        return _objects([*entries, None])[np.concatenate(places)]
    codes = np.array([*(order.get(entry, -1) for entry in entries), -1], np.int32)
    return _ordered(codes[np.concatenate(places)], list(order))


def _entries(dictionary: Any) -> list[Any]:
    if not sys.modules["pyarrow"].types.is_floating(dictionary.type):
        return list(dictionary.to_pylist())
    return [None if np.isnan(entry) else entry for entry in value_list(arrow_array(dictionary))]


def _common_order(dictionaries: list[list[Any]]) -> dict[Any, int] | None:
    """The place of each entry in the longest dictionary, unless another disagrees with it."""
    lists = [list(dict.fromkeys(entry for entry in entries if entry is not None))
             for entries in dictionaries]
    lists.sort(key=len)
    order = {entry: place for place, entry in enumerate(lists[-1] if lists else [])}
    for entries in lists:
        places = [order.get(entry, -1) for entry in entries]
        if -1 in places or places != sorted(places):
            return None
    return order


def _ordered(codes: npt.NDArray[Any], categories: list[Any]) -> pd.Categorical:
    return pd.Categorical.from_codes(
        codes, pd.Index(_objects(categories), dtype=object), ordered=True)


def _nullable(values: npt.NDArray[Any], missing: npt.NDArray[np.bool_]) -> Any:
    """Integers stay integers, so that long ids are not rounded."""
    array = pd.arrays.BooleanArray if values.dtype.kind == "b" else pd.arrays.IntegerArray
    return array(values, missing)


def _in_zone(instants: npt.NDArray[Any], zone: str | None) -> Any:
    if zone is None:
        return instants
    return pd.DatetimeIndex(instants).tz_localize("UTC").tz_convert(zone).array


def _objects(values: list[Any]) -> npt.NDArray[Any]:
    return np.fromiter(values, object, len(values))
