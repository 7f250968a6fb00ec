"""Users' machines: an empty folder, with no trace of the checkout in the environment."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from installs import DENTAL, EXAMPLES, ROOT


class Machine:
    def __init__(self, folder, path):
        self.folder = folder
        self.environment = {
            name: value for name, value in os.environ.items()
            if not name.startswith(("RANKMCTP_", "MAKE", "MFLAGS"))}
        for name in ("PYTHONPATH", "R_LIBS"):
            entries = self.environment.get(name, "").split(os.pathsep)
            self.environment[name] = os.pathsep.join(
                [str(folder / "installed")]
                + [entry for entry in entries if entry and ROOT not in Path(entry).parents])
        self.environment.update(PATH=path, MPLBACKEND="Agg")
        (folder / "installed").mkdir()

    def attempt(self, *command):
        return subprocess.run(
            [str(word) for word in command], cwd=self.folder, env=self.environment, text=True,
            stdin=subprocess.DEVNULL, capture_output=True, timeout=1800)

    def run(self, *command):
        done = self.attempt(*command)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout


@pytest.fixture(scope="session")
def path_without_dotnet(tmp_path_factory):
    # dotnet may share its folder with the compiler, so no folder can simply be left out.
    programs = tmp_path_factory.mktemp("bin")
    for folder in filter(os.path.isdir, os.environ["PATH"].split(os.pathsep)):
        for program in Path(folder).absolute().iterdir():
            if program.name != "dotnet" and not os.path.lexists(programs / program.name):
                (programs / program.name).symlink_to(program)
    assert shutil.which("dotnet", path=programs) is None
    return str(programs)


@pytest.fixture
def user(tmp_path, path_without_dotnet):
    return Machine(tmp_path, path_without_dotnet)


@pytest.fixture
def user_with_sdk(tmp_path):
    machine = Machine(tmp_path, os.environ["PATH"])
    machine.environment["RANKMCTP_ENGINES"] = "baseline"  # the others differ only in a flag
    return machine


@pytest.fixture(scope="session")
def git_url(tmp_path_factory):
    """A repository that holds the work tree as it is now, committed or not."""
    repository = tmp_path_factory.mktemp("repository") / "rankmctp.git"
    subprocess.run(["git", "init", "--quiet", "--bare", repository], check=True)
    git = ["git", f"--git-dir={repository}", f"--work-tree={ROOT}", "-c", "user.name=Test",
           "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    subprocess.run([*git, "add", "--all"], cwd=ROOT, check=True)
    subprocess.run([*git, "commit", "--quiet", "--message=Snapshot"], cwd=ROOT, check=True)
    return repository.as_uri()


@pytest.fixture(scope="session")
def dental_output(tmp_path_factory):
    """What the example prints with the checkout's own libraries."""
    program, native = tmp_path_factory.mktemp("example") / "dental", ROOT / "artifacts" / "native"
    subprocess.run(["cc", EXAMPLES / "c" / "dental.c", f"-I{ROOT / 'include'}", f"-L{native}",
                    f"-Wl,-rpath,{native}", "-lrankmctp", "-o", program], check=True)
    return subprocess.check_output([program, DENTAL], text=True)
