"""The engine's structs, their copy into the core's records, and its exports.

A field or function that the core lacks under the same name fails to compile.
"""

from __future__ import annotations

from .header import NOTICE, Function, Interface, Setting, Struct, Variable, pascal_case

_TYPES = {
    "size_t": "nuint", "int64_t": "long", "uint64_t": "ulong", "int32_t": "int", "double": "double",
    "char": "byte", "uint8_t": "byte", "void": "void", "mctp_names": "byte**",
    "mctp_progress": "delegate* unmanaged<double, void*, int>",
}
_RECORDS = {"data": "DataTable", "options": "Options", "simulation": "SimulationOptions",
            "drawing": "Drawing", "tabulation": "Tabulation"}
_CORE_NAMES = {"stepdown": "StepDown"}
# These go into the call's Work, or are read once the columns' roles are known.
_READ_ELSEWHERE = ("threads", "columns")
_COPIES = {
    "text": 'OptionalText(native.{field}, "{name}")',
    "names": 'Names(native.{field}, "{name}")',
    "number": "native.{field}",
    "integer": "native.{field}",
    "seed": "native.{field}",
    "flag": "native.{field} != 0",
    "numbers": 'Copy(native.{field}, native.{length}, Limits.Cells, "{name}")',
    "integers": 'Copy(native.{field}, native.{length}, Limits.Cells, "{name}")',
    "levels": 'DataReader.Read(native.{field}, native.{length}, "{name}")',
    "tables": "DataReader.Read(native.{field}, native.{length}, work)",
    "results": "ResultReader.Read(native.{field}, native.{length}, work)",
    "matrix": 'OptionsReader.Read(native.{field}, "{words}")',
    "data": "native.{field} is null ? null : DataReader.Read(native.{field}, work)",
}
_ARGUMENTS = {
    "data": "DataReader.Read((NativeData*)input, work)",
    "simulation": "OptionsReader.Read((NativeSimulation*)input, work)",
    "drawing": "OptionsReader.Read((NativeDrawing*)input, work)",
    "tabulation": "OptionsReader.Read((NativeTabulation*)input, work)",
    "options": "options",
    "split": "OptionsReader.Read(split)",
}


def files(interface: Interface) -> dict[str, str]:
    return {
        "src/MctpNative/Structs.g.cs": _file(["System.Runtime.InteropServices"],
                                             _structs(interface)),
        "src/MctpNative/Records.g.cs": _file(
            ["MctpCore", "MctpCore.Columns", "MctpCore.Plots", "MctpCore.Procedures.Simulation",
             "MctpCore.Tabulating", "static MctpNative.HostMemory"], _records(interface)),
        "src/MctpNative/Exports.g.cs": _file(
            ["System.Diagnostics", "System.Runtime.InteropServices", "MctpCore",
             "MctpCore.Reports"], _exports(interface)),
    }


def _file(usings: list[str], lines: list[str]) -> str:
    return "\n".join([f"// {NOTICE}", "#nullable enable", *(f"using {name};" for name in usings),
                      "", "namespace MctpNative;", "", *lines, ""])


def _block(head: str, lines: list[str], end: str = "}") -> list[str]:
    return [head, "{", *_indented(lines), end]


def _indented(lines: list[str]) -> list[str]:
    return [line and f"    {line}" for line in lines]


def _spaced(members: list[list[str]]) -> list[str]:
    return [line for member in members for line in ["", *member]][1:]


def _type(variable: Variable) -> str:
    base = _TYPES.get(variable.base) or pascal_case(variable.base.replace("mctp_", "native_"))
    return base + "*" * variable.type.count("*")


def _structs(interface: Interface) -> list[str]:
    return _spaced([
        _block("internal enum Status",
               [f"{pascal_case(name)} = {value}," for name, value in interface.statuses.items()]),
        *(["[StructLayout(LayoutKind.Sequential)]",
           *_block(f"internal unsafe struct Native{pascal_case(struct.name)}",
                   [f"public {_type(field)} {pascal_case(field.name)};"
                    for field in struct.fields])]
          for struct in interface.structs)])


