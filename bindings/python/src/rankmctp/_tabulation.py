"""Hands results back to the library, for a table with other columns or a stack."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence

from . import _abi
from ._calls import analyse
from ._drawing import tables_array
from ._library import library
from ._memory import Memory
from ._output import Output


def tabulate(function: str, results: Sequence[Output], *, names: Sequence[str] = (),
             shown: Sequence[str] = (), digits: int | None = None) -> Output:
    """The arguments are the fields of mctp_tabulation."""
    memory, tabulation = Memory(), _abi.Tabulation()
    library.mctp_tabulation_init(ctypes.byref(tabulation), ctypes.sizeof(tabulation))
    addresses = [memory.struct(_result_struct(result, memory)) for result in results]
    tabulation.results = memory.struct((ctypes.c_void_p * len(addresses))(*addresses))
    tabulation.result_count = len(addresses)
    tabulation.names, tabulation.shown = memory.names(names), memory.names(shown)
    if digits is not None:
        tabulation.digits = digits
    return analyse(function, tabulation, {}, None)


def _result_struct(output: Output, memory: Memory) -> _abi.Result:
    result = _abi.Result(ctypes.sizeof(_abi.Result))
    for field in ("title", "footer", "methods"):
        setattr(result, field, output.text(field).encode())
    result.warnings = ctypes.cast(memory.names(output.warnings), ctypes.POINTER(ctypes.c_char_p))
    result.warning_count = len(output.warnings)
    result.data_warning_count = output.data_warning_count
    address, result.table_count = tables_array(output, memory)
    result.tables = ctypes.cast(address, ctypes.POINTER(ctypes.POINTER(_abi.Table)))
    return result
