using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Reference;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Tabulating;

/// <summary>A result's table for a manuscript, with the columns and decimals that the user chose.</summary>
internal sealed class ChosenColumns
{
    private const int MostDigits = 9;
    private const string DoubtedP = " p_value can be far too small.";

    // The headings that "formatted" has for the columns of a main table, where they are not just its name.
    private static readonly Dictionary<string, string[]> s_headings = new()
    {
        ["estimate"] = ["Mid-rank effect"],
        ["p_adjusted"] = ["Adjusted p", "p", "p adjusted within response", "Unadjusted p"],
        ["p_interaction"] = ["p for interaction"],
        ["p_overall"] = ["p adjusted over all responses"],
        ["p_fdr"] = ["FDR p", "FDR p of whole response"],
        ["df_denominator"] = ["Denominator df"],
        ["wald_p_value"] = ["Wald p"],
        ["median"] = [SideColumns.Median],
    };

    private readonly Report _report;
    private readonly Tabulation _given;
    private readonly Work _work;
    private readonly StoredTables _result;
    private readonly StoredTable _formatted;
    private readonly int[] _rows;
    private readonly int _labelCount;
    private readonly int? _digits;

    public ChosenColumns(Tabulation given, Work work)
    {
        (_given, _work) = (given, work);
        _report = given.Results is [var only]
            ? only
            : throw new InputException(
                $"A formatted table is of one result, but {Count(given.Results.Count)} were given. Stack them first."
            );
        _digits = given.Digits switch
        {
            Tabulation.UsualDigits => null,
            >= 0 and <= MostDigits => (int)given.Digits,
            _ => throw new InputException($"digits must lie between 0 and {MostDigits}, but it is {given.Digits}."),
        };
        _result = new(_report.Tables);
        _formatted = _result.Find("formatted")
            ?? throw new InputException(
                "This result has no formatted table to choose from. Descriptions, effects, tests and comparisons have one, "
                    + "unless the first release stored them: then run them again."
            );
        _rows = _result.Find("strongest")?.Indices("row", Main.RowCount) ?? Buffers.Indices(Main.RowCount);
        if (_rows.Length != _formatted.RowCount)
        {
            throw StoredTables.Damaged("its formatted table does not match the main one");
        }

        _labelCount = Main
            .Columns.TakeWhile(column => column.Kind == ColumnKind.Factor || column.Name is "contrast" or "term")
            .Count();
    }

    private StoredTable Main => _result.Main;

    private bool IsComparison => _result.Find("families") is not null;

    private bool IsGlobalTest => Main.Has("p_value") && Results.Contains("p_value");

    private IEnumerable<string> Results => Main.Columns.Skip(_labelCount).Select(column => column.Name);

    /// <summary>The p-value to decide by.</summary>
    private string? MainP =>
        IsGlobalTest
            ? _result.Summary.Text("method", "") is [_, ..] method && Main.Has($"p_{method}")
                ? $"p_{method}"
                : "p_value"
            : Results.LastOrDefault(name => name is "p_adjusted" or "p_overall");

    /// <summary>Null if there was none.</summary>
    public static Resampling? ResamplingOf(StoredTable summary) =>
        summary.Number("resamples", 0) is > 0 and <= int.MaxValue and var count
            ? new((int)count, summary.Flag("exact"), "")
            : null;

    public Report Build()
    {
        Column[] stored =
        [
            .. _formatted.Columns.Select(column => Column.OfTexts(column.Name, _formatted.Texts(column.Name))),
        ];
        (Column[] labels, Column[] usual) = (
            [.. stored.Take(_labelCount)],
            [.. stored.Skip(_labelCount).Select(WithDigits)]
        );
        string[] wanted =
        [
            .. _given.Shown.Except(labels.Concat(Main.Columns.Take(_labelCount)).Select(column => column.Name)),
        ];
        IEnumerable<Column> results =
            _given.Shown.Count == 0
                ? usual
                : wanted.SelectMany(name => Find(name, usual)).DistinctBy(column => column.Name);
        Table table = new("formatted", labels, results),
            display = Display.Of(table, Buffers.Indices(Math.Min(table.RowCount, Display.MostRows)));
        string footer = string.Join("\n", Footer(wanted));
        return _report with
        {
            Footer = footer,
            Text = $"{_report.Title}\n\n{Display.Lines(display, table)}\n{footer}\n",
            Tables =
            [
                new("table", Joined.Checked(Main)),
                new("summary", Joined.Checked(_result.Summary)),
                table,
                display,
            ],
        };
    }

    private static bool Heads(string name, string heading) =>
        heading.Replace(' ', '_').Equals(name, StringComparison.OrdinalIgnoreCase)
        || heading == name
        || (name == "estimate" && heading.EndsWith("CI)", StringComparison.Ordinal))
        || s_headings.GetValueOrDefault(name, []).Contains(heading);

    private double[] Numbers(string name) =>
        Main.Numbers(name) is var all ? Array.ConvertAll(_rows, row => all[row]) : [];

