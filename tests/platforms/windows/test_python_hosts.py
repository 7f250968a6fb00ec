"""Runs in a Windows Python: its forms of the binding's tests that need POSIX."""

import faulthandler
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import rankmctp


def dental_fit():
    return rankmctp.fit(rankmctp.example_data(), "distance", subject="subject", between="sex",
                        within="age")


def printed(seed):
    return dental_fit().compare("age", seed=seed).text


def run_python(code, **variables):
    return subprocess.run([sys.executable, "-c", code], env={**os.environ, **variables},
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)


def test_the_installed_wheel_is_in_use():
    assert Path(rankmctp.about()["library"]).is_relative_to(sys.prefix)


def test_ctrl_c_stops_a_call_and_leaves_the_session_usable():
    expected, fractions = printed(1), []

    def interrupt_soon(fraction):
        if not fractions:
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        fractions.append(fraction)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            rankmctp.simulate(dental_fit(), "age", runs=10**6, resamples=9999,
                              progress=interrupt_soon)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert fractions[-1] < 0.5 and printed(1) == expected


def test_a_refusal_does_not_alarm_faulthandler(tmp_path):
    """On Windows it prints at every system exception, even one that is handled."""
    with (tmp_path / "faults").open("w") as faults:
        faulthandler.enable(faults)
        try:
            with pytest.raises(rankmctp.InputError):
                dental_fit().compare("typo")
        finally:
            faulthandler.disable()
    assert (tmp_path / "faults").read_text() == ""


def test_a_pool_of_processes_gives_the_serial_results():
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map_async(printed, range(4)).get(300) == list(map(printed, range(4)))


def test_an_engine_can_be_forced_from_within_python():
    done = run_python("import os, rankmctp; os.environ['RANKMCTP_ISA'] = 'baseline';"
                      "print(rankmctp.about()['engine'])")
    assert done.stdout == "baseline\n"


def test_a_damaged_engine_is_an_error(tmp_path):
    shutil.copytree(Path(rankmctp.__file__).parent, tmp_path / "rankmctp")
    for engine in (tmp_path / "rankmctp" / "lib").glob("*engine*"):
        engine.write_bytes(engine.read_bytes()[:100])
    done = run_python("import rankmctp; rankmctp.about()", PYTHONPATH=str(tmp_path))
    assert "EngineError" in done.stderr and "Install rankmctp again" in done.stderr
