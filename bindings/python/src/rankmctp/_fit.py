"""A design with its data, and the analyses of one response."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _arguments, _drawing
from ._arguments import Baseline, GroupNumbers, LevelLists, Names
from ._calls import analyse
from ._comparing import Comparing
from ._comparison import Comparison
from ._dataset import COMPLETELY_AT_RANDOM, Dataset, read_dataset
from ._errors import warn
from ._options import WILD, checked
from ._output import Output
from ._progress import Progress
from ._result import Result
from ._result_frame import ResultFrame
from ._source import Table
from ._uncovered import refusing_weights

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@refusing_weights
def fit(data: Table | Sequence[Table], response: Names, *, subject: Names = None,
        between: Names = None, within: Names = None, replicates: str | None = None,
        covariates: Names = None, baseline: Baseline = None, levels: LevelLists | None = None,
        empty_cells: str = "refuse", response_name: str | None = None, strata: Names = None,
        missing: str = COMPLETELY_AT_RANDOM, time: Hashable = None,
        worst_share: GroupNumbers | None = None, events: Names = None, better: str | None = None,
        imputation: Hashable = None, subgroups: Names = None) -> Fit:
    """Check a table and describe its design. Print the result to see how it was understood.

    Subjects must be independent of each other. The values of one subject may depend on each other
    in any way. The response need only be ordered; ties and unequal variances are fine.

    Parameters
    ----------
    data
        A pandas or Polars DataFrame, an Arrow table or a dict of arrays, with one row per
        observation. Named levels of the index count as columns. The columns used are copied.
        A list of tables holds the completed data sets of a multiple imputation.
    response
        The column of numbers, ordered categories, flags, dates or durations. For a wide table,
        the list of its value columns; `within` then names the new factor. Texts such as "<0.02"
        and ">100" tie with all values beyond their limit.
    subject
        The column, or columns, that identify a subject. Not needed without a within factor.
    between, within
        The factors that vary between subjects, and within them. All are fully crossed.
    replicates
        Allows several values for one subject and cell. "subjects" gives each subject the same
        weight, and "observations" each value.
    covariates
        Columns with one value for each subject, such as age or centre. Adjusting for them keeps
        the estimand and narrows the intervals. The between factors must be randomised.
    baseline
        A level of the within factor, whose values become a covariate. If two within factors have
        that level, name the factor too: {"visit": 1}.
    levels
        The order of a factor, or of a response of words, as {"visit": ["pre", "mid", "post"]}.
        A value that is not listed is refused.
    empty_cells
        "omit" analyses the cells that have at least two subjects, where "refuse" needs all.
    response_name
        What titles, axes and sentences call the response. A wide table's has no name otherwise.
    strata
        The column, or columns, of sites, blocks or pairs. Values are compared only inside one.
    missing
        "completely_at_random" uses the available values. "at_random" hands the weight of subjects
        who leave to those who stay and resemble them. "worst" ranks them last.
    time
        The within factor that subjects leave along, if there are several.
    worst_share
        With "at_random", the share of those who left that counts as worse than all others: one
        number, one for each group, or a dict by group, as {"Drug": 0.3}.
    events
        Columns that say when a subject died or was rescued, the worst event first, and are missing
        where it did not happen. They hold numbers or levels of the within factor. For a single
        visit, flags will do.
    better
        "lower" or "higher": which values are the good ones.
    imputation
        The column that numbers the completed data sets of one stacked table.
    subgroups
        The columns, each with one value for a subject, whose levels `Fit.subgroups` analyses.

    Raises
    ------
    InputError
        If the table cannot be analysed as declared.

    Examples
    --------
    >>> fit = rankmctp.fit(rankmctp.example_data(), "distance",
    ...                    subject="subject", between="sex", within="age")
    >>> fit.levels
    {'sex': ['Female', 'Male'], 'age': [8, 10, 12, 14]}
    """
    dataset = read_dataset(
        data, response=response, subject=subject, between=between, within=within,
        replicates=replicates, covariates=covariates, baseline=baseline, levels=levels,
        empty_cells=empty_cells, response_name=response_name, strata=strata, missing=missing,
        time=time, worst_share=worst_share, events=events, better=better, imputation=imputation,
        subgroups=subgroups)
    output = analyse("mctp_fit", dataset.struct(), {}, None)
    warn(output.warnings)
    return Fit(output, dataset)


class Fit(Comparing):
    """A checked design with its data, made by `fit`. `table` has the size of each group.

    The DataFrames of `describe`, `effects` and `anova` print with their footer, and have a
    result's `formatted()`, `methods`, `summary`, `text` and `warnings`.
    """

    @property
    def levels(self) -> dict[Hashable, list[Any]]:
        """The levels of each factor, in the order of tables and contrast matrices."""
        return {key: list(levels.values()) for key, _, levels in self._factors().values()}

    def describe(self, term: Names = None) -> pd.DataFrame:
        """Each cell's n, missing, min, q1, median, q3 and max; labels for an ordered response.

        Parameters
        ----------
        term
            The factors to show, pooling the values of the others. By default, all.

        Examples
        --------
        >>> dental_fit.describe("age")["median"].tolist()
        [22.0, 23.0, 24.0, 26.0]
        """
        return self._as_frame(self._analyse("mctp_describe", {"term": self._names(term)}))

    def effects(self, term: Names = None, *, level: float = 0.95,
                hypothesis: str = "effects", paired: bool = False) -> pd.DataFrame:
        """The relative effects, with pointwise confidence intervals.

        A relative effect is the chance that a value of this cell exceeds a value of a cell picked
        at random, ties counting half. Above 0.5, values tend to be larger than average.

        Parameters
        ----------
        term
            The factors to show, averaging over the others. By default, all.
        level
            The confidence level of each interval on its own.
        hypothesis
            "distributions" gives the classical mid-rank effects, which depend on the group sizes.
            They have no intervals, and add ``mean_rank`` and ``pooled_estimate``, which weighs a
            level's cells by their subjects.
        paired
            As in `compare`.

        Examples
        --------
        >>> dental_fit.effects("sex")[["sex", "n"]]
              sex   n
        0  Female  11
        1    Male  16
        """
        fields = {"term": self._names(term),
                  **checked(level=level, hypothesis=hypothesis, paired=paired)}
        return self._as_frame(self._analyse("mctp_effects", fields))

    def covariance(self, term: Names = None, *, hypothesis: str = "effects",
                   paired: bool = False) -> pd.DataFrame:
        """The covariance matrix of `effects(term)`, labelled by level. It is singular.

        Examples
        --------
        >>> dental_fit.covariance("age").columns.tolist()
        ['8', '10', '12', '14']
        """
        fields = {"term": self._names(term), **checked(hypothesis=hypothesis, paired=paired)}
        output = self._analyse("mctp_covariance", fields)
        labels = pd.Index(output.values("table", "level"))
        values = output.table("matrix")["value"].array()
        return pd.DataFrame(values.reshape(len(labels), -1).copy(), labels, labels.copy())

    def anova(self, *, hypothesis: str = "effects", resamples: int = 100_000, seed: int = 1,
              threads: int | None = None, progress: Progress = None,
              method: str = WILD, paired: bool = False) -> pd.DataFrame:
        """Global tests of every main effect and interaction.

        `p_value` is Box's approximation for the ANOVA-type statistic and `p_wild` its wild
        bootstrap p-value. The Wald-type test is liberal in small samples.

        Parameters
        ----------
        hypothesis
            "distributions" gives the classical mid-rank tests of nparLD 2.2.
        method
            "permutation" gives `p_permutation` in place of `p_wild`. Name it for small groups.
            Left out, it is chosen as in `compare`.
        resamples, seed, threads, progress, paired
            As in `compare`.

        Examples
        --------
        >>> dental_fit.anova()["term"].tolist()
        ['sex', 'age', 'sex:age']
        """
        fields = checked(hypothesis=hypothesis, resamples=resamples, seed=seed, threads=threads,
                         method=method, paired=paired)
        return self._as_frame(self._analyse("mctp_anova", fields, progress))

    def plot(self, term: Names = None, kind: str = "effects", *, level: float = 0.95,
             ax: Axes | None = None, comparison: Comparison | None = None, x_axis: Names = None,
             colour: Names = None, panels: Names = None, spacing: str = "even",
             subjects: bool = False, labels: str = "stars", hide_ns: bool = False,
             marks: str = "auto", log: bool = False) -> Figure:
        """Plot the relative effects, or the data. Needs matplotlib.

        Parameters
        ----------
        term
            The factors to show. By default all, or those of `comparison`.
        kind
            "effects" draws the effects with pointwise intervals. "interaction" draws what is left
            of them beyond the lower-order terms, which is 0 where the factors do not interact:
            the simultaneous intervals of compare(term, "centring", interaction=True). "data"
            draws the values, and "curves" their medians and quartiles over time, with the numbers
            observed. Only these two take `comparison` and the options from `subjects` on.
        ax
            The axes to draw into, for a plot of one panel.
        comparison
            A result whose pairs are marked above the data. To show a baseline too, plot a fit
            without `baseline`.
        x_axis, colour, panels
            The factors that run along the x axis, set the colour and make panels. By default the
            term's last, its first, and the others.
        spacing
            "value" places levels such as "Week 2" by their number, and "even" at equal steps.
        subjects
            Join each subject's values by a line.
        labels
            Brackets with "stars" or with "p", the adjusted p-value; or "letters".
        hide_ns
            Leave out the brackets of pairs that are not significant.
        marks
            "points" with a box, or stacked "shares". "auto" takes shares for scores.
        log
            Draw the points on a logarithmic axis.

        Examples
        --------
        >>> figure = dental_fit.plot()
        >>> figure.axes[0].get_xlabel()
        'age'
        >>> figure = dental_fit.plot(kind="data", comparison=dental_fit.compare("sex", by="age"))
        """
        if isinstance(term, Comparison):
            raise TypeError("`term` names factors. To mark a comparison above the data, write "
                            "plot(kind='data', comparison=result).")
        if comparison is not None and not isinstance(comparison, Comparison):
            raise _arguments.wrong_type("comparison", "the result of a comparison", comparison)
        return _drawing.plot(
            ax, self._factors(), data=self._dataset,
            result=None if comparison is None else comparison._output,
            options={"term": self._names(term), **checked(level=level)}, kind=kind, x_axis=x_axis,
            colour=colour, panels=panels, spacing=spacing, subjects=subjects, labels=labels,
            hide_ns=hide_ns, marks=marks, log=log)

    def _as_frame(self, output: Output) -> pd.DataFrame:
        return ResultFrame.of(Result(output, self._factors), "table")

    def _names(self, term: Names) -> list[str]:
        return _arguments.names("term", term, self._dataset.keys)

    def _to_plain(self) -> dict[str, Any]:
        return {"output": self._output.to_plain(), "data": self._dataset.to_plain()}

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> Fit:
        return cls(Output.from_plain(plain["output"]), Dataset.from_plain(plain["data"]))
