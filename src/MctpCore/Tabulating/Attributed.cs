namespace MctpCore.Tabulating;

/// <summary>The remarks of several analyses in one footer.</summary>
internal static class Attributed
{
    /// <summary>Each line once, led by the names of those that it holds for.</summary>
    /// <param name="all">A line that holds for so many needs no names.</param>
    public static IEnumerable<Remark> Remarks(IEnumerable<(string Name, Remark Remark)> said, int all = int.MaxValue) =>
        said.GroupBy(each => each.Remark.Line)
            .Select(alike =>
            {
                string[] names = [.. alike.Select(each => each.Name).Distinct()];
                return new Remark(
                    alike.Min(each => each.Remark.Gravity),
                    names.Length == all ? alike.Key : $"{Wording.List(names)}: {alike.Key}"
                )
                {
                    Advice = [.. alike.SelectMany(each => each.Remark.Advice).Distinct()],
                };
            });

    /// <summary>A single row needs no adjustment, but it is no longer alone.</summary>
    public static Remark AmongOthers(Remark remark) =>
        remark.Line?.EndsWith("needs no adjustment.", StringComparison.Ordinal) == true
            ? remark with { Line = remark.Line.Split(" One ")[0].TrimEnd('.') + "s." }
            : remark;
}
