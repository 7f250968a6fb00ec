"""A private copy of the columns that have a role, ready to be passed to the library."""

from __future__ import annotations

import ctypes
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
import numpy.typing as npt

from . import _abi, _arguments, _columns
from ._columns import Column
from ._imputations import StackedSource, is_table_list
from ._labels import labels
from ._memory import Memory
from ._source import Source, open_source
from ._weights import group_numbers

_COLUMN_DTYPE: np.dtype[Any] = np.dtype(_abi.Column)
_COLUMN_SIZE = ctypes.sizeof(_abi.Column)

COMPLETELY_AT_RANDOM = "completely_at_random"

# Above this many responses, copying them as one block is faster than one by one.
_FEW_RESPONSES = 16


@dataclass(eq=False)
class Dataset:
    names: list[str]  # of all columns, so that the library can list them
    roles: dict[str, list[str]]  # the fields of mctp_data that hold names
    settings: dict[str, bytes]  # the fields of mctp_data that hold one text
    levels: dict[str, list[str]]
    keys: dict[str, Hashable]  # the user's own name for a column, where that is not its label
    columns: dict[int, Column] = field(default_factory=dict)  # by position in `names`
    block_positions: list[int] = field(default_factory=list)
    block: npt.NDArray[np.float64] | None = None  # one row for each of block_positions
    may_hold_places: bool = False  # see _migration
    worst_share: tuple[float, ...] = ()
    # A list, so that threads that race to build the struct cannot free each other's.
    _structs: list[tuple[_abi.Data, Memory]] = field(default_factory=list)

    def column(self, name: str) -> Column:
        return self.columns[self.names.index(name)]

    def struct(self) -> _abi.Data:
        """The mctp_data, valid for as long as this object lives."""
        if not self._structs:
            memory = Memory()
            self._structs.append((self._build(memory), memory))
        return self._structs[0][0]

    def _build(self, memory: Memory) -> _abi.Data:
        array: npt.NDArray[np.void] = np.zeros(len(self.names), _COLUMN_DTYPE)
        array["size"] = _COLUMN_SIZE
        array["name"] = memory.text_addresses(self.names)
        name_addresses = array["name"]
        for position, (kind, values, texts, _) in self.columns.items():
            address = memory.array(values)
            numbers, integers = (address, 0) if kind == _abi.NUMBERS else (0, address)
            array[position] = (
                _COLUMN_SIZE, name_addresses[position], kind, len(values), numbers, integers, 0,
                memory.names(texts) if kind >= _abi.CODED_TEXTS else 0, len(texts))
        if self.block is not None:
            rows, length = self.block.shape
            positions = np.array(self.block_positions, np.intp)
            array["kind"][positions] = _abi.NUMBERS
            array["length"][positions] = length
            offsets = np.arange(rows, dtype=np.uintp) * np.uintp(length * self.block.itemsize)
            array["numbers"][positions] = offsets + np.uintp(memory.array(self.block))
        return _abi.Data(
            size=ctypes.sizeof(_abi.Data), columns=memory.array(array), column_count=len(array),
            levels=memory.level_lists(self.levels) if self.levels else None,
            level_count=len(self.levels),
            worst_share=memory.array(np.array(self.worst_share)) if self.worst_share else None,
            worst_share_count=len(self.worst_share), **self.settings,
            **{role: memory.names(names) for role, names in self.roles.items() if names})

    def to_plain(self) -> dict[str, Any]:
        return {
            "names": self.names, "roles": self.roles, "settings": self.settings,
            "levels": self.levels, "keys": self.keys, "may_hold_places": self.may_hold_places,
            "worst_share": self.worst_share, "block_positions": self.block_positions,
            "block": None if self.block is None else (self.block.shape, self.block.tobytes()),
            "columns": {
                position: (kind, values.tobytes(), list(texts), list(originals))
                for position, (kind, values, texts, originals) in self.columns.items()}}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> Dataset:
        columns = {
            position: Column(
                kind, np.frombuffer(values, "<f8" if kind == _abi.NUMBERS else "<i4"), *rest)
            for position, (kind, values, *rest) in plain["columns"].items()}
        block = plain["block"] and np.frombuffer(plain["block"][1], "<f8").reshape(
            plain["block"][0])
        return cls(plain["names"], plain["roles"], plain["settings"], plain["levels"],
                   plain["keys"], columns, plain["block_positions"], block,
                   plain["may_hold_places"], plain["worst_share"])

    def __reduce__(self) -> tuple[Any, ...]:
        return Dataset.from_plain, (self.to_plain(),)


