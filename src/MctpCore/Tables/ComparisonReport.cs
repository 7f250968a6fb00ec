using System.Globalization;
using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Inference;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

/// <summary>The tables of differences or, given a margin, of ratios.</summary>
internal sealed class ComparisonReport(
    Fit fit,
    Family family,
    FamilyResult[] results,
    Settings settings,
    double? margin
)
{
    /// <summary>By the value of <see cref="RowNotes"/>.</summary>
    public static readonly string[] Notes = ["", ZeroVariance.Note, "unbounded", $"{ZeroVariance.Note}; unbounded"];

    private readonly RowResult[] _rows = [.. results.SelectMany(result => result.Rows)];
    private readonly Prose _prose = Prose.Of(settings, fit.Sample.Roster);

    private double Df => OfOnlyFamily(result => result.Df);

    private double IntegrationError => results.Max(result => result.IntegrationError);

    /// <summary>The columns from estimate to p_unadjusted.</summary>
    public static IEnumerable<Column> Figures(RowResult[] rows) =>
        [
            Column.OfNumbers("estimate", Array.ConvertAll(rows, row => row.Estimate)),
            Column.OfNumbers("std_error", Array.ConvertAll(rows, row => row.StdError)),
            Column.OfNumbers("statistic", Array.ConvertAll(rows, row => row.Statistic)),
            Column.OfNumbers("conf_low", Array.ConvertAll(rows, row => row.Interval.Low)),
            Column.OfNumbers("conf_high", Array.ConvertAll(rows, row => row.Interval.High)),
            Column.OfNumbers("p_adjusted", Array.ConvertAll(rows, row => row.PAdjusted)),
            Column.OfNumbers("p_unadjusted", Array.ConvertAll(rows, row => row.PUnadjusted)),
        ];

    /// <summary>The by factors and the label of each row, for a table that repeats the family.</summary>
    public static (IEnumerable<Column> Slices, Column Labels) RowColumns(Family family, int repeats)
    {
        int[] rowOfFamily =
        [
            .. Enumerable.Range(0, repeats * family.Rows.Length).Select(row => row % family.Rows.Length),
        ];
        return (
            Table.FactorColumns(family.By, Array.ConvertAll(rowOfFamily, family.SliceOf)),
            Column.OfTexts("contrast", rowOfFamily, Array.ConvertAll(family.Rows, row => row.Label))
        );
    }

    /// <param name="effects">Of the family's margins.</param>
    public Report Build(RankSweep sweep, double[] effects, Work work)
    {
        (IEnumerable<Column> slices, Column labels) = RowColumns(family, 1);
        string? lettersRefusal = Letters.Refusal(family, settings);
        List<Table> tables =
        [
            new(
                "table",
                slices,
                [
                    labels,
                    .. Figures(_rows),
                    Column.OfTexts("note", Array.ConvertAll(_rows, row => (int)row.Notes), Notes),
                ]
            ),
            Families(),
            Summary(lettersRefusal),
            new("cells", Column.OfTexts("cell", fit.Sample.Layout.Cells.Labels())),
            Coefficients("coefficients", row => row.Contrast, work),
        ];
        if (margin is not null)
        {
            tables.Add(Coefficients("denominators", row => row.Denominator!, work));
        }

        if (lettersRefusal is null)
        {
            Column letters = Column.OfTexts("letters", Letters.Of(family, _rows, effects, settings.Alpha, work));
            tables.Add(
                new("letters", Table.FactorColumns(family.Margins), [Column.OfNumbers("estimate", effects), letters])
            );
        }

        string title =
            $"{(margin is null ? "Differences" : "Ratios")} of relative effects on {fit.Response}: {Prose.Subject(family)}";
        return Report.Of(title, [.. tables], Footer(sweep, effects, work), _prose.SmallestP) with
        {
            Methods = _prose.Methods(fit.Response, family, Df, margin, fit.Sample.MissingCount > 0),
            Warnings =
            [
                .. Cautions.Warnings(
                    fit.Sample,
                    family,
                    _rows,
                    results.Select(result => result.CriticalValue),
                    settings
                ),
            ],
        };
    }

    private double OfOnlyFamily(Func<FamilyResult, double> figure) =>
        results.Length == 1 ? figure(results[0]) : double.NaN;

    private string?[] Footer(RankSweep sweep, double[] effects, Work work)
    {
        string critical = List(
            results.Select(result =>
                double.IsNaN(result.CriticalValue) ? "none" : Display.Fixed(result.CriticalValue, 3)
            )
        );
        string error =
            IntegrationError > 0
                ? $"; integration error {IntegrationError.ToString("0.0e-00", CultureInfo.InvariantCulture)}"
                : "";
        return
        [
            _prose.MethodLine(Df),
            _prose.FamilyLine(family, margin is null ? "contrast" : "ratio"),
            $"Critical value{(results.Length > 1 ? "s" : "")}: {critical}{error}.",
            margin is { } value ? $"Fieller intervals; tests against a margin of {Number(value)}." : null,
            _prose.StepDownLine,
            margin is null || settings.Method == Method.Normal
                ? Cautions.OnMethod(fit.Sample, family, _rows, settings)
                : null,
            Cautions.OnOverlap(sweep, family, _rows, effects, work),
            Array.Exists(_rows, row => row.Notes.HasFlag(RowNotes.ZeroVariance)) ? ZeroVariance.Explanation : null,
            Array.Exists(_rows, row => row.Notes.HasFlag(RowNotes.Unbounded))
                ? "Unbounded: the denominator may be zero, so no finite interval exists."
                : null,
        ];
    }

    private Table Families() =>
        new(
            "families",
            settings.Scope == FamilyScope.Each ? Table.FactorColumns(family.By) : [],
            [
                Column.OfIntegers("contrasts", Array.ConvertAll(results, result => result.Rows.Length)),
                Column.OfNumbers("critical_value", Array.ConvertAll(results, result => result.CriticalValue)),
                Column.OfNumbers("p_global", Array.ConvertAll(results, result => result.PGlobal)),
                Column.OfNumbers("df", Array.ConvertAll(results, result => result.Df)),
                Column.OfNumbers("integration_error", Array.ConvertAll(results, result => result.IntegrationError)),
            ]
        );

    private Table Summary(string? lettersRefusal) =>
        new(
            "summary",
            [
                Column.OfTexts("response", fit.Response),
                .. _prose.SettingColumns(family),
                Column.OfNumbers("null_value", margin ?? 0),
                Column.OfNumbers(
                    "bound",
                    margin is null ? family.Rows.Max(row => row.Contrast.Upper) : double.PositiveInfinity
                ),
                .. _prose.ResampleColumns,
                Column.OfIntegers("contrasts", _rows.Length),
                Column.OfNumbers("critical_value", OfOnlyFamily(result => result.CriticalValue)),
                Column.OfNumbers("p_global", FamilyResult.PGlobalOf(results)),
                Column.OfNumbers("df", Df),
                Column.OfNumbers("integration_error", IntegrationError),
                Column.OfTexts("letters_refusal", lettersRefusal ?? ""),
            ]
        );

    /// <summary>The rows as weights on the cells.</summary>
    private Table Coefficients(string name, Func<FamilyRow, Contrast> side, Work work)
    {
        int perLevel = family.Margins.CellsPerLevel,
            count = family.Rows.Sum(row => side(row).Levels.Length) * perLevel,
            next = 0;
        int[] cellsByLevel = ValueSort.ByCode(
            Buffers.Indices(family.Margins.LevelOfCell.Length),
            family.Margins.LevelOfCell,
            family.Margins.LevelCount,
            work
        );
        (int[] rows, int[] cells, double[] weights) = (new int[count], new int[count], new double[count]);
        for (int row = 0; row < family.Rows.Length; row++)
        {
            work.Check(1);
            Contrast contrast = side(family.Rows[row]);
            for (int i = 0; i < contrast.Levels.Length * perLevel; i++, next++)
            {
                (rows[next], cells[next], weights[next]) = (
                    row,
                    cellsByLevel[(contrast.Levels[i / perLevel] * perLevel) + (i % perLevel)],
                    contrast.Weights[i / perLevel] / perLevel
                );
            }
        }

        return new(
            name,
            Column.OfIntegers("row", rows),
            Column.OfIntegers("cell", cells),
            Column.OfNumbers("weight", weights)
        );
    }
}
