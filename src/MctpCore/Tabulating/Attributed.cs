namespace MctpCore.Tabulating;

/// <summary>The remarks of several analyses in one footer.</summary>
internal static class Attributed
{
    /// <summary>Each line once, led by the names of those that it holds for.</summary>
    /// <param name="all">The names in the order to list them. A line that holds for all of these needs none.</param>
    public static IEnumerable<Remark> Remarks(IEnumerable<(string Name, Remark Remark)> said, string[]? all = null) =>
        said.GroupBy(each => each.Remark.Line)
            .Select(alike =>
            {
                IEnumerable<string> speakers = alike.Select(each => each.Name);
                string[] names = [.. all?.Intersect(speakers) ?? speakers.Distinct()];
                return new Remark(
                    alike.Min(each => each.Remark.Gravity),
                    names.Length == all?.Length ? alike.Key : $"{Wording.List(names)}: {alike.Key}"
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
