"""The R package's functions and kinds of column, and its copy of lists into the input structs."""

from __future__ import annotations

from .header import NOTICE, Function, Interface, Setting, Struct
from .loader import c_header, macro

_ARGUMENTS = {"data": "read_data(input)", "simulation": "read_simulation(input)",
              "drawing": "read_drawing(input)", "tabulation": "read_tabulation(input)",
              "options": "options", "split": "split"}
_KINDS_WITH_DEFAULTS = ("text", "number", "integer", "seed", "flag")


def files(interface: Interface) -> dict[str, str]:
    bound = [f"X({function.name})" for function in interface.functions
             if function.name != "abi_version"]
    return {
        "bindings/r/src/functions.h": c_header("RANKMCTP_FUNCTIONS_H", [
            macro("LIBRARY_FUNCTIONS(X)", bound),
            "/* X(name, its arguments in analyse.c) */\n"
            + macro("ANALYSES(X)", [_call(function) for function in interface.analyses])]),
        "bindings/r/src/fields.h": c_header("RANKMCTP_FIELDS_H", [
            "/* For inputs.c, which has a reader for each kind of field. */\n",
            *map(_fill, interface.input_structs)]),
        "bindings/r/R/kinds.R": _kinds(interface),
    }


def _kinds(interface: Interface) -> str:
    kinds = [f"  {name.lower()} = {value}L" for name, value in interface.column_kinds.items()]
    return "\n".join([f"# {NOTICE}", "column_kinds <- list(", ",\n".join(kinds), ")", ""])


def _call(function: Function) -> str:
    arguments = [*(_ARGUMENTS[name] for name in function.inputs), "result"]
    return f"X({function.name}, ({', '.join(arguments)}))"


def _fill(struct: Struct) -> str:
    return "\n".join([f"static void fill_{struct.name}(SEXP list, mctp_{struct.name} *to) {{",
                      *map(_copy, struct.settings), "}\n"])


def _copy(setting: Setting) -> str:
    last = (f", &to->{setting.length}" if setting.length else
            f", to->{setting.name}" if setting.kind in _KINDS_WITH_DEFAULTS else "")
    return f'    to->{setting.name} = {setting.kind}_field(list, "{setting.name}"{last});'
