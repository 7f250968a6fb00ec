"""The package's exceptions and its warning."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """The data or an option cannot be used. The message names the cause."""


class LimitError(InputError):
    """The request is past a limit (see `about`) or past the memory available."""


class EngineError(RuntimeError):
    """The native library could not start, or met a fault of its own."""


class AnalysisWarning(UserWarning):
    """The result stands, but something about the data or the method needs attention."""


# Tracebacks and pickles then use the public names.
for _public in (InputError, LimitError, EngineError, AnalysisWarning):
    _public.__module__ = "rankmctp"


def warn(messages: Iterable[str]) -> None:
    """Issue the messages as warnings from the line that called the package."""
    for message in messages:
        frame, depth = sys._getframe(), 1
        while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
            frame, depth = frame.f_back, depth + 1
        warnings.warn(message, AnalysisWarning, stacklevel=depth)
