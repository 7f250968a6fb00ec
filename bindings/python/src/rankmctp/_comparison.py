"""The result of `Fit.compare`, `ratios`, `superiority`, `shifts`, `subgroups` and `stack`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from . import _drawing
from ._arguments import Names
from ._errors import InputError
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Comparison(Result):
    """Differences, ratios, superiorities or shifts, with simultaneous inference.

    `table` has the `by` factors, then contrast, estimate, std_error, statistic, conf_low,
    conf_high, p_adjusted, p_unadjusted and note.

    Examples
    --------
    >>> ages = dental_fit.compare("age", "dunnett")
    >>> ages.table["contrast"].tolist()
    ['10 - 8', '12 - 8', '14 - 8']
    >>> ages.p_global < 0.001
    True
    """

    _has_formatted_table = True

    @property
    def critical_value(self) -> float:
        """The quantile behind the intervals. NaN with several families: see `families`."""
        return float(self._figure("critical_value"))

    @property
    def p_global(self) -> float:
        """The p-value for "no row differs", Bonferroni-adjusted over several families."""
        return float(self._figure("p_global"))

    @property
    def df(self) -> float:
        """The degrees of freedom of method "t". NaN otherwise, or with several families."""
        return float(self._figure("df"))

    @property
    def exact(self) -> bool:
        """Whether every sign pattern of the bootstrap, or every permutation, was used once."""
        return bool(self._figure("exact"))

    @property
    def families(self) -> pd.DataFrame:
        """Each family's size, critical value, global p-value, df, integration error and stretch."""
        return self._frame("families")

    @property
    def contrast_matrix(self) -> pd.DataFrame:
        """The weight of each cell of the design in each row. For ratios, the numerators.

        Examples
        --------
        >>> dental_fit.compare("sex").contrast_matrix.to_numpy()
        array([[-0.25, -0.25, -0.25, -0.25,  0.25,  0.25,  0.25,  0.25]])
        """
        return self._matrix("coefficients")

    @property
    def denominator_matrix(self) -> pd.DataFrame | None:
        """The denominators of ratios, laid out like `contrast_matrix`. None for differences."""
        return self._matrix("denominators") if self._output.table("denominators") else None

    def covariance(self) -> pd.DataFrame:
        """The covariance matrix of the estimates, whose diagonal is `std_error` squared.

        Shifts have none, and a result keeps it for at most 200 rows, or fewer in a huge study.

        Examples
        --------
        >>> dental_fit.superiority("sex", by="age").covariance().shape
        (4, 4)
        """
        if refusal := self._output.settings().get("covariance_refusal"):
            raise InputError(refusal)
        self._require("covariance", "its covariance")
        rows = self._row_index()
        entries = self._output.table("covariance")["value"].array()
        return pd.DataFrame(entries.reshape(len(rows), -1).copy(), rows, rows.copy())

    def letters(self) -> pd.DataFrame:
        """The compact letter display of a two-sided all-pairs family.

        Within each `by` slice, two levels share a letter exactly when they do not differ at the
        comparison's level. Sharing a letter is no evidence that they are equal.

        Examples
        --------
        >>> dental_fit.compare("age").letters().columns.tolist()
        ['age', 'estimate', 'letters']
        """
        if not self._output.table("letters"):
            raise InputError(self._figure("letters_refusal"))
        return self._new_frame("letters")

    def pairs(self) -> pd.DataFrame:
        """The rows as pairs of levels, as tools that annotate plots take them.

        The columns are the `by` factors, group1, group2, estimate (group2 against group1),
        p_adjusted and stars. Every row of the family must compare two levels.

        Examples
        --------
        >>> dental_fit.compare("age", "dunnett").pairs()[["group1", "group2"]]
          group1 group2
        0      8     10
        1      8     12
        2      8     14
        """
        if not self._output.table("pairs"):
            raise InputError(self._figure("pairs_refusal"))
        return self._new_frame("pairs")

    def plot(self, *, ax: Axes | None = None, x_axis: Names = None, colour: Names = None,
             panels: Names = None, spacing: str = "even", kind: str = "intervals",
             table: bool = False) -> Figure:
        """A forest plot of the intervals, or a diagram of ranks. Needs matplotlib.

        A dashed line marks no difference, or the margin. Rows that are significant have a filled
        marker, and an open end of an interval is an arrow.

        Parameters
        ----------
        x_axis, colour, panels
            Each a `by` factor or "contrast". With `x_axis` the intervals stand upright along it.
        ax, spacing
            As in `Fit.plot`.
        kind
            "ranks" draws the critical-difference diagram of a two-sided family of all pairs.
        table
            Write each row's subjects, estimate, interval and p-value beside it.

        Examples
        --------
        >>> figure = dental_fit.compare("sex", by="age").plot(table=True)
        >>> figure.set_size_inches(5, 3)
        >>> figure = dental_fit.compare("age").plot(kind="ranks")
        """
        return _drawing.plot(ax, self._factors(), result=self._output, x_axis=x_axis, colour=colour,
                             panels=panels, spacing=spacing, kind=kind, table=table)

    def _matrix(self, name: str) -> pd.DataFrame:
        entries = self._output.table(name)
        if not entries:
            raise InputError("This table holds several analyses. Run one of them on its own for "
                             "its contrast matrix.")
        cells = pd.Index(self._output.values("cells", "cell"), name="cell")
        rows = self._row_index()
        weights = np.zeros((len(rows), len(cells)))
        weights[entries["row"].array(), entries["cell"].array()] = entries["weight"].array()
        return pd.DataFrame(weights, rows, cells)

    def _row_index(self) -> pd.Index:
        table = self._new_frame("table")
        labels = table.columns[:table.columns.tolist().index("contrast") + 1].tolist()
        return table.set_index(labels).index
