"""Arguments whose entries have labels, and so must not be taken by position against them."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ._errors import InputError


def in_factor_order(index: pd.Index, factors: Sequence[Any]) -> pd.Index:
    """A MultiIndex whose levels are named after the factors, with those in the factors' order."""
    names, wanted = list(map(str, index.names)), list(map(str, factors))
    if not _is_reordering(names, wanted):
        return index
    return index.reorder_levels([names.index(name) for name in wanted])


def sizes_in_order(sizes: Any, factors: pd.DataFrame) -> Any:
    """A dict or Series names the groups, which are the rows of `factors`.

    A Series with the default index is a plain list.
    """
    if isinstance(sizes, pd.Series) and not (
            isinstance(sizes.index, pd.RangeIndex) and _counts_from_zero(sizes.index)):
        named = dict(zip(in_factor_order(sizes.index, list(factors)), sizes))
    elif isinstance(sizes, Mapping):
        named = dict(sizes)
    else:
        return sizes
    groups = [row if len(row) > 1 else row[0] for row in factors.itertuples(False, None)]
    found = [named[group] for group in groups if group in named]
    if len(found) == len(groups) == len(sizes):
        return found
    if isinstance(sizes, pd.Series) and not found and _counts_from_zero(sizes.index):
        return sizes
    raise InputError(f"The labels of `sizes` must be the pilot's groups, {groups}, but they are "
                     f"{list(named)}. To give the sizes in that order, use a list.")


def shares_in_order(shares: Any) -> Any:
    """`value_counts` lists the commonest category first."""
    if not isinstance(shares, pd.Series):
        return shares
    if not isinstance(shares.index, pd.CategoricalIndex):
        try:
            shares = shares.set_axis(pd.to_numeric(shares.index))
        except (TypeError, ValueError):
            raise InputError(
                f"`shares` has the labels {shares.index.tolist()}, whose order is not known. "
                "Give a list, from the lowest category to the highest.") from None
    return shares.sort_index()


def check_group_order(**arguments: Any) -> None:
    """A model's groups have no names, so all its arguments must list them alike."""
    labels = {name: value.index.tolist() for name, value in arguments.items()
              if isinstance(value, (pd.Series, pd.DataFrame))}
    for first, second in itertools.combinations(labels, 2):
        if _is_reordering(labels[first], labels[second]):
            raise InputError(f"`{first}` and `{second}` list the groups in different orders. "
                             "Give them in one order, with the control first.")


def _counts_from_zero(index: pd.Index) -> bool:
    return bool(index.tolist() == list(range(len(index))))


def _is_reordering(labels: list[Any], others: list[Any]) -> bool:
    return labels != others and len(labels) == len(others) and set(labels) == set(others)
