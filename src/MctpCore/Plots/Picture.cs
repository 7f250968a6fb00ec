using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>A plot that is laid out, and only needs drawing. rankmctp.h lists the tables of each kind.</summary>
internal sealed record Picture(string Kind)
{
    public string XLabel { get; init; } = "";

    public string YLabel { get; init; } = "";

    /// <summary>The factor that sets the colour.</summary>
    public string? Colour { get; init; }

    public bool HasLegend { get; init; }

    public Extent X { get; init; } = new(double.NaN, double.NaN);

    public Extent Y { get; init; } = new(double.NaN, double.NaN);

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What voids the result that is drawn.</summary>
    public string Warning { get; init; } = "";

    /// <summary>What lines of text above and beneath the data add to their height, as a share of it.</summary>
    public double AddedHeight { get; init; }

    /// <summary>The same for the lowest such line.</summary>
    public double LineHeight { get; init; } = 1;

    private string[] Statements { get; init; } = [];

    private Column[] Settings { get; init; } = [];

    private Table[] Tables { get; init; } = [];

    public static Table Ticks(string name, double[] positions, string[] labels) =>
        new(name, Column.OfNumbers("position", positions), Column.OfTexts("label", Distinct(labels)));

    /// <summary>R would merge equal labels, so a repeat gets a trailing space.</summary>
    public static string[] Distinct(string[] labels)
    {
        Dictionary<string, int> seen = [];
        return Array.ConvertAll(labels, label =>
            label + new string(' ', seen[label] = seen.GetValueOrDefault(label, -1) + 1)
        );
    }

    public Picture With(params Table[] tables) => this with { Tables = [.. Tables, .. tables] };

    public Picture With(params Column[] settings) => this with { Settings = [.. Settings, .. settings] };

    public Picture Captioned(params IEnumerable<string?> lines) =>
        this with
        {
            Statements = [.. Statements, .. lines.OfType<string>()],
        };

    public Picture WarnedBy(StoredTables result) =>
        result.Summary.Text("warning", "") is [_, ..] warning ? this with { Warning = warning } : this;

    public Report ToReport()
    {
        Table summary = new(
            "summary",
            [
                Column.OfTexts("kind", Kind),
                Column.OfTexts("x_label", Caption.OfAxis(XLabel)),
                Column.OfTexts("y_label", Caption.OfAxis(YLabel)),
                Column.OfTexts("colour", Colour ?? ""),
                Column.OfFlag("has_legend", HasLegend),
                Column.OfNumbers("x_low", X.Low),
                Column.OfNumbers("x_high", X.High),
                Column.OfNumbers("y_low", Y.Low),
                Column.OfNumbers("y_high", Y.High),
                Column.OfFlag("x_log", X.IsLog),
                Column.OfFlag("y_log", Y.IsLog),
                Column.OfTexts("caption", Caption.Of(Statements)),
                Column.OfTexts("warning", Caption.Of([Warning])),
                Column.OfNumbers("added_height", AddedHeight),
                Column.OfNumbers("line_height", LineHeight),
                .. Settings,
            ]
        );
        return new() { Tables = [.. Tables, summary], Warnings = Warnings };
    }
}

/// <summary>A column from each of some rows.</summary>
internal static class RowsAsColumns
{
    public static Column Numbers<T>(this T[] rows, string name, Converter<T, double> value) =>
        Column.OfNumbers(name, Array.ConvertAll(rows, value));

    public static Column Flags<T>(this T[] rows, string name, Converter<T, bool> value) =>
        Figures.Flags(name, Array.ConvertAll(rows, value));

    public static Column Texts<T>(this T[] rows, string name, Converter<T, string> value) =>
        Column.OfTexts(name, Array.ConvertAll(rows, value));

    public static Column Factor<T>(this T[] rows, string name, Converter<T, int> code, string[] labels) =>
        Column.OfFactor(name, Array.ConvertAll(rows, code), Picture.Distinct(labels));

    public static Column ToColumn(this Variable variable) =>
        variable.Codes.Factor(variable.Name, code => code, variable.Levels);
}
