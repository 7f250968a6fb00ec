"""Reads a user's contrast weights and shares, in any of the forms that pandas and NumPy suggest."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import Any, NamedTuple, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _arguments
from ._errors import InputError
from ._labelled import in_factor_order
from ._labels import labels, value_list

MatrixLike = Union[npt.ArrayLike, pd.DataFrame, pd.Series, Mapping[Any, Any]]


class Matrix(NamedTuple):
    values: npt.NDArray[np.float64]
    row_labels: list[str] | None
    column_labels: list[str] | None


def matrix(argument: str, value: Any, term: list[str]) -> Matrix:
    """A matrix, one row, a dict of rows by label, or a frame whose columns are the levels.

    A row is a list with a weight for each level, or a dict or Series of weights by level.
    """
    row_labels = column_labels = None
    factors = [factor for name in term for factor in name.split(":")]
    if isinstance(value, pd.Series):
        row_labels = None if value.name is None else labels([value.name])
        column_labels = _axis_labels(in_factor_order(value.index, factors))
        value = value.to_numpy()
    elif isinstance(value, pd.DataFrame):
        row_labels = _axis_labels(value.index)
        column_labels = _axis_labels(in_factor_order(value.columns, factors))
        value = value.to_numpy()
    elif isinstance(value, Mapping):
        rows = list(value.values())
        if rows and all(isinstance(row, numbers.Real) for row in rows):
            return _named_rows(argument, [value], None, factors)
        row_labels = labels(list(value))
        if rows and all(isinstance(row, (Mapping, pd.Series)) for row in rows):
            return _named_rows(argument, rows, row_labels, factors)
        if not rows or not all(isinstance(row, (list, tuple, np.ndarray)) for row in rows):
            raise _arguments.wrong_type(
                argument, "rows of one form, as {'B - A': [-1, 1]} or {'B - A': {'B': 1, 'A': -1}}",
                value)
        value = rows
    elif isinstance(value, (list, tuple)) and value and all(
            isinstance(row, Mapping) or isinstance(row, pd.Series) and _axis_labels(row.index)
            for row in value):
        return _named_rows(argument, list(value), None, factors)
    values = np.atleast_2d(_arguments.number_array(argument, value))
    return Matrix(values, row_labels, column_labels)


def group_numbers(argument: str, value: Any,
                  factors: list[str]) -> tuple[tuple[float, ...], list[str]]:
    """Numbers, with the labels of their groups if they come in a dict or Series."""
    groups = None
    if isinstance(value, pd.Series):
        groups = _axis_labels(in_factor_order(value.index, factors))
    elif isinstance(value, Mapping):
        groups, value = labels(list(value)), list(value.values())
    return _arguments.number_list(argument, value), groups or []


def _named_rows(argument: str, rows: list[Any], row_labels: list[str] | None,
                factors: list[str]) -> Matrix:
    """One column for each level that any row names."""
    named = []
    for row in rows:
        is_series = isinstance(row, pd.Series)
        levels = labels(value_list(in_factor_order(row.index, factors)) if is_series else list(row))
        if len(set(levels)) < len(levels):
            twice = next(level for level in levels if levels.count(level) > 1)
            raise InputError(f'A row of `{argument}` names the level "{twice}" twice.')
        weights = row.tolist() if is_series else row.values()
        named.append({level: _arguments.number(argument, weight)
                      for level, weight in zip(levels, weights)})
    columns = list(dict.fromkeys(level for row in named for level in row))
    values = np.array([[row.get(level, 0.0) for level in columns] for row in named], np.float64)
    return Matrix(values, row_labels, columns)


def _axis_labels(index: pd.Index) -> list[str] | None:
    is_default = isinstance(index, pd.RangeIndex) and index.start == 0 and index.step == 1
    return None if is_default else labels(value_list(index))
