"""Checks the types of arguments, so that nothing is changed on its way to C.

Which values are allowed is for the library to say.
"""

from __future__ import annotations

import numbers
import reprlib
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence, Set
from typing import Any, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import InputError
from ._labels import label, labels, value_list

Names = Union[Hashable, Iterable[Hashable]]
LevelLists = Mapping[Any, Any]
Baseline = Union[Hashable, Mapping[Any, Hashable]]
Numbers = Union[float, Sequence[float], npt.NDArray[Any]]
GroupNumbers = Union[Numbers, Mapping[Any, float], pd.Series]

_INT64 = range(-2**63, 2**63)
_UINT64 = range(2**64)


def wrong_type(argument: str, wanted: str, value: object) -> TypeError:
    if isinstance(value, (pd.DataFrame, pd.Series, np.ndarray)):
        found = f"a {type(value).__name__} of shape {value.shape}"
    else:
        found = reprlib.repr(value)
    return TypeError(f"`{argument}` must be {wanted}, not {found}.")


def text(argument: str, value: object) -> bytes:
    if not isinstance(value, str):
        raise wrong_type(argument, "a string", value)
    return (value if type(value) is str and value.isprintable() else label(value)).encode()


def number(argument: str, value: Any) -> float:
    if type(value) is float:
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(argument, "a number", value)
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"`{argument}` is too large to be held as a number.") from None


def number_list(argument: str, value: Any) -> tuple[float, ...]:
    """One number or several."""
    if isinstance(value, (np.ndarray, pd.Series)):
        value = value.tolist()
    items = value if isinstance(value, (list, tuple)) else [value]
    if not items or not all(isinstance(item, numbers.Real) for item in items):
        raise wrong_type(argument, "a number or a list of numbers", value)
    return tuple(number(argument, item) for item in items)


def integer(argument: str, value: Any, allowed: range = _INT64) -> int:
    """Also takes a whole float, as in resamples=1e6."""
    if type(value) is not int and (
            isinstance(value, bool) or not isinstance(value, numbers.Real)
            or not abs(value) < np.inf or value % 1 != 0):
        raise wrong_type(argument, "a whole number", value)
    whole = int(value)
    if whole not in allowed:
        side = f"above {allowed[-1]:,}" if whole > 0 else f"below {allowed[0]:,}"
        raise InputError(f"`{argument}` is out of range: it is {side}.")
    return whole


def seed(argument: str, value: object) -> int:
    return integer(argument, value, _UINT64)


def flag(argument: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise wrong_type(argument, "True or False", value)
    return bool(value)


def names(argument: str, value: Any, known: Container[str] = ()) -> list[str]:
    """One name or several, as labels. A tuple is one name if it is a known column's."""
    if value is None:
        return []
    if isinstance(value, str) or isinstance(value, tuple) and label(value) in known:
        return [label(value)]
    if isinstance(value, (pd.DataFrame, pd.Series, Mapping, set, frozenset)) or (
            isinstance(value, np.ndarray) and value.ndim != 1):
        raise wrong_type(argument, "a name or a list of names", value)
    if isinstance(value, bytes) or not isinstance(value, Iterable):
        return [label(value)]
    items = value_list(value) if isinstance(value, pd.Index) else list(value)
    if not all(issubclass(kind, Hashable) and not issubclass(kind, (Set, type(None)))
               for kind in set(map(type, items))):
        raise wrong_type(argument, "a name or a list of names", value)
    return labels(items)


def one_name(argument: str, value: object) -> bytes:
    if not isinstance(value, Hashable) or isinstance(value, Set):
        raise wrong_type(argument, "one name", value)
    return label(value).encode()


def baseline(value: object) -> dict[str, bytes]:
    """The fields for a level or a column, or for one level under its factor's name."""
    if not isinstance(value, Mapping):
        return {"baseline": one_name("baseline", value)}
    if len(value) != 1 or any(level is None for level in value.values()):
        raise wrong_type("baseline", "one level of one factor, as {'visit': 1}", value)
    (factor, level), = value.items()
    return {"baseline": one_name("baseline", level), "baseline_factor": label(factor).encode()}


def level_lists(argument: str, value: Any) -> dict[str, list[str]]:
    """One level or several for each column's name."""
    if not isinstance(value, Mapping):
        raise wrong_type(argument, "a dict of levels by name, as {'visit': ['pre', 'post']}", value)
    lists: dict[str, list[str]] = {}
    for key, levels in value.items():
        if label(key) in lists:
            raise InputError(f'`{argument}` names "{label(key)}" twice.')
        if isinstance(levels, (pd.Series, pd.Categorical)):
            levels = pd.Index(levels)
        if levels is None or isinstance(levels, (set, frozenset)):
            raise wrong_type(f"{argument}[{key!r}]", "a list of levels", levels)
        lists[label(key)] = names(f"{argument}[{key!r}]", levels)
    return lists


def number_array(argument: str, value: Any) -> npt.NDArray[np.float64]:
    """A private copy of a number, a vector or a matrix."""
    wanted = "numbers, in rows of equal length"
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        raise wrong_type(argument, "numbers, none of them masked", value)
    try:
        cells = np.asarray(value, dtype=None if isinstance(value, np.ndarray) else object)
    except ValueError:
        raise wrong_type(argument, wanted, value) from None
    if cells.ndim > 2 or cells.dtype.kind not in "fiub" and not all(
            issubclass(kind, numbers.Real) for kind in set(map(type, cells.flat))):
        raise wrong_type(argument, wanted, value)
    try:
        return np.array(cells, dtype=np.float64, order="C")
    except OverflowError:
        raise InputError(f"`{argument}` has an entry too large to be held as a number.") from None
