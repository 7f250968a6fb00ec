"""A DataFrame that prints as the result it came from."""

from __future__ import annotations

from typing import Any, Protocol

import pandas as pd

from ._stored import Stored

_FROM_RESULT = ("formatted", "methods", "summary", "text", "warnings")


class _Result(Protocol):
    """What a frame asks of the result that made it."""

    def _new_frame(self, name: str, kind: type[pd.DataFrame] = ...) -> pd.DataFrame: ...

    def _print_out(self, name: str) -> str: ...

    def _repr_html_(self) -> str: ...

    def _repr_latex_(self) -> str: ...

    def _repr_markdown_(self) -> str: ...


class ResultFrame(Stored, pd.DataFrame):  # type: ignore[misc]
    """A result's table, which also has its `formatted()`, `methods`, `summary`, `text`, `warnings`.

    Until it is edited, it prints with every column and the footer. Whatever pandas derives from
    it behaves as a plain DataFrame.
    """

    _origin: tuple[_Result, str] | None = None

    @staticmethod
    def of(result: _Result, table: str) -> ResultFrame:
        frame: ResultFrame = result._new_frame(table, ResultFrame)
        object.__setattr__(frame, "_origin", (result, table))
        return frame

    def __getattr__(self, name: str) -> Any:
        # A factor with one of these names keeps it.
        if name in _FROM_RESULT and self._origin is not None and name not in self.columns:
            return getattr(self._origin[0], name)
        return super().__getattr__(name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *(_FROM_RESULT if self._origin else ())})

    def __repr__(self) -> str:
        origin = self._unedited_origin()
        return repr(pd.DataFrame(self)) if origin is None else origin[0]._print_out(origin[1])

    def _repr_html_(self) -> Any:
        origin = self._unedited_origin()
        return super()._repr_html_() if origin is None else origin[0]._repr_html_()

    def _repr_latex_(self) -> Any:
        origin = self._unedited_origin()
        return super()._repr_latex_() if origin is None else origin[0]._repr_latex_()

    def _repr_markdown_(self) -> str | None:
        origin = self._unedited_origin()
        return None if origin is None else origin[0]._repr_markdown_()

    def _unedited_origin(self) -> tuple[_Result, str] | None:
        if self._origin is None or self.attrs or self.index.name or self.columns.name:
            return None
        result, table = self._origin
        return self._origin if result._new_frame(table).equals(self) else None

    def __reduce__(self) -> tuple[Any, ...]:
        if self._unedited_origin() is None:
            return pd.DataFrame.copy, (self.copy(),)
        return super().__reduce__()

    def _to_plain(self) -> dict[str, Any]:
        assert self._origin is not None
        return {"result": self._origin[0], "table": self._origin[1]}

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> ResultFrame:
        return cls.of(plain["result"], plain["table"])
