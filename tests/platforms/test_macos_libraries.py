"""What can be checked of the macOS libraries without running them."""

import hashlib
import os
import re
import shutil

import pytest

from macho import CODE_SIGNATURE, MachO
from packages import FUNCTIONS, HERE, ROOT, TOOLS, link_without, listed_imports, objects_of, run

ENGINE = "librankmctp-engine-baseline"
ZIG_LIBC = TOOLS / "zig" / "lib" / "zig" / "libc"
HEADERS = ZIG_LIBC / "include" / "any-macos-any"
OBJECTS = objects_of("osx-arm64")


@pytest.fixture(scope="module")
def prefix(unpacked):
    return unpacked("c", "macos-arm64")


@pytest.fixture(params=["librankmctp", ENGINE])
def library(request, prefix):
    return prefix / "lib" / f"{request.param}.dylib"


def dump(library, *options):
    return run("llvm-objdump-19", *options, library)


def test_it_exports_the_headers_functions(library):
    exports = set(re.findall(r"^0x\w+ +_(\w+)", dump(library, "--macho", "--exports-trie"), re.M))
    assert exports - {"DotNetRuntimeDebugHeader"} == FUNCTIONS


def test_it_imports_only_what_is_listed_and_only_from_libsystem(library):
    needed = re.findall(r"^\t(\S+)", dump(library, "--macho", "--dylibs-used"), re.M)
    assert needed == [f"@rpath/{library.name}", "/usr/lib/libSystem.B.dylib"]
    imports = set(run("llvm-nm-19", "--undefined-only", "--just-symbol-name", library).split())
    assert imports and imports <= set(listed_imports("macos"))


def test_it_is_for_macos_12_on_arm(library):
    headers = dump(library, "--macho", "--private-headers")
    assert re.search(r"MH_MAGIC_64 +ARM64 +ALL +0x00 +DYLIB", headers)
    assert re.findall(r"platform (\w+)\s+sdk \S+\s+minos (\S+)", headers) == [("macos", "12.0")]


def test_the_runtime_asks_for_no_later_macos():
    pack = run(ROOT / "packaging/native/runtime-pack.sh", OBJECTS).strip()
    headers = dump(f"{pack}/runtimes/osx-arm64/native/libRuntime.WorkstationGC.a", "--macho",
                   "--private-headers")
    assert set(re.findall(r"minos (\S+)", headers)) == {"12.0"}


def test_its_signature_covers_every_page(library):
    code_directory, sha256, ad_hoc = 0xFADE0C02, 2, 2
    file = MachO(library)
    (command,) = file.commands(CODE_SIGNATURE)
    start, size = file.read("<II", command + 8)
    directory = start + file.read(">I", start + 16)[0]
    magic, _, _, flags, hashes, _, _, count, limit, _, kind, _, page_bits = file.read(
        ">9I4B", directory)
    assert (magic, kind, flags & ad_hoc) == (code_directory, sha256, ad_hoc)
    assert (limit, start + size) == (start, len(file.data))
    page = 1 << page_bits
    assert file.data[directory + hashes:][:32 * count] == b"".join(
        hashlib.sha256(file.data[at:min(at + page, limit)]).digest()
        for at in range(0, limit, page))


def moves_of_sections(source):
    """How far the linker moved each section of the object, which must stay in one piece."""
    link_map = (OBJECTS / f"{ENGINE}.map").read_text(errors="replace")
    file_number = re.search(rf"^\[ *(\d+)\] .*{ENGINE}\.o$", link_map, re.M)[1]
    placed = {name: int(address, 16) for address, name in re.findall(
        rf"^0x(\w+)\t0x\w+\t\[ *{file_number}\] (.*)$", link_map, re.M)}
    sections, moves = list(source.sections()), {}
    for symbol in source.symbols():
        if symbol.section and symbol.name in placed:
            move = placed[symbol.name] - symbol.address
            assert moves.setdefault(sections[symbol.section - 1], move) == move, symbol
    return moves


def test_the_linker_keeps_every_methods_unwind_entry(prefix):
    """The runtime reads them at every collection and exception."""
    source, engine = MachO(OBJECTS / f"{ENGINE}.o"), prefix / "lib" / f"{ENGINE}.dylib"
    moves = moves_of_sections(source)

    def moved(address):
        return address + next(move for section, move in moves.items()
                              if 0 <= address - section.address < section.size)

    def pairs(pattern, text):
        return {int(key, 16): int(value, 16) for key, value in re.findall(pattern, text, re.M)}

    table = dump(engine, "--unwind-info")
    encodings = pairs(r"function offset=0x(\w+), encoding(?:\[\d+\])?=0x(\w+)", table)
    handler_data = pairs(r"function offset=0x(\w+), LSDA offset=0x(\w+)", table)
    frames_with_data = pairs(
        r"^(\w+) \w+ \w+ FDE cie=\w+ pc=(\w+)\.\.\.\w+\n(?:  Format.*\n)?  LSDA Address",
        dump(engine, "--dwarf=frames"))

    mode, dwarf = 0x0F000000, 0x03000000
    entries = list(source.unwind_entries())
    assert len(entries) > 1000
    for function, encoding, data in entries:
        function = moved(function)
        if encoding & mode == dwarf:
            assert encodings[function] & mode == dwarf
            assert frames_with_data[encodings[function] & 0xFFFFFF] == function
        else:
            assert encodings[function] == encoding
            assert data is None or handler_data[function] == moved(data)


def test_each_listed_symbol_is_in_libsystem_according_to_zig():
    known = set(re.findall(r"[\w$]+", (ZIG_LIBC / "darwin" / "libSystem.tbd").read_text()))
    assert set(listed_imports("macos")) - known == set()


def test_the_link_fails_on_a_symbol_that_is_not_listed(tmp_path):
    objects = shutil.copytree(OBJECTS, tmp_path / "objects")  # the link writes its map there
    done = link_without("_mmap", "macos", tmp_path, objects, HEADERS)
    assert done.returncode != 0 and "mmap" in done.stderr and "imports.txt" in done.stderr


def test_the_c_tests_link_against_the_package(prefix, tmp_path):
    compiler = (f"clang-19 --target=arm64-apple-macos12 -nostdlibinc -isystem {HEADERS} "
                "-fuse-ld=lld -mlinker-version=705 -nostdlib -Wno-unused-command-line-argument")
    run(HERE / "build-c-tests.sh", "macos", prefix, tmp_path / "tests",
        ZIG_LIBC / "darwin" / "libSystem.tbd", env={**os.environ, "CC": compiler})
    assert "@rpath/librankmctp.dylib" in dump(tmp_path / "tests", "--macho", "--dylibs-used")
