"""Bundles the native libraries, building them if no built ones are at hand."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist
from setuptools.errors import SetupError

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
BUNDLED = HERE / "src" / "rankmctp" / "lib"
BUILD_SCRIPT = "packaging/native/build-native.sh"
NOTICES = "THIRD-PARTY-NOTICES.md"
ENGINE_SOURCES = ["include", "src", "packaging/native", "Directory.Build.props", ".editorconfig",
                  "global.json"]


def libraries_in(folder: Path) -> list[Path]:
    """The loader, the engines and their notices, or nothing if a library is missing."""
    for suffix in (".so", ".dylib", ".dll"):
        loader = folder / f"librankmctp{suffix}"
        engines = sorted(folder.glob(f"librankmctp-engine-*{suffix}"))
        if loader.is_file() and engines:
            return [loader, *engines, *folder.glob(NOTICES)]
    return []


def platform_tag(loader: Path) -> str:
    """What the libraries run on. Python's own tag may name other processors too, as universal2."""
    with loader.open("rb") as file:
        start = file.read(20)
    # Mach-O and ELF files name their processor at a fixed place. Windows has only the one build.
    if loader.suffix == ".dylib":
        return "macosx_12_0_arm64" if start[4] == 0x0C else "macosx_12_0_x86_64"
    if loader.suffix == ".so":
        return "linux_aarch64" if start[18] == 0xB7 else "linux_x86_64"
    return "win_amd64"


def engine_sources() -> Path:
    """The copy that a source archive holds, or else the checkout."""
    for root in (HERE / "engine", HERE.parent.parent):
        if (root / BUILD_SCRIPT).is_file():
            return root
    raise SetupError(
        "Neither the rankmctp libraries nor their sources were found. Install a wheel, install "
        "from a whole checkout, or set RANKMCTP_NATIVE_DIR to a folder of built libraries.")


def find_or_build_libraries(scratch: Path) -> list[Path]:
    prebuilt = os.environ.get("RANKMCTP_NATIVE_DIR")
    if prebuilt:
        if not libraries_in(Path(prebuilt)):
            raise SetupError(
                f"RANKMCTP_NATIVE_DIR is {prebuilt}, which does not hold the rankmctp loader and "
                "an engine. Give an absolute path, or unset it to build them.")
        return libraries_in(Path(prebuilt))
    if libraries_in(BUNDLED):
        return libraries_in(BUNDLED)
    script = engine_sources() / BUILD_SCRIPT
    if not shutil.which("dotnet"):
        raise SetupError(
            "Building rankmctp from source needs the .NET 10 SDK, and 'dotnet' is not on PATH. "
            "Install the SDK, or install a rankmctp wheel, which does not need it.")
    if subprocess.run(["sh", script.as_posix(), scratch.as_posix()]).returncode != 0:
        raise SetupError("The rankmctp engine could not be built; see the messages above.")
    return libraries_in(scratch)


class BuildWithLibraries(build_py):
    def run(self) -> None:
        package = Path(self.build_lib, "rankmctp")
        # An earlier build's files would otherwise end up in this wheel.
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        target = BUNDLED if self.editable_mode else package / "lib"
        with tempfile.TemporaryDirectory() as scratch:
            libraries = find_or_build_libraries(Path(scratch))
            self.distribution.platform_tag = platform_tag(libraries[0])
            target.mkdir(parents=True, exist_ok=True)
            for library in libraries:
                if library.parent.resolve() != target:
                    # Writing into a library that is in use would crash its programs.
                    (target / library.name).unlink(missing_ok=True)
                    shutil.copy(library, target)


class SdistWithEngineSources(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        root = engine_sources()
        for name in ENGINE_SOURCES:
            source, target = root / name, Path(base_dir, "engine", name)
            target.parent.mkdir(parents=True, exist_ok=True)
            if source.is_dir():
                shutil.copytree(source, target, ignore=shutil.ignore_patterns("bin", "obj"))
            elif source.is_file():
                shutil.copy(source, target)


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        platform = None if self.plat_name_supplied else self.distribution.platform_tag
        # ctypes needs no particular Python version.
        return "py3", "none", platform or super().get_tag()[2]


class NativeDistribution(Distribution):
    platform_tag = ""  # known once the libraries are built

    def has_ext_modules(self) -> bool:
        return True


setup(license="MIT", distclass=NativeDistribution, cmdclass={
    "build_py": BuildWithLibraries, "sdist": SdistWithEngineSources, "bdist_wheel": PlatformWheel})
