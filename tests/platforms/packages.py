"""What `make dist-all` built, and what the project says that it must hold."""

import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DIST = ROOT / "dist-all"
TOOLS = ROOT / "artifacts" / "tools"

WHEEL_TAGS = {"linux-x86_64": "manylinux_2_27_x86_64", "linux-aarch64": "manylinux_2_27_aarch64",
              "windows-x86_64": "win_amd64", "macos-arm64": "macosx_12_0_arm64"}
SYSTEMS = list(WHEEL_TAGS)
MINGW = ["x86_64-w64-mingw32-gcc"]


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8",
                          errors="replace", stdin=subprocess.DEVNULL, timeout=1800, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


FUNCTIONS = set(run(ROOT / "packaging/native/exported-functions.sh").split())


def package(kind, system):
    (path,) = DIST.glob({"wheel": f"rankmctp-*-py3-none-{WHEEL_TAGS[system]}.whl",
                         "c": f"rankmctp-c-*-{system}.*",
                         "r": f"rankmctp_*_{system}.tar.gz"}[kind])
    return path


def unpack(kind, system, folder):
    """Returns the package's own top folder."""
    path = package(kind, system)
    shutil.unpack_archive(path, folder, "zip" if kind == "wheel" else None)
    return folder if kind == "wheel" else next(folder.iterdir())


def objects_of(runtime):
    return ROOT / f"artifacts/engines/{runtime}/obj/MctpNative/release_{runtime}/native"


def listed_imports(system):
    lines = (ROOT / "packaging/cross" / system / "imports.txt").read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def link_without(symbol, system, folder, *arguments):
    """Links again in a copy of the sources whose list of imports lacks the symbol."""
    for part in ("include", "packaging", "src/MctpNative/loader"):
        shutil.copytree(ROOT / part, folder / part)
    cross = folder / "packaging/cross" / system
    (cross / "imports.txt").write_text(
        "".join(f"{line}\n" for line in listed_imports(system) if line != symbol))
    return subprocess.run([cross / "link.sh", *arguments, folder / "out"],
                          capture_output=True, text=True)