def read_dataset(data: Any, *, response: Any, subject: Any, between: Any, within: Any,
                 replicates: Any, covariates: Any, baseline: Any, levels: Any, empty_cells: Any,
                 strata: Any, missing: Any, time: Any, events: Any, better: Any,
                 worst_share: Any = None, imputation: Any = None, subgroups: Any = None,
                 names_from: Any = None, separate_responses: bool = False,
                 response_name: Any = None) -> Dataset:
    """Copies the columns that have a role. Names that match none are left for the library."""
    source: Source
    if is_table_list(data) and not separate_responses:
        imputation = ".imp" if imputation is None else imputation
        source = StackedSource(data, _arguments.one_name("imputation", imputation).decode())
    else:
        source = open_source(data)
    names = labels(source.keys)
    keys = {} if names == source.keys else {
        name: key for name, key in zip(names, source.keys) if name != key}
    roles = {"response": _arguments.names(
        "responses" if separate_responses else "response", response, keys)}
    roles |= {role: _arguments.names(role, value, keys) for role, value in dict(
        subject=subject, between=between, within=within, covariates=covariates, strata=strata,
        events=events, subgroups=subgroups).items()}
    settings = {"empty_cells": _arguments.text("empty_cells", empty_cells),
                "missing": _arguments.text("missing", missing)}
    settings |= {name: _arguments.text(name, value) for name, value in dict(
        replicates=replicates, response_name=response_name, better=better).items()
        if value is not None}
    settings |= {name: _arguments.one_name(name, value) for name, value in dict(
        names_from=names_from, time=time, imputation=imputation).items() if value is not None}
    if baseline is not None:
        settings |= _arguments.baseline(baseline)
    orders = {} if levels is None else _arguments.level_lists("levels", levels)
    dataset = Dataset(names, roles, settings, orders, keys)
    if worst_share is not None:
        dataset.worst_share, roles["worst_share_groups"] = group_numbers(
            "worst_share", worst_share, roles["between"])
    _read_columns(dataset, source, separate_responses)
    return dataset


def _read_columns(dataset: Dataset, source: Source, separate: bool) -> None:
    """A column with two roles, as a subgroup that is a covariate, gets the later reader."""
    names, roles, settings = dataset.names, dataset.roles, dataset.settings
    readers: dict[str, Callable[[str, Any], Column]] = {}
    readers.update(dict.fromkeys(roles["strata"], _columns.subject_column))
    readers.update(dict.fromkeys(roles["events"], _columns.event_column))
    readers.update(dict.fromkeys(roles["subgroups"], _columns.factor_column))
    responses = set(roles["response"])
    if "baseline" in settings and (baseline := settings["baseline"].decode()) not in responses:
        # It may name a column. In a wide table that is one more visit, on the others' scale.
        factor = settings.get("baseline_factor", b"").decode()
        if len(responses) > 1 and not separate:
            if not factor or factor not in names or roles["within"] == [factor]:
                responses.add(baseline)
        elif not factor:
            readers[baseline] = _columns.separate_response_column
    readers.update(dict.fromkeys(roles["covariates"], _columns.covariate_column))
    readers.update(dict.fromkeys(roles["subject"], _columns.subject_column))
    readers.update(dict.fromkeys(roles["between"] + roles["within"], _columns.factor_column))
    for setting in settings.keys() & {"names_from", "imputation"}:
        readers[settings[setting].decode()] = _columns.factor_column
    for position in [at for at, name in enumerate(names) if name in readers]:
        name = names[position]
        dataset.columns[position] = readers[name](name, source.array(position))
    responses.difference_update(readers)
    positions = [at for at, name in enumerate(names) if name in responses]
    _read_responses(dataset, source, positions, separate)


def _read_responses(dataset: Dataset, source: Source, positions: list[int],
                    separate: bool) -> None:
    singles = positions
    if len(positions) > _FEW_RESPONSES:
        chosen, block = source.number_block(positions)
        dataset.block_positions, dataset.block = chosen, block
        # Large finite values may be rounded integers, so their columns get a closer look.
        large = (block >= _columns.EXACT_INTEGERS) | (block <= -_columns.EXACT_INTEGERS)
        if large.any():
            kept = ~(large & np.isfinite(block)).any(axis=1)
            dataset.block_positions, dataset.block = np.array(chosen)[kept].tolist(), block[kept]
        singles = sorted(set(positions).difference(dataset.block_positions))

    for position in singles:
        name = dataset.names[position]
        read = _columns.separate_response_column if separate else _columns.response_column
        column = read(name, source.array(position))
        if column is not None:
            dataset.columns[position] = column
        else:
            # The columns of a wide table are ranked together, so all need the same coding.
            ordered = _columns.order_columns(name, [source.array(at) for at in positions])
            dataset.columns.update(zip(positions, ordered))
            dataset.block_positions, dataset.block = [], None
            return
