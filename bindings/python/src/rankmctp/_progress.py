"""Progress reports and Ctrl-C during a call into the library."""

from __future__ import annotations

import itertools
import sys
import threading
import time
from collections.abc import Generator
from typing import Any, Callable, Union

from . import _abi
from ._arguments import wrong_type

Report = Callable[[float], object]
Progress = Union[bool, Report, None]

_BAR_DELAY_SECONDS = 2.0


class Reporter:
    """Carries out the `progress` argument. Use it in a `with` block."""

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise wrong_type("progress", "None, True, False or a function", progress)
        self._progress = progress
        self._started = time.monotonic()
        self._bar: Any = None

    @property
    def needs_callback(self) -> bool:
        """Only the main thread handles signals, so others need not take the GIL back."""
        asked = self._progress is not None and self._progress is not False
        return asked or threading.current_thread() is threading.main_thread()

    def report(self, fraction: float) -> None:
        if callable(self._progress):
            self._progress(fraction)
            return
        if self._progress is None and time.monotonic() - self._started > _BAR_DELAY_SECONDS:
            self._progress = _is_interactive()
        if self._progress and sys.stderr is not None:
            if self._bar is None:
                self._bar = _open_bar(fraction)
            self._bar.update(fraction - self._bar.n)

    def __enter__(self) -> Reporter:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
        if error_type is None and callable(self._progress):
            self._progress(1.0)


class Watcher:
    """The C callback. It cancels the call on any exception, and keeps it for the caller.

    Python runs signal handlers when it next enters Python code, and ctypes prints and drops an
    exception that leaves a callback. A function would therefore lose Ctrl-C on entry, before its
    `try`. A suspended generator is entered in the middle of its `try`.
    """

    def __init__(self, report: Report) -> None:
        self.errors: list[BaseException] = []
        self._generator = _watch(report, self.errors)
        next(self._generator)
        self.callback = _abi.ProgressCallback(self._generator.send)

    def finish(self) -> None:
        """Raises what was caught. The generator is ended here, where Ctrl-C can propagate."""
        try:
            self._generator.close()
        except RuntimeError:  # It caught a Ctrl-C as it closed, and yielded once more.
            self._generator.close()
        if self.errors:
            del self.errors[1:]
            raise self.errors.pop()


def _watch(report: Report, errors: list[BaseException]) -> Generator[int, float, None]:
    while True:
        try:
            # Not `while`: Python 3.13 looks for signals at that loop's jump outside the `try`.
            for _ in itertools.repeat(None):
                fraction = yield len(errors)
                if not errors:
                    report(fraction)
        except GeneratorExit:
            return
        except BaseException as error:
            errors.append(error)


def _is_interactive() -> bool:
    if threading.current_thread() is not threading.main_thread():
        return False
    multiprocessing = sys.modules.get("multiprocessing")
    if multiprocessing is not None and multiprocessing.parent_process() is not None:
        return False
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel"):
        return True
    at_prompt = shell is not None or hasattr(sys, "ps1") or bool(sys.flags.interactive)
    return at_prompt and sys.stderr is not None and sys.stderr.isatty()


def _open_bar(fraction: float) -> Any:
    try:
        from tqdm import tqdm
    except ImportError:
        return _PlainBar()
    return tqdm(total=1.0, initial=fraction, leave=False,
                bar_format="rankmctp {percentage:3.0f}%|{bar}| {remaining} left")


class _PlainBar:
    """What we use of tqdm, for when it is not installed."""

    _WIDTH = 30

    def __init__(self) -> None:
        self.n = 0.0
        self._line = ""

    def update(self, step: float) -> None:
        self.n += step
        line = f"rankmctp {self.n:4.0%}|{'#' * int(self.n * self._WIDTH):{self._WIDTH}}|"
        if line != self._line:
            self._line = line
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        print("\r" + " " * len(self._line) + "\r", end="", file=sys.stderr, flush=True)
