"""The format in which users' objects are pickled.

Pickles name `rankmctp._stored.restore`, so that function can never be moved or renamed.
"""

from __future__ import annotations

from typing import Any, ClassVar

from ._errors import InputError
from ._migration import STEPS

FORMAT_VERSION = 3


class Stored:
    """Pickles as plain data with a format version."""

    _classes: ClassVar[dict[str, type[Stored]]] = {}

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith(f"{__package__}."):
            Stored._classes[cls.__name__] = cls

    def _to_plain(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> Stored:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        name = next(kind.__name__ for kind in type(self).__mro__
                    if Stored._classes.get(kind.__name__) is kind)
        return restore, (FORMAT_VERSION, name, self._to_plain())


def restore(version: int, class_name: str, plain: dict[str, Any]) -> Stored:
    if version > FORMAT_VERSION or class_name not in Stored._classes:
        raise InputError(
            f"This {class_name} was saved by a newer release of rankmctp, in format {version}; "
            f"this release reads format {FORMAT_VERSION}. Upgrade rankmctp to open it.")
    for earlier in range(version, FORMAT_VERSION):
        plain = STEPS[earlier](class_name, plain)
    return Stored._classes[class_name]._from_plain(plain)
