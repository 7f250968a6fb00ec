using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.Shifts;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Tabulating;

/// <summary>Comparisons of separate fits, such as several endpoints, as one result.</summary>
internal sealed class Stacked
{
    private const string WarningMark = "Warning: ";

    private readonly string[] _names;
    private readonly Report[] _reports;
    private readonly StoredTables[] _results;

    public Stacked(Tabulation given)
    {
        (_names, _reports) = ([.. given.Names], [.. given.Results]);
        _results = Array.ConvertAll(_reports, report => new StoredTables(report.Tables));
        if (NamesFault() is { } fault)
        {
            throw new InputException(fault);
        }

        foreach ((string name, StoredTables result) in _names.Zip(_results))
        {
            RequireComparison(name, result);
        }

        if (Unlike(Scale) is { } unlike)
        {
            throw new InputException(
                $"One column cannot hold unlike estimates, and {unlike}. Run them alike, or stack each kind on its own."
            );
        }
    }

    public Report Build(Work work)
    {
        var joined = new Joined([.. _results.Select(result => ((StoredTables?)result, result.ChosenRows()))]);
        Limits.Contrasts.Require(joined.PartOfRow.Length);
        Column[] Names(int[] parts) => [Column.OfFactor("result", parts, _names)];
        Column[] names = Names(joined.PartOfRow);
        Table main = Joined.Table("table", names, joined.Factors("table"), Printable(joined.Results("table"))),
            decisions = joined.Beside("decisions")!,
            families = joined.Families(Names);
        string estimates = _results[0].Summary.Text("estimand") == "shifts" ? EstimateName(_results[0]) : SharedAxis();
        work.Check();
        Table?[] tables =
        [
            main,
            families,
            Summary(main.RowCount),
            decisions,
            joined.Formatted(
                [names[0] with { Name = "Result" }],
                Heading(estimates, _results[0]),
                main,
                decisions,
                families
            ),
            joined.Beside("sides"),
            joined.Beside("wins"),
            Levels(),
        ];
        Remark[] remarks =
        [
            new(
                Gravity.Doubt,
                $"These are {Count(_names.Length, "separate result")}, which are not adjusted for each other."
            )
            {
                Sentence = "These analyses were not adjusted for each other.",
            },
            .. Attributed.Remarks(
                from result in Buffers.Indices(_names.Length)
                let own = RemarksOf(result).ToArray()
                from place in Buffers.Indices(own.Length)
                orderby (place + 1.0) / own.Length // Each footer has the gravest first, and so shall the merged one.
                select (_names[result], Attributed.AmongOthers(own[place])),
                _names
            ),
        ];
        return Report.Of(
            $"{estimates}: {List(_names)}",
            [.. tables.OfType<Table>()],
            remarks,
            string.Join(" ", _names.Zip(_reports, (name, report) => $"{name}: {report.Methods}"))
        ) with
        {
            DataWarnings =
            [
                .. _names
                    .Zip(_reports)
                    .SelectMany(each => each.Second.DataWarnings.Select(text => $"{each.First}: {text}")),
            ],
        };
    }

    private static void RequireComparison(string name, StoredTables result)
    {
        if (result.Find("families") is null)
        {
            throw new InputException(
                $"{Quote(name)} is not a comparison. Only results of compare, ratios, superiority, shifts and subgroups can be stacked."
            );
        }

        if (result.Find("formatted") is null)
        {
            throw new InputException(
                $"{Quote(name)} was stored by an earlier release, without its formatted table. Run it again."
            );
        }

        if (result.Summary.Flag("stacked"))
        {
            throw new InputException($"{Quote(name)} is a stack itself. Stack all the results in one call.");
        }

        // What the rest takes for granted.
        _ = (result.Main.Texts("contrast"), result.Main.Texts("note"), result.Beside("decisions").Texts("p_text"));
        _ = result["families"].Indices("contrasts", int.MaxValue);
    }

    /// <summary>The same for any response, whichever of its values are better.</summary>
    private static string EstimateName(StoredTables result) =>
        result.Summary.Text("estimand") switch
        {
            "superiority" => new Superiority(result.Summary.Text("scale")).Words.Axis,
            "shifts" => new HodgesLehmann().Words.Axis,
            _ => result.Summary.Text("axis"),
        };

    private static string Axis(StoredTables result) =>
        result.Summary.Text("estimand") == "shifts" ? result.Summary.Text("axis") : EstimateName(result);

    private static string Scale(StoredTables result) => Heading(EstimateName(result), result);

    private static string Heading(string estimates, StoredTables result) =>
        Manuscript.Heading(estimates, result.Summary.Number("interval_level", result.Summary.Number("level")));

    private static string Hypothesis(StoredTables result)
    {
        StoredTable summary = result.Summary;
        double[] values = double.IsNaN(summary.Number("null_value"))
            ? [summary.Number("margin_low"), summary.Number("margin_high")]
            : [summary.Number("null_value")];
        return $"the alternative {Quote(summary.Text("alternative"))} at {string.Join(" and ", values.Select(Number))}";
    }

    /// <summary>The results' own words, unless they differ in which values are better.</summary>
    private string SharedAxis() =>
        Unlike(result => result.Summary.Text("axis")) is null ? _results[0].Summary.Text("axis") : Axis(_results[0]);

