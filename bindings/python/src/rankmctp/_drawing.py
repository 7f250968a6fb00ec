"""Has the library lay out a plot, and hands its tables to `_plots` for drawing."""

from __future__ import annotations

import ctypes
from collections.abc import Container
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from . import _abi, _arguments
from ._calls import analyse
from ._dataset import Dataset
from ._errors import warn
from ._library import library
from ._memory import Memory
from ._options import Fields
from ._output import Output, OutputColumn

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "text": _arguments.text, "flag": _arguments.flag, "integer": _arguments.integer}


def plot(ax: Axes | None, factors: Container[str], *, data: Dataset | None = None,
         result: Output | None = None, options: Fields | None = None, **choices: Any) -> Figure:
    """`choices` are the user's arguments, by their names in mctp_drawing."""
    from ._plots.kinds import draw

    memory, drawing = Memory(), _abi.Drawing()
    library.mctp_drawing_init(ctypes.byref(drawing), ctypes.sizeof(drawing))
    for name, value in choices.items():
        if drawing.kinds[name] == "names":
            setattr(drawing, name, memory.names(_arguments.names(name, value, factors)))
        elif value is not None or name != "p":
            setattr(drawing, name, _CHECKS[drawing.kinds[name]](name, value))
    if data is not None:
        drawing.data = memory.struct(data.struct())
    if result is not None:
        drawing.tables, drawing.table_count = tables_array(result, memory)
    output = analyse("mctp_plot", drawing, options or {}, None)
    warn(output.warnings)
    return draw(output, ax)


def tables_array(result: Output, memory: Memory) -> tuple[int, int]:
    """The address and the length of a result's tables, as the library takes them back."""
    tables = []
    for name, table in result.to_plain()["tables"].items():
        columns = [_column(key, OutputColumn(*column), memory) for key, column in table.items()]
        tables.append(_abi.Table(ctypes.sizeof(_abi.Table), name.encode(),
                                 columns[0].length if columns else 0, len(columns),
                                 _pointers(_abi.Column, columns)))
    return memory.struct(_pointers(_abi.Table, tables)), len(tables)


def _pointers(kind: Any, structs: list[Any]) -> Any:
    return (ctypes.POINTER(kind) * len(structs))(*map(ctypes.pointer, structs))


def _column(name: str, source: OutputColumn, memory: Memory) -> _abi.Column:
    column = _abi.Column(ctypes.sizeof(_abi.Column), int(memory.text_addresses([name])[0]),
                         source.kind)
    if source.kind == _abi.TEXTS:
        column.length, column.texts = len(source.content), memory.names(source.content)
        return column
    values = np.require(source.array(), requirements="A")
    setattr(column, "numbers" if source.kind == _abi.NUMBERS else "integers", memory.array(values))
    column.length, column.label_count = len(values), len(source.labels)
    column.labels = memory.names(source.labels)
    return column
