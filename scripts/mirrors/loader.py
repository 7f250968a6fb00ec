"""The functions that the loader forwards to an engine."""

from __future__ import annotations

from .header import NOTICE, Interface


def macro(head: str, lines: list[str]) -> str:
    return " \\\n    ".join([f"#define {head}", *lines]) + "\n"


def c_header(guard: str, parts: list[str]) -> str:
    return "\n".join([f"/* {NOTICE} */\n#ifndef {guard}\n#define {guard}\n", *parts, "#endif\n"])


def files(interface: Interface) -> dict[str, str]:
    inits = [f"X(mctp_{struct.name}_init, mctp_{struct.name})"
             for struct in interface.input_structs]
    analyses = [
        f"X(mctp_{function.name}, ({', '.join(given.declaration for given in function.parameters)})"
        f", ({', '.join(given.name for given in function.parameters)}))"
        for function in interface.analyses]
    return {"src/MctpNative/loader/functions.h": c_header("MCTP_LOADER_FUNCTIONS_H", [
        "/* X(name, the struct that it fills) */\n" + macro("INIT_FUNCTIONS(X)", inits),
        "/* X(name, parameters, arguments) */\n" + macro("ANALYSIS_FUNCTIONS(X)", analyses)])}
