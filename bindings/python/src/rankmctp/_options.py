"""Checks the options of a call and writes them into an mctp_options."""

from __future__ import annotations

import ctypes
from collections.abc import Container
from typing import Any, Callable

import numpy as np

from . import _abi, _arguments
from ._library import library
from ._memory import Memory
from ._weights import Matrix, matrix

# Values by the name of their field in the struct. They can be pickled.
Fields = dict[str, Any]


class _Default(str):
    """Shows in a signature, but is not passed on: the library can tell that nobody chose it."""


FISHER: str = _Default("fisher")
TUKEY: str = _Default("tukey")
WILD: str = _Default("wild")
EQUAL: str = _Default("equal")

_CHECK_OF_KIND: dict[str, Callable[[str, Any], Any]] = {
    "text": _arguments.text, "number": _arguments.number, "flag": _arguments.flag,
    "integer": _arguments.integer, "seed": _arguments.seed}
_CHECKS = {
    name: _CHECK_OF_KIND[kind]
    for name, kind in (_abi.Simulation.kinds | _abi.Options.kinds).items()
    if kind in _CHECK_OF_KIND}
_OPTIONAL = {"df", "threads", "baseline_correlation"}


def checked(**values: object) -> Fields:
    """Options that are a single text, number or flag."""
    return {name: _CHECKS[name](name, value) for name, value in values.items()
            if type(value) is not _Default and (value is not None or name not in _OPTIONAL)}


def given(**values: object) -> Fields:
    """`checked`, for options where None leaves the choice to the library."""
    return checked(**{name: value for name, value in values.items() if value is not None})


def margin_fields(margin: Any) -> Fields:
    return {} if margin is None else {"margins": _arguments.number_list("margin", margin)}


def family_fields(term: Any, contrast: Any, by: Any, control: Any, at: Any,
                  known: Container[str] = ()) -> Fields:
    """What to compare. `contrast` is a name, a name for each factor, or a matrix."""
    fields: Fields = {"term": _arguments.names("term", term, known)}
    if by is not None:
        fields["by"] = _arguments.names("by", by, known)
    if control is not None:
        fields["control"] = _arguments.names("control", control)
    if at is not None:
        fields["at"] = _arguments.level_lists("at", at)
    if contrast is TUKEY:
        return fields
    if isinstance(contrast, str) or isinstance(contrast, (list, tuple)) and contrast and all(
            isinstance(name, str) for name in contrast):
        fields["contrast"] = _arguments.names("contrast", contrast)
    elif contrast is None or np.isscalar(contrast):
        raise _arguments.wrong_type("contrast", "a family's name or a matrix", contrast)
    else:
        fields["contrast_matrix"] = matrix("contrast", contrast, fields["term"])
    return fields


def options_struct(fields: Fields, memory: Memory) -> _abi.Options:
    options = _abi.Options()
    library.mctp_options_init(ctypes.byref(options), ctypes.sizeof(options))
    options.language = b"python"
    for name, value in fields.items():
        if type(value) is list:
            value = memory.names(value) if value else None
        elif type(value) is Matrix:
            value = memory.struct(_matrix_struct(value, memory))
        elif name == "at":
            options.at_count, value = len(value), memory.level_lists(value)
        elif name == "margins":
            options.margin_count, value = len(value), memory.array(np.array(value, np.float64))
        setattr(options, name, value)
    return options


def _matrix_struct(source: Matrix, memory: Memory) -> _abi.Matrix:
    return _abi.Matrix(
        ctypes.sizeof(_abi.Matrix), memory.array(source.values), *source.values.shape,
        *(None if texts is None else memory.names(texts)
          for texts in (source.row_labels, source.column_labels)))
