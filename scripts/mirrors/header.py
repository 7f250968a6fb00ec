"""Reads the constants, structs and functions of rankmctp.h."""

from __future__ import annotations

import re
from typing import NamedTuple

NOTICE = "Written by scripts/generate_bindings.py from rankmctp.h. Do not edit."

# What a field of an input struct means follows from its type.
_KINDS = {
    "const char *": "text",
    "mctp_names": "names",
    "double": "number",
    "int64_t": "integer",
    "uint64_t": "seed",
    "int32_t": "flag",
    "const mctp_matrix *": "matrix",
    "const mctp_data *": "data",
}
# The field after one of these holds its length.
_ARRAY_KINDS = {
    "const double *": "numbers",
    "const int64_t *": "integers",
    "const mctp_levels *": "levels",
    "const mctp_column *": "columns",
    "const mctp_table *const *": "tables",
    "const mctp_result *const *": "results",
}
# Each binding sets these in its own way.
_PLUMBING = ("size", "progress", "progress_context")


class Unsupported(Exception):
    """The header declares something that no mirror is known for."""


class Variable(NamedTuple):
    """A struct's field or a function's parameter."""

    type: str
    name: str

    @property
    def base(self) -> str:
        """The type without const and pointers."""
        return re.sub(r"\bconst\b|[* ]", "", self.type)

    @property
    def declaration(self) -> str:
        return self.type + ("" if self.type.endswith("*") else " ") + self.name


class Setting(NamedTuple):
    """What a caller sets in an input struct: one field, or an array and its length."""

    name: str
    kind: str
    length: str = ""


class Struct(NamedTuple):
    name: str
    fields: list[Variable]

    @property
    def settings(self) -> list[Setting]:
        settings = []
        fields = (field for field in self.fields if field.name not in _PLUMBING)
        for field in fields:
            if field.type in _KINDS:
                settings.append(Setting(field.name, _KINDS[field.type]))
                continue
            length = next(fields, field)
            if (field.type not in _ARRAY_KINDS or length.type != "int64_t"
                    or not length.name.endswith("_count")):
                raise Unsupported(
                    f"`{field.declaration}` in mctp_{self.name} is neither a known kind of option "
                    "nor an array followed by its `int64_t ..._count`.")
            settings.append(Setting(field.name, _ARRAY_KINDS[field.type], length.name))
        return settings


class Function(NamedTuple):
    returns: str
    name: str
    parameters: list[Variable]

    @property
    def inputs(self) -> list[str]:
        """For a function that gives a result: the structs that it reads, in order."""
        return [parameter.name for parameter in self.parameters[:-1]]


class Interface(NamedTuple):
    """Names are without their prefix, mctp_ or MCTP_."""

    abi_version: int
    statuses: dict[str, int]
    column_kinds: dict[str, int]
    structs: list[Struct]
    functions: list[Function]

    @property
    def input_structs(self) -> list[Struct]:
        """Those with an init function."""
        names = {function.name for function in self.functions}
        return [struct for struct in self.structs if f"{struct.name}_init" in names]

    @property
    def analyses(self) -> list[Function]:
        """The functions that give a result."""
        return [function for function in self.functions
                if Variable("mctp_result **", "result") in function.parameters]


def pascal_case(name: str) -> str:
    return name.title().replace("_", "")


def parse(text: str) -> Interface:
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    (abi_version,) = re.findall(r"#define MCTP_ABI_VERSION (\d+)", code)
    statuses, column_kinds = (
        {name: int(value) for name, value in re.findall(r"MCTP_(\w+) = (\d+)", body)}
        for body in re.findall(r"enum \{(.*?)\}", code, flags=re.S))
    structs = [Struct(name, _variables(body, ";")) for name, body in
               re.findall(r"typedef struct mctp_(\w+) \{(.*?)\}", code, flags=re.S)]
    functions = [Function(returns, name, _variables(parameters, ","))
                 for returns, name, parameters in
                 re.findall(r"^MCTP_API (\w+) mctp_(\w+)\((.*?)\);", code, flags=re.S | re.M)]
    return Interface(int(abi_version), statuses, column_kinds, structs, functions)


def _variables(text: str, separator: str) -> list[Variable]:
    declarations = (" ".join(part.split()) for part in text.split(separator))
    return [_variable(found) for found in declarations if found not in ("", "void")]


def _variable(declaration: str) -> Variable:
    match = re.fullmatch(r"([\w *]+?) ?\b(\w+)", declaration)
    if not match:
        raise Unsupported(f"`{declaration}` is not one type followed by one name.")
    return Variable(match[1], match[2])
