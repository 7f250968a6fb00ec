"""The R packages of other systems, as far as Linux's R and a Windows compiler can try them."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from packages import MINGW, SYSTEMS, package, run

ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "RANKMCTP_NATIVE_DIR"}
# R.version's os and arch, SHLIB_EXT and R_ARCH.
BUILDS_OF_R = {
    "linux-x86_64": ("linux-gnu", "x86_64", ".so", ""),
    "linux-aarch64": ("linux-gnu", "aarch64", ".so", ""),
    "windows-x86_64": ("mingw32", "x86_64", ".dll", "/x64"),
    "macos-arm64": ("darwin20", "aarch64", ".so", ""),
    "windows-i386": ("mingw32", "i386", ".dll", "/i386"),
    "macos-x86_64": ("darwin17.0", "x86_64", ".so", ""),
}


def attempt(*command, **options):
    return subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, **options)


def install_libraries_as(system, source, target):
    """Runs install.libs.R with the variables that it would have in that system's R."""
    name, processor, extension, architecture = BUILDS_OF_R[system]
    (source / "src" / f"rankmctp{extension}").touch()
    return attempt("Rscript", "-e", f"""
        R.version <- list(os = "{name}", arch = "{processor}"); SHLIB_EXT <- "{extension}"
        R_ARCH <- "{architecture}"; R_PACKAGE_DIR <- "{target}"; source("install.libs.R")
    """.strip(), cwd=source / "src")


def test_the_package_for_this_system_installs_and_runs(tmp_path):
    run("R", "CMD", "INSTALL", "--no-docs", "-l", tmp_path, package("r", "linux-x86_64"),
        env=ENVIRONMENT)
    path = run("Rscript", "-e", f'library(rankmctp, lib.loc = "{tmp_path}")',
               "-e", "cat(rank_about()$path)", env=ENVIRONMENT)
    assert Path(path).parent == tmp_path / "rankmctp" / "native"


@pytest.mark.parametrize("system", SYSTEMS[1:])
def test_another_systems_package_says_which_to_install(system, tmp_path):
    done = attempt("R", "CMD", "INSTALL", "-l", tmp_path, package("r", system))
    assert done.returncode != 0 and not (tmp_path / "rankmctp").exists()
    assert f"are for {system}, but" in done.stderr
    assert f"Install {package('r', 'linux-x86_64').name}" in done.stderr


@pytest.mark.parametrize("system, files", [
    ("windows-x86_64", ["libs/x64/rankmctp.dll", "native/librankmctp.dll",
                        "native/librankmctp-engine-avx2.dll"]),
    ("macos-arm64", ["libs/rankmctp.so", "native/librankmctp.dylib",
                     "native/librankmctp-engine-baseline.dylib"]),
    ("linux-aarch64", ["libs/rankmctp.so", "native/librankmctp.so"])])
def test_each_systems_r_would_find_the_libraries_in_place(unpacked, system, files, tmp_path):
    done = install_libraries_as(system, unpacked("r", system), tmp_path)
    assert done.returncode == 0, done.stderr
    assert [name for name in [*files, "THIRD-PARTY-NOTICES.md"]
            if not (tmp_path / name).is_file()] == []


@pytest.mark.parametrize("system, packaged_for, advice", [
    ("windows-x86_64", "linux-x86_64", "_windows-x86_64.tar.gz"),
    ("macos-arm64", "linux-aarch64", "_macos-arm64.tar.gz"),
    ("windows-i386", "windows-x86_64", "--no-multiarch"),
    ("macos-x86_64", "macos-arm64", "arm64 build of R")])
def test_each_systems_r_would_refuse_a_wrong_package(unpacked, system, packaged_for, advice,
                                                     tmp_path):
    done = install_libraries_as(system, unpacked("r", packaged_for), tmp_path)
    assert done.returncode != 0 and advice in done.stderr


def test_the_glue_compiles_and_links_for_windows(unpacked, tmp_path):
    """R.dll is not at hand, so its import library is made from the exports of this R."""
    headers, home = run("Rscript", "-e", 'writeLines(c(R.home("include"), R.home()))').splitlines()
    exports = re.findall(r"^\w+ ([TDB]) (\w+)$", run("nm", "-D", f"{home}/lib/libR.so"), re.M)
    (tmp_path / "R.def").write_text("LIBRARY R.dll\nEXPORTS\n" + "".join(
        f"{name}{'' if kind == 'T' else ' DATA'}\n" for kind, name in exports))
    run("llvm-dlltool-19", "-m", "i386:x86-64", "-d", tmp_path / "R.def", "-l", tmp_path / "R.lib")

    glue = tmp_path / "rankmctp.dll"
    run(*MINGW, "-std=gnu99", "-O2", "-Wall", "-Wextra", "-Werror", "-Wno-attributes", "-shared",
        "-isystem", headers, *(unpacked("r", "windows-x86_64") / "src").glob("*.c"),
        tmp_path / "R.lib", "-o", glue)
    assert "R_init_rankmctp" in run("llvm-readobj-19", "--coff-exports", glue)
    imports = re.findall(r"Name: (\S+)", run("llvm-readobj-19", "--coff-imports", glue))
    assert "R.dll" in imports and "librankmctp.dll" not in imports
