"""The model that simulated data sets are drawn from."""

from __future__ import annotations

from typing import Any

import numpy as np
import numpy.typing as npt

from . import _arguments
from ._errors import InputError
from ._options import Fields, checked
from ._stored import Stored


class Model(Stored):
    """A population of groups measured at several times, for `simulate` and `sample_size`.

    Its factors are "group" and "time", with the levels "1", "2", ...; a factor with one level is
    left out. A subject's values are shift + scale V^(1/2) Z + subject_scale B, where the vector Z
    and the subject's own level B are standard normal.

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
        Of neighbouring times under "ar".
    distribution
        "normal", "lognormal", "cauchy" or "ordinal".
    categories
        The number of scores under "ordinal".
    missing
        The chance that a value is missing, completely at random.

    Examples
    --------
    >>> rankmctp.Model([10, 12], 3, shift=[[0, 0, 0], [0, 0.5, 1]], covariance="ar")
    Model([10, 12], 3, shift=[[0.0, 0.0, 0.0], [0.0, 0.5, 1.0]], covariance='ar')
    """

    def __init__(self, sizes: npt.ArrayLike, times: int = 1, *, shift: npt.ArrayLike = 0.0,
                 scale: npt.ArrayLike = 1.0, subject_scale: float = 1.0, covariance: str = "cs",
                 correlation: float = 0.6, distribution: str = "normal", categories: int = 5,
                 missing: float = 0.0) -> None:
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
        self._fields()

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
            categories=self.categories, missing=self.missing)
        own = group_sizes(self.sizes)
        wanted = own if sizes is None else group_sizes(sizes)
        if len(wanted) not in (1, len(own)):
            raise InputError(
                f"`sizes` has {len(wanted)} entries, but the model has {len(own)} groups.")
        fields["sizes"] = np.resize(np.array(wanted, np.int64), len(own))
        shape = (len(own), fields["times"])
        for name in ("shift", "scale"):
            values = _arguments.number_array(name, getattr(self, name))
            # The library gets the cells as one list, and could not tell a transposed matrix.
            if values.ndim == 2 and values.shape != shape:
                raise InputError(
                    f"`{name}` has {values.shape[0]} rows and {values.shape[1]} columns, but needs "
                    f"a row for each group ({shape[0]}) and a column for each time ({shape[1]}).")
            fields[name] = values.ravel()
        return fields

    def _to_plain(self) -> dict[str, Any]:
        return {name: np.asarray(getattr(self, name)).tolist()
                for name in ("sizes", "times", *Model.__init__.__kwdefaults__)}

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> Model:
        return cls(**plain)


def group_sizes(sizes: Any) -> list[int]:
    return [_arguments.integer("sizes", size)
            for size in np.atleast_1d(np.array(sizes, dtype=object)).tolist()]
