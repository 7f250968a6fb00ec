"""Checks the options of a call and writes them into an mctp_options."""

from __future__ import annotations

import ctypes
from collections.abc import Container, Mapping
from typing import Any, Callable, NamedTuple, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _abi, _arguments
from ._labels import labels
from ._library import library
from ._memory import Memory

MatrixLike = Union[npt.ArrayLike, pd.DataFrame, pd.Series, Mapping[Any, npt.ArrayLike]]

# Values by the name of their field in the struct. They can be pickled.
Fields = dict[str, Any]

_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    **dict.fromkeys(["family", "method", "transform", "alternative", "hypothesis", "covariance",
                     "distribution", "goal"], _arguments.text),
    **dict.fromkeys(["level", "df", "margin", "subject_scale", "correlation", "missing", "power"],
                    _arguments.number),
    **dict.fromkeys(["resamples", "threads", "times", "categories", "runs", "max_size"],
                    _arguments.integer),
    **dict.fromkeys(["interaction", "stepdown"], _arguments.flag),
    "seed": _arguments.seed,
}
_OPTIONAL = {"df", "threads"}


class Matrix(NamedTuple):
    values: npt.NDArray[np.float64]
    row_labels: list[str] | None
    column_labels: list[str] | None


def checked(**values: object) -> Fields:
    """Options that are a single text, number or flag."""
    return {name: _CHECKS[name](name, value) for name, value in values.items()
            if value is not None or name not in _OPTIONAL}


def family_fields(term: Any, contrast: Any, by: Any, control: Any,
                  known: Container[str] = ()) -> Fields:
    """What to compare. `contrast` is a name, a name for each factor, or a matrix."""
    fields: Fields = {
        "term": _arguments.names("term", term, known),
        "by": _arguments.names("by", by, known),
        "control": _arguments.names("control", control)}
    if isinstance(contrast, str) or isinstance(contrast, (list, tuple)) and contrast and all(
            isinstance(name, str) for name in contrast):
        fields["contrast"] = _arguments.names("contrast", contrast)
    elif contrast is None or np.isscalar(contrast):
        raise _arguments.wrong_type("contrast", "a family's name or a matrix", contrast)
    else:
        fields["contrast_matrix"] = matrix("contrast", contrast)
    return fields


def matrix(argument: str, value: Any) -> Matrix:
    """A matrix, one row, a dict of rows by label, or a frame whose columns are the levels."""
    row_labels = column_labels = None
    if isinstance(value, pd.Series):
        row_labels = None if value.name is None else labels([value.name])
        column_labels, value = _axis_labels(value.index), value.to_numpy()
    elif isinstance(value, pd.DataFrame):
        row_labels, column_labels = _axis_labels(value.index), _axis_labels(value.columns)
        value = value.to_numpy()
    elif isinstance(value, Mapping):
        if not all(isinstance(row, (list, tuple, np.ndarray)) for row in value.values()):
            raise _arguments.wrong_type(argument, "a dict of lists, as {'B - A': [-1, 1]}", value)
        row_labels, value = labels(list(value)), list(value.values())
    values = np.atleast_2d(_arguments.number_array(argument, value))
    return Matrix(values, row_labels, column_labels)


def _axis_labels(index: pd.Index) -> list[str] | None:
    is_default = isinstance(index, pd.RangeIndex) and index.start == 0 and index.step == 1
    return None if is_default else labels(index.tolist())


def options_struct(fields: Fields, memory: Memory) -> _abi.Options:
    options = _abi.Options()
    library.mctp_options_init(ctypes.byref(options), ctypes.sizeof(options))
    options.language = b"python"
    for name, value in fields.items():
        if type(value) is list:
            value = memory.names(value) if value else None
        elif type(value) is Matrix:
            value = memory.struct(_matrix_struct(value, memory))
        setattr(options, name, value)
    return options


def _matrix_struct(source: Matrix, memory: Memory) -> _abi.Matrix:
    return _abi.Matrix(
        ctypes.sizeof(_abi.Matrix), memory.array(source.values), *source.values.shape,
        *(None if texts is None else memory.names(texts)
          for texts in (source.row_labels, source.column_labels)))
