"""The methods of `Fit` that test a family of comparisons."""

from __future__ import annotations

from ._arguments import LevelLists, Names, Numbers
from ._calls import analyse
from ._comparison import Comparison
from ._dataset import Dataset
from ._errors import InputError, warn
from ._frames import LazyFactors
from ._options import EQUAL, FISHER, WILD, Fields, checked, family_fields, margin_fields
from ._output import Output
from ._progress import Progress
from ._result import Result
from ._weights import MatrixLike, matrix

# The calls whose figures are in the response's own units.
_IN_UNITS = {"mctp_shifts", "mctp_describe", "mctp_values"}


class Comparing(Result):
    """The base of `Fit`."""

    def __init__(self, output: Output, dataset: Dataset) -> None:
        super().__init__(output, LazyFactors(output, dataset))
        self._dataset = dataset

    def compare(self, term: Names = None, contrast: str | MatrixLike = "tukey", *,
                by: Names = None, family: str = "all", control: Names = None,
                interaction: bool = False, method: str = WILD, transform: str = FISHER,
                alternative: str = "two-sided", level: float = 0.95, df: float | None = None,
                stepdown: bool = False, resamples: int = 100_000, seed: int = 1,
                threads: int | None = None, progress: Progress = None,
                at: LevelLists | None = None, paired: bool = False,
                spacing: str = EQUAL) -> Comparison:
        """Differences of relative effects, with simultaneous intervals and adjusted p-values.

        The familywise error is controlled asymptotically, without assuming equal variances or
        sphericity. For small groups, rare events, growth curves and large effects, name
        method="permutation". `simulate` shows how well the level holds at your group sizes.

        Parameters
        ----------
        term
            The factor, or factors, whose levels are compared, averaging over the others.
        contrast
            "tukey", "dunnett", "sequen", "ave", "changepoint", "williams", "marcus", "mcdermott",
            "umbrellawilliams", "grandmean", "average" or "centring", or emmeans' "pairwise",
            "trt.vs.ctrl", "consec" or "poly"; with `interaction`, also one name for each factor.
            Or rows of weights that sum to zero: an array with a column for each level, a dict of
            rows by label, or a DataFrame. Levels that a named row leaves out weigh 0.
        by
            Repeat the comparisons within each level of these factors.
        family
            "all" adjusts over all `by` slices together, "each" within each slice.
        control
            The control's level, one for each factor of the term. By default, the first.
        interaction
            Compare differences of differences, not the cells of the term.
        method
            "wild" (bootstrap), "permutation", or the asymptotic "t" or "normal". "normal" is
            liberal in small samples. Left out, it is "permutation" under strata or `paired`
            wherever that applies, and "t" for imputations.
        transform
            "fisher" builds the intervals on Fisher's z scale, or "none". Not for permutation.
        alternative
            "two-sided", "greater" or "less".
        level
            The simultaneous confidence level.
        df
            The degrees of freedom of method "t". By default, estimated.
        stepdown
            Give step-down p-values. The intervals stay single-step.
        resamples, seed
            The number of resamples or permutations, and their seed. The random state of NumPy and
            Python is not used.
        threads
            By default, all cores. It never changes the result.
        progress
            None shows a bar after two seconds in an interactive session, True always, False never.
            A function is called with the share done, and cancels the call by raising.
        at
            The levels that enter the family, by factor, as {"age": [12, 14]}. All values are
            still ranked together.
        paired
            Compare each subject's values only with its own. For within factors.
        spacing
            The levels of "poly" lie at "equal" steps, or at their "value", as doses do.

        Examples
        --------
        >>> sexes = dental_fit.compare("sex", by="age").table
        >>> sexes.loc[sexes.age == 14, "contrast"].item()
        'Male - Female'
        >>> growth = dental_fit.compare("age", {"late - early": [-0.5, -0.5, 0.5, 0.5]})
        >>> bool(growth.table["conf_low"].item() > 0)
        True
        >>> ends = dental_fit.compare("age", {14: 1, 8: -1}, method="permutation")
        >>> ends.table["contrast"].item()
        '14 - 8'
        """
        fields = family_fields(term, contrast, by, control, at, self._dataset.keys)
        fields |= checked(
            family=family, interaction=interaction, method=method, transform=transform,
            alternative=alternative, level=level, df=df, stepdown=stepdown, resamples=resamples,
            seed=seed, threads=threads, paired=paired, spacing=spacing)
        return Comparison(self._analyse("mctp_compare", fields, progress), self._factors)

    def ratios(self, term: Names = None, contrast: str | MatrixLike = "dunnett", *,
               numerator: MatrixLike | None = None, denominator: MatrixLike | None = None,
               margin: float = 1.0, by: Names = None, family: str = "all", control: Names = None,
               method: str = WILD, alternative: str = "two-sided", level: float = 0.95,
               df: float | None = None, stepdown: bool = False, resamples: int = 100_000,
               seed: int = 1, threads: int | None = None, progress: Progress = None,
               interaction: bool = False, at: LevelLists | None = None, paired: bool = False,
               spacing: str = EQUAL) -> Comparison:
        """Ratios of relative effects, with simultaneous Fieller intervals and tests.

        An interval is unbounded, with infinite limits and a note, when its denominator cannot be
        told from zero. Tests and intervals can disagree right at the margin.

        Parameters
        ----------
        contrast
            A named family: each row's positive part is divided by its negative part.
        numerator, denominator
            Two matrices in place of a named family, in any form that `compare` takes. A lone
            `numerator` is split like a named family.
        margin
            The ratio under the null hypothesis, such as 0.8 for non-inferiority.
        term, and the other options
            As in `compare`, but `method` cannot be "permutation".

        Examples
        --------
        >>> girls = dental_fit.ratios("sex", control="Male", margin=0.8, alternative="greater")
        >>> girls.table["contrast"].item()
        'Female / Male'
        """
        fields = family_fields(term, contrast, by, control, at, self._dataset.keys)
        if numerator is not None:
            if fields.pop("contrast", None) != ["dunnett"]:
                raise InputError("Give either `contrast` or `numerator`, not both.")
            fields["contrast_matrix"] = matrix("numerator", numerator, fields["term"])
        if denominator is not None:
            fields["denominator_matrix"] = matrix("denominator", denominator, fields["term"])
        fields |= checked(
            margin=margin, family=family, method=method, alternative=alternative, level=level,
            df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads,
            interaction=interaction, paired=paired, spacing=spacing)
        return Comparison(self._analyse("mctp_ratios", fields, progress), self._factors)

    def superiority(
            self, term: Names = None, contrast: str | MatrixLike = "tukey", *, by: Names = None,
            family: str = "all", control: Names = None, method: str = WILD,
            transform: str = FISHER, alternative: str = "two-sided", level: float = 0.95,
            df: float | None = None, stepdown: bool = False, resamples: int = 100_000,
            seed: int = 1, threads: int | None = None, progress: Progress = None,
            at: LevelLists | None = None, scale: str = "probability", paired: bool = False,
            spacing: str = EQUAL, margin: Numbers | None = None) -> Comparison:
        """The chance that a value of one level exceeds one of another, ties counting half.

        Each pair of cells is ranked on its own, so a row does not depend on the rest of the
        design. Such chances can go round in a circle: B > A, C > B and A > C.

        Parameters
        ----------
        scale
            "probability" (no difference is 1/2), "odds" for the win odds (1), "delta" for
            Cliff's delta, the net benefit (0), or "ratio" for the win ratio (1), which leaves ties
            out. The p-values are the same.
        margin
            The value to test against in place of no difference, on that scale. With
            alternative="equivalent", a low and a high one.
        term, contrast, and the other options
            As in `compare`.

        Examples
        --------
        >>> final = dental_fit.superiority("sex", by="age", at={"age": 14}).table
        >>> final["contrast"].item(), round(final["estimate"].item(), 2)
        ('Male > Female', 0.86)
        """
        fields = family_fields(term, contrast, by, control, at, self._dataset.keys)
        fields |= margin_fields(margin) | checked(
            family=family, method=method, transform=transform, alternative=alternative,
            level=level, df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads,
            scale=scale, paired=paired, spacing=spacing)
        return Comparison(self._analyse("mctp_superiority", fields, progress), self._factors)

    def subgroups(
            self, term: Names = None, contrast: str | MatrixLike = "tukey", *, by: Names = None,
            family: str = "all", control: Names = None, method: str = WILD,
            transform: str = FISHER, alternative: str = "two-sided", level: float = 0.95,
            df: float | None = None, stepdown: bool = False, resamples: int = 100_000,
            seed: int = 1, threads: int | None = None, progress: Progress = None,
            at: LevelLists | None = None, scale: str = "probability", paired: bool = False,
            spacing: str = EQUAL, margin: Numbers | None = None) -> Comparison:
        """`superiority` among all subjects, and then in each level of the fit's `subgroups`.

        Each level is a study of its own, with its own ranks and adjustment. Nothing is adjusted
        for the number of subgroups. A level that is too small gets a note, and stops nothing else.

        The table starts with `subgroup` and `level`, and ends with `p_interaction`, which tests by
        Cochran's Q whether a row differs between a column's levels. Judge a subgroup by it, and
        not by the subgroup's own p-value.

        Parameters
        ----------
        term, contrast, and the other options
            As in `superiority`.

        Examples
        --------
        >>> growth = rankmctp.fit(rankmctp.example_data(), "distance", subject="subject",
        ...                       within="age", subgroups="sex")
        >>> growth.subgroups("age", at={"age": [8, 10]}).table["level"].tolist()
        ['all', 'Female', 'Male']
        """
        fields = family_fields(term, contrast, by, control, at, self._dataset.keys)
        fields |= margin_fields(margin) | checked(
            family=family, method=method, transform=transform, alternative=alternative,
            level=level, df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads,
            scale=scale, paired=paired, spacing=spacing)
        return Comparison(self._analyse("mctp_subgroups", fields, progress), self._factors)

    def shifts(
            self, term: Names = None, contrast: str | MatrixLike = "tukey", *, by: Names = None,
            family: str = "all", control: Names = None, method: str = WILD,
            transform: str = FISHER, alternative: str = "two-sided", level: float = 0.95,
            df: float | None = None, stepdown: bool = False, resamples: int = 100_000,
            seed: int = 1, threads: int | None = None, progress: Progress = None,
            at: LevelLists | None = None, paired: bool = False, spacing: str = EQUAL,
            margin: Numbers | None = None) -> Comparison:
        """Hodges-Lehmann shifts in the response's units, with simultaneous intervals.

        For two cells the shift is the median of all differences between their values. The
        p-values are those of `superiority`. The response must be finite numbers.

        Parameters
        ----------
        margin
            As in `superiority`, in the response's units.
        term, contrast, and the other options
            As in `compare`.

        Examples
        --------
        >>> dental_fit.shifts("sex", by="age", at={"age": 14}).table["estimate"].item()
        3.0
        """
        fields = family_fields(term, contrast, by, control, at, self._dataset.keys)
        fields |= margin_fields(margin) | checked(
            family=family, method=method, transform=transform, alternative=alternative,
            level=level, df=df, stepdown=stepdown, resamples=resamples, seed=seed, threads=threads,
            paired=paired, spacing=spacing)
        return Comparison(self._analyse("mctp_shifts", fields, progress), self._factors)

    def _analyse(self, function: str, fields: Fields, progress: Progress = None) -> Output:
        output = analyse(function, self._dataset.struct(), fields, progress)
        if self._dataset.may_hold_places and function in _IN_UNITS:
            output.warnings.append(
                "This fit was stored by an earlier release, which kept only the order of dates, "
                "durations, decimals and very long integers. If the response was one of those, "
                "these figures are not in its units: run `fit` again.")
        warn(output.warnings[output.data_warning_count:])
        return output
