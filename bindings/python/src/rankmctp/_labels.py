"""Turns Python values into the text that the library knows them by."""

from __future__ import annotations

import datetime
import enum
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError


def label(value: Any) -> str:
    """The text for a column name or a level. Equal values get equal text."""
    if isinstance(value, enum.Enum):
        return label(value.value if isinstance(value, (str, int)) else value.name)
    if isinstance(value, str):
        return _c_text(str(value))
    if isinstance(value, (float, np.floating)):
        return str(int(value)) if _is_whole(float(value)) else str(value)
    if isinstance(value, bytes):
        return _c_text(value.decode("utf-8", "backslashreplace"))
    if isinstance(value, tuple):
        return ":".join(map(label, value))
    if isinstance(value, np.datetime64):
        return label(pd.Timestamp(value))
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        return str(pd.Timedelta(value)).removesuffix(" 00:00:00")
    return _c_text(str(value))


def labels(values: Sequence[Any]) -> list[str]:
    """`label` of each value, without a Python call for each when all are plain."""
    types = set(map(type, values))
    if types == {int}:
        return list(map(str, values))
    if types == {str} and _is_c_text("".join(values)):
        return list(values)
    texts = list(map(label, values))
    _refuse_merged_texts(values, texts)
    return texts


def value_list(values: Any) -> list[Any]:
    """An array's or index's values. `tolist` would widen float32, showing 0.1 as 0.10000000149."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        values = pd.Index(np.asarray(values))
    short = short_float_type(values.dtype)
    found: list[Any] = values.tolist() if short is None else list(np.asarray(values, short))
    return found


def short_float_type(dtype: Any) -> np.dtype[Any] | None:
    """The NumPy type behind a plain, nullable or sparse type of floats shorter than a double."""
    if dtype.kind != "f":
        return None
    plain = np.dtype(getattr(dtype, "numpy_dtype", getattr(dtype, "subtype", dtype)))
    return plain if plain.itemsize < 8 else None


def _is_whole(value: float) -> bool:
    return value.is_integer() and abs(value) < 1e21


def _is_c_text(text: str) -> bool:
    try:
        return b"\0" not in text.encode()
    except UnicodeEncodeError:
        return False


def _c_text(text: str) -> str:
    """Spells out NUL and lone surrogates, which a UTF-8 C string cannot hold."""
    return text.encode("utf-8", "backslashreplace").decode().replace("\0", "\\x00")


def _refuse_merged_texts(values: Sequence[Any], texts: list[str]) -> None:
    seen: dict[str, str] = {}
    for value, text in zip(values, texts):
        if type(value) is str and seen.setdefault(text, value) != value:
            raise InputError(
                f"The texts {seen[text]!r} and {value!r} would both be shown as '{text}'. "
                "Rename one of them.")
