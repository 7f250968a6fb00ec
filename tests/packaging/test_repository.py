"""Installs from the repository of `make dist-all`, by the manual's own lines."""

import re
import shlex
import shutil
import sys

import pytest

from installs import ROOT, check_python_package, check_r_package

PACKAGES = ROOT / "dist-all"


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """The repository is moved first, as it is when it is published."""
    return shutil.copytree(PACKAGES / "repository", tmp_path_factory.mktemp("host") / "it").as_uri()


def manuals_line(start, url):
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    (line,) = re.findall(rf"^{re.escape(start)}.*REPOSITORY.*", manual, re.MULTILINE)
    return re.sub(r"\bREPOSITORY\b", url, line)


@pytest.fixture
def offline(user):
    """The public repositories are empty folders, so the dependencies must be there already."""
    public = user.folder / "public"
    (public / "src" / "contrib").mkdir(parents=True)
    (public / "src" / "contrib" / "PACKAGES").touch()
    (user.folder / "profile").write_text(f'options(repos = c(CRAN = "{public.as_uri()}"))\n')
    user.environment.update(R_PROFILE_USER=str(user.folder / "profile"), PIP_NO_DEPS="1",
                            PIP_INDEX_URL=public.as_uri(), PIP_DISABLE_PIP_VERSION_CHECK="1")
    return user


def test_pip_installs_in_one_line(offline, url, dental_output):
    offline.environment["PIP_TARGET"] = "installed"
    offline.run(sys.executable, "-m", *shlex.split(manuals_line("pip install", url)))
    check_python_package(offline, dental_output)


def test_r_installs_in_one_line(offline, url, dental_output):
    offline.run("Rscript", "-e", "options(warn = 2)", "-e", manuals_line("install.packages", url))
    check_r_package(offline, dental_output)


@pytest.mark.parametrize("platform, tag", [
    ("win_amd64", "win_amd64"), ("macosx_15_0_arm64", "macosx_12_0_arm64"),
    ("manylinux_2_27_aarch64", "manylinux_2_27_aarch64")])
def test_pip_finds_the_wheel_of_another_system(offline, url, platform, tag):
    offline.run(sys.executable, "-m", "pip", "download", "rankmctp", "--platform", platform,
                "--extra-index-url", f"{url}/python")
    (wheel,) = offline.folder.glob(f"*-{tag}.whl")
    assert wheel.read_bytes() == (PACKAGES / wheel.name).read_bytes()


@pytest.mark.parametrize("system", ["windows-x86_64", "macos-arm64", "linux-aarch64"])
def test_r_finds_the_package_of_another_system(offline, url, system):
    (built,) = PACKAGES.glob(f"rankmctp_*_{system}.tar.gz")
    offline.run("Rscript", "-e", f"""
        found <- download.packages("rankmctp", ".", repos = "{url}/r/{system}", type = "source")
        stopifnot(file.copy(found[1, 2], "fetched"))""".strip())
    assert (offline.folder / "fetched").read_bytes() == built.read_bytes()
