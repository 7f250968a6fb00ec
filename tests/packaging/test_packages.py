"""Installs what `make dist` built, as users do."""

import re
import shlex
import shutil
import sys

import pytest

from installs import DENTAL, EXAMPLES, PIP_INSTALL, ROOT, check_python_package, check_r_package


def built(pattern):
    (package,) = (ROOT / "dist").glob(pattern)
    return package


def readme_blocks(language):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", readme, re.MULTILINE | re.DOTALL)


def run_readme(machine, language, interpreter):
    blocks = readme_blocks(language)
    assert blocks, f"The README has no {language} example."
    (machine.folder / "readme").write_text("\n".join(blocks), encoding="utf-8")
    machine.run(interpreter, "readme")


def test_the_wheel_needs_no_dotnet(user, dental_output):
    user.run(*PIP_INSTALL, built("*.whl"))
    check_python_package(user, dental_output)
    run_readme(user, "python", sys.executable)


def test_the_r_tarball_needs_no_dotnet(user, dental_output):
    user.run("R", "CMD", "INSTALL", "-l", "installed", built("rankmctp_*.tar.gz"))
    check_r_package(user, dental_output)
    assert "LLVM" in (user.folder / "installed/rankmctp/THIRD-PARTY-NOTICES.md").read_text("utf-8")
    run_readme(user, "r", "Rscript")


def test_r_cmd_check_finds_no_error_or_warning(user):
    # The check would otherwise fetch CRAN's index.
    (user.folder / "src" / "contrib").mkdir(parents=True)
    (user.folder / "src" / "contrib" / "PACKAGES").touch()
    (user.folder / "profile").write_text(f'options(repos = c(CRAN = "{user.folder.as_uri()}"))\n')
    user.environment["R_PROFILE_USER"] = str(user.folder / "profile")
    report = user.run("R", "CMD", "check", "--no-manual", built("rankmctp_*.tar.gz"))
    assert re.search(r"^Status: (OK|\d+ NOTEs?)$", report, re.MULTILINE), report


@pytest.fixture
def prefix(user):
    user.run("tar", "-xzf", built("rankmctp-c-*.tar.gz"), "-C", "installed", "--strip-components=1")
    return user.folder / "installed"


@pytest.mark.parametrize("language", ["c", "cpp"])
def test_cmake_finds_the_c_package(user, prefix, language, dental_output):
    shutil.copytree(EXAMPLES / language, user.folder / "project")
    user.run("cmake", "-S", "project", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    user.run("cmake", "--build", "build")
    assert user.run("build/dental", DENTAL) == dental_output
    if language == "c":
        assert "high - placebo" in user.run("build/minimal")


@pytest.mark.parametrize("wanted, found", [
    ("", True), ("0.0.1", True), ("99", False), ("0.0.1...<0.0.2", False), ("0.0.1...99", True)])
def test_cmake_checks_the_version(user, prefix, wanted, found):
    (user.folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.19)\nproject(user NONE)\n"
        f"find_package(rankmctp {wanted} REQUIRED)\n")
    done = user.attempt("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert (done.returncode == 0) == found, done.stderr


@pytest.mark.parametrize("language, compiler", [("c", ["cc"]), ("cpp", ["c++", "-std=c++17"])])
def test_pkg_config_finds_the_c_package(user, prefix, language, compiler, dental_output):
    user.environment.update(PKG_CONFIG_PATH=str(prefix / "lib" / "pkgconfig"),
                            LD_LIBRARY_PATH=str(prefix / "lib"))
    flags = shlex.split(user.run("pkg-config", "--cflags", "--libs", "rankmctp"))
    user.run(*compiler, EXAMPLES / language / f"dental.{language}", *flags, "-o", "dental")
    assert user.run("./dental", DENTAL) == dental_output
    assert "[librankmctp.so.1]" in user.run("readelf", "-d", "dental")
    for block in readme_blocks(language):
        (user.folder / f"readme.{language}").write_text(block, encoding="utf-8")
        user.run(*compiler, f"readme.{language}", *flags, "-o", "readme")
        user.run("./readme")


def test_the_libraries_need_only_glibc_2_27(user, prefix):
    libraries = list((prefix / "lib").glob("*.so"))
    assert len(libraries) >= 2
    for library in libraries:
        needs = user.run("readelf", "--dynamic", "--version-info", library)
        assert max(map(int, re.findall(r"Name: GLIBC_2\.(\d+)", needs))) <= 27
        assert "GLIBC_ABI" not in needs
        for name in re.findall(r"\(NEEDED\).*\[(.*)\]", needs):
            assert re.match(r"(libc|libm|libdl|librt|libpthread|ld-linux[\w-]*)\.so", name)


def test_all_packages_have_one_version():
    names = [built(pattern).name for pattern in ("*.whl", "rankmctp_*.gz", "rankmctp-c-*.gz")]
    assert len({re.search(r"\d+\.\d+\.\d+", name).group() for name in names}) == 1
