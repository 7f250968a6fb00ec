"""Runs Windows programs."""

import os
import subprocess
import time

from packages import HERE, TOOLS

MENDS = HERE / "windows" / "wine_mends.c"
SECONDS_UNTIL_HUNG = 900


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def run_in_wine(*command, folder=None, libraries=(), overrides="", **variables):
    """Returns the standard output, without Wine's own messages. The program must succeed."""
    environment = {
        name: value for name, value in os.environ.items()
        if not name.startswith(("PYTHON", "RANKMCTP_NATIVE", "DISPLAY", "WAYLAND"))}
    environment.update(
        WINEPREFIX=str(TOOLS / "wine"), WINEDEBUG="-all", LC_ALL="C.UTF-8",
        WINEPATH=";".join(map(windows_path, libraries)),
        WINEDLLOVERRIDES=f"mscoree,mshtml,winemenubuilder.exe,winedbg.exe=;{overrides}",
        **variables)
    # Windows Python refuses a file as its output. Wine's services inherit the pipe and outlive the
    # program, so the pipe's end cannot be waited for.
    with subprocess.Popen(["wine", *map(str, command)], cwd=folder, env=environment,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as program:
        for pipe in program.stdout, program.stderr:
            os.set_blocking(pipe.fileno(), False)
        output, errors, status, deadline = b"", b"", None, time.monotonic() + SECONDS_UNTIL_HUNG
        while status is None:
            time.sleep(0.02)
            if time.monotonic() > deadline:
                program.kill()
            status = program.poll()
            output += program.stdout.read() or b""
            errors += program.stderr.read() or b""
    printed = output.decode(errors="replace").replace("\r\n", "\n")
    assert status == 0, printed[-20000:] + errors.decode(errors="replace")[-20000:]
    return printed
