"""What all results share: tables, settings, print-out and notebook display."""

from __future__ import annotations

from typing import Any, Callable, TypeVar

import pandas as pd

from . import _abi
from ._arguments import Names, integer, names
from ._errors import InputError
from ._frames import Factor, Factors, frame_columns, new_frame
from ._markup import Page, on_one_line
from ._output import Output
from ._result_frame import ResultFrame
from ._stored import Stored
from ._tabulation import tabulate

_Self = TypeVar("_Self", bound="Result")

# What the library's summary holds for plots, and not for its reader.
_FOR_DRAWING = {"pairs_refusal", "axis", "log_axis", "open_low", "open_high",
                "covariance_refusal", "plot_refusal", "favours_low", "favours_high"}


class Result(Stored):
    """The base of `Fit` and of every result. All can be pickled."""

    _has_formatted_table = False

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
        summary = {name: value for name, value in self._output.settings().items()
                   if name not in _FOR_DRAWING}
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

    def formatted(self, columns: Names = None, digits: int | None = None) -> pd.DataFrame:
        """The table as text for a manuscript, with intervals and p-values such as "<0.001".

        Notebooks and Quarto show a result as this table, with its title and footer. For many
        responses, it holds the strongest findings.

        Parameters
        ----------
        columns
            The columns that follow the rows' labels, by their names in `table`. "estimate" comes
            with its interval, and "p" is the p-value to decide by. A comparison also has each
            side's "n" and "median", and superiority its "wins", "losses" and "ties".
        digits
            The decimals of estimates, limits and statistics, and the most that a median keeps.
            P-values keep their own.

        Examples
        --------
        >>> dental_fit.compare("age").formatted().iloc[2, -1]
        '<0.001'
        >>> final = dental_fit.superiority("sex", at={"age": 14})
        >>> final.formatted(["n", "median", "wins"], digits=1).iloc[0].tolist()
        ['Male > Female', '16', '11', '26.8 (26 to 28.8)', '24 (22.8 to 25.8)', '83.0%']
        """
        if self._has_formatted_table:
            self._require("formatted", "a formatted table")
        if columns is None and digits is None:
            return ResultFrame.of(self, self._formatted_name())
        output = tabulate(
            "mctp_formatted", [self._output], shown=names("columns", columns),
            digits=None if digits is None else integer("digits", digits, range(2 ** 31)))
        return ResultFrame.of(Result(output, self._factors), "formatted")

    def __repr__(self) -> str:
        return self._print_out("table")

    def _repr_html_(self) -> str:
        return self._page().html()

    def _repr_latex_(self) -> str:
        return self._page().latex()

    def _repr_markdown_(self) -> str:
        return self._page().markdown()

    def _formatted_name(self) -> str:
        """Results without a table for manuscripts, such as a fit, give the printed one."""
        return "formatted" if self._output.table("formatted") else "display"

    def _print_out(self, name: str) -> str:
        if name != "formatted":
            return self.text.removesuffix("\n")
        title, columns, footer = self._page()
        cells = {on_one_line(heading): list(map(on_one_line, texts))
                 for heading, texts in columns.items()}
        lines = pd.DataFrame(cells).to_string(index=False)
        return "\n".join([on_one_line(title), "", lines, "", *footer])

    def _page(self) -> Page:
        """As many rows as the print-out has, whose footer counts the others."""
        shown = max((len(column.content) for column in self._output.table("display").values()),
                    default=0)
        columns = {heading: column.content[:shown]
                   for heading, column in self._output.table(self._formatted_name()).items()}
        footer = [line for line in self._output.text("footer").split("\n") if line]
        return Page(self._output.text("title"), columns, footer)

    def _frame(self, name: str) -> pd.DataFrame:
        if name not in self._frames:
            self._frames[name] = self._new_frame(name)
        return self._frames[name]

    def _new_frame(self, name: str, kind: type[pd.DataFrame] = pd.DataFrame) -> pd.DataFrame:
        table = self._output.table(name)
        has_factors = any(column.kind == _abi.FACTOR for column in table.values())
        return new_frame(frame_columns(table, self._factors() if has_factors else {}), kind)

    def _require(self, table: str, wanted: str) -> None:
        if not self._output.table(table):
            raise InputError(f"This result was stored by an earlier release, without {wanted}. "
                             "Please run it again.")

    def _figure(self, name: str) -> Any:
        return self._output.values("summary", name)[0]

    def _to_plain(self) -> dict[str, Any]:
        factors = {name: tuple(factor) for name, factor in self._factors().items()}
        return {"output": self._output.to_plain(), "factors": factors}

    @classmethod
    def _from_plain(cls: type[_Self], plain: dict[str, Any]) -> _Self:
        factors = {name: Factor(*factor) for name, factor in plain["factors"].items()}
        return cls(Output.from_plain(plain["output"]), factors.copy)
