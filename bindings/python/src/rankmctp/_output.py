"""Reads an mctp_result. Each table is copied out only when it is first needed."""

from __future__ import annotations

import ctypes
import functools
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _abi
from ._library import library

_TEXT_FIELDS = ("title", "footer", "text", "methods")


class OutputColumn(NamedTuple):
    """A result's column as plain data."""

    kind: int
    content: Any  # a list for TEXTS, else the bytes of the doubles or the 32-bit integers
    labels: Sequence[str]

    def array(self) -> Any:
        """A read-only array of the numbers or codes."""
        return np.frombuffer(self.content, "<f8" if self.kind == _abi.NUMBERS else "<i4")

    def tolist(self) -> list[Any]:
        if self.kind == _abi.TEXTS:
            return list(self.content)
        values: list[Any] = self.array().tolist()
        if self.kind == _abi.NUMBERS:
            return values
        if self.kind == _abi.FACTOR:
            return [self.labels[code] if code >= 0 else None for code in values]
        convert = bool if self.kind == _abi.FLAGS else int
        return [None if value == _abi.MISSING_INTEGER else convert(value) for value in values]


Table = dict[str, OutputColumn]


class NativeResult:
    """Owns the result that a call stores in `pointer`."""

    def __init__(self) -> None:
        self.pointer = ctypes.POINTER(_abi.Result)()
        self._free = functools.partial(library.mctp_result_free, self.pointer)

    # A __del__ written in Python would print and drop a Ctrl-C that arrives while it runs.
    __del__: Any = property(operator.attrgetter("_free"))


class Output:
    """The texts and tables of one result, from the library or from a pickle."""

    def __init__(self, native: NativeResult | None) -> None:
        self._native = native
        self._texts: dict[str, str] = {}
        self._tables: dict[str, Table] = {}
        self.warnings: list[str] = []
        self.data_warning_count = 0
        if native is not None and native.pointer.contents.warning_count:
            result = native.pointer.contents
            self.warnings = [text.decode() for text in result.warnings[:result.warning_count]]
            self.data_warning_count = result.data_warning_count

    def text(self, field: str) -> str:
        if self._native is not None and field not in self._texts:
            self._texts[field] = getattr(self._native.pointer.contents, field).decode()
        return self._texts[field]

    def table(self, name: str) -> Table:
        """The table, without columns if the result has none of that name."""
        if name not in self._tables:
            for table in self._native_tables():
                if table.name.decode() == name:
                    self._tables[name] = _read_table(table)
                    break
        return self._tables.get(name, {})

    def values(self, table: str, column: str) -> list[Any]:
        return self.table(table)[column].tolist()

    def settings(self) -> dict[str, Any]:
        """The one row of the table "summary"."""
        return {name: column.tolist()[0] for name, column in self.table("summary").items()}

    def part(self) -> bytes:
        assert self._native is not None
        result = self._native.pointer.contents
        return _read_bytes(result.part, result.part_length)

    def _native_tables(self) -> list[_abi.Table]:
        if self._native is None:
            return []
        result = self._native.pointer.contents
        return [table.contents for table in result.tables[:result.table_count]]

    def to_plain(self) -> dict[str, Any]:
        names = [table.name.decode() for table in self._native_tables()] or list(self._tables)
        return {
            "texts": {field: self.text(field) for field in _TEXT_FIELDS},
            "warnings": self.warnings,
            "data_warning_count": self.data_warning_count,
            "tables": {name: {key: tuple(column) for key, column in self.table(name).items()}
                       for name in names}}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> Output:
        output = cls(None)
        output._texts = plain["texts"]
        output.warnings = plain["warnings"]
        output.data_warning_count = plain["data_warning_count"]
        output._tables = {
            name: {key: OutputColumn(*column) for key, column in table.items()}
            for name, table in plain["tables"].items()}
        return output


def _read_table(table: _abi.Table) -> Table:
    columns = {}
    for pointer in table.columns[:table.column_count]:
        column = pointer.contents
        kind, length = column.kind, column.length
        content: object
        if kind == _abi.TEXTS:
            content = _read_texts(column.texts, length)
        elif kind == _abi.NUMBERS:
            content = _read_bytes(column.numbers, 8 * length)
        else:
            content = _read_bytes(column.integers, 4 * length)
        labels = _read_texts(column.labels, column.label_count) if kind == _abi.FACTOR else ()
        columns[ctypes.string_at(column.name).decode()] = OutputColumn(kind, content, labels)
    return columns


def _read_bytes(address: int | None, length: int) -> bytes:
    # ctypes.string_at cannot read more than 2 GiB.
    return (ctypes.c_char * length).from_address(address).raw if address and length else b""


def _read_texts(address: int | None, count: int) -> list[str]:
    if not address or not count:
        return []
    encoded: list[Any] = (ctypes.c_char_p * count).from_address(address)[:]
    # Long tables repeat a few texts, so each is decoded and stored once.
    decoded = {text: text.decode() for text in set(encoded)}
    return list(map(decoded.__getitem__, encoded))
