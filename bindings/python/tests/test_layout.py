"""The ctypes structs and constants against the header, as a C compiler reads it."""

import ctypes
import os
import re
import shlex
import shutil
import subprocess

import pytest

from rankmctp import _abi
from support import CHECKOUT

HEADER = CHECKOUT / "include" / "rankmctp.h"
STRUCTS = {f"mctp_{name.lower()}": value for name, value in vars(_abi).items()
           if isinstance(value, type) and issubclass(value, ctypes.Structure)}
TYPE_CODES = {ctypes.c_double: 1, ctypes.c_int64: 2, ctypes.c_int32: 3, ctypes.c_uint64: 4}


def header_fields():
    text = re.sub(r"/\*.*?\*/", "", HEADER.read_text(encoding="utf-8"), flags=re.S)
    return {name: re.findall(r"(\w+);", body)
            for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, flags=re.S)}


def test_every_struct_and_field_is_declared():
    assert header_fields() == {
        name: [field for field, _ in struct._fields_] for name, struct in STRUCTS.items()}


def test_offsets_types_and_constants(tmp_path):
    compiler = shlex.split(os.environ.get("CC", "cc"))
    if not shutil.which(compiler[0]):
        pytest.skip("needs a C compiler")
    expected = {f"MCTP_{name}": value for name, value in vars(_abi).items()
                if name.isupper() and isinstance(value, int) and name != "MISSING_INTEGER"}
    expected["INT32_MIN"] = _abi.MISSING_INTEGER
    for name, struct in STRUCTS.items():
        expected[f"sizeof({name})"] = ctypes.sizeof(struct)
        for field, kind in struct._fields_:
            expected[f"offsetof({name}, {field})"] = getattr(struct, field).offset
            expected[f"sizeof((({name} *)0)->{field})"] = ctypes.sizeof(kind)
            if field != "size":
                expected[f"TYPE((({name} *)0)->{field})"] = TYPE_CODES.get(kind, 0)

    source = tmp_path / "layout.c"
    source.write_text("\n".join([
        "#include <stdio.h>", "#include <rankmctp.h>",
        "#define TYPE(x) _Generic(x, double: 1, int64_t: 2, int32_t: 3, uint64_t: 4, default: 0)",
        "int main(void) {", *(f'printf("%ld\\n", (long)({item}));' for item in expected), "}"]))
    subprocess.run([*compiler, "-std=c11", f"-I{HEADER.parent}",
                    source, "-o", tmp_path / "layout.exe"], check=True)
    printed = subprocess.run(tmp_path / "layout.exe", check=True, capture_output=True).stdout
    assert dict(zip(expected, map(int, printed.split()))) == expected
