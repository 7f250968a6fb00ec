using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Pooling;
using MctpCore.Procedures.Comparisons;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>The tables and words of one comparison, whatever it estimates.</summary>
internal sealed class ComparisonReport(Fit fit, ComparisonResult result)
{
    private readonly Prose _prose = new(result.Settings, result.Resampling);
    private readonly Family _family = result.Family;
    private readonly EstimandWords _words = result.Estimand.WordsFor(fit.Sample.Roster.Better);
    private readonly WinTables _wins = new(result);
    private readonly RowResult[] _rows = result.Listed;

    private bool LimitsByMethod =>
        result.Estimand.Traits.AlignsForLimits
        && Array.Exists(result.Families, family => !double.IsNaN(family.CriticalValue));

    private string CovarianceRefusal =>
        result.Covariance is not null ? ""
        : result.Estimand.Traits.AlignsForLimits ? RowCovariance.OfShifts
        : $"The covariance of {Count(_rows.Length, "row")} over {Count(fit.Sample.Roster.SubjectCount, "subject")} is too large to be kept with a result. "
            + "Compare fewer rows, with at or with your own contrasts.";

    public Report Build(Work work)
    {
        (IEnumerable<Column> slices, Column labels) = RowColumns.Labels(_family, _family.Listed, 1);
        Column notes = Column.OfTexts("note", Array.ConvertAll(_rows, row => (int)row.Notes), RowColumns.Notes);
        double[] adjusted = Array.ConvertAll(_rows, row => row.PAdjusted);
        Column pTexts = Manuscript.PValues("Adjusted p", adjusted, result.Settings.Alpha, result.Resampling);
        var levels = new LevelTables(result);
        Table?[] tables =
        [
            new(
                "table",
                slices,
                [
                    labels,
                    .. RowColumns.Results(_rows, result.Resampling, PrintedDecimals()),
                    notes,
                    .. _wins.Appended,
                    .. ImputationRemarks.Columns(result.MissingInformation),
                ]
            ),
            Families(),
            Summary(levels),
            new("cells", Column.OfTexts("cell", fit.Sample.Layout.Cells.Labels())),
            levels.Coefficients("coefficients", row => row.Contrast, work),
            _family.HasRatios
                ? levels.Coefficients("denominators", row => row.Denominator, work)
                : null,
            levels.Letters(),
            RowColumns.Decisions(result.Significant, adjusted, pTexts),
            .. levels.Pairs(),
            Manuscript.Table(
                slices,
                [labels with { Name = "Contrast" }, Estimates(work), pTexts, notes with { Name = "Note" }]
            ),
            LevelTables.Levels(fit.Sample.Layout),
            result.Covariance is { } covariance ? Figures.Matrix("covariance", covariance) : null,
            _wins.Table,
        ];
        return Report.Of(
            $"{_words.Title} on {DesignWords.ShortResponse(fit)}: {Prose.Subject(_family)}",
            [.. tables.OfType<Table>()],
            Remarks(work),
            new ComparisonSentence(_prose, _words, _family).Of(
                DesignWords.Response(fit),
                result.Rows,
                result.Df,
                LimitsByMethod
            )
        );
    }

    private static double[] FiguresOf(RowResult row) => [row.Estimate, row.Interval.Low, row.Interval.High];

    /// <summary>So many that a row is not rounded away beside larger ones: two digits of its interval's width, or else of its size.</summary>
    private static int LeastDecimals(RowResult row) =>
        Figures.DecimalsFor(
            row.Interval.High - row.Interval.Low is > 0 and < double.PositiveInfinity and var width
                ? [width]
                : FiguresOf(row),
            digits: 2
        );

    /// <param name="usual">For estimates without units. The others get as many digits.</param>
    private int CommonDecimals(int usual) =>
        _words.HasUnits ? Figures.DecimalsFor(_rows.SelectMany(FiguresOf), usual) : usual;

    private int PrintedDecimals() =>
        _words.HasUnits ? Math.Max(CommonDecimals(Figures.Decimals), _rows.Max(LeastDecimals)) : Figures.Decimals;

    private Column Estimates(Work work)
    {
        int common = _words.IsLogarithmic ? 2 : CommonDecimals(Manuscript.Decimals);
        string Text(RowResult row)
        {
            work.Check(1);
            int least =
                _words.HasUnits ? LeastDecimals(row)
                : _words.IsLogarithmic ? Figures.DecimalsFor([row.Estimate], digits: 2)
                : 0;
            return Manuscript.WithInterval(row.Estimate, row.Interval, Math.Max(common, least));
        }

        string heading = Manuscript.Heading(_words.Axis, result.Settings.IntervalLevel);
        return Column.OfTexts(heading, Array.ConvertAll(_rows, Text));
    }

