"""Finds the distinct values of an array, exactly and without Python code for each row."""

from __future__ import annotations

from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import InputError
from ._labels import short_float_type, value_list

# Each row's code, -1 where it is missing, and the distinct values.
Factorized = tuple[npt.NDArray[np.int32], list[Any]]

# Up to this many texts, a dict is done before pandas has checked its arguments.
_FEW_TEXTS = 1000


def factorize(name: str, values: Any) -> Factorized:
    kind, is_numpy = values.dtype.kind, isinstance(values, np.ndarray)
    if kind in "OUST" and not str(getattr(values.dtype, "storage", "")).startswith("pyarrow"):
        objects = np.asarray(values, dtype=object)
        if pd.api.types.infer_dtype(objects, skipna=False) == "string":
            return _factorize_texts(name, objects)
        return _factorize_objects(name, objects)
    if kind == "f":
        if not is_numpy:
            values = np.asarray(values.to_numpy(
                short_float_type(values.dtype) or np.float64, na_value=np.nan))
        # pandas would widen float32, so that the level 0.1 would be shown as 0.10000000149.
        floats, codes = np.unique(values, return_inverse=True)
        codes[np.isnan(values)] = -1
        return codes.astype(np.int32), value_list(floats[~np.isnan(floats)])
    # A Series yields Timestamps and Timedeltas, where an array would yield nanoseconds.
    codes, distinct = pd.factorize(pd.Series(values) if kind in "mM" else values)
    found = distinct.tolist()
    if not is_numpy and kind in "iub":
        found = [value.item() if isinstance(value, np.generic) else value for value in found]
    return codes.astype(np.int32), found


def _factorize_texts(name: str, texts: npt.NDArray[Any]) -> Factorized:
    if len(texts) <= _FEW_TEXTS:
        rows = texts.tolist()
        code_of = {text: code for code, text in enumerate(dict.fromkeys(rows))}
        return np.fromiter(map(code_of.__getitem__, rows), np.int32, len(rows)), list(code_of)
    sample = texts[:_FEW_TEXTS]
    if (sample[1:] != sample[:-1]).mean() > 0.6:
        return _factorize_objects(name, texts)
    # A sorted table repeats each id and group, and comparing is cheaper than hashing.
    starts_run = np.append(True, texts[1:] != texts[:-1])
    codes, distinct = _factorize_objects(name, texts[starts_run])
    return codes[starts_run.cumsum() - 1], distinct


def _factorize_objects(name: str, objects: npt.NDArray[Any]) -> Factorized:
    # pandas hashes an array of nothing but strings as C text, which ends at NUL and cannot hold
    # lone surrogates. One None makes it hash the objects.
    padded = np.empty(len(objects) + 1, object)
    padded[1:] = objects
    try:
        codes, distinct = pd.factorize(padded)
    except TypeError as error:
        raise InputError(
            f'Column "{name}" must hold one number or label in each row ({error}).') from None
    return codes[1:].astype(np.int32), distinct.tolist()
