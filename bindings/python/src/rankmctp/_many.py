"""One comparison on thousands of responses."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._arguments import Names
from ._dataset import read_dataset
from ._errors import warn
from ._executors import Executor, Job, run_job
from ._frames import Factor, read_factors
from ._options import MatrixLike, checked, family_fields
from ._progress import Progress
from ._result import Result


class ManyComparisons(Result):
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


def compare_many(
        data: pd.DataFrame | Mapping[Any, Any], term: Names = None,
        contrast: str | MatrixLike = "tukey", *, responses: Names, subject: Names = None,
        between: Names = None, within: Names = None, replicates: str | None = None,
        by: Names = None, family: str = "all", control: Names = None, interaction: bool = False,
        method: str = "wild", transform: str = "fisher", alternative: str = "two-sided",
        level: float = 0.95, df: float | None = None, stepdown: bool = False,
        resamples: int = 10_000, seed: int = 1, threads: int | None = None,
        progress: Progress = None, executor: Executor | None = None) -> ManyComparisons:
    """Run `Fit.compare` on each of many response columns that share one design.

    All responses share the bootstrap's signs, so `p_overall` allows for any dependence between
    them. `p_fdr` assumes independent or positively dependent responses. A response that cannot be
    analysed gets rows of NaN and a note.

    Parameters
    ----------
    responses
        The response columns.
    data, subject, between, within, replicates
        As in `fit`.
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
    dataset = read_dataset(data, response=responses, subject=subject, between=between,
                           within=within, replicates=replicates, separate_responses=True)
    fields = family_fields(term, contrast, by, control, dataset.keys)
    fields |= checked(
        family=family, interaction=interaction, method=method, transform=transform,
        alternative=alternative, level=level, df=df, stepdown=stepdown, resamples=resamples,
        seed=seed, threads=threads)
    names = dataset.roles["response"]
    output = run_job(Job("mctp_compare_many", dataset, fields), len(names), executor, progress)
    warn(output.warnings)

    factors = read_factors(output, dataset)
    if dataset.keys:
        if "response" in factors:
            factors["response_factor"] = factors["response"]._replace(key="response_factor")
        keys = {name: dataset.keys.get(name, name) for name in names}
        factors["response"] = Factor("response", "response", keys)
    return ManyComparisons(output, factors.copy)
