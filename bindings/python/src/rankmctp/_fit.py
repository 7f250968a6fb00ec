"""A design with its data, and the analyses of one response."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _arguments
from ._arguments import Names
from ._calls import analyse
from ._comparison import Comparison
from ._dataset import Dataset, read_dataset
from ._errors import InputError, warn
from ._frames import LazyFactors, to_frame
from ._options import Fields, MatrixLike, checked, family_fields, matrix
from ._output import Output
from ._progress import Progress
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def fit(data: pd.DataFrame | Mapping[Any, Any], response: Names, *, subject: Names = None,
        between: Names = None, within: Names = None, replicates: str | None = None) -> Fit:
    """Check a table and describe its design. Print the result to see how it was understood.

    Subjects must be independent of each other. The values of one subject may depend on each other
    in any way. The response need only be ordered; ties and unequal variances are fine. Missing
    values are assumed to be missing completely at random.

    Parameters
    ----------
    data
        A DataFrame or a dict of arrays, with one row per observation. Named levels of the index
        count as columns. The columns that are used are copied.
    response
        The column of numbers, ordered categories, flags, dates or durations. For a wide table,
        the list of its value columns; `within` then names the new factor.
    subject
        The column, or columns, that identify a subject. Not needed without a within factor.
    between, within
        The factors that vary between subjects, and within them. All are fully crossed.
    replicates
        Allows several values for one subject and cell. "subjects" gives each subject the same
        weight, and "observations" each value.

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
    dataset = read_dataset(data, response=response, subject=subject, between=between,
                           within=within, replicates=replicates)
    output = analyse("mctp_fit", dataset.struct(), {}, None)
    warn(output.warnings)
    return Fit(output, dataset)


