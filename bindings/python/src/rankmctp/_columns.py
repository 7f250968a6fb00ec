"""Turns one array of any pandas type into a column that the library reads."""

from __future__ import annotations

import datetime
import decimal
import numbers
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _abi
from ._arrow import arrow_array
from ._errors import InputError
from ._factorize import factorize
from ._labels import labels, value_list

# A double holds every integer of smaller magnitude.
EXACT_INTEGERS = 2**53

_NUMBER_TYPES = (numbers.Real, decimal.Decimal, np.bool_)
_TIME_TYPES = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, pd.Period)


class Column(NamedTuple):
    """A private copy of the values, in the form of an mctp_column."""

    kind: int
    values: npt.NDArray[Any]  # float64 for NUMBERS, else int32
    labels: Sequence[str] = ()
    originals: Sequence[Any] = ()  # the user's value for each label

    def value_at(self, row: int) -> Any:
        """The value as the user gave it."""
        value = self.values[row].item()
        if self.kind == _abi.FLAGS:
            return bool(value)
        return value if self.kind in (_abi.NUMBERS, _abi.INTEGERS) else self.originals[value]


def factor_column(name: str, values: Any) -> Column:
    """A column whose values name levels."""
    return _direct_column(values) or _coded_column(*factorize(name, values))


def subject_column(name: str, values: Any) -> Column:
    """Like a factor, but long numeric ids need no label each."""
    column = _direct_column(values)
    if column is None and values.dtype.kind in "iu":
        column = _exact_numbers(values)
    return column or _coded_column(*factorize(name, values))


def response_column(name: str, values: Any) -> Column | None:
    """None if doubles would tie distinct values or cannot hold them: see `order_columns`."""
    if values.dtype.kind == "c":
        raise InputError(
            f'The response "{name}" holds complex numbers, which have no order. '
            "Pass their magnitudes or their real parts.")
    if isinstance(values, pd.Categorical):
        return _direct_column(values)
    if values.dtype.kind in "fiub":
        return _exact_numbers(values)
    if values.dtype.kind in "mM":
        return None
    codes, distinct = factorize(name, values)
    types = set(map(type, distinct))
    if all(issubclass(kind, (float, np.float32)) for kind in types) or (
            types <= {int, float, bool} and all(
                abs(value) < EXACT_INTEGERS for value in distinct)):
        return Column(_abi.NUMBERS, np.array([*distinct, np.nan], np.float64)[codes])
    if all(issubclass(kind, _NUMBER_TYPES + _TIME_TYPES) for kind in types):
        return None
    return Column(_abi.CODED_TEXTS, codes, labels(distinct), distinct)


def covariate_column(name: str, values: Any) -> Column:
    """Numbers and whatever has an order keep it. All other values are categories."""
    if values.dtype.kind == "c":
        raise InputError(f'The covariate "{name}" holds complex numbers, which have no order.')
    column = response_column(name, values)
    if column is not None:
        return column
    if _ascending(factorize(name, values)[1]) is None:
        raise InputError(f'The covariate "{name}" mixes values that cannot be put in one order. '
                         "Give all its values the same type.")
    return order_columns(name, [values])[0]


def event_column(name: str, values: Any) -> Column:
    """Flags and numbers stay so, also with gaps. Other values are labelled like a factor's."""
    column = factor_column(name, values)
    types = set(map(type, column.originals))
    if column.kind < _abi.CODED_TEXTS or np.timedelta64 in types:
        return column
    if types and types <= {bool, np.bool_}:
        flags = np.array([*column.originals, _abi.MISSING_INTEGER], np.int32)
        return Column(_abi.FLAGS, flags[column.values])
    if not types & {bool, np.bool_} and all(issubclass(kind, _NUMBER_TYPES) for kind in types):
        # By their labels, so that a short float equals the level that it is shown as.
        return Column(_abi.NUMBERS, np.array([*map(float, column.labels), np.nan])[column.values])
    return column


def separate_response_column(name: str, values: Any) -> Column:
    """One of many responses. If it has no order, it goes as text and the library gives a note."""
    try:
        return response_column(name, values) or order_columns(name, [values])[0]
    except InputError:
        # The brackets keep 1j from being read as a number with a unit.
        texts = np.array([f"<{type(value).__name__} {value}>" for value in values.tolist()], object)
        return _coded_column(*factorize(name, texts))