def _records(interface: Interface) -> list[str]:
    return [
        "/// <summary>The input structs as the core's records, with its defaults.</summary>",
        *_block("internal static unsafe class Records", _spaced(
            [member(struct) for member in (_defaults, _to_record)
             for struct in interface.input_structs]))]


def _copied(struct: Struct) -> list[Setting]:
    return [setting for setting in struct.settings if setting.name not in _READ_ELSEWHERE]


def _core_name(setting: Setting) -> str:
    return _CORE_NAMES.get(setting.name, pascal_case(setting.name))


def _new(struct: Struct) -> str:
    return f"new {_RECORDS[struct.name]}({'[]' if struct.name == 'data' else ''})"


def _defaults(struct: Struct) -> list[str]:
    name = pascal_case(struct.name)
    values = [
        f"{pascal_case(setting.name)} = record.{_core_name(setting)}"
        + (" ? 1 : 0," if setting.kind == "flag" else ",")
        for setting in _copied(struct) if setting.kind in ("number", "integer", "seed", "flag")]
    if not values:
        return [f"public static Native{name} Default{name} => default;"]
    return [f"public static Native{name} Default{name} {{ get; }} = From({_new(struct)});", "",
            f"private static Native{name} From({_RECORDS[struct.name]} record) =>",
            *_indented(_block("new()", values, "};"))]


def _to_record(struct: Struct) -> list[str]:
    copies = [f"{_core_name(setting)} = {_copy(setting)}," for setting in _copied(struct)]
    is_long = any(setting.kind in ("data", "tables", "results") for setting in struct.settings)
    work = ", Work work" if is_long else ""
    return [f"public static {_RECORDS[struct.name]} Read"
            f"(in Native{pascal_case(struct.name)} native{work}) =>",
            *_indented(_block(_new(struct), copies, "};"))]


def _copy(setting: Setting) -> str:
    copy = _COPIES[setting.kind].format(
        field=pascal_case(setting.name), length=pascal_case(setting.length), name=setting.name,
        words=setting.name.replace("_", " "))
    return f'Wording.Choice("language", {copy}, Language.C)' if setting.name == "language" else copy


def _exports(interface: Interface) -> list[str]:
    arms = [f"Function.{pascal_case(function.name)} => {_core_call(function)},"
            for function in interface.analyses]
    return _block("internal static unsafe partial class Exports", _spaced([
        [f"private const int AbiVersion = {interface.abi_version};"],
        _block("private enum Function",
               [f"{pascal_case(function.name)}," for function in interface.analyses]),
        *map(_init_export, interface.input_structs),
        *map(_analysis_export, interface.analyses),
        ["private static Report Analyse(Function function, void* input, Options options, "
         "NativeSplit* split, Work work) =>",
         *_indented(_block("function switch", [*arms, "_ => throw new UnreachableException(),"],
                           "};"))]]))


def _init_export(struct: Struct) -> list[str]:
    name = pascal_case(struct.name)
    return [f'[UnmanagedCallersOnly(EntryPoint = "mctp_{struct.name}_init")]',
            f"public static Status Init{name}(Native{name}* {struct.name}, nuint size) =>",
            f"    SizedStructs.Initialize({struct.name}, size, Records.Default{name});"]


def _analysis_export(function: Function) -> list[str]:
    name = pascal_case(function.name)
    parameters = ", ".join(f"{_type(given)} {given.name}" for given in function.parameters)
    arguments = [*function.inputs, "null", "null", "null"][:3]
    return [f'[UnmanagedCallersOnly(EntryPoint = "mctp_{function.name}")]',
            f"public static Status {name}({parameters}) =>",
            f"    Run(Function.{name}, {', '.join(arguments)}, result);"]


def _core_call(function: Function) -> str:
    arguments = ([*(_ARGUMENTS[name] for name in function.inputs), "work"] if function.inputs
                 else ["AbiVersion", "Engine"])
    return f"Analysis.{pascal_case(function.name)}({', '.join(arguments)})"