class Fit(Result):
    """A checked design with its data, made by `fit`. `table` has the size of each group."""

    def __init__(self, output: Output, dataset: Dataset) -> None:
        super().__init__(output, LazyFactors(output, dataset))
        self._dataset = dataset

    @property
    def levels(self) -> dict[Hashable, list[Any]]:
        """The levels of each factor, in the order of tables and contrast matrices."""
        return {key: list(levels.values()) for key, _, levels in self._factors().values()}

    def effects(self, term: Names = None, *, level: float = 0.95,
                hypothesis: str = "effects") -> pd.DataFrame:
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

        Examples
        --------
        >>> dental_fit.effects("sex")[["sex", "n"]]
              sex   n
        0  Female  11
        1    Male  16
        """
        output = self._effects(term, level, hypothesis)
        return to_frame(output.table("table"), self._factors())

    def covariance(self, term: Names = None, *, hypothesis: str = "effects") -> pd.DataFrame:
        """The covariance matrix of `effects(term)`, labelled by level. It is singular.

        Examples
        --------
        >>> dental_fit.covariance("age").columns.tolist()
        ['8', '10', '12', '14']
        """
        fields = {"term": self._names(term), **checked(hypothesis=hypothesis)}
        output = self._analyse("mctp_covariance", fields)
        labels = pd.Index(output.values("table", "level"))
        values = output.table("matrix")["value"].array()
        return pd.DataFrame(values.reshape(len(labels), -1).copy(), labels, labels.copy())

    def anova(self, *, hypothesis: str = "effects", resamples: int = 100_000, seed: int = 1,
              threads: int | None = None, progress: Progress = None) -> pd.DataFrame:
        """Global tests of every main effect and interaction.

        `p_value` is Box's approximation for the ANOVA-type statistic and `p_wild` its wild
        bootstrap p-value. The Wald-type test is liberal in small samples.

        Parameters
        ----------
        hypothesis
            "distributions" gives the classical mid-rank tests of nparLD 2.2.
        resamples, seed, threads, progress
            As in `compare`.

        Examples
        --------
        >>> dental_fit.anova()["term"].tolist()
        ['sex', 'age', 'sex:age']
        """
        fields = checked(hypothesis=hypothesis, resamples=resamples, seed=seed, threads=threads)
        return to_frame(self._analyse("mctp_anova", fields, progress).table("table"), {})

    def compare(self, term: Names = None, contrast: str | MatrixLike = "tukey", *,
                by: Names = None, family: str = "all", control: Names = None,
                interaction: bool = False, method: str = "wild", transform: str = "fisher",
                alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
                stepdown: bool = False, resamples: int = 100_000, seed: int = 1,
                threads: int | None = None, progress: Progress = None) -> Comparison:
        """Differences of relative effects, with simultaneous intervals and adjusted p-values.

        The familywise error is controlled asymptotically, without assuming equal variances or
        sphericity. `simulate` shows how well that holds at your group sizes.

        Parameters
        ----------
        term
            The factor, or factors, whose levels are compared, averaging over the others.
        contrast
            "tukey", "dunnett", "sequen", "ave", "changepoint", "williams", "marcus", "mcdermott",
            "umbrellawilliams", "grandmean", "average" or "centring"; with `interaction`, also one
            name for each factor. Or a matrix whose rows sum to zero, with a column for each level:
            an array, a dict of rows by label, or a DataFrame, whose columns are matched by name.
        by
            Repeat the comparisons within each level of these factors.
        family
            "all" adjusts over all `by` slices together, "each" within each slice.
        control
            The control's level, one for each factor of the term. By default, the first.
        interaction
            Compare differences of differences, not the cells of the term.
        method
            "wild" (bootstrap), "t" or "normal" (asymptotic; "normal" is liberal in small samples).
        transform
            "fisher" keeps intervals within the possible range; "none" does not.
        alternative
            "two-sided", "greater" or "less".
        level
            The simultaneous confidence level.
        df
            The degrees of freedom of method "t". By default, estimated.
        stepdown
            Give step-down p-values. The intervals stay single-step.
        resamples, seed
            The bootstrap's size and seed. The random state of NumPy and Python is not used.
        threads
            By default, all cores. It never changes the result.
        progress
            None shows a bar after two seconds in an interactive session, True always, False never.
            A function is called with the share done, and cancels the call by raising.

        Examples
        --------
        >>> sexes = dental_fit.compare("sex", by="age").table
        >>> sexes.loc[sexes.age == 14, "contrast"].item()
        'Male - Female'
        >>> growth = dental_fit.compare("age", {"late - early": [-0.5, -0.5, 0.5, 0.5]})
        >>> bool(growth.table["conf_low"].item() > 0)
        True
        """
        fields = family_fields(term, contrast, by, control, self._dataset.keys)
        fields |= checked(
            family=family, interaction=interaction, method=method, transform=transform,
            alternative=alternative, level=level, df=df, stepdown=stepdown, resamples=resamples,
            seed=seed, threads=threads)
        return Comparison(self._analyse("mctp_compare", fields, progress), self._factors)

    def ratios(self, term: Names = None, contrast: str | list[str] = "dunnett", *,
               numerator: MatrixLike | None = None, denominator: MatrixLike | None = None,
               margin: float = 1.0, by: Names = None, family: str = "all", control: Names = None,
               method: str = "wild", alternative: str = "two-sided", level: float = 0.95,
               df: float | None = None, stepdown: bool = False, resamples: int = 100_000,
               seed: int = 1, threads: int | None = None, progress: Progress = None) -> Comparison:
        """Ratios of relative effects, with simultaneous Fieller intervals and tests.

        An interval is unbounded, with infinite limits and a note, when its denominator cannot be
        told from zero. Tests and intervals can disagree right at the margin.

        Parameters
        ----------
        contrast
            A named family: each row's positive part is divided by its negative part.
        numerator, denominator
            Two matrices in place of a named family, in any form that `compare` takes.
        margin
            The ratio under the null hypothesis, such as 0.8 for non-inferiority.
        term, by, family, control, method, alternative, level, df, stepdown
            As in `compare`, and so are `resamples`, `seed`, `threads` and `progress`.

        Examples
        --------
        >>> girls = dental_fit.ratios("sex", control="Male", margin=0.8, alternative="greater")
        >>> girls.table["contrast"].item()
        'Female / Male'
        """
        fields = family_fields(term, contrast, by, control, self._dataset.keys)
        if numerator is not None:
            if fields.pop("contrast", None) != ["dunnett"]:
                raise InputError("Give either `contrast` or `numerator`, not both.")
            fields["contrast_matrix"] = matrix("numerator", numerator)
        if denominator is not None:
            fields["denominator_matrix"] = matrix("denominator", denominator)
        fields |= checked(
            margin=margin, family=family, method=method, alternative=alternative, level=level,
            df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads)
        return Comparison(self._analyse("mctp_ratios", fields, progress), self._factors)

    def plot(self, term: Names = None, kind: str = "effects", *, level: float = 0.95,
             ax: Axes | None = None) -> Figure:
        """Plot the relative effects. Needs matplotlib.

        The term's last factor runs along the x axis, the first of the others sets the colour, and
        any further ones make panels.

        Parameters
        ----------
        term
            The factors to show, averaging over the others. By default, all.
        kind
            "effects" draws the effects with pointwise intervals. "interaction" draws what is left
            of them beyond the lower-order terms, which is 0 where the factors do not interact:
            the simultaneous intervals of compare(term, "centring", interaction=True).
        ax
            The axes to draw into, for a plot of one panel.

        Examples
        --------
        >>> figure = dental_fit.plot()
        >>> figure.axes[0].get_xlabel()
        'age'
        """
        from ._plots.effects import effects_plot, interaction_plot
        factors = self._factors()
        names = self._names(term) or list(factors)
        kind = _arguments.text("kind", kind).decode().lower()
        if kind == "effects":
            return effects_plot(self._effects(names, level, "effects"), factors, names, ax)
        if kind != "interaction":
            raise InputError(f"`kind` must be 'effects' or 'interaction', not '{kind}'.")
        if len(names) < 2:
            raise InputError("An interaction plot needs a `term` of at least two factors.")
        centred = self.compare(names, "centring", interaction=True, level=level)
        return interaction_plot(centred._output, factors, names, ax)

    def _effects(self, term: Names, level: float, hypothesis: str) -> Output:
        fields = {"term": self._names(term), **checked(level=level, hypothesis=hypothesis)}
        return self._analyse("mctp_effects", fields)

    def _names(self, term: Names) -> list[str]:
        return _arguments.names("term", term, self._dataset.keys)

    def _analyse(self, function: str, fields: Fields, progress: Progress = None) -> Output:
        output = analyse(function, self._dataset.struct(), fields, progress)
        warn(output.warnings[output.data_warning_count:])
        return output

    def _to_plain(self) -> dict[str, Any]:
        return {"output": self._output.to_plain(), "data": self._dataset.to_plain()}

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> Fit:
        return cls(Output.from_plain(plain["output"]), Dataset.from_plain(plain["data"]))
