"""Ctrl-C, cancellation and the progress bar."""

import io
import itertools
import signal
import subprocess
import sys
import threading
import time
import types

import pytest

import rankmctp
from rankmctp import _progress
from support import needs_posix_signals, python_command, python_environment, refusal, run_python

LONG_CALLS = [
    "big.compare('time', resamples=10**8)",
    "big.ratios('time', resamples=10**8)",
    "big.anova(resamples=10**8)",
    "big.compare('time', method='permutation', resamples=10**8)",
    "big.superiority('time', resamples=10**8)",
    "rankmctp.anova_many(data, responses=['y', 'z'], subject='id', within='time', "
    "resamples=10**7)",
    "rankmctp.simulate(fit, 'age', runs=10**6, resamples=9999)",
    "rankmctp.sample_size(fit, 'sex', runs=10**6, resamples=9999)",
    "rankmctp.compare_many(data, 'time', responses=['y', 'z'], subject='id', within='time', "
    "resamples=10**7)",
    "rankmctp.simulate(fit, 'age', runs=10**6, resamples=9999, executor=pool)",
]


@needs_posix_signals
def test_ctrl_c_stops_every_long_call_and_leaves_the_session_usable():
    command = python_command(f"""
        import signal
        from concurrent.futures import ThreadPoolExecutor
        from support import fit_split_plot, split_plot
        signal.signal(signal.SIGINT, signal.default_int_handler)
        data = split_plot([2000, 2000], 6).eval("z = -y")
        big, expected = fit_split_plot(data), fit.compare("age").text
        for call in {LONG_CALLS!r}:
            try:
                with ThreadPoolExecutor(2) as pool:
                    print("started", flush=True)
                    eval(call)
            except KeyboardInterrupt:
                print("stopped", flush=True)
        print(fit.compare("age").text == expected)
    """)
    with subprocess.Popen(command, env=python_environment(), text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        try:
            for call in LONG_CALLS:
                assert process.stdout.readline() == "started\n"
                time.sleep(0.3)
                process.send_signal(signal.SIGINT)
                sent = time.monotonic()
                assert process.stdout.readline() == "stopped\n", call
                assert time.monotonic() - sent < 5, call  # Each call would take minutes.
            # communicate() would miss what readline() has already buffered.
            assert (process.stdout.read(), process.stderr.read()) == ("True\n", "")
        finally:
            watchdog.cancel()
            process.kill()


@needs_posix_signals
def test_an_interrupt_at_any_moment_is_raised_and_never_printed():
    """A timer lands in every part of a loop of short calls, their clean-up included."""
    assert run_python("""
        import signal, time
        signal.signal(signal.SIGALRM, signal.default_int_handler)

        def call_until_the_timer_rings():
            while signal.getitimer(signal.ITIMER_REAL)[0]:
                fit.compare("age", resamples=99)

        lost = 0
        for attempt in range(1500):
            try:
                signal.setitimer(signal.ITIMER_REAL, 1e-5 + attempt * 4e-7)
                call_until_the_timer_rings()
                time.sleep(1)
                lost += 1
            except KeyboardInterrupt:
                pass
        print(lost)
    """) == "0\n"


def test_progress_function_sees_the_work_advance_on_the_calling_thread(dental_fit):
    fractions, threads = [], set()

    def record(fraction):
        fractions.append(fraction)
        threads.add(threading.current_thread())
        return True

    rankmctp.simulate(dental_fit, "age", runs=400, resamples=99_999, progress=record)
    assert fractions == sorted(fractions)
    assert 0 <= fractions[0] < 1 == fractions[-1]
    assert threads == {threading.current_thread()}


def test_progress_function_cancels_by_raising(dental_fit):
    def give_up(fraction):
        raise TimeoutError("enough")

    with refusal("enough", error=TimeoutError):
        rankmctp.simulate(dental_fit, "age", runs=10**6, progress=give_up)


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown_during(seconds, progress, monkeypatch, stream):
    """What the reporter writes during a call of that length."""
    clock = itertools.count(0, seconds / 10)
    monkeypatch.setattr(_progress, "time", types.SimpleNamespace(monotonic=clock.__next__))
    monkeypatch.setattr(sys, "stderr", stream)
    with _progress.Reporter(progress) as reporter:
        for step in range(10):
            reporter.report(step / 10)
    return stream.getvalue()


@pytest.mark.parametrize("has_tqdm", [True, False])
@pytest.mark.parametrize("session, stream, seconds, progress, is_shown", [
    ("prompt", Terminal, 5, None, True),
    ("prompt", Terminal, 1.5, None, False),
    ("prompt", Terminal, 5, False, False),
    ("prompt", io.StringIO, 5, None, False),
    ("notebook", io.StringIO, 5, None, True),
    ("script", Terminal, 5, None, False),
    ("script", io.StringIO, 1, True, True)])
def test_when_the_bar_is_shown(monkeypatch, has_tqdm, session, stream, seconds, progress, is_shown):
    if not has_tqdm:
        monkeypatch.setitem(sys.modules, "tqdm", None)
    if session == "prompt":
        monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    if session == "notebook":
        shell = types.SimpleNamespace(kernel=object())
        ipython = types.SimpleNamespace(get_ipython=lambda: shell)
        monkeypatch.setitem(sys.modules, "IPython", ipython)
    shown = shown_during(seconds, progress, monkeypatch, stream())
    assert "%|" in shown and shown.endswith("\r") if is_shown else shown == ""


def test_bar_during_a_real_call(dental_fit, capfd):
    rankmctp.simulate(dental_fit, "age", runs=400, resamples=99_999, progress=True)
    printed = capfd.readouterr()
    assert printed.out == "" and "%|" in printed.err
