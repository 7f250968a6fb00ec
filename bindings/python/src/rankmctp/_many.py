"""One analysis on thousands of responses."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
import pandas as pd

from . import _abi, _drawing
from ._arguments import Baseline, LevelLists, Names, names
from ._dataset import COMPLETELY_AT_RANDOM, Dataset, read_dataset
from ._errors import warn
from ._executors import Executor, Job, run_job
from ._frames import Factor, read_factors
from ._options import EQUAL, FISHER, checked, family_fields, given
from ._output import Output
from ._progress import Progress
from ._result import Result
from ._source import Table
from ._uncovered import refusing_weights
from ._weights import MatrixLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Screen(Result):
    """What the results of `compare_many` and `anova_many` share."""

    _has_formatted_table = True

    @property
    def strongest(self) -> pd.DataFrame:
        """The rows of `table` that are printed: the strongest findings, strongest first."""
        self._require("strongest", "its strongest findings")
        return self._new_frame("table").take(self._output.values("strongest", "row"))

    def plot(self, *, p: str | None = None, top: int = 10, colour: Names = None,
             panels: Names = None, ax: Axes | None = None) -> Figure:
        """Plot each row's p-value, with the strongest findings labelled. Needs matplotlib.

        Comparisons are drawn against their estimate, and global tests in the order of the
        responses, with a panel for each term. Rows that are significant have a filled marker.

        Parameters
        ----------
        p
            The column of p-values to draw. By default, the one without any adjustment.
        top
            How many findings to label, at most 20.
        colour, panels
            Each a `by` factor, "contrast" or "term".
        """
        return _drawing.plot(ax, self._factors(), result=self._output, p=p, top=top, colour=colour,
                             panels=panels)


class ManyComparisons(Screen):
    """The result of `compare_many`.

    `table` has the column response, then those of `Comparison.table`, and:

    p_overall
        Adjusted over all rows of all responses by their joint maximum.
    p_global, p_fdr
        The response's global p-value, and its Benjamini-Hochberg value over the responses.
    """

    @property
    def responses(self) -> pd.DataFrame:
        """One row for each response: critical_value, p_global, p_fdr and note."""
        return self._frame("responses")


class ManyAnovas(Screen):
    """The result of `anova_many`.

    `table` has response, term, statistic, df, p_value, p_wild or p_permutation, p_fdr and note.
    p_fdr is the Benjamini-Hochberg value over the responses, for each term on its own.
    """


_Screen = TypeVar("_Screen", bound=Screen)


@refusing_weights
def compare_many(
        data: Table, term: Names = None, contrast: str | MatrixLike = "tukey", *, responses: Names,
        subject: Names = None, between: Names = None, within: Names = None,
        replicates: str | None = None, by: Names = None, family: str = "all",
        control: Names = None, interaction: bool = False, method: str | None = None,
        transform: str = FISHER, alternative: str = "two-sided", level: float = 0.95,
        df: float | None = None, stepdown: bool = False, resamples: int = 10_000, seed: int = 1,
        threads: int | None = None, progress: Progress = None, executor: Executor | None = None,
        covariates: Names = None, baseline: Baseline = None, levels: LevelLists | None = None,
        empty_cells: str = "refuse", at: LevelLists | None = None,
        names_from: Hashable = None, analysis: str = "compare", scale: str | None = None,
        spacing: str = EQUAL, paired: bool = False, strata: Names = None,
        missing: str = COMPLETELY_AT_RANDOM, time: Hashable = None, events: Names = None,
        better: str | None = None) -> ManyComparisons:
    """Run `Fit.compare` or `Fit.superiority` on each of many responses that share one design.

    All responses share their resamples, so `p_overall` allows for any dependence between them.
    `p_fdr` assumes independent or positively dependent responses. A response that cannot be
    analysed gets rows of NaN and a note.

    Parameters
    ----------
    responses
        The response columns. With `names_from`, the one column of values.
    names_from
        In a long table, the column that says which response each row belongs to.
    analysis
        "compare", or "superiority", which also takes its `scale`, by default "probability".
    method
        By default "permutation" for small groups or sparse responses, where the bootstrap finds
        too much, and under strata. Otherwise, and with covariates but no strata, "wild".
        `summary["method"]` says which ran.
    data, subject, between, within, replicates, covariates, baseline, levels, empty_cells
        As in `fit`.
    strata, missing, time, events, better
        As in `fit`. The events and `better` apply to every response.
    executor
        A Dask `distributed.Client` or a `concurrent.futures` executor, whose workers have rankmctp
        installed. It never changes the result. Each task uses one thread unless `threads` is set.
    term, contrast, and the other options
        As in `Fit.compare`.

    Examples
    --------
    >>> data = rankmctp.example_data().assign(squared=lambda rows: rows.distance ** 2)
    >>> many = rankmctp.compare_many(data, "sex", responses=["distance", "squared"],
    ...                              subject="subject", between="sex", within="age")
    >>> many.responses["response"].tolist()
    ['distance', 'squared']
    """
    dataset = read_dataset(
        data, response=responses, subject=subject, between=between, within=within,
        replicates=replicates, covariates=covariates, baseline=baseline, levels=levels,
        empty_cells=empty_cells, names_from=names_from, strata=strata, missing=missing, time=time,
        events=events, better=better, separate_responses=True)
    fields = family_fields(term, contrast, by, control, at, dataset.keys)
    fields |= given(method=method, scale=scale) | checked(
        family=family, interaction=interaction, transform=transform, alternative=alternative,
        level=level, df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads,
        analysis=analysis, spacing=spacing, paired=paired)
    job = Job("mctp_compare_many", dataset, fields)
    return _run(ManyComparisons, job, dataset, executor, progress)


@refusing_weights
def anova_many(
        data: Table, term: Names = None, *, responses: Names, subject: Names = None,
        between: Names = None, within: Names = None, replicates: str | None = None,
        method: str | None = None, level: float = 0.95, resamples: int = 10_000, seed: int = 1,
        threads: int | None = None, progress: Progress = None, executor: Executor | None = None,
        covariates: Names = None, baseline: Baseline = None, levels: LevelLists | None = None,
        empty_cells: str = "refuse", names_from: Hashable = None, paired: bool = False,
        strata: Names = None, missing: str = COMPLETELY_AT_RANDOM, time: Hashable = None,
        events: Names = None, better: str | None = None) -> ManyAnovas:
    """Run `Fit.anova` on each of many responses, with each term's false discovery rate.

    Parameters
    ----------
    term
        The one term to test, as ["sex", "age"] for their interaction. By default, all.
    method
        "wild" or "permutation". By default it is chosen as in `compare_many`.
    level
        A finding is significant when p_fdr is at most 1 - level.
    data, responses, and the other options
        As in `compare_many`.

    Examples
    --------
    >>> data = rankmctp.example_data().assign(squared=lambda rows: rows.distance ** 2)
    >>> long = data.melt(["subject", "sex", "age"], var_name="measure")
    >>> tests = rankmctp.anova_many(long, ["sex", "age"], responses="value", names_from="measure",
    ...                             subject="subject", between="sex", within="age")
    >>> tests.table["response"].tolist()
    ['distance', 'squared']
    """
    dataset = read_dataset(
        data, response=responses, subject=subject, between=between, within=within,
        replicates=replicates, covariates=covariates, baseline=baseline, levels=levels,
        empty_cells=empty_cells, names_from=names_from, strata=strata, missing=missing, time=time,
        events=events, better=better, separate_responses=True)
    fields = {"term": names("term", term, dataset.keys)} | given(method=method) | checked(
        level=level, resamples=resamples, seed=seed, threads=threads, paired=paired)
    return _run(ManyAnovas, Job("mctp_anova_many", dataset, fields), dataset, executor, progress)


def _run(kind: type[_Screen], job: Job, dataset: Dataset, executor: Executor | None,
         progress: Progress) -> _Screen:
    responses = _response_keys(dataset)
    output = run_job(job, len(responses), executor, progress)
    warn(output.warnings)
    return kind(output, _factors(output, dataset, responses).copy)


def _response_keys(dataset: Dataset) -> dict[str, Any]:
    """The user's own name for each response, by its label."""
    source = dataset.settings.get("names_from", b"").decode()
    if "names_from" not in dataset.settings or source not in dataset.names:
        return {name: dataset.keys.get(name, name) for name in dataset.roles["response"]}
    column = dataset.column(source)
    if column.kind >= _abi.CODED_TEXTS:
        return dict(zip(column.labels, column.originals))
    values = [column.value_at(row) for row in np.unique(column.values, return_index=True)[1]]
    return dict(zip(names("names_from", values), values))


def _factors(output: Output, dataset: Dataset, responses: dict[str, Any]) -> dict[str, Factor]:
    factors = read_factors(output, dataset)
    if any(type(key) is not str or key != name for name, key in responses.items()):
        if "response" in factors:
            factors["response_factor"] = factors["response"]._replace(key="response_factor")
        shown = output.table("table")["response"].labels
        factors["response"] = Factor(
            "response", "response", {name: responses.get(name, name) for name in shown})
    return factors
