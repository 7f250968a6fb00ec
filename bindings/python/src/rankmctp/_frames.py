"""Turns a result's tables into data frames that hold the user's own levels."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from . import _abi
from ._dataset import Dataset
from ._output import Output, OutputColumn, Table

# The library appends this to a factor that is named like another column of the table.
_CLASH_SUFFIX = "_factor"


class Factor(NamedTuple):
    key: Hashable  # the user's name for the column
    role: str
    levels: dict[str, Any]  # the user's value for each label, in the library's order


Factors = dict[str, Factor]


class LazyFactors:
    """Reads a result's factors when first called, and then lets go of the data."""

    def __init__(self, output: Output, dataset: Dataset) -> None:
        self._state: Factors | tuple[Output, Dataset] = (output, dataset)

    def __call__(self) -> Factors:
        state = self._state
        if isinstance(state, tuple):
            state = self._state = read_factors(*state)
        return state


def read_factors(output: Output, dataset: Dataset) -> Factors:
    """The factors of the table "levels", with the values of the rows that it points to."""
    factors: Factors = {}
    columns = (output.values("levels", name) for name in ("factor", "role", "level", "row"))
    for name, role, level, row in zip(*columns):
        if name not in factors:
            factors[name] = Factor(dataset.keys.get(name, name), role, {})
        is_column_name = row is None
        factors[name].levels[level] = (
            dataset.keys.get(level, level) if is_column_name
            else dataset.column(name).value_at(row))
    return factors


def factor_columns(table: Table, factors: Factors) -> dict[str, str]:
    """The factor that each of the table's factor columns shows."""
    unclaimed = {name: column for name, column in table.items() if column.kind == _abi.FACTOR}
    shown = {}
    # Longest first: a factor that is itself named "n_factor" keeps that column.
    for factor in sorted(factors, key=len, reverse=True) if unclaimed else ():
        for name in (factor + _CLASH_SUFFIX * count for count in (2, 1, 0)):
            if name in unclaimed and factors[factor].levels.keys() >= set(unclaimed[name].labels):
                shown[name] = factor
                del unclaimed[name]
                break
    return shown


def frame_columns(table: Table, factors: Factors) -> dict[Hashable, Any]:
    shown = factor_columns(table, factors)
    columns: dict[Hashable, Any] = {}
    for name, column in table.items():
        if name in shown:
            key, _, levels = factors[shown[name]]
            values = [levels[text] for text in column.labels]
            columns[key if shown[name] == name else name] = _categorical(column, values)
        else:
            columns[name] = _array(column)
    return columns


def new_frame(columns: dict[Hashable, Any], kind: type[pd.DataFrame]) -> pd.DataFrame:
    try:
        return kind(columns, copy=False)
    except UnicodeEncodeError:  # pandas 3 keeps names in Arrow, which refuses lone surrogates
        frame = kind(dict(enumerate(columns.values())), copy=False)
        frame.columns = pd.Index(list(columns), dtype=object)
        return frame


def _categorical(column: OutputColumn, values: Sequence[Any]) -> pd.Categorical:
    """The codes with `values` in place of the labels."""
    types = set(map(type, values))
    if len(values) <= _FEW_LEVELS and types in ({str}, {int}):
        dtype = _remembered_dtype(tuple(values))
    else:
        dtype = _ordered_dtype(values)
    return pd.Categorical.from_codes(column.array().copy(), dtype=dtype)


def _ordered_dtype(values: Sequence[Any]) -> pd.CategoricalDtype:
    types = set(map(type, values))
    # Left to choose a type, pandas would round mixed numbers and split tuples into index levels.
    if len(types) != 1 or issubclass(types.pop(), (str, tuple, np.floating)):
        categories = pd.Index(np.fromiter(values, object, len(values)), dtype=object)
    else:
        categories = pd.Index(list(values))
    return pd.CategoricalDtype(categories, ordered=True)


# Making a dtype takes a good part of a small analysis, and loops repeat the same few levels.
_FEW_LEVELS = 64
_remembered_dtype = functools.lru_cache(maxsize=32)(_ordered_dtype)


def _array(column: OutputColumn) -> Any:
    if column.kind == _abi.NUMBERS:
        return column.array().copy()
    if column.kind == _abi.TEXTS:
        return np.array(column.content, dtype=object)
    if column.kind == _abi.FACTOR:
        return _categorical(column, column.labels)
    is_flag = column.kind == _abi.FLAGS
    if (column.array() == _abi.MISSING_INTEGER).any():
        return pd.array(column.tolist(), dtype="boolean" if is_flag else "Int64")
    return column.array().astype(bool if is_flag else np.int64)
