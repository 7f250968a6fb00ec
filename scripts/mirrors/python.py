"""The ctypes module of the Python package."""

from __future__ import annotations

from .header import NOTICE, Interface, Struct, Variable, pascal_case

_SCALARS = {"size_t": "c_size_t", "int64_t": "c_int64", "uint64_t": "c_uint64",
            "int32_t": "c_int32", "double": "c_double", "mctp_progress": "ProgressCallback"}
# Other pointers are plain addresses, which the package takes from NumPy arrays.
_POINTERS = {
    ("split", "parts"): "POINTER(c_char_p)",
    ("split", "part_lengths"): "POINTER(c_int64)",
    ("table", "columns"): "POINTER(POINTER(Column))",
    ("result", "warnings"): "POINTER(c_char_p)",
    ("result", "tables"): "POINTER(POINTER(Table))",
    ("column", "name"): "c_void_p",
}

_START = '''\
# {notice}
"""The constants and structs of rankmctp.h.

An input struct's `kinds` says what each of its settings is, and `counts` names the field that holds
an array's length.
"""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64, c_void_p

ABI_VERSION = {version}

{statuses}

{column_kinds}
MISSING_INTEGER = -2**31

# The context that follows the fraction is left undeclared, which every C calling convention
# allows: the callback must be a one-argument builtin (see _progress.Watcher).
ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_double)
'''


def files(interface: Interface) -> dict[str, str]:
    start = _START.format(
        notice=NOTICE, version=interface.abi_version, statuses=_constants(interface.statuses),
        column_kinds=_constants(interface.column_kinds))
    classes = [_class(struct, struct in interface.input_structs) for struct in interface.structs]
    return {"bindings/python/src/rankmctp/_abi.py": "\n\n".join([start, *classes])}


def _constants(values: dict[str, int]) -> str:
    return "\n".join(f"{name} = {value}" for name, value in values.items())


def _class(struct: Struct, is_input: bool) -> str:
    lines = [f"class {pascal_case(struct.name)}(ctypes.Structure):", "    _fields_ = [",
             *(f'        ("{field.name}", {_type(struct, field)}),' for field in struct.fields),
             "    ]"]
    if is_input:
        lines += _dict("kinds", {setting.name: setting.kind for setting in struct.settings})
        lines += _dict("counts", {setting.name: setting.length for setting in struct.settings
                                  if setting.length})
    return "\n".join([*lines, ""])


def _dict(name: str, entries: dict[str, str]) -> list[str]:
    return [f"    {name} = {{",
            *(f'        "{key}": "{value}",' for key, value in entries.items()), "    }"]


def _type(struct: Struct, field: Variable) -> str:
    if field.type in _SCALARS:
        return _SCALARS[field.type]
    return _POINTERS.get((struct.name, field.name),
                         "c_char_p" if field.type == "const char *" else "c_void_p")
