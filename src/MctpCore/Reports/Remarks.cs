namespace MctpCore.Reports;

/// <summary>Sets out a result's remarks: the gravest first, and each line and each advice once.</summary>
internal sealed class Remarks
{
    private const string WarningMark = "Warning: ";

    private readonly Remark[] _given;
    private readonly (Remark Remark, string Text)[] _lines;

    public Remarks(IEnumerable<Remark?> remarks)
    {
        _given = [.. remarks.OfType<Remark>()];
        HashSet<string> advised = [];
        _lines =
        [
            .. _given
                .Where(remark => remark.Line is not null)
                .OrderBy(remark => remark.Gravity)
                .DistinctBy(remark => remark.Line)
                .Select(remark => (remark, string.Join(" ", [remark.Line, .. remark.Advice.Where(advised.Add)]))),
        ];
    }

    public IEnumerable<string> Footer => _lines.Select(line => (line.Remark.IsWarning ? WarningMark : "") + line.Text);

    public string[] Warnings => [.. _lines.Where(line => line.Remark.IsWarning).Select(line => line.Text)];

    /// <summary>What voids the result, for a figure's caption. Empty if nothing does.</summary>
    public string Caption =>
        _lines.Where(line => line.Remark.Gravity == Gravity.Void).Select(line => line.Remark.Line).ToArray()
            is [_, ..] lines
            ? WarningMark + string.Join(" ", lines)
            : "";

    /// <summary>A methods section: its opening, and then the remarks' sentences in the order given.</summary>
    public string After(string opening) =>
        string.Join(
            " ",
            _given.Select(remark => remark.Sentence).Where(text => text?.Length > 0).Distinct().Prepend(opening)
        );
}