    private Column WithDigits(Column column)
    {
        _work.Check();
        if (_digits is not { } digits)
        {
            return column;
        }

        bool AreNumbers() => Main.Columns.Any(each => each.Name == "median" && !each.HasLabels);
        return column.Name switch
        {
            var heading when Heads("estimate", heading) => Column.OfTexts(
                heading,
                [
                    .. Numbers("estimate")
                        .Zip(Numbers("conf_low"), Numbers("conf_high"))
                        .Select(row => Manuscript.WithInterval(row.First, new(row.Second, row.Third), digits)),
                ]
            ),
            "Statistic" => Manuscript.Numbers(column.Name, Numbers("statistic"), digits),
            SideColumns.Median when AreNumbers() => SideColumns.Rounded(
                column,
                [Numbers("median"), Numbers("q1"), Numbers("q3")],
                digits,
                Sides.Text
            ),
            "Range" when AreNumbers() => SideColumns.Rounded(column, [Numbers("min"), Numbers("max")], digits, ends =>
                string.Join(" to ", ends)
            ),
            _ => column,
        };
    }

    private IEnumerable<Column> Find(string name, Column[] usual)
    {
        _work.Check();
        if (name == "p" && MainP is { } p)
        {
            bool isPlain = IsGlobalTest || (IsComparison && p == "p_adjusted" && !new Verdicts(_result).AreAdjusted);
            return Find(p, usual).Select(column => isPlain ? column with { Name = "p" } : column);
        }

        if (IsComparison && SideColumns.Names.Contains(name))
        {
            return new SideColumns(_result, _digits).Find(name);
        }

        if (Array.Find(usual, column => Heads(name, column.Name)) is { } found)
        {
            return [found];
        }

        string?[] further =
        [
            MainP is null ? null : "p",
            .. IsComparison ? SideColumns.Names : [],
            Results.Contains("min") ? "range" : null,
        ];
        return Results.Contains(name)
            ? [Written(name)]
            : throw new InputException(
                $"This result has no column {Quote(name)}. Choose from {QuotedList(Results.Union(further.OfType<string>()))}."
            );
    }

    /// <summary>A column of the main table that "formatted" leaves out.</summary>
    private Column Written(string name)
    {
        string heading = name switch
        {
            "std_error" => "Standard error",
            "conf_low" => "Lower limit",
            "conf_high" => "Upper limit",
            "p_unadjusted" => "p unadjusted",
            "df" => name,
            ['p', '_', ..] => name.Replace('_', ' '),
            _ => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
        };
        if (Main.Columns.First(column => column.Name == name).HasLabels)
        {
            return Column.OfTexts(heading, Main.Variable(name).At(_rows).Texts());
        }

        double[] values = Numbers(name);
        if (name.StartsWith("p_", StringComparison.Ordinal))
        {
            double alpha = Math.Round(1 - _result.Summary.Number("level", 0.95), 15);
            return Manuscript.PValues(heading, values, alpha, ResamplingOf(_result.Summary));
        }

        int usual =
            name.EndsWith("statistic", StringComparison.Ordinal) ? 2
            : name == "eta_squared" ? Manuscript.Decimals
            : Figures.DecimalsFor(values, Manuscript.Decimals);
        return Manuscript.Numbers(heading, values, name == "wald_df" ? 0 : _digits ?? usual);
    }

    /// <summary>A global test's footer explains each of its columns, so those that are gone take their lines along.</summary>
    private IEnumerable<string> Footer(string[] wanted)
    {
        IEnumerable<string> lines = _report.Footer.Split('\n');
        if (!IsGlobalTest || _given.Shown.Count == 0)
        {
            return IsComparison ? lines.Concat(SideColumns.Lines(wanted, _result.IsWeighted)) : lines;
        }

        bool Shows(string column) =>
            (column == MainP && wanted.Contains("p")) || Array.Exists(wanted, name => Heads(column, name));
        bool showsWald = Results.Any(column => column.StartsWith("wald", StringComparison.Ordinal) && Shows(column));
        string voiding = _result.Summary.Text("warning", "");
        bool IsAboutHiddenP(string line) => !Shows("p_value") && line.Contains(DoubtedP, StringComparison.Ordinal);
        bool Voids(string line) =>
            voiding.Contains(
                line.Split(DoubtedP)[0].Replace("Warning: ", "", StringComparison.Ordinal) + DoubtedP,
                StringComparison.Ordinal
            );
        string Reworded(string line)
        {
            if (wanted.Contains("p"))
            {
                line = line.StartsWith($"{MainP}:", StringComparison.Ordinal) ? "p" + line[MainP!.Length..] : line;
                line = line.Replace($"Report {MainP}.", "Report p.", StringComparison.Ordinal);
            }

            return Shows("p_value")
                ? line
                : line.Replace(": the same statistic", ": the ANOVA-type statistic", StringComparison.Ordinal)
                    .Replace(
                        DoubtedP,
                        " Box's approximate p-value, which is not shown, can be far too small.",
                        StringComparison.Ordinal
                    );
        }

        return lines
            .Where(line => line.Split(':')[0] is var column && (!Results.Contains(column) || Shows(column)))
            .Where(line =>
                showsWald
                || (line != AnovaReport.WaldLine && !line.StartsWith("Singular covariance:", StringComparison.Ordinal))
            )
            .Where(line => !IsAboutHiddenP(line) || Voids(line))
            .Select(Reworded);
    }
}
