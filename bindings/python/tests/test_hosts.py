"""Threads, forks, crash handlers, memory and the user's random state."""

import os
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rankmctp
from support import fit_dental, needs_posix_signals, python_command, python_environment, run_python


def test_many_threads_get_the_serial_results(dental, dental_fit):
    shared = fit_dental(dental)

    def analyse(seed):
        fit = shared if seed % 2 else fit_dental(dental)
        return fit.compare("age", by="sex", seed=seed, resamples=20_000).table.to_csv()

    with ThreadPoolExecutor(12) as pool:
        parallel = list(pool.map(analyse, range(96)))
    assert parallel == list(map(analyse, range(96)))


def test_gil_is_released(dental_fit):
    """The worker's call has no callback, so nothing but a released GIL lets this thread in."""
    turns = []

    def analyse():
        before = len(turns)
        dental_fit.compare(["sex", "age"], resamples=10_000_000, threads=1)
        return len(turns) - before

    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(analyse)
        while not call.done():
            turns.append(threading.Event().wait(0.0005))
    assert call.result() > 10


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_forked_pools():
    assert run_python("""
        import multiprocessing, os, threading, warnings
        from concurrent.futures import ThreadPoolExecutor
        warnings.simplefilter("ignore", DeprecationWarning)

        def analyse(seed):
            return fit.compare("age", resamples=400_000, seed=seed, threads=2).text

        def from_a_thread(seed):
            with ThreadPoolExecutor(1) as pool:
                return pool.submit(analyse, seed).result()

        def fork_again(seed):
            text = analyse(seed)
            child = os.fork()
            if child == 0:
                os._exit(from_a_thread(seed) != text)
            return text if os.waitpid(child, 0)[1] == 0 else None

        def read_and_free(_):
            return len(unread.pop().table) if unread else 6

        def keep_busy():
            while not finished.is_set():
                analyse(0)

        expected = [analyse(seed) for seed in range(4)]
        unread = [fit.compare("age")]
        finished = threading.Event()
        threading.Thread(target=keep_busy).start()
        try:
            with multiprocessing.get_context("fork").Pool(2) as pool:
                print(pool.map_async(read_and_free, range(4)).get(60))
                for function in (analyse, from_a_thread, fork_again):
                    print(pool.map_async(function, range(4)).get(60) == expected)
        finally:
            finished.set()
    """) == "[6, 6, 6, 6]\nTrue\nTrue\nTrue\n"


@pytest.mark.parametrize("progress", ["None", "lambda fraction: None"])
def test_exit_while_a_call_runs(progress):
    assert run_python(f"""
        import threading, time

        class SlowExit:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)

        # Callbacks then arrive while the interpreter shuts down.
        time.slow_exit = SlowExit()
        threading.Thread(target=rankmctp.simulate, args=(fit, "age"), daemon=True,
                         kwargs=dict(runs=10**6, progress={progress})).start()
        time.sleep(0.2)
        print("leaving")
    """) == "leaving\n"


@needs_posix_signals
@pytest.mark.parametrize("early", ["1", ""], ids=["enabled before", "enabled after"])
def test_faulthandler_still_reports_a_crash(early):
    done = subprocess.run(python_command("""
        import ctypes, faulthandler, resource
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        fit.compare("age", threads=2)
        faulthandler.enable()
        def crash_here():
            ctypes.string_at(8)
        crash_here()
    """), env=python_environment(PYTHONFAULTHANDLER=early), capture_output=True, timeout=60)
    assert done.returncode == -signal.SIGSEGV
    assert b"Segmentation fault" in done.stderr and b"crash_here" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's /proc")
def test_repeated_calls_leak_nothing():
    growth = run_python("""
        import contextlib, gc, pathlib, resource
        gc.disable()

        def resident_after(calls):
            for _ in range(calls):
                fit.compare("age", resamples=99).text
                with contextlib.suppress(rankmctp.InputError):
                    fit.compare("typo")
            pages = int(pathlib.Path("/proc/self/statm").read_text().split()[1])
            return pages * resource.getpagesize()

        warm = resident_after(5000)
        print(resident_after(10_000) - warm)
    """)
    # One result is over 4 kB, so a leak of results would be over 40 MB.
    assert int(growth) < 4_000_000


def test_random_state_is_untouched_and_nothing_is_printed(dental, capfd):
    before = random.getstate(), repr(np.random.get_state())
    fit = fit_dental(dental)
    fit.compare("age").table, fit.compare("age", method="t"), fit.anova(), fit.ratios("sex")
    rankmctp.simulate(fit, "age", runs=20)
    assert (random.getstate(), repr(np.random.get_state())) == before
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("variable, value", [
    ("DOTNET_GCLargePages", "1"), ("DOTNET_GCHeapHardLimitSOH", "10000000")])
def test_settings_meant_for_other_dotnet_programs_are_harmless(dental_fit, variable, value):
    assert run_python('print(fit.compare("age"))', **{variable: value}) == (
        dental_fit.compare("age").text)
