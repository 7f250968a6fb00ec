using MctpCore.Columns;

namespace MctpCore.Procedures.Describing;

/// <summary>How often each category of a score occurs at each level.</summary>
/// <param name="Counts">Level by level, for every category.</param>
/// <param name="OfLevel">Each count as a share of its level's values.</param>
internal sealed record Shares(string[] Categories, int[] Counts, double[] OfLevel)
{
    // A rating from 0 to 10 is still a score.
    private const int MostScores = 11;

    /// <returns>Null unless the response is ordered, a flag, or whole numbers with few values.</returns>
    public static Shares? Of(Description description)
    {
        string[]? labels = description.Fit.Categories;
        double[] values = labels is null
            ? [.. description.Levels.SelectMany(level => level.Distinct()).Distinct().Take(MostScores + 1).Order()]
            : [.. labels.Select((_, code) => (double)code)];
        Censoring censoring = description.Fit.Censoring;
        bool IsScore(double value) => double.IsInteger(censoring.BoundOf(value)?.Limit ?? value);
        if (labels is null && (values.Length > MostScores || !Array.TrueForAll(values, IsScore)))
        {
            return null;
        }

        Limits.RequireMemory(
            64.0 * values.Length * description.Levels.Length,
            $"The shares of {Wording.Count(values.Length)} categories"
        );
        int[] counts = [.. description.Levels.SelectMany(level => values.Select(level.CountOf))];
        return new(
            labels ?? Array.ConvertAll(values, value => censoring.BoundOf(value)?.Label ?? Wording.Number(value)),
            counts,
            [.. counts.Select((count, i) => (double)count / description.Levels[i / values.Length].Count)]
        );
    }
}
