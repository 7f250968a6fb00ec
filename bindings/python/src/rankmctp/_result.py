"""What all results share: tables, settings, print-out and notebook display."""

from __future__ import annotations

from html import escape
from typing import Any, Callable, TypeVar

import pandas as pd

from . import _abi
from ._frames import Factor, Factors, to_frame
from ._output import Output
from ._stored import Stored

_Self = TypeVar("_Self", bound="Result")


class Result(Stored):
    """The base of `Fit` and of every result. All can be pickled."""

    def __init__(self, output: Output, factors: Callable[[], Factors] = dict) -> None:
        self._output = output
        self._factors = factors
        self._frames: dict[str, pd.DataFrame] = {}

    @property
    def table(self) -> pd.DataFrame:
        """The main table."""
        return self._frame("table")

    @property
    def summary(self) -> dict[str, Any]:
        """The settings and overall figures, by name."""
        summary = {name: column.tolist()[0]
                   for name, column in self._output.table("summary").items()}
        if "seed" in summary:
            summary["seed"] = int(summary["seed"])
        return summary

    @property
    def text(self) -> str:
        """The print-out: title, table and footer, ending in a newline."""
        return self._output.text("text")

    @property
    def methods(self) -> str:
        """What was done, worded for a manuscript."""
        return self._output.text("methods")

    @property
    def warnings(self) -> tuple[str, ...]:
        """Every warning about the data and the analysis."""
        return tuple(self._output.warnings)

    def __repr__(self) -> str:
        return self.text.removesuffix("\n")

    def _repr_html_(self) -> str:
        display, table = self._output.table("display"), self._output.table("table")
        sides = ["right" if name in table and table[name].kind in (_abi.NUMBERS, _abi.INTEGERS)
                 else "left" for name in display]

        def row(tag: str, cells: Any) -> str:
            return "<tr>" + "".join(
                f'<{tag} style="text-align:{side};white-space:pre">{escape(cell)}</{tag}>'
                for side, cell in zip(sides, cells)) + "</tr>"

        body = "".join(row("td", cells) for cells in zip(*(c.tolist() for c in display.values())))
        title, footer = (escape(self._output.text(part).strip()) for part in ("title", "footer"))
        # The classes keep MathJax from reading a label with dollar signs as a formula.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f'<p style="white-space:pre-wrap"><strong>{title}</strong></p>'
            f'<table class="dataframe"><thead>{row("th", display)}</thead>'
            f'<tbody>{body}</tbody></table>'
            f'<p style="white-space:pre-wrap;font-size:smaller">{footer}</p></div>')

    def _frame(self, name: str) -> pd.DataFrame:
        if name not in self._frames:
            self._frames[name] = self._new_frame(name)
        return self._frames[name]

    def _new_frame(self, name: str) -> pd.DataFrame:
        table = self._output.table(name)
        has_factors = any(column.kind == _abi.FACTOR for column in table.values())
        return to_frame(table, self._factors() if has_factors else {})

    def _figure(self, name: str) -> Any:
        return self._output.values("summary", name)[0]

    def _to_plain(self) -> dict[str, Any]:
        factors = {name: tuple(factor) for name, factor in self._factors().items()}
        return {"output": self._output.to_plain(), "factors": factors}

    @classmethod
    def _from_plain(cls: type[_Self], plain: dict[str, Any]) -> _Self:
        factors = {name: Factor(*factor) for name, factor in plain["factors"].items()}
        return cls(Output.from_plain(plain["output"]), factors.copy)
