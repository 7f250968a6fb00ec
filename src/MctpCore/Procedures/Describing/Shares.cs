using MctpCore.Columns;
using MctpCore.Design;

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
        (Fit fit, var axis) = (description.Fit, new ValueAxis(description.Fit));
        LevelValues[] levels = Array.ConvertAll(description.Levels, axis.Placed);
        (string[]? labels, int most) = (axis.Categories, MostScores + axis.Marks.Length);
        double[] values = labels is null
            ? [.. levels.SelectMany(level => level.Distinct()).Distinct().Take(most + 1).Order()]
            : [.. labels.Select((_, code) => (double)code)];
        Censoring censoring = fit.Censoring;
        bool IsScore(double value) =>
            fit.EventAt(value) is not null || double.IsInteger(censoring.BoundOf(value)?.Limit ?? value);
        if (labels is null && (values.Length > most || !Array.TrueForAll(values, IsScore)))
        {
            return null;
        }

        Limits.RequireMemory(
            64.0 * values.Length * description.Levels.Length,
            $"The shares of {Wording.Count(values.Length)} categories"
        );
        int[] counts = [.. levels.SelectMany(level => values.Select(level.CountOf))];
        return new(
            labels
                ?? Array.ConvertAll(values, value =>
                    fit.EventAt(value) ?? censoring.BoundOf(value)?.Label ?? Wording.Number(value)
                ),
            counts,
            [.. counts.Select((count, i) => (double)count / description.Levels[i / values.Length].Count)]
        );
    }
}
