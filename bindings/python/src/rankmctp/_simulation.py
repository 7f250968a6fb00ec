"""Error rates, power and sample size by simulation."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Callable

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _abi, _arguments
from ._arguments import Names
from ._calls import analyse
from ._dataset import Dataset
from ._errors import warn
from ._executors import Executor, Job, run_job
from ._fit import Fit
from ._frames import Factors
from ._library import library
from ._memory import Memory
from ._model import Model, group_sizes
from ._options import Fields, MatrixLike, checked, family_fields
from ._progress import Progress
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COUNT_FIELDS = {"sizes": "size_count", "shift": "shift_count", "scale": "scale_count"}


class Simulation(Result):
    """The result of `simulate`.

    `table` has a row for each method: runs, familywise_error, coverage, power_any and power_all,
    each rate with its Monte Carlo standard error. A rate that does not apply is NaN.
    """

    @property
    def contrasts(self) -> pd.DataFrame:
        """The true value and the rejection rate of each contrast, by method."""
        return self._frame("contrasts")


class SampleSize(Result):
    """The result of `sample_size`. `table` has the between factors and each group's n."""

    @property
    def sizes(self) -> list[int]:
        """The number of subjects in each group."""
        return self._output.values("table", "n")

    @property
    def power(self) -> float:
        """The simulated power at those sizes."""
        return float(self._figure("power"))

    @property
    def curve(self) -> pd.DataFrame:
        """Each size that was simulated: n (the smallest group), total, power and power_se."""
        return self._frame("curve")

    def plot(self, *, ax: Axes | None = None) -> Figure:
        """The power curve, with bars of one standard error. Needs matplotlib."""
        from ._plots.power import power_plot
        return power_plot(self._output, ax)


def simulate(
        model: Model | Fit, term: Names = None, contrast: str | MatrixLike = "tukey", *,
        by: Names = None, family: str = "all", control: Names = None, interaction: bool = False,
        method: str | Sequence[str] = "wild", transform: str = "fisher",
        alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
        stepdown: bool = False, sizes: npt.ArrayLike | None = None, runs: int = 1000,
        resamples: int = 999, seed: int = 1, threads: int | None = None,
        progress: Progress = None, executor: Executor | None = None) -> Simulation:
    """Estimate the familywise error, simultaneous coverage and power of a comparison.

    Parameters
    ----------
    model
        A `Model`, or the `Fit` of a pilot study. A pilot's subjects are resampled within their
        groups, so its estimates stand as the truth: a small pilot gives a rough answer.
    method
        Any of "wild", "t" and "normal", and the term's ANOVA-type tests "anova" and "anova_wild".
        All run on the same data sets.
    sizes
        The group sizes, or one for all groups, in place of the model's or the pilot's.
    runs, resamples
        The number of data sets, and of bootstrap resamples for each.
    executor
        A Dask `distributed.Client` or a `concurrent.futures` executor, whose workers have rankmctp
        installed. It never changes the result. Each task uses one thread unless `threads` is set.
    term, contrast, and the other options
        As in `Fit.compare`.

    Examples
    --------
    >>> null = rankmctp.Model([15, 15, 15], times=3)
    >>> rates = rankmctp.simulate(null, "group", method=["wild", "t"]).table
    >>> bool(rates["familywise_error"].between(0.02, 0.08).all())
    True
    """
    plan = _Plan(model, sizes, checked(runs=runs, resamples=resamples))
    plan.fields["methods"] = [
        _arguments.text("method", name).decode()
        for name in (method if isinstance(method, (list, tuple)) and method else [method])]
    fields = family_fields(term, contrast, by, control, plan.keys)
    fields |= checked(
        family=family, interaction=interaction, transform=transform, alternative=alternative,
        level=level, df=df, stepdown=stepdown, seed=seed, threads=threads)
    output = run_job(Job("mctp_simulate", plan, fields), plan.fields["runs"], executor, progress)
    warn(output.warnings[output.data_warning_count:])
    return Simulation(output, _factors_of(model))


def sample_size(
        model: Model | Fit, term: Names = None, contrast: str | MatrixLike = "tukey", *,
        power: float = 0.8, goal: str = "any", sizes: npt.ArrayLike | None = None,
        max_size: int = 1000, by: Names = None, family: str = "all", control: Names = None,
        interaction: bool = False, method: str = "wild", transform: str = "fisher",
        alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
        stepdown: bool = False, runs: int = 1000, resamples: int = 999, seed: int = 1,
        threads: int | None = None, progress: Progress = None) -> SampleSize:
    """Find the smallest group sizes at which a comparison reaches the wanted power.

    The power at each size is simulated, so the answer carries Monte Carlo error; more `runs`
    make it smaller.

    Parameters
    ----------
    power
        The power wanted.
    goal
        "any" to find at least one true difference, "all" to find every one.
    sizes
        The proportions of the groups, in place of the model's or the pilot's.
    max_size
        The largest group to try. If that is not enough, an InputError gives the power reached.
    model, and the other options
        As in `simulate`, with a single `method`.

    Examples
    --------
    >>> model = rankmctp.Model([1, 2], shift=[0, 1], subject_scale=0)
    >>> plan = rankmctp.sample_size(model, "group", power=0.9)
    >>> plan.power >= 0.9, plan.sizes[1] == 2 * plan.sizes[0]
    (True, True)
    """
    plan = _Plan(model, sizes, checked(
        power=power, goal=goal, max_size=max_size, runs=runs, resamples=resamples))
    fields = family_fields(term, contrast, by, control, plan.keys)
    fields |= checked(
        family=family, interaction=interaction, method=method, transform=transform,
        alternative=alternative, level=level, df=df, stepdown=stepdown, seed=seed, threads=threads)
    output = analyse("mctp_sample_size", plan.struct(), fields, progress)
    warn(output.warnings[output.data_warning_count:])
    return SampleSize(output, _factors_of(model))


def _factors_of(model: Model | Fit) -> Callable[[], Factors]:
    return model._factors if isinstance(model, Fit) else dict


class _Plan:
    """The fields of an mctp_simulation. It can be pickled."""

    def __init__(self, model: Model | Fit, sizes: Any, fields: Fields) -> None:
        if not isinstance(model, (Model, Fit)):
            raise _arguments.wrong_type("model", "a rankmctp.Model or a pilot's fit", model)
        self.pilot: Dataset | None = model._dataset if isinstance(model, Fit) else None
        self.keys = {} if self.pilot is None else self.pilot.keys
        self.fields = fields
        if isinstance(model, Model):
            self.fields |= model._fields(sizes)
        elif sizes is not None:
            self.fields["sizes"] = np.array(group_sizes(sizes), np.int64)

    def struct(self) -> _abi.Simulation:
        simulation = _abi.Simulation()
        library.mctp_simulation_init(ctypes.byref(simulation), ctypes.sizeof(simulation))
        memory = simulation.memory = Memory()  # It lives as long as the struct.
        for name, value in self.fields.items():
            if name in _COUNT_FIELDS:
                setattr(simulation, _COUNT_FIELDS[name], len(value))
                value = memory.array(value)
            elif name == "methods":
                value = memory.names(value)
            setattr(simulation, name, value)
        if self.pilot is not None:
            simulation.pilot = memory.struct(self.pilot.struct())
        return simulation