    private string? NamesFault() =>
        _reports.Length < 2 ? $"A stack needs at least two results, but it was given {Count(_reports.Length)}."
        : _names.Length != _reports.Length
            ? $"There are {Count(_reports.Length, "result")} and {Count(_names.Length, "name")}. Give each result a name."
        : Array.Exists(_names, string.IsNullOrWhiteSpace)
            ? "A result has no name. Give each one a name, such as its endpoint."
        : _names.CountBy(name => name).FirstOrDefault(each => each.Value > 1).Key is { } twice
            ? $"Two results are named {Quote(twice)}. Give each a name of its own."
        : null;

    /// <summary>The first two results that differ in this, or null.</summary>
    private string? Unlike(Func<StoredTables, string> feature) =>
        Array.FindIndex(_results, result => feature(result) != feature(_results[0])) is > 0 and var other
            ? $"{Quote(_names[0])} has {feature(_results[0])}, while {Quote(_names[other])} has {feature(_results[other])}"
            : null;

    private string PlotRefusal() =>
        Array.Exists(_results, result => result.Summary.Flag("subgroups"))
            ? "A stack of subgroups has no plot. Plot each result on its own."
        : (Unlike(result => $"the axis {Quote(Axis(result))}") ?? Unlike(Hypothesis)) is { } unlike
            ? $"These results cannot share one axis: {unlike}. Plot each on its own."
        : "";

    /// <summary>Stored columns have lost the way that they print.</summary>
    private IEnumerable<Column> Printable(Column[] columns)
    {
        // Another result's p-value may equal any floor but the lowest.
        double floor = _results
            .Select(result => ChosenColumns.ResamplingOf(result.Summary))
            .Min(resampling => resampling is { IsExact: false } ? resampling.PValue(0) : 1);
        double[] estimates = [.. _results.SelectMany(result => result.Main.Numbers("estimate"))];
        int decimals = Math.Max(
            Figures.Decimals,
            estimates.Select(value => Figures.DecimalsFor([value], 2)).DefaultIfEmpty().Max()
        );
        bool hasUnits = _results[0].Summary.Text("estimand") == "shifts";
        return columns.Select(column =>
            column.Kind != ColumnKind.Numbers ? column
            : column.Name.StartsWith("p_", StringComparison.Ordinal)
                ? column with
                {
                    Format = p => Figures.PValue(p, p == floor && p < 1),
                }
            : column with
            {
                Format = value =>
                    Figures.Fixed(
                        value,
                        column.Name == "statistic" ? 3
                            : hasUnits ? decimals
                            : Figures.Decimals
                    ),
            }
        );
    }

    /// <summary>The settings that all results share.</summary>
    private Table Summary(int rows)
    {
        StoredTable[] all = Array.ConvertAll(_results, result => result.Summary);
        bool IsShared(Column column) =>
            Array.TrueForAll(all, summary =>
                summary.Has(column.Name)
                && (
                    column.HasLabels
                        ? summary.Text(column.Name) == all[0].Text(column.Name)
                        : summary.Number(column.Name).Equals(all[0].Number(column.Name))
                )
            );
        return Joined.Summary(
            Joined.Checked(all[0]).Where(IsShared),
            [
                .. Joined.WithoutOverallFigures,
                Column.OfTexts("response", List(all.Select(summary => summary.Text("response")).Distinct())),
                Column.OfIntegers("contrasts", rows),
                Column.OfTexts("axis", SharedAxis()),
                Column.OfTexts(
                    "family",
                    Array.Exists(all, summary => summary.Text("family") == "each") ? "each" : "all"
                ),
                Column.OfFlag("stepdown", Array.Exists(all, summary => summary.Flag("stepdown"))),
                Column.OfFlag("exact", Array.TrueForAll(all, summary => summary.Flag("exact"))),
                Column.OfNumbers("open_low", all.Min(summary => summary.Number("open_low"))),
                Column.OfNumbers("open_high", all.Max(summary => summary.Number("open_high"))),
                Column.OfFlag("stacked", true),
                Column.OfTexts("plot_refusal", PlotRefusal()),
            ]
        );
    }

    /// <summary>Each level of each factor once.</summary>
    private Table? Levels()
    {
        HashSet<(string, string)> seen = [];
        (StoredTables?, int[]) Unseen(StoredTable levels) =>
            (
                new([new("table", levels.Columns)]),
                [
                    .. levels
                        .Texts("factor")
                        .Zip(levels.Texts("level"))
                        .Index()
                        .Where(each => seen.Add(each.Item))
                        .Select(each => each.Index),
                ]
            );
        return new("levels", new Joined([.. _results.Select(result => Unseen(result["levels"]))]).Results("table"));
    }

    /// <summary>A stored result has its remarks only as the lines of its footer, and as its warnings.</summary>
    private IEnumerable<Remark> RemarksOf(int result)
    {
        (Report report, string caption) = (_reports[result], _results[result].Summary.Text("warning", ""));
        Remark Warning(string text)
        {
            string[] sentences = text.Replace(". ", ".\n", StringComparison.Ordinal).Split('\n');
            int voiding = sentences.TakeWhile(sentence => caption.Contains(sentence, StringComparison.Ordinal)).Count();
            return voiding == 0
                ? new(Gravity.Warning, text)
                : new(Gravity.Void, string.Join(" ", sentences[..voiding])) { Advice = sentences[voiding..] };
        }

        return report
            .Footer.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("... and ", StringComparison.Ordinal))
            .Select(line =>
                line.StartsWith(WarningMark, StringComparison.Ordinal)
                    ? Warning(line[WarningMark.Length..])
                    : new Remark(Gravity.Reading, line)
            )
            .Concat(
                report
                    .Warnings.Concat(report.DataWarnings)
                    .Where(text => !report.Footer.Contains(text, StringComparison.Ordinal))
                    .Select(Warning)
            );
    }
}
