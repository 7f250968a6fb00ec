"""Error rates, power and sample size by simulation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Callable

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _arguments
from ._arguments import LevelLists, Names
from ._calls import analyse
from ._errors import warn
from ._executors import Executor, Job, run_job
from ._fit import Fit
from ._frames import Factors
from ._labelled import sizes_in_order
from ._model import Model, group_sizes
from ._options import (
    EQUAL, FISHER, TUKEY, WILD, Fields, checked, family_fields, given, margin_fields)
from ._plan import Plan
from ._progress import Progress
from ._result import Result
from ._weights import MatrixLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Simulation(Result):
    """The result of `simulate`.

    `table` has a row for each method: runs, familywise_error, coverage, power_any and power_all,
    each rate with its Monte Carlo standard error. A rate that does not apply is NaN.
    """

    @property
    def contrasts(self) -> pd.DataFrame:
        """The true value, rejection rate and bias of each contrast, by method."""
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
        model: Model | Fit, term: Names = None, contrast: str | MatrixLike = TUKEY, *,
        by: Names = None, family: str = "all", control: Names = None, interaction: bool = False,
        method: str | Sequence[str] = WILD, transform: str = FISHER,
        alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
        stepdown: bool = False, sizes: npt.ArrayLike | None = None, runs: int = 1000,
        resamples: int = 999, seed: int = 1, threads: int | None = None,
        progress: Progress = None, executor: Executor | None = None, analysis: str = "compare",
        margin: float | Sequence[float] = 1.0, at: LevelLists | None = None,
        dropout: float | None = None, paired: bool = False, spacing: str = EQUAL,
        missing: str = "completely_at_random") -> Simulation:
    """Estimate the familywise error, simultaneous coverage and power of a comparison.

    Parameters
    ----------
    model
        A `Model`, or the `Fit` of a pilot study. A pilot's subjects are resampled within their
        groups, so its estimates stand as the truth: a small pilot gives a rough answer.
    method
        Any of "wild", "permutation", "t" and "normal", and the term's ANOVA-type tests "anova",
        "anova_wild" and "anova_permutation". All run on the same data sets. With sites, blocks
        or `paired` the default is "permutation", as for a fit.
    analysis
        "compare", "superiority" or "ratios": the method of `Fit` to simulate. With "ratios",
        `contrast` defaults to "dunnett" as it does there.
    margin
        As in `Fit.ratios` or `Fit.superiority`: the value to test against, or a low and a high one
        with alternative="equivalent". 1 stands for no difference.
    missing
        What the analysis assumes, as in `fit`: "completely_at_random" or "at_random".
    dropout
        The share of subjects who leave before the last time, for a pilot or in place of the
        model's.
    sizes
        The group sizes, or one for all groups, in place of the model's or the pilot's. A dict or
        Series names a pilot's groups.
    runs, resamples
        The number of data sets, and of resamples for each.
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
    plan = _plan(model, sizes, missing, given(dropout=dropout) | checked(
        runs=runs, resamples=resamples, analysis=analysis))
    if method is not WILD:
        plan.fields["methods"] = [
            _arguments.text("method", name).decode()
            for name in (method if isinstance(method, (list, tuple)) and method else [method])]
    fields = family_fields(term, contrast, by, control, at, plan.keys)
    fields |= margin_fields(margin) | checked(
        family=family, interaction=interaction, transform=transform, alternative=alternative,
        level=level, df=df, stepdown=stepdown, seed=seed, threads=threads, paired=paired,
        spacing=spacing)
    output = run_job(Job("mctp_simulate", plan, fields), plan.fields["runs"], executor, progress)
    warn(output.warnings[output.data_warning_count:])
    return Simulation(output, _factors_of(model))


def sample_size(
        model: Model | Fit, term: Names = None, contrast: str | MatrixLike = TUKEY, *,
        power: float = 0.8, goal: str = "any", sizes: npt.ArrayLike | None = None,
        max_size: int = 1000, by: Names = None, family: str = "all", control: Names = None,
        interaction: bool = False, method: str = WILD, transform: str = FISHER,
        alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
        stepdown: bool = False, runs: int = 1000, resamples: int = 999, seed: int = 1,
        threads: int | None = None, progress: Progress = None, analysis: str = "compare",
        margin: float | Sequence[float] = 1.0, at: LevelLists | None = None,
        dropout: float | None = None, pilot_draws: int = 20, paired: bool = False,
        spacing: str = EQUAL, missing: str = "completely_at_random") -> SampleSize:
    """Find the smallest group sizes at which a comparison reaches the wanted power.

    The power at each size is simulated, so the answer carries Monte Carlo error; more `runs`
    make it smaller. With blocks, the answer comes in whole blocks.

    Parameters
    ----------
    power
        The power wanted.
    goal
        "any" to find at least one true difference, "all" to find every one.
    sizes
        The proportions of the groups, in place of the model's or the pilot's. A dict or Series
        names a pilot's groups.
    max_size
        The largest group to try. If that is not enough, an InputError gives the power reached.
    pilot_draws
        How often a pilot is resampled, to give the range of sizes that its chance errors allow:
        `summary["total_low"]` to `summary["total_high"]`. 0 gives no range, and is quicker.
    model, and the other options
        As in `simulate`, with a single `method`.

    Examples
    --------
    >>> model = rankmctp.Model([1, 2], shift=[0, 1], subject_scale=0)
    >>> plan = rankmctp.sample_size(model, "group", power=0.9)
    >>> plan.power >= 0.9, plan.sizes[1] == 2 * plan.sizes[0]
    (True, True)
    """
    plan = _plan(model, sizes, missing, given(dropout=dropout) | checked(
        power=power, goal=goal, max_size=max_size, runs=runs, resamples=resamples,
        analysis=analysis, pilot_draws=pilot_draws))
    fields = family_fields(term, contrast, by, control, at, plan.keys)
    fields |= margin_fields(margin) | checked(
        family=family, interaction=interaction, method=method, transform=transform,
        alternative=alternative, level=level, df=df, stepdown=stepdown, seed=seed, threads=threads,
        paired=paired, spacing=spacing)
    output = analyse("mctp_sample_size", plan.struct(), fields, progress)
    warn(output.warnings[output.data_warning_count:])
    return SampleSize(output, _factors_of(model))


def _factors_of(model: Model | Fit) -> Callable[[], Factors]:
    return model._factors if isinstance(model, Fit) else dict


def _plan(model: Model | Fit, sizes: Any, missing: str, fields: Fields) -> Plan:
    fields["assume_missing"] = _arguments.text("missing", missing)
    if isinstance(model, Model):
        return Plan(model._fields(sizes) | fields)
    if not isinstance(model, Fit):
        raise _arguments.wrong_type("model", "a rankmctp.Model or a pilot's fit", model)
    if sizes is not None:
        groups = model._new_frame("table").iloc[:, :-1]
        fields["sizes"] = np.array(group_sizes(sizes_in_order(sizes, groups)), np.int64)
    return Plan(fields, model._dataset)