def order_columns(name: str, arrays: Sequence[Any]) -> list[Column]:
    """Codes the values of all the arrays alike, keeping every rank.

    What doubles cannot hold becomes ordered labels, so that no shift or quartile is given in a
    unit that is not the user's.
    """
    parts = [pd.Series(array, dtype=array.dtype) for array in arrays]
    if len({str(part.dtype) for part in parts}) > 1:
        parts = [part.astype(object) for part in parts]
    joined, ends = pd.concat(parts), np.cumsum([len(part) for part in parts])[:-1]
    if joined.dtype.kind in "mM":
        places, times = pd.factorize(joined, sort=True)
        return _ordered_columns(np.split(places.astype(np.int32), ends), times.astype(str).tolist())
    codes, distinct = factorize(name, plain_array(joined))
    order = _ascending(distinct)
    if order is None or any(isinstance(value, (str, bytes)) for value in distinct) or any(
            isinstance(array, pd.Categorical) for array in arrays):
        raise InputError(
            f'The response "{name}" mixes values that cannot be put in one order. '
            "Give all its values the same type.")
    ascending = [distinct[index] for index in order]
    places = np.append(np.argsort(order), -1).astype(np.int32)[codes]
    pieces = np.split(places, ends)
    doubles = _distinct_doubles(ascending)
    if doubles is not None:
        return [Column(_abi.NUMBERS, np.append(doubles, np.nan)[piece]) for piece in pieces]
    return _ordered_columns(pieces, labels(ascending))


def _ordered_columns(codes: list[npt.NDArray[np.int32]], texts: list[str]) -> list[Column]:
    return [Column(_abi.ORDERED, piece, texts) for piece in codes]


def _distinct_doubles(ascending: list[Any]) -> npt.NDArray[np.float64] | None:
    """Numbers such as decimals as the nearest doubles, unless two would then tie."""
    types = set(map(type, ascending))
    if np.timedelta64 in types or not all(issubclass(kind, _NUMBER_TYPES) for kind in types):
        return None
    try:
        with np.errstate(over="ignore"):
            doubles = np.array(ascending, np.float64)
    except OverflowError:
        return None
    is_rounded = np.isfinite(doubles) & (np.abs(doubles) >= EXACT_INTEGERS)
    return None if is_rounded.any() or (doubles[1:] == doubles[:-1]).any() else doubles


def plain_array(values: pd.Series | pd.Index) -> Any:
    """The NumPy or extension array behind a Series or an Index."""
    dtype = values.dtype
    if isinstance(dtype, np.dtype):
        return values.values
    if hasattr(dtype, "pyarrow_dtype"):
        return arrow_array(values.array.__arrow_array__())
    return values.array


def _direct_column(values: Any) -> Column | None:
    """The column if its type has a kind of its own, so that nothing is hashed."""
    dtype = values.dtype
    if isinstance(values, pd.Categorical):
        categories = value_list(values.categories)
        kind = _abi.ORDERED if values.ordered else _abi.FACTOR
        return Column(kind, values.codes.astype(np.int32), labels(categories), categories)
    if not isinstance(dtype, np.dtype):
        return None
    if dtype.kind == "b":
        return Column(_abi.FLAGS, values.astype(np.int32))
    if dtype.kind in "iu":
        if not len(values) or -2**31 < int(values.min()) and int(values.max()) < 2**31:
            return Column(_abi.INTEGERS, values.astype(np.int32))
    return Column(_abi.NUMBERS, values.copy()) if dtype == np.float64 else None


def _exact_numbers(values: Any) -> Column | None:
    """Numbers of any NumPy or nullable type as doubles, or None if one would be rounded."""
    if isinstance(values, np.ndarray):
        if values.dtype.itemsize > 8:
            return None
        doubles = values.astype(np.float64)
    else:
        doubles = np.array(values.to_numpy(dtype=np.float64, na_value=np.nan))
    if values.dtype.kind in "iu" and (np.abs(doubles) >= EXACT_INTEGERS).any():
        return None
    return Column(_abi.NUMBERS, doubles)


def _coded_column(codes: npt.NDArray[np.int32], distinct: list[Any]) -> Column:
    """The library orders texts. Other values, such as dates, it can order only by their codes."""
    has_text = any(issubclass(kind, (str, bytes, tuple)) for kind in set(map(type, distinct)))
    order = None if has_text else _ascending(distinct)
    if order is None:
        return Column(_abi.CODED_TEXTS, codes, labels(distinct), distinct)
    ascending = [distinct[index] for index in order]
    places = np.append(np.argsort(order), -1).astype(np.int32)
    return Column(_abi.FACTOR, places[codes], labels(ascending), ascending)


def _ascending(distinct: list[Any]) -> list[int] | None:
    # NumPy compares its integers with floats inexactly.
    keys = [int(value) if isinstance(value, np.integer) and not isinstance(value, np.timedelta64)
            else value for value in distinct]
    try:
        return sorted(range(len(keys)), key=keys.__getitem__)
    except TypeError:
        return None
