"""The C++ wrapper's setters and functions."""

from __future__ import annotations

from .header import NOTICE, Function, Interface, Setting, Struct, pascal_case

# The parameters of each kind of setter, and what it does.
_SETTERS = {
    "text": ("std::string text", "set(raw_.{name}, std::move(text))"),
    "names": ("Names names", "set(raw_.{name}, std::move(names))"),
    "number": ("double value", "raw_.{name} = value"),
    "integer": ("std::int64_t count", "raw_.{name} = count"),
    "seed": ("std::uint64_t value", "raw_.{name} = value"),
    "flag": ("bool on = true", "raw_.{name} = on"),
    "numbers": ("std::vector<double> values", "set(raw_.{name}, raw_.{length}, std::move(values))"),
    "integers": ("std::vector<std::int64_t> values",
                 "set(raw_.{name}, raw_.{length}, std::move(values))"),
    "levels": ("std::string name, Names names",
               "append(raw_.{name}, raw_.{length}, std::move(name), std::move(names))"),
    "matrix": ("const Matrix &matrix", "raw_.{name} = keep(raw_.{name}, matrix).get()"),
    "data": ("const Data &data", "raw_.{name} = keep(raw_.{name}, Data::View(data)).get()"),
    "tables": ("const Result &result",
               "raw_.{length} = result.get()->table_count,\n"
               "               raw_.{name} = keep(raw_.{name}, result).get()->tables"),
    "results": ("std::vector<Result> all", "set_each(raw_.{name}, raw_.{length}, std::move(all))"),
}
# Data takes a column together with its role, and writes these itself.
_DATA_KINDS_BY_HAND = ("columns", "names")


def files(interface: Interface) -> dict[str, str]:
    return {
        **{f"include/rankmctp/{struct.name}_setters.hpp": _setters(struct)
           for struct in interface.input_structs},
        "include/rankmctp/analyses.hpp": _file("analyses", ["call.hpp"], "rankmctp", [
            line for function in interface.analyses if function.inputs
            for line in _functions(function)]),
    }


def _file(name: str, includes: list[str], namespace: str, lines: list[str]) -> str:
    guard = f"RANKMCTP_{name.upper()}_HPP"
    return "\n".join([
        f"// {NOTICE}", "// SPDX-License-Identifier: MIT", f"#ifndef {guard}", f"#define {guard}",
        "", *(f'#include "{include}"' for include in includes), "", f"namespace {namespace} {{",
        "", *lines, "", f"}} // namespace {namespace}", "", "#endif", ""])


def _setters(struct: Struct) -> str:
    settings = [setting for setting in struct.settings
                if struct.name != "data" or setting.kind not in _DATA_KINDS_BY_HAND]
    needed = {"input", *("result" if each.kind in ("tables", "results") else each.kind
                         for each in settings)}
    includes = [f"{name}.hpp" for name in ("data", "input", "matrix", "result") if name in needed]
    return _file(f"{struct.name}_setters", includes, "rankmctp::detail", [
        f"template <class Self> class {pascal_case(struct.name)}Setters"
        f" : public Input<mctp_{struct.name}> {{",
        "  public:", *(line for setting in settings for line in _setter(setting)), "",
        "  protected:", "    using Input::Input;", "",
        "  private:", "    Self &self() { return static_cast<Self &>(*this); }", "};"])


def _setter(setting: Setting) -> list[str]:
    parameters, action = _SETTERS[setting.kind]
    head = f"    Self &{setting.name}({parameters}) {{"
    body = f"return {action.format(name=setting.name, length=setting.length)}, self();"
    line = f"{head} {body} }}"
    return [line] if len(line) <= 100 else [head, f"        {body}", "    }"]


def _functions(function: Function) -> list[str]:
    source = function.inputs[0]
    head = f"inline Result {function.name}(const {pascal_case(source)} &{source}, "
    argument = "Data::View(data)" if source == "data" else source
    call = f"    return detail::run(mctp_{function.name}, {argument}, options"
    if "split" not in function.inputs:
        return [head + "const Options &options = {}) {", call + ");", "}"]
    return [head + "const Options &options = {}) {", call + ", nullptr);", "}",
            head + "const Options &options, const Split &split) {", call + ", split.get());", "}"]
