"""The Windows libraries' headers, which Wine heeds less strictly than Windows does."""

import os
import re
from pathlib import Path

import pytest

from packages import FUNCTIONS, ROOT, link_without, listed_imports, objects_of, run

MINGW_LIBRARIES = "/usr/x86_64-w64-mingw32/lib"


def listed():
    pairs, dll = set(), None
    for line in listed_imports("windows"):
        if line.endswith(".dll"):
            dll = line
        else:
            pairs.add((dll, line))
    return pairs


@pytest.fixture(params=["", "-engine-baseline", "-engine-avx2", "-engine-avx512"])
def library(request, unpacked):
    return unpacked("c", "windows-x86_64") / "bin" / f"librankmctp{request.param}.dll"


def test_it_exports_the_headers_functions(library):
    exports = set(re.findall(r"Name: (\w+)", run("llvm-readobj-19", "--coff-exports", library)))
    assert exports - {"DotNetRuntimeDebugHeader"} == FUNCTIONS


def test_it_imports_only_what_is_listed_and_no_msvcrt(library):
    blocks = run("llvm-readobj-19", "--coff-imports", library).split("Name: ")[1:]
    imports = {(block.split()[0], symbol)
               for block in blocks for symbol in re.findall(r"Symbol: (\w+)", block)}
    assert imports and imports <= listed()
    assert not re.search(rb"msvcrt|vcruntime|libgcc|libwinpthread", library.read_bytes(), re.I)


def test_its_protections_are_on(library):
    headers = run("llvm-readobj-19", "--file-headers", "--coff-load-config", library)
    for flag in ("DYNAMIC_BASE", "HIGH_ENTROPY_VA", "NX_COMPAT", "CHARACTERISTICS_GUARD_CF",
                 "CF_INSTRUMENTED", "CF_FUNCTION_TABLE_PRESENT"):
        assert flag in headers


def test_each_listed_function_is_in_that_dll_according_to_mingw():
    """libucrt.a serves many DLLs, and each import's member names the one that it belongs to."""
    known = set()
    for name in {"ucrt" if dll.startswith("api-") else dll[:-4] for dll, _ in listed()}:
        symbols = run("llvm-nm-19", f"{MINGW_LIBRARIES}/lib{name}.a")
        for member in symbols.split("\n\n"):
            for head in re.findall(r"U _head_lib64_lib(\w+)_a", member):
                dll = head.replace("_", "-") + ".dll"
                known |= {(dll, function) for function in re.findall(r"__imp_(\w+)", member)}
    # mingw-w64 has its own code for these two, and so leaves Windows' out.
    assert {function for _, function in listed() - known} <= {"__chkstk", "strnlen"}


@pytest.mark.parametrize("symbol", ["VirtualAlloc", "getenv"], ids=["engine", "loader"])
def test_the_link_fails_on_a_function_that_is_not_listed(symbol, tmp_path):
    done = link_without(symbol, "windows", tmp_path, objects_of("win-x64"))
    assert done.returncode != 0 and symbol in done.stderr and "imports.txt" in done.stderr


def test_the_link_needs_none_of_mingws_programs(tmp_path):
    """The tests install them, but `make dist-all` does not."""
    programs = tmp_path / "bin"
    programs.mkdir()
    for folder in filter(os.path.isdir, os.environ["PATH"].split(os.pathsep)):
        for program in Path(folder).absolute().iterdir():
            if "mingw" not in program.name and not os.path.lexists(programs / program.name):
                (programs / program.name).symlink_to(program)
    run(ROOT / "packaging/cross/windows/link.sh", objects_of("win-x64"), tmp_path / "out",
        env={**os.environ, "PATH": str(programs)})
    built = ROOT / "artifacts" / "native-windows" / "librankmctp.dll"
    assert (tmp_path / "out" / built.name).read_bytes() == built.read_bytes()
