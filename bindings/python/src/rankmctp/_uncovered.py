"""Arguments that other packages take and this one does not."""

from __future__ import annotations

import functools
from typing import Any, Callable, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])

_WEIGHTS = ("weights", "weight", "freq", "freq_weights", "counts", "count")


def refusing_weights(function: _Function) -> _Function:
    """Python's own error for an unknown argument could not say what to do instead."""
    @functools.wraps(function)
    def checked(*arguments: Any, **options: Any) -> Any:
        for name in _WEIGHTS:
            if name in options:
                column = options[name] if isinstance(options[name], str) else "n"
                raise TypeError(
                    f"There is no argument `{name}`: weights are not covered. If a column counts "
                    "subjects with the same values, give each a row of its own, and any id of its "
                    f"own: data.take(numpy.arange(len(data)).repeat(data[{column!r}])). "
                    "Sampling weights cannot be used.")
        return function(*arguments, **options)
    return cast(_Function, checked)
