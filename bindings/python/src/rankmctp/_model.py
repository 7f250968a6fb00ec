"""The model that simulated data sets are drawn from."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _arguments
from ._calls import analyse
from ._errors import InputError
from ._labelled import check_group_order, shares_in_order
from ._options import Fields, checked, given
from ._plan import Plan
from ._result import Result
from ._stored import Stored


class Model(Stored):
    """A population of groups measured at several times, for `simulate` and `sample_size`.

    Its factors are "group" and "time", with the levels "1", "2", ...; a factor with one level is
    left out. A subject's values are shift + scale V^(1/2) Z + subject_scale B, where the vector Z
    and the subject's own level B are standard normal. Print a model to see the standard deviations
    and the chances of a larger value that it implies.

    Parameters
    ----------
    sizes
        The number of subjects in each group. For `sample_size`, the groups' proportions.
    times
        The number of measurements of each subject.
    shift
        One number, or a matrix with a row for each group and a column for each time, or that
        matrix's rows joined.
    scale
        Like `shift`, or one number for each group.
    subject_scale
        The standard deviation of the subjects' own levels.
    covariance
        V: "cs" (the identity, which with B is compound symmetry), "ar" or "toeplitz".
    correlation
        Of neighbouring times in V, under "ar" alone. B adds to it, unless subject_scale is 0.
    distribution
        "normal", "lognormal", "cauchy" or "ordinal".
    categories
        The number of scores under "ordinal".
    missing
        The chance that a value is missing, completely at random.
    superiority
        In place of `shift`: the chance that a value exceeds one of the first group at that time
        (with one group, of the first time), ties counting half. One number for all the others,
        or one for each group or each cell, with 0.5 for the first group.
    shares
        The share of each ordinal category in the control group, from the lowest up. Counts or
        percentages will do. They imply distribution="ordinal".
    baseline_correlation
        Adds a baseline covariate with this correlation to the response, and adjusts for it.
    dropout
        The share of subjects who leave before the last time.
    sites, block_size
        Strata, which the analysis then compares inside: this many sites that share each group
        evenly, or blocks with this many subjects of the smallest group and the others in
        proportion.
    stratum_scale
        The standard deviation of the sites' or blocks' own levels.
    dropout_slope
        How much the log odds of leaving rise with each standard deviation of a subject's latest
        value. One number, or one for each group.

    Examples
    --------
    >>> rankmctp.Model([10, 12], 3, shift=[[0, 0, 0], [0, 0.5, 1]], covariance="ar")
    Model([10, 12], 3, shift=[[0.0, 0.0, 0.0], [0.0, 0.5, 1.0]], covariance='ar')
    >>> rankmctp.Model([20, 20], superiority=0.7).table["superiority"].round(3).tolist()
    [0.5, 0.7]
    """

    def __init__(self, sizes: npt.ArrayLike, times: int = 1, *, shift: npt.ArrayLike = 0.0,
                 scale: npt.ArrayLike = 1.0, subject_scale: float = 1.0, covariance: str = "cs",
                 correlation: float = 0.6, distribution: str = "normal", categories: int = 5,
                 missing: float = 0.0, superiority: npt.ArrayLike | None = None,
                 shares: npt.ArrayLike | None = None, baseline_correlation: float | None = None,
                 dropout: float = 0.0, sites: int | None = None, block_size: int | None = None,
                 stratum_scale: float = 1.0, dropout_slope: npt.ArrayLike = 0.0) -> None:
        check_group_order(sizes=sizes, shift=shift, scale=scale, superiority=superiority,
                          dropout_slope=dropout_slope)
        self.sizes = group_sizes(sizes)
        self.times = times
        self.shift = _arguments.number_array("shift", shift).tolist()
        self.scale = _arguments.number_array("scale", scale).tolist()
        self.subject_scale = subject_scale
        self.covariance = covariance
        self.correlation = correlation
        self.distribution = distribution
        self.categories = categories
        self.missing = missing
        self.superiority = _numbers_or_none("superiority", superiority)
        self.shares = _numbers_or_none("shares", shares_in_order(shares))
        self.baseline_correlation = baseline_correlation
        self.dropout = dropout
        self.sites = sites
        self.block_size = block_size
        self.stratum_scale = stratum_scale
        self.dropout_slope = _arguments.number_array("dropout_slope", dropout_slope).tolist()
        self._fields()

    @property
    def table(self) -> pd.DataFrame:
        """Each cell's shift, sd and superiority over the first group."""
        return self._described().table

    def __str__(self) -> str:
        try:
            return repr(self._described())
        except InputError as error:
            return f"{self!r} cannot be simulated. {error}"

    def _repr_html_(self) -> str | None:
        return self._shown(Result._repr_html_)

    def _repr_latex_(self) -> str | None:
        return self._shown(Result._repr_latex_)

    def _repr_markdown_(self) -> str | None:
        return self._shown(Result._repr_markdown_)

    def _shown(self, render: Callable[[Result], str]) -> str | None:
        try:
            return render(self._described())
        except InputError:
            return None

    def _described(self) -> Result:
        return Result(analyse("mctp_model", Plan(self._fields()).struct(), {}, False))

    def __repr__(self) -> str:
        changed = [f", {name}={getattr(self, name)!r}"
                   for name, default in Model.__init__.__kwdefaults__.items()
                   if not np.array_equal(getattr(self, name), default)]
        return f"Model({self.sizes}, {self.times}{''.join(changed)})"

    def _fields(self, sizes: Any = None) -> Fields:
        """The model's part of an mctp_simulation, with other group sizes if given."""
        fields = checked(
            times=self.times, subject_scale=self.subject_scale, covariance=self.covariance,
            correlation=self.correlation, distribution=self.distribution,
            categories=self.categories, missing=self.missing,
            baseline_correlation=self.baseline_correlation, dropout=self.dropout,
            stratum_scale=self.stratum_scale) | given(sites=self.sites, block_size=self.block_size)
        fields["dropout_slope"] = np.array(
            _arguments.number_list("dropout_slope", self.dropout_slope), np.float64)
        fields["groups"] = len(group_sizes(self.sizes))
        fields["sizes"] = np.array(group_sizes(self.sizes if sizes is None else sizes), np.int64)
        shape = (fields["groups"], fields["times"])
        for name in ("shift", "scale", "superiority"):
            if name == "superiority" and self.superiority is None:
                continue
            values = _arguments.number_array(name, getattr(self, name))
            # The library gets the cells as one list, and could not tell a transposed matrix.
            if values.ndim == 2 and values.shape != shape:
                raise InputError(
                    f"`{name}` has {values.shape[0]} rows and {values.shape[1]} columns, but needs "
                    f"a row for each group ({shape[0]}) and a column for each time ({shape[1]}).")
            fields[name] = values.ravel()
        if self.shares is not None:
            fields["shares"] = np.atleast_1d(_arguments.number_array("shares", self.shares))
            if fields["shares"].ndim != 1:
                raise _arguments.wrong_type("shares", "a list of numbers", self.shares)
        for name in ("superiority", "shares"):
            if name in fields and not len(fields[name]):
                raise InputError(f"`{name}` is empty. Give its numbers, or leave it out.")
        # Defaults stay unsaid, as `superiority` and `shares` take their place.
        if np.array_equal(self.shift, 0):
            del fields["shift"]
        if self.distribution == "normal":
            del fields["distribution"]
        return fields

    def _to_plain(self) -> dict[str, Any]:
        return {name: np.asarray(getattr(self, name)).tolist()
                for name in ("sizes", "times", *Model.__init__.__kwdefaults__)}

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> Model:
        return cls(**plain)


def _numbers_or_none(argument: str, value: Any) -> Any:
    return None if value is None else _arguments.number_array(argument, value).tolist()


def group_sizes(sizes: Any) -> list[int]:
    return [_arguments.integer("sizes", size)
            for size in np.atleast_1d(np.array(sizes, dtype=object)).tolist()]
