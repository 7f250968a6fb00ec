"""Installs the bindings from git, also from clones made as Git for Windows makes them."""

import os
import subprocess

import pytest

from installs import PIP_INSTALL, ROOT, check_python_package, check_r_package

NO_SYMLINKS, CRLF = "core.symlinks=false", "core.autocrlf=true"


def install_git(url, build="TRUE"):
    return ["Rscript", "-e", f'options(warn = 2); remotes::install_git("{url}", git = "external", '
            f'subdir = "bindings/r", build = {build}, lib = "installed", dependencies = FALSE, '
            'upgrade = "never")']


def configure_git(machine, *settings):
    machine.environment["GIT_CONFIG_COUNT"] = str(len(settings))
    for index, setting in enumerate(settings):
        key, value = setting.split("=")
        machine.environment.update({f"GIT_CONFIG_KEY_{index}": key,
                                    f"GIT_CONFIG_VALUE_{index}": value})


def use_built_libraries(machine):
    machine.environment["RANKMCTP_NATIVE_DIR"] = str(ROOT / "artifacts" / "native")


def install_both_from_a_clone(machine, git_url, dental_output):
    machine.run("git", "clone", "--quiet", git_url, "a clone")
    machine.run(*PIP_INSTALL, "./a clone/bindings/python")
    (machine.folder / "installed").rename(machine.folder / "python")
    (machine.folder / "installed").mkdir()
    machine.run("R", "CMD", "INSTALL", "--no-docs", "-l", "installed", "a clone/bindings/r")
    machine.environment["PYTHONPATH"] = str(machine.folder / "python")
    machine.environment.pop("RANKMCTP_NATIVE_DIR", None)
    check_python_package(machine, dental_output)
    check_r_package(machine, dental_output)
    (licence,) = machine.folder.glob("python/*.dist-info/**/LICENSE")
    assert licence.read_bytes() == (ROOT / "LICENSE").read_bytes()


def test_a_clone_without_symlinks_and_with_crlf_builds_both(user_with_sdk, git_url, dental_output):
    configure_git(user_with_sdk, NO_SYMLINKS, CRLF)
    install_both_from_a_clone(user_with_sdk, git_url, dental_output)
    assert (user_with_sdk.folder / "a clone/bindings/r/tools/sources/src").is_file()
    for notices in ("python/rankmctp/lib", "installed/rankmctp"):
        text = (user_with_sdk.folder / notices / "THIRD-PARTY-NOTICES.md").read_text("utf-8")
        assert "The LLVM Compiler Infrastructure" in text


@pytest.mark.parametrize("setting", [NO_SYMLINKS, CRLF])
def test_each_setting_alone_installs_both(user, git_url, dental_output, setting):
    configure_git(user, setting)
    use_built_libraries(user)
    install_both_from_a_clone(user, git_url, dental_output)


def test_pip_installs_from_a_git_url(user, git_url, dental_output):
    use_built_libraries(user)
    user.run(*PIP_INSTALL, f"git+{git_url}#subdirectory=bindings/python")
    del user.environment["RANKMCTP_NATIVE_DIR"]
    check_python_package(user, dental_output)


def test_remotes_builds_from_a_git_url(user_with_sdk, git_url, dental_output):
    user_with_sdk.run(*install_git(git_url))
    check_r_package(user_with_sdk, dental_output)


def test_remotes_without_symlinks_names_the_way_that_works(user, git_url, dental_output):
    configure_git(user, NO_SYMLINKS)
    use_built_libraries(user)
    done = user.attempt(*install_git(git_url))
    assert done.returncode != 0 and "build = FALSE" in done.stdout + done.stderr
    user.run(*install_git(git_url, build="FALSE"))
    check_r_package(user, dental_output)


def test_a_git_install_without_dotnet_says_what_it_needs(user, git_url):
    pip = [*PIP_INSTALL, f"git+{git_url}#subdirectory=bindings/python"]
    for command in (pip, install_git(git_url)):
        done = user.attempt(*command)
        assert done.returncode != 0
        assert ".NET 10 SDK" in done.stdout + done.stderr


def test_an_unknown_engine_is_refused(tmp_path):
    done = subprocess.run([ROOT / "packaging/native/build-native.sh", tmp_path],
                          capture_output=True, text=True,
                          env={**os.environ, "RANKMCTP_ENGINES": "baseline sse"})
    assert done.returncode == 1 and "RANKMCTP_ENGINES names sse" in done.stderr
