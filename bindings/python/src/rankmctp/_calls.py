"""The one way into the library's analyses."""

from __future__ import annotations

import ctypes
from typing import Any

from . import _abi
from ._errors import EngineError, InputError, LimitError
from ._library import library
from ._memory import Memory
from ._options import Fields, options_struct
from ._output import NativeResult, Output
from ._progress import Progress, Reporter, Watcher

_ERRORS = {_abi.INVALID_INPUT: InputError, _abi.TOO_LARGE: LimitError}


def analyse(function: str, source: ctypes.Structure, fields: Fields, progress: Progress,
            *split: Any) -> Output:
    """Calls function(source, options[, split], result), with progress and Ctrl-C."""
    memory = Memory()
    options = options_struct(fields, memory)
    arguments = (ctypes.byref(source), ctypes.byref(options), *split)
    with Reporter(progress) as reporter:
        if not reporter.needs_callback:
            return call(function, *arguments)
        watcher = Watcher(reporter.report)
        try:
            options.progress = watcher.callback
            native = NativeResult()
            status = getattr(library, function)(*arguments, ctypes.byref(native.pointer))
        finally:
            watcher.finish()
        return _output(status, native)


def call(function: str, *arguments: Any) -> Output:
    native = NativeResult()
    return _output(getattr(library, function)(*arguments, ctypes.byref(native.pointer)), native)


def _output(status: int, native: NativeResult) -> Output:
    if not native.pointer:
        raise LimitError("There is not enough memory.")
    if status != _abi.OK:
        message = native.pointer.contents.message.decode("utf-8", "backslashreplace")
        raise _ERRORS.get(status, EngineError)(message)
    return Output(native)
