"""What the packages of every system hold."""

import hashlib
import re

import pytest

from packages import DIST, ROOT, SYSTEMS, WHEEL_TAGS, package

KINDS = ["wheel", "c", "r"]
SUFFIXES = {"linux": "so", "windows": "dll", "macos": "dylib"}
BUILT = {"linux-x86_64": "native", "linux-aarch64": "native-arm64",
         "windows-x86_64": "native-windows", "macos-arm64": "native-macos"}
BINARY_STARTS = (b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe")

every_package = pytest.mark.parametrize("kind, system", [
    (kind, system) for kind in KINDS for system in SYSTEMS])


def test_the_checksums_cover_every_package():
    sums = {name: digest for digest, name in map(str.split, (DIST / "SHA256SUMS").open())}
    expected = [package(kind, system) for kind in KINDS for system in SYSTEMS]
    assert sums == {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in expected}
    assert {path.name for path in DIST.iterdir()} == {*sums, "SHA256SUMS", "repository"}


@every_package
def test_the_only_binaries_are_the_systems_loader_and_engines(unpacked, kind, system):
    engines = ["baseline", "avx2", "avx512"] if system.endswith("x86_64") else ["baseline"]
    names = [f"librankmctp{part}.{SUFFIXES[system.partition('-')[0]]}"
             for part in ["", *(f"-engine-{engine}" for engine in engines)]]
    found = {re.sub(r"\.\d+$", "", path.name): path.read_bytes()
             for path in unpacked(kind, system).rglob("*")
             if path.is_file() and path.read_bytes().startswith(BINARY_STARTS)}
    assert sorted(found) == sorted(names)
    assert [name for name in names
            if found[name] != (ROOT / "artifacts" / BUILT[system] / name).read_bytes()] == []


@every_package
def test_the_licence_and_the_full_notices_are_there(unpacked, kind, system):
    (notices,) = unpacked(kind, system).rglob("THIRD-PARTY-NOTICES.md")
    for owner in (".NET Foundation", "Math.NET", "mingw-w64", "Zope Public License",
                  "License notice for The LLVM Compiler Infrastructure",
                  "License notice for vectorized sorting code", "License notice for Unicode data"):
        assert owner in notices.read_text(encoding="utf-8")
    (licence,) = unpacked(kind, system).rglob("LICENSE")
    assert "rankmctp" in licence.read_text(encoding="utf-8")


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_wheels_metadata_has_its_one_tag(unpacked, system):
    (metadata,) = unpacked("wheel", system).glob("*.dist-info/WHEEL")
    assert re.findall("Tag: (.*)", metadata.read_text()) == [f"py3-none-{WHEEL_TAGS[system]}"]


def test_the_manual_gives_the_size_of_the_installed_libraries():
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    (stated,) = re.findall(r"installed package is about (\d+) MB", manual)
    size = sum(path.stat().st_size for path in (ROOT / "artifacts" / "native").glob("*.so"))
    assert size / 2 ** 20 == pytest.approx(int(stated), rel=0.2)


def test_the_manual_names_a_package_of_each_kind_for_each_system():
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    assert [path.name for path in DIST.glob("rankmctp*") if path.name not in manual] == []