    public IEnumerable<Remark?> Remarks(Work work)
    {
        bool tests = result.Rows.Length > 0;
        return
        [
            CensoringWords.OfShifts(fit, result, work),
            .. Remark.Lines(Gravity.Reading, tests ? [_words.Reading, _prose.StepDownLine] : []),
            .. tests ? MarginWords.Remarks(result.Estimand, result.Settings) : [],
            _wins.Remark,
            .. Remark.Lines(Gravity.Reading, RowColumns.NoteLines(_rows)),
            .. StudyRemarks.Of(fit, FamilyResult.VariancesOf(result.Families).Reduction, _family),
            .. CautionWords.Of(result.Cautions, fit.Response, result.Settings),
            .. result.MarginWarnings,
            .. result.Hints,
            .. ImputationRemarks.OnInformation(fit.Sample.Roster, result.MissingInformation),
            .. Remark.Lines(
                Gravity.Method,
                tests ? [_prose.FamilyLine(_family, _words.Row), _prose.MethodLine(result.Df), IntegrationLine()] : []
            ),
        ];
    }

    /// <summary>Only an error that can show in three decimals is worth a line.</summary>
    private string? IntegrationLine() =>
        result.IntegrationError >= 5e-4
            ? $"Numerical integration leaves the adjusted p-values uncertain by about {Figures.Fixed(result.IntegrationError, 4)}."
            : null;

    private Table Families()
    {
        FamilyResult[] families = result.Families;
        int[] slices = Array.ConvertAll(_family.AdjustedTogether(FamilyScope.Each), rows =>
            _family.Rows[rows.Start].Slice
        );
        return new(
            "families",
            result.Settings.Scope == FamilyScope.Each && slices.Length > 0
                ? Table.FactorColumns(_family.By, slices)
                : [],
            [
                Column.OfIntegers("contrasts", Array.ConvertAll(families, family => family.Rows.Length)),
                Column.OfNumbers("critical_value", Array.ConvertAll(families, family => family.CriticalValue)),
                Column.OfNumbers("p_global", Array.ConvertAll(families, family => family.PGlobal)),
                Column.OfNumbers("df", Array.ConvertAll(families, family => family.Df)),
                Column.OfNumbers("integration_error", Array.ConvertAll(families, family => family.IntegrationError)),
                Column.OfNumbers("stretch", Array.ConvertAll(families, family => family.Stretch)),
            ]
        );
    }

    private Table Summary(LevelTables levels)
    {
        Interval open = result.Estimand.OpenEnds(_family);
        Better? better = fit.Sample.Roster.Better;
        return new(
            "summary",
            [
                Column.OfTexts("response", fit.Response),
                .. _prose.SettingColumns(_family),
                Column.OfNumbers("null_value", result.Estimand.TestedValue(result.Settings)),
                Column.OfNumbers("bound", open.High),
                .. _prose.ResampleColumns,
                Column.OfIntegers("contrasts", result.Rows.Length),
                Column.OfNumbers("critical_value", result.CriticalValue),
                Column.OfNumbers("p_global", result.PGlobal),
                Column.OfNumbers("df", result.Df),
                Column.OfNumbers("integration_error", result.IntegrationError),
                Column.OfTexts("letters_refusal", levels.LettersRefusal),
                Column.OfTexts("estimand", _words.Name),
                Column.OfTexts("scale", _words.Scale),
                Column.OfTexts(
                    "axis",
                    _words.HasUnits ? $"{_words.Axis} in {DesignWords.ShortResponse(fit)}" : _words.Axis
                ),
                Column.OfFlag("log_axis", _words.IsLogarithmic),
                Column.OfTexts("pairs_refusal", levels.PairsRefusal),
                Column.OfNumbers("open_low", open.Low),
                Column.OfNumbers("open_high", open.High),
                Column.OfTexts("stars_legend", MarginWords.StarsLegend(result.Settings)),
                Column.OfTexts("covariance_refusal", CovarianceRefusal),
                .. _prose.MarginColumns,
                Column.OfNumbers("interval_level", result.Settings.IntervalLevel),
                .. Favours.Columns(_family, result.Estimand.FormFor(better), better),
            ]
        );
    }
}
